package io.packlab.runner.results;

import io.packlab.runner.python.OpenedFile;
import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What some cells of one workload did in one trial. Workloads and cells are indexes into the plan.
 */
public record TrialResult(int workload, int trial, Facts facts, List<Count> counts)
    implements Serializable {
  /**
   * What is true of the trial's items, whoever packs them.
   *
   * @param volume the total size divided by the capacity
   * @param l2 the bound, or 0 if it was not computed
   * @param bestKnown the optimum or best-known value, or 0
   * @param histogram items in equal slices of the capacity; empty for all but the first trials
   */
  public record Facts(
      long items, double volume, long l1, long l2, long bestKnown, List<Long> histogram)
      implements Serializable {}

  /** What a solver has shown that the trial needs, with a search and without. */
  public record Proof(long lower, long relaxed) implements Serializable {}

  /** How long a cell took over the trial. Trials that share a kernel share its time. */
  public record Time(long nanos, boolean kernel) implements Serializable {
    /** The nanoseconds of a trial that ended before its code was compiled. */
    public static final long TOO_SHORT = 0;
  }

  /**
   * One cell's bins, and the most it had open. The first release stored no time.
   *
   * @param metrics the sums that its strategy kept
   * @param opened the files that its Python heuristic has read; empty in a result that was stored
   */
  public record Count(
      int cell,
      long bins,
      int peakOpen,
      @Nullable Proof proof,
      @Nullable Time time,
      @Nullable Double predictionError,
      Map<String, Double> metrics,
      Set<OpenedFile> opened)
      implements Serializable {
    public Count(int cell, long bins, int peakOpen, @Nullable Proof proof, @Nullable Time time) {
      this(cell, bins, peakOpen, proof, time, null, Map.of(), Set.of());
    }
  }
}
