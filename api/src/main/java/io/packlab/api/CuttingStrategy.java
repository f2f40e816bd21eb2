package io.packlab.api;

import java.time.Duration;
import java.util.List;
import java.util.Optional;

/**
 * An offline strategy that can also take an order as counts, and cut it from several stocks. A
 * {@link Cutter} needs one, and checks its plan. Register it as a {@link PackingStrategy}.
 */
public interface CuttingStrategy extends HoldingStrategy {
  /** One order. The kerf and the overhead are in its sizes and lengths already. */
  interface Job {
    /** Returns the distinct sizes, the largest first. Each fits some stock, and one may be 0. */
    List<CutPlan.Pieces<Long>> sizes();

    /** Returns the stocks. Each has at least one bar. */
    List<Stock> stocks();

    /** Returns the most pieces in a bar, or {@link Long#MAX_VALUE}. */
    long maxItems();

    /** Returns whether the patterns will be read, so that it is worth making them few. */
    boolean fewPatterns();

    /** Returns how long the search may take. With none, its result must not depend on a clock. */
    Optional<Duration> timeLimit();

    /** Tells how far the search has come. Until it has a plan, it has found {@link #NO_PLAN}. */
    void report(Bounds cost);
  }

  /** The cost where there is no plan. As a lower bound, it says that there can be none. */
  long NO_PLAN = Long.MAX_VALUE;

  /**
   * Returns the cheapest plan that it finds, whose items are the job's sizes. If the thread is
   * interrupted, it should soon return the best that it has.
   */
  CutPlan<Long> cut(Job job, Settings settings);
}
