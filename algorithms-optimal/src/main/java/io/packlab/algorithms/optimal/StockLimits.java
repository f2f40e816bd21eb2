package io.packlab.algorithms.optimal;

import java.util.stream.IntStream;

/**
 * The bins that an order may still use, by stock. Immutable.
 *
 * <p>A plain order has one stock without a limit, at a cost of 1, so its cost is its bins.
 */
final class StockLimits {
  static final long UNLIMITED = Long.MAX_VALUE;

  final long[] lengths;
  final long[] costs;

  /** The bins that are paid for whether they are used or not. Only the search sets them. */
  final long[] least;

  final long[] most;

  /** The index of the longest. */
  final int longest;

  StockLimits(long[] lengths, long[] costs, long[] most) {
    this(lengths, costs, new long[lengths.length], most);
  }

  private StockLimits(long[] lengths, long[] costs, long[] least, long[] most) {
    this.lengths = lengths;
    this.costs = costs;
    this.least = least;
    this.most = most;
    longest = indexes().reduce((a, b) -> lengths[b] > lengths[a] ? b : a).orElseThrow();
  }

  static StockLimits plain(long capacity) {
    return new StockLimits(new long[] {capacity}, new long[] {1}, new long[] {UNLIMITED});
  }

  boolean isPlain() {
    return lengths.length == 1 && costs[0] == 1 && most[0] == UNLIMITED;
  }

  int count() {
    return lengths.length;
  }

  IntStream indexes() {
    return IntStream.range(0, lengths.length);
  }

  long costOf(PatternCounts layout) {
    return isPlain()
        ? layout.bins
        : layout.runs().stream().mapToLong(run -> run.times() * costs[run.pattern().stock]).sum();
  }

  /** Returns a copy in which one stock has from so many to so many bins. */
  StockLimits between(int stock, long low, long high) {
    StockLimits copy = new StockLimits(lengths, costs, least.clone(), most.clone());
    copy.least[stock] = low;
    copy.most[stock] = high;
    return copy;
  }

  /** Returns a copy that has only these bins, and need not use them. */
  StockLimits upTo(long[] bins) {
    return new StockLimits(lengths, costs, bins);
  }

  /** Returns the same bins at no cost. */
  StockLimits free() {
    return new StockLimits(lengths, new long[costs.length], most);
  }

  boolean isFree() {
    return indexes().allMatch(stock -> costs[stock] == 0);
  }

  /** Returns what is left after these bins. */
  StockLimits without(long[] used) {
    if (isPlain()) {
      return this;
    }
    StockLimits copy = new StockLimits(lengths, costs, least.clone(), most.clone());
    for (int stock = 0; stock < used.length; stock++) {
      copy.least[stock] = Math.max(0, least[stock] - used[stock]);
      copy.most[stock] -= most[stock] == UNLIMITED ? 0 : used[stock];
    }
    return copy;
  }
}
