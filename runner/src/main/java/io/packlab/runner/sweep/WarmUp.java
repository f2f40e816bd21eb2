package io.packlab.runner.sweep;

import io.packlab.api.Algorithm;
import io.packlab.api.Conditions;
import io.packlab.api.Model;
import io.packlab.api.Packing;
import io.packlab.runner.plan.Plan;
import io.packlab.runner.results.TrialResult.Time;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicLongArray;

/**
 * Decides which trials on the general path are timed. Until a cell's code is compiled, a time says
 * more about the JVM than about the algorithm.
 */
final class WarmUp {
  /** A cell is warm after so many items, or after so many nanoseconds. */
  private static final long ITEMS = 200_000;

  private static final long NANOS = 150_000_000;

  /** A cell with fewer items in all is not worth a rehearsal. */
  private static final long LEAST_REHEARSED = 10_000;

  /** A run's rehearsals take no more nanoseconds than this. */
  private final AtomicLong budget = new AtomicLong(3 * NANOS);

  private final Plan plan;
  private final AtomicLongArray placed;
  private final AtomicLongArray spent;

  WarmUp(Plan plan) {
    this.plan = plan;
    placed = new AtomicLongArray(plan.cells().size());
    spent = new AtomicLongArray(plan.cells().size());
  }

  /**
   * Returns whether a cell is warm. If its own trials are too few for that, a built-in online
   * algorithm first packs these sizes over and over.
   */
  boolean prepare(int cell, long capacity, long[] sizes, int count) {
    Algorithm algorithm = plan.cells().get(cell).algorithm();
    double items = (double) plan.workloadOf(cell).items() * plan.workloadOf(cell).trials();
    boolean rehearses =
        items >= LEAST_REHEARSED
            && items < 2 * ITEMS
            && count > 0
            && algorithm.model() == Model.ONLINE
            && plan.cells().get(cell).prediction().isEmpty()
            && !plan.registry().usesPlugin(algorithm);
    while (rehearses && !isWarm(cell) && budget.get() > 0) {
      long start = System.nanoTime();
      Packing packing = algorithm.start(Conditions.of(capacity).length(count).seed(1));
      for (int i = 0; i < count; i++) {
        packing.add(sizes[i]);
      }
      packing.finish();
      long nanos = System.nanoTime() - start;
      budget.addAndGet(-nanos);
      count(cell, count, nanos);
    }
    return isWarm(cell);
  }

  /**
   * Counts a trial that has ended. One that was begun cold is timed if it is long beside a warm-up.
   */
  Time time(int cell, boolean warm, long items, long nanos) {
    count(cell, items, nanos);
    return new Time(
        warm || items >= 2 * ITEMS || nanos >= 3 * NANOS ? nanos : Time.TOO_SHORT, false);
  }

  private void count(int cell, long items, long nanos) {
    placed.addAndGet(cell, items);
    spent.addAndGet(cell, nanos);
  }

  private boolean isWarm(int cell) {
    return placed.get(cell) >= ITEMS || spent.get(cell) >= NANOS;
  }
}
