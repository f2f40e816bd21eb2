package io.packlab.runner.sweep;

import io.packlab.runner.bounds.LowerBounds;
import io.packlab.runner.results.TrialResult;
import io.packlab.runner.workload.Trial;
import java.util.Arrays;
import java.util.OptionalLong;

/** Reads a trial's items, and gathers the facts about them on the way. */
final class TrialReader {
  private static final int SLICES = 50;

  /** A histogram draws on the first trial, and on the next ones while it has few items. */
  private static final long HISTOGRAM_ITEMS = 200_000;

  private static final int HISTOGRAM_TRIALS = 200;

  private final Trial trial;
  private final LowerBounds bounds;
  private final long[] histogram;

  TrialReader(Trial trial, int number) {
    this.trial = trial;
    bounds =
        new LowerBounds(
            trial.capacity, Math.min(trial.count, trial.capacity) <= LowerBounds.MOST_DISTINCT);
    boolean drawn =
        number == 1 || (number <= HISTOGRAM_TRIALS && number * trial.count <= HISTOGRAM_ITEMS);
    histogram = new long[drawn ? (int) Math.min(SLICES, trial.capacity) : 0];
  }

  int read(long[] block) {
    int count = trial.read(block);
    bounds.addAll(block, count);
    if (histogram.length > 0) {
      for (int i = 0; i < count; i++) {
        histogram[
            Math.min(
                histogram.length - 1,
                (int) ((block[i] - 0.5) * histogram.length / trial.capacity))]++;
      }
    }
    return count;
  }

  TrialResult.Facts facts() {
    long alone = trial.alone;
    OptionalLong l2 = bounds.l2();
    return new TrialResult.Facts(
        trial.count + alone,
        bounds.volume() + alone,
        bounds.l1() + alone,
        l2.isPresent() ? l2.getAsLong() + alone : 0,
        trial.bestKnown,
        Arrays.stream(histogram).boxed().toList());
  }
}
