package io.packlab.algorithms.adaptive;

import java.util.stream.IntStream;

/**
 * The waste to come for all the gaps of a few bins together, less a constant. A state is the gaps
 * in rising order, as steps of a grid, with 0 for a bin that is not open.
 *
 * <p>Its value is a sum over the gaps: a slope for the gap's rank, a fine and a coarse table by the
 * gap, and a table each by the gap and its distance to the two before it.
 */
final class StateValues {
  /** Stands for a new bin, in place of a rank. It takes the place of the fullest. */
  static final int NEW_BIN = -1;

  /**
   * The parts that a table of pairs divides a gap and a distance into. The coarse table has twice
   * as many.
   */
  private static final int PARTS = 16;

  /** How much faster a slope learns than a table's weight, for gaps as shares of a bin. */
  private static final float SLOPE_RATE = 16;

  private final int k;
  private final float slopePace;

  /**
   * By step: where a gap's weights are, and which part a distance is in. Near distances have finer
   * parts.
   */
  private final int[] coarse;

  private final int[] pairs;
  private final int[] distances;

  /** The fine table, the coarse one, and the two of pairs. */
  private final float[] weights;

  /**
   * By rank. A slope acts on the difference from the rank's usual gap, so that it is learnt apart
   * from the tables.
   */
  private final float[] slopes;

  private final float[] usualGaps;

  private final int[] after;
  private final int steps;

  /** The waste and the value that the last {@link #bestMove} led to. */
  private float least;

  StateValues(int k, int steps) {
    this.k = k;
    this.steps = steps;
    slopePace = SLOPE_RATE / steps / steps;
    int size = steps + 1;
    coarse = IntStream.range(0, size).map(gap -> size + gap * 2 * PARTS / size).toArray();
    pairs =
        IntStream.range(0, size)
            .map(gap -> size + 2 * PARTS + gap * PARTS / size * 2 * PARTS)
            .toArray();
    distances =
        IntStream.range(0, size)
            .map(apart -> (int) (PARTS * Math.sqrt((double) apart / size)))
            .toArray();
    weights = new float[size + 2 * PARTS + 2 * PARTS * PARTS];
    slopes = new float[k];
    usualGaps = new float[k];
    after = new int[k];
  }

  /**
   * The rank of the bin that is best for an item, among those from {@code firstFit} up, or NEW_BIN.
   */
  int bestMove(int[] gaps, int size, int firstFit) {
    int best = NEW_BIN;
    move(gaps, NEW_BIN, size, after);
    least = (float) gaps[0] + of(after);
    for (int rank = k - 1; rank >= firstFit; rank--) {
      if (rank == firstFit || gaps[rank] != gaps[rank - 1]) {
        move(gaps, rank, size, after);
        float value = of(after);
        best = value <= least ? rank : best;
        least = value <= least ? value : least;
      }
    }
    return best;
  }

  float least() {
    return least;
  }

  /** Writes the state after a move. */
  void move(int[] gaps, int rank, int size, int[] into) {
    int gap = (rank == NEW_BIN ? steps : gaps[rank]) - size;
    int at = Math.max(0, rank);
    for (int i = 0; i < k; i++) {
      into[i] = gaps[i];
    }
    for (; at > 0 && into[at - 1] > gap; at--) {
      into[at] = into[at - 1];
    }
    for (; at + 1 < k && into[at + 1] < gap; at++) {
      into[at] = into[at + 1];
    }
    into[at] = gap;
  }

  float of(int[] gaps) {
    float sum = 0;
    for (int rank = 0, before = 0, earlier = 0; rank < k; rank++) {
      int gap = gaps[rank];
      int pair = pairs[gap];
      sum +=
          slopes[rank] * ((float) gap - usualGaps[rank])
              + (weights[gap] + weights[coarse[gap]])
              + (weights[pair + distances[gap - before]]
                  + weights[pair + PARTS + distances[gap - earlier]]);
      earlier = before;
      before = gap;
    }
    return sum;
  }

  /** Adds to each weight of a state. */
  void raise(int[] gaps, float change) {
    for (int rank = 0, before = 0, earlier = 0; rank < k; rank++) {
      int gap = gaps[rank];
      float unusual = (float) gap - usualGaps[rank];
      slopes[rank] += slopePace * change * unusual;
      usualGaps[rank] += GapValues.RECENCY * unusual;
      weights[gap] += change;
      weights[coarse[gap]] += change;
      weights[pairs[gap] + distances[gap - before]] += change;
      weights[pairs[gap] + PARTS + distances[gap - earlier]] += change;
      earlier = before;
      before = gap;
    }
  }
}
