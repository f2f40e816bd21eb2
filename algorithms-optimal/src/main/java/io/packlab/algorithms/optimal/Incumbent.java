package io.packlab.algorithms.optimal;

/** The best packing so far, and the bounds under it. */
final class Incumbent {
  /** Is told whenever the packing or a bound improves. */
  interface Listener {
    void changed(long cost, long bound, long relaxed);
  }

  /** The cost while no packing is known. As a bound, it says that there is none. */
  static final long NO_PACKING = 1L << 62;

  private final long enough;
  private final Listener listener;

  PatternCounts best = PatternCounts.EMPTY;
  long cost = NO_PACKING;
  long bound;

  /** The part of the bound that the linear program gives, or one that lies under it. */
  long relaxed;

  /**
   * Starts from Best Fit Decreasing and the quick bounds.
   *
   * @param known a bound from elsewhere
   * @param enough any packing in so many bins will do, and none in more; 0 asks for the fewest
   */
  Incumbent(CuttingOrder order, long known, long enough, Listener listener, Effort effort) {
    this.enough = enough;
    this.listener = listener;
    PatternCounts greedy = GreedyPacking.pack(order);
    if (greedy != null) {
      best = greedy;
      cost = order.stocks.costOf(greedy);
    }
    relax(Math.max(known, QuickBound.of(order, effort)));
  }

  /** The most that a packing may cost and be of use. */
  long target() {
    return enough > 0 ? enough : cost - 1;
  }

  /** The fewest bins that are worth trying for. */
  long least() {
    return Math.max(enough, bound);
  }

  boolean isOpen() {
    return bound <= target() && target() < cost;
  }

  /** Completes an order's settled bins by Best Fit, and keeps the result if it is the best. */
  void complete(CuttingOrder order, Effort effort) {
    effort.spend(400L * order.types());
    PatternCounts rest = GreedyPacking.pack(order);
    if (rest != null) {
      offer(order, rest);
    }
  }

  /** The rest is in the order's own types. */
  void offer(CuttingOrder order, PatternCounts rest) {
    long offered = order.spent + order.stocks.costOf(rest);
    if (offered < cost) {
      cost = offered;
      best = order.without(rest.runs()).settled;
      tell();
    }
  }

  void relax(long proved) {
    relaxed = Math.max(relaxed, Math.min(cost, proved));
    raise(proved);
  }

  void raise(long proved) {
    bound = Math.max(bound, Math.min(cost, proved));
    tell();
  }

  private void tell() {
    listener.changed(cost, bound, relaxed);
  }
}
