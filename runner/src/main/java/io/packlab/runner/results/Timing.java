package io.packlab.runner.results;

import java.util.NavigableMap;
import java.util.TreeMap;

/** What a cell's trials took. Unlike all else that is stored, it depends on the machine. */
public final class Timing {
  /** In a shorter trial, one pause of the JVM can outweigh the algorithm. */
  private static final long LONG_NANOS = 100_000_000;

  private int trials;
  private int onKernel;
  private int tooShort;

  /** The nanoseconds and the items of the long trials. */
  private final double[] longTrials = new double[2];

  /** The same for the short trials, by their time for an item, in steps of a tenth. */
  private final NavigableMap<Integer, double[]> shortTrials = new TreeMap<>();

  private double least = Double.POSITIVE_INFINITY;

  void add(TrialResult.Time time, long count) {
    onKernel += time.kernel() ? 1 : 0;
    if (time.nanos() == TrialResult.Time.TOO_SHORT) {
      tooShort++;
      return;
    }
    trials++;
    double[] sums =
        time.nanos() >= LONG_NANOS
            ? longTrials
            : shortTrials.computeIfAbsent(
                step((double) time.nanos() / count), step -> new double[2]);
    sums[0] += (double) time.nanos();
    sums[1] += (double) count;
    least = Math.min(least, (double) time.nanos() / count);
  }

  /** The trials that were timed. */
  public int trials() {
    return trials;
  }

  /**
   * Nanoseconds an item, over all of them but the short ones that took twice the fastest's time.
   */
  public double mean() {
    double nanos = longTrials[0];
    double items = longTrials[1];
    for (double[] sums : shortTrials.headMap(step(2 * least), false).values()) {
      nanos += sums[0];
      items += sums[1];
    }
    return nanos / items;
  }

  private static int step(double nanosPerItem) {
    return (int) Math.floor(StrictMath.log(nanosPerItem) / StrictMath.log(1.1));
  }

  /** The same for the fastest trial, which the JIT and other work have disturbed least. */
  public double least() {
    return least;
  }

  /** Whether it has no time because all its trials were too short for one. */
  public boolean isTooShort() {
    return trials == 0 && tooShort > 0;
  }

  /** Returns true, false or partly. */
  public String kernel() {
    return onKernel == 0 ? "false" : onKernel == trials + tooShort ? "true" : "partly";
  }
}
