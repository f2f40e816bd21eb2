package io.packlab.algorithms.adaptive;

import static io.packlab.algorithms.adaptive.StateValues.NEW_BIN;
import static io.packlab.api.Bins.NONE;

import io.packlab.api.Bins;
import java.util.Arrays;

/**
 * Learns {@link StateValues} by temporal differences, on a practice packing of sizes drawn from the
 * recent ones. It also packs the real items into bins of its own, and takes over once that has
 * needed fewer bins than the real packing.
 */
final class StateLearner {
  /** A move costs time in the square of k. */
  private static final int MOST_BINS = 10;

  /**
   * It starts after this many items times the square of k. Until then the forecast is as good, and
   * costs less.
   */
  private static final int FIRST_ITEMS = 30;

  /** The classes of sizes that have a baseline, and about how many moves that is the mean of. */
  private static final int SIZE_CLASSES = 32;

  private static final int BASELINE_MOVES = 30;

  private final Tuning tuning;
  private final GapGrid grid;
  private final RecentSizes sizes;
  private final StateValues values;
  private final int k;

  /** By class of size, the usual error. Taking that off removes most of the noise from a lesson. */
  private final float[] baselines = new float[SIZE_CLASSES];

  private final int[] counts = new int[SIZE_CLASSES];

  private final int[] practice;
  private long moves;

  /**
   * The exact gaps in rising order, of its own bins until it has taken over, and those as steps.
   */
  private final long[] gaps;

  private final int[] steps;
  private final long[] handles;

  /** The bins that it has opened. Each round starts level with the real packing. */
  private long ownBins;

  private long roundEnd;
  private boolean inCharge;

  StateLearner(Tuning tuning, GapGrid grid, RecentSizes sizes, int k) {
    this.tuning = tuning;
    this.grid = grid;
    this.sizes = sizes;
    this.k = k;
    values = new StateValues(k, grid.steps);

    practice = new int[k];
    gaps = new long[k];
    steps = new int[k];
    handles = new long[k];
  }

  static boolean hasStarted(long item, int k) {
    return k > 1 && k <= MOST_BINS && item >= (long) FIRST_ITEMS * k * k;
  }

  boolean isInCharge() {
    return inCharge;
  }

  /** It is slow to unlearn, so it must give up its charge when the sizes change. */
  boolean isOutdated() {
    return inCharge && sizes.seen() % (RecentSizes.MEMORY / 8) == 0 && sizes.haveChanged();
  }

  /** Until it is in charge, someone else adds the size to the recent ones. */
  void observe(long size, long realBins) {
    if (inCharge) {
      sizes.add(grid.step(size));
    } else {
      compete(size, realBins);
    }
    for (int move = 0; move < tuning.practice; move++) {
      practise();
    }
  }

  /** Returns a bin that the item fits, or NONE for a new one. */
  long choose(Bins bins, long size) {
    int rank = k;
    for (long bin = bins.emptiest(); bin != NONE; bin = bins.nextFuller(bin)) {
      handles[--rank] = bin;
      gaps[rank] = bins.gap(bin);
    }
    Arrays.fill(gaps, 0, rank, 0);
    int move = bestMove(size);
    return move == NEW_BIN ? NONE : handles[move];
  }

  /** Each round is half as long as the stream before it. */
  private void compete(long size, long realBins) {
    int move = bestMove(size);
    ownBins += move == NEW_BIN ? 1 : 0;
    gaps[Math.max(0, move)] = (move == NEW_BIN ? grid.capacity : gaps[move]) - size;
    Arrays.sort(gaps);
    if (sizes.seen() >= roundEnd) {
      inCharge = roundEnd > 0 && ownBins + tuning.lead <= realBins;
      ownBins = realBins;
      roundEnd = sizes.seen() + sizes.seen() / 2;
    }
  }

  private int bestMove(long size) {
    int firstFit = 0;
    for (int rank = 0; rank < k; rank++) {
      steps[rank] = grid.step(gaps[rank]);
      firstFit += gaps[rank] < size ? 1 : 0;
    }
    return firstFit == k ? NEW_BIN : values.bestMove(steps, grid.step(size), firstFit);
  }

  private void practise() {
    int size = sizes.draw();
    int firstFit = 0;
    for (int gap : practice) {
      firstFit += gap < size ? 1 : 0;
    }
    int move = values.bestMove(practice, size, firstFit);
    int sizeClass = size * SIZE_CLASSES / (grid.steps + 1);
    counts[sizeClass] = Math.min(counts[sizeClass] + 1, BASELINE_MOVES);
    float error = values.least() - baselines[sizeClass] - values.of(practice);
    baselines[sizeClass] += error / (float) counts[sizeClass];
    values.raise(
        practice,
        error * (float) (tuning.stepSize / k / Math.sqrt((double) (RecentSizes.MEMORY + moves++))));

    values.move(practice, move, size, practice);
  }
}
