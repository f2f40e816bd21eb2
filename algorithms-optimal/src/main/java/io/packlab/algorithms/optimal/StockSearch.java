package io.packlab.algorithms.optimal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.stream.IntStream;

/**
 * With several stocks, branches on how many bins of each are bought. Those numbers settle the cost,
 * and {@link ExactSearch} is then asked whether the items go into those bins.
 *
 * <p>Every purchase that is cheaper than the best packing is in an open node, is undecided, or has
 * been refuted. So the least cost among the first two is a lower bound.
 */
final class StockSearch {
  private static final double ROUNDING = 1e-4;
  private static final long FIRST_STEPS = 1 << 21;

  /** Bounds the memory of the open nodes. */
  private static final int MOST_TYPES_OPEN = 400_000;

  /** Some bins that the items may go into, and the steps of the next search for a way. */
  private record Purchase(SearchNode node, long cost, long steps) {}

  private final Incumbent incumbent;
  private final Effort effort;
  private final ColumnGeneration columnGeneration;
  private final PriorityQueue<SearchNode> open =
      new PriorityQueue<>(Comparator.comparingLong(node -> node.bound));
  private final PriorityQueue<Purchase> undecided =
      new PriorityQueue<>(
          Comparator.comparingLong(Purchase::steps).thenComparingLong(Purchase::cost));

  /** The least bound of any node that was given up, for lack of memory or of a solution. */
  private long abandoned = Incumbent.NO_PACKING;

  StockSearch(ColumnGeneration columnGeneration, Incumbent incumbent, Effort effort) {
    this.columnGeneration = columnGeneration;
    this.incumbent = incumbent;
    this.effort = effort;
  }

  /** The branching and the undecided purchases get equal shares of the effort. */
  void close(SearchNode root) {
    open.add(root);
    long lead = 0;
    while (incumbent.isOpen() && !effort.isOver() && !(open.isEmpty() && undecided.isEmpty())) {
      long before = effort.spent();
      if (undecided.isEmpty() || (lead <= 0 && !open.isEmpty())) {
        descend(open.remove());
        lead += undecided.isEmpty() ? 0 : effort.spent() - before;
      } else {
        decide(undecided.remove());
        lead -= effort.spent() - before;
      }
      undecided.removeIf(purchase -> purchase.cost >= incumbent.cost);
      if (!open.isEmpty() && open.element().bound >= incumbent.cost) {
        open.clear();
      }
      long least = Math.min(abandoned, open.isEmpty() ? incumbent.cost : open.element().bound);
      incumbent.raise(undecided.stream().mapToLong(Purchase::cost).reduce(least, Math::min));
    }
  }

  /** Follows the child with the lowest bound, and leaves the others open. */
  private void descend(SearchNode top) {
    for (SearchNode node = top; node.bound < incumbent.cost; ) {
      if (node.shares.isEmpty() || effort.isOver()) {
        abandoned = Math.min(abandoned, node.bound);
        return;
      }
      List<SearchNode> children = new ArrayList<>();
      for (StockLimits part : divide(node)) {
        children.add(solve(node, part, node.bound, incumbent.target()));
      }
      if (children.isEmpty()) {
        return;
      }
      children.sort(Comparator.comparingLong(child -> child.bound));
      node = children.remove(0);
      children.forEach(this::keep);
    }
  }

  private void keep(SearchNode node) {
    if ((long) open.size() * (node.order.types() + node.order.stocks.count()) > MOST_TYPES_OPEN) {
      abandoned = Math.min(abandoned, node.bound);
    } else if (node.bound < incumbent.cost) {
      open.add(node);
    }
  }

  /**
   * Splits a node's range of purchases at a number of bins that is not whole. If all are whole, it
   * searches that purchase, and returns the rest of the range. Free bins are simply all bought.
   */
  private List<StockLimits> divide(SearchNode node) {
    StockLimits stocks = node.order.stocks;
    double[] bins = new double[stocks.count()];
    node.shares.forEach(share -> bins[share.pattern().stock] += share.bins());
    Arrays.setAll(
        bins, s -> Math.min(Math.max(bins[s], (double) stocks.least[s]), (double) stocks.most[s]));
    int doubtful = -1;
    double most = 0;
    for (int stock = 0; stock < bins.length; stock++) {
      double part = Math.abs(bins[stock] - Math.rint(bins[stock]));
      if (part > ROUNDING && part * (double) stocks.costs[stock] > most) {
        most = part * (double) stocks.costs[stock];
        doubtful = stock;
      }
    }
    if (doubtful >= 0) {
      long below = (long) bins[doubtful];
      return List.of(
          stocks.between(doubtful, stocks.least[doubtful], below),
          stocks.between(doubtful, below + 1, stocks.most[doubtful]));
    }
    long[] whole = new long[bins.length];
    Arrays.setAll(whole, s -> stocks.costs[s] == 0 ? stocks.most[s] : Math.round(bins[s]));
    long cost = stocks.indexes().mapToLong(stock -> whole[stock] * stocks.costs[stock]).sum();
    if (cost < incumbent.cost) {
      decide(new Purchase(solve(node, stocks.upTo(whole), 0, cost), cost, FIRST_STEPS));
    }
    return node.bound < incumbent.cost ? others(stocks, whole, node.order.items()) : List.of();
  }

  /** The ranges that together hold every purchase but this one. */
  private static List<StockLimits> others(StockLimits all, long[] bins, long items) {
    List<StockLimits> ranges = new ArrayList<>();
    StockLimits rest = all;
    for (int stock : IntStream.range(0, bins.length).filter(s -> all.costs[s] > 0).toArray()) {
      if (bins[stock] > all.least[stock]) {
        ranges.add(rest.between(stock, all.least[stock], bins[stock] - 1));
      }
      if (bins[stock] < Math.min(items, all.most[stock])) {
        ranges.add(rest.between(stock, bins[stock] + 1, all.most[stock]));
      }
      rest = rest.between(stock, bins[stock], bins[stock]);
    }
    return ranges;
  }

  private void decide(Purchase purchase) {
    ExactSearch search =
        new ExactSearch(columnGeneration, incumbent, effort.atMost(purchase.steps), purchase.steps);
    if (purchase.node.bound <= purchase.cost
        && !search.refutes(purchase.node, purchase.cost)
        && purchase.cost < incumbent.cost) {
      long steps = Math.min(purchase.steps, Long.MAX_VALUE / 8) * 4;
      undecided.add(new Purchase(purchase.node, purchase.cost, steps));
    }
  }

  private SearchNode solve(SearchNode parent, StockLimits stocks, long known, long target) {
    CuttingOrder order = parent.order.with(stocks);
    return columnGeneration.solve(
        order, parent.startOf(order, PairBranch.NONE), known, target, effort);
  }
}
