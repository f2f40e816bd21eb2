package io.packlab.algorithms.optimal;

/** Takes the methods in turn, the cheapest first, until the gap closes or the effort is over. */
final class Solver {
  /** The linear program takes memory in the square of the kinds. */
  private static final int MOST_KINDS = 2000;

  /** With more kinds than this it may not finish, so a program on groups goes first. */
  private static final int MANY_KINDS = 400;

  private static final int FEWEST_GROUPS = 100;

  private final Standing standing;
  private final Effort effort;

  private Solver(Standing standing, Effort effort) {
    this.standing = standing;
    this.effort = effort;
  }

  static void solve(Order order, Standing standing, Effort effort) {
    if (standing.isOpen() && !effort.isOver()) {
      try {
        new Solver(standing, effort).improve(order.stocks.isPlain() ? Reduction.of(order) : order);
      } catch (OutOfMemoryError e) {
        // The standing is sound at every moment. But a result by count must not depend on the heap.
        if (!effort.isTimed()) {
          throw e;
        }
      }
    }
  }

  private void improve(Order order) {
    if (order.stocks.isPlain()) {
      standing.relax(QuickBound.of(order, effort));
      standing.complete(order, effort);
      // About what the linear program would cost.
      long worthwhile = (long) Math.min(1e12, 5 * StrictMath.pow(order.kinds() + 50, 3));
      level(order, effort.share(4).atMost(worthwhile));
    }
    if (order.kinds() > MANY_KINDS) {
      int most = order.kinds() <= MOST_KINDS ? order.kinds() / 3 : MOST_KINDS;
      for (int groups = FEWEST_GROUPS;
          groups <= most && standing.isOpen() && !effort.isOver();
          groups *= 2) {
        group(order, new Grouping(order, groups));
      }
    }
    if (order.kinds() <= MOST_KINDS && standing.isOpen() && !effort.isOver()) {
      new Exact(standing, effort).close(order);
    }
  }

  /** Tries for the fewest bins that could do, and then bisects. */
  private void level(Order order, Effort part) {
    long low = standing.least();
    for (long bins = low; standing.isOpen() && low <= standing.target() && !part.isOver(); ) {
      Layout layout = Leveller.pack(order, bins - order.settled.bins, part.share(2));
      if (layout == null) {
        low = bins + 1;
      } else {
        standing.offer(order, layout);
      }
      bins = (low + standing.target()) / 2;
    }
  }

  private void group(Order order, Grouping grouping) {
    Order larger = grouping.rounded(true);
    Standing rough = new Standing(larger, 0, 0, (cost, bound, relaxed) -> {}, effort);
    new Exact(rough, effort).approach(larger);
    standing.complete(order.without(grouping.refine(rough.best)), effort);
    if (standing.isOpen()) {
      standing.relax(order.costWith(new Exact(rough, effort).relax(grouping.rounded(false)).bound));
    }
  }
}
