package io.packlab.algorithms.optimal;

import java.util.Arrays;

/** Takes the methods in turn, the cheapest first, until the gap closes or the effort is over. */
final class Solver {
  /** The linear program takes memory in the square of the types. */
  private static final int MOST_TYPES = 2000;

  /** With more types than this it may not finish, so a program on groups goes first. */
  private static final int MANY_TYPES = 400;

  private static final int FEWEST_GROUPS = 100;
  private static final int PURCHASE_NODES = 10_000;

  private final Incumbent incumbent;
  private final Effort effort;

  private Solver(Incumbent incumbent, Effort effort) {
    this.incumbent = incumbent;
    this.effort = effort;
  }

  static void solve(CuttingOrder order, Incumbent incumbent, Effort effort) {
    if (incumbent.isOpen() && !effort.isOver()) {
      try {
        new Solver(incumbent, effort)
            .improve(order.stocks.isPlain() ? DominanceReduction.of(order) : order);
      } catch (OutOfMemoryError e) {
        // The incumbent is sound at every moment. But a result by count must not depend on the
        // heap.
        if (!effort.isTimed()) {
          throw e;
        }
      }
    }
  }

  private void improve(CuttingOrder order) {
    if (order.stocks.isPlain()) {
      incumbent.relax(QuickBound.of(order, effort));
      incumbent.complete(order, effort);
      // About what the linear program would cost.
      long worthwhile = (long) Math.min(1e12, 5 * StrictMath.pow(order.types() + 50, 3));
      level(order, effort.share(4).atMost(worthwhile));
    } else {
      fillCheapestBins(order);
    }
    if (order.types() > MANY_TYPES) {
      int most = order.types() <= MOST_TYPES ? order.types() / 3 : MOST_TYPES;
      for (int groups = FEWEST_GROUPS;
          groups <= most && incumbent.isOpen() && !effort.isOver();
          groups *= 2) {
        group(order, new SizeGrouping(order, groups));
      }
    }
    if (order.types() <= MOST_TYPES && incumbent.isOpen() && !effort.isOver()) {
      new ExactSearch(incumbent, effort).close(order);
    }
  }

  /**
   * Buys the cheapest bins that hold the total size with an ever larger margin, until the greedy
   * packing fits them. That settles most orders whose items are small, however many types they
   * have.
   */
  private void fillCheapestBins(CuttingOrder order) {
    int shift = Math.max(0, order.volume().bitLength() - 50);
    long volume = order.volume().shiftRight(shift).longValue();
    long[] holds = Arrays.stream(order.stocks.lengths).map(length -> length >> shift).toArray();
    long before = Incumbent.NO_PACKING;
    for (long margin = 0;
        margin <= volume / 16 && incumbent.isOpen() && !effort.isOver();
        margin = 4 * margin + volume / 50_000 + 1) {
      long[] bins = CostBound.bins(order.stocks, holds, volume + margin, PURCHASE_NODES);
      long cost = order.stocks.indexes().mapToLong(s -> bins[s] * order.stocks.costs[s]).sum();
      if (cost < incumbent.cost && cost != before) {
        incumbent.complete(order.with(order.stocks.upTo(bins)), effort);
      }
      before = cost;
    }
  }

  /** Tries for the fewest bins that could do, and then bisects. */
  private void level(CuttingOrder order, Effort part) {
    long low = incumbent.least();
    for (long bins = low; incumbent.isOpen() && low <= incumbent.target() && !part.isOver(); ) {
      PatternCounts layout =
          LevellingHeuristic.pack(order, bins - order.settled.bins, part.share(2));
      if (layout == null) {
        low = bins + 1;
      } else {
        incumbent.offer(order, layout);
      }
      bins = (low + incumbent.target()) / 2;
    }
  }

  private void group(CuttingOrder order, SizeGrouping grouping) {
    CuttingOrder larger = grouping.rounded(true);
    Incumbent rough = new Incumbent(larger, 0, 0, (cost, bound, relaxed) -> {}, effort);
    new ExactSearch(rough, effort).approach(larger);
    incumbent.complete(order.without(grouping.refine(rough.best)), effort);
    if (incumbent.isOpen()) {
      incumbent.relax(
          order.costWith(new ExactSearch(rough, effort).relax(grouping.rounded(false)).bound));
    }
  }
}
