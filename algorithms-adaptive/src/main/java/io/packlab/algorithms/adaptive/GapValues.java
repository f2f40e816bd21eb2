package io.packlab.algorithms.adaptive;

import java.util.Arrays;

/**
 * Learns V(g), what a gap of g steps will finally waste, by replaying recent sizes.
 *
 * <p>An item s has a price: the least that it would add to the sum of V over the open bins. One
 * more bin, with gap g, would take it for a gain of price + V(g) - V(g - s), if that is positive.
 * To stay open costs that bin a rent, and the risk that the stream ends and wastes all of g. Each
 * lesson moves every V(g) toward the value at which the mean gain equals that cost.
 */
final class GapValues {

  /** The weight of the latest event in a running mean. */
  static final float RECENCY = 0.005f;

  /** Stands for V(g - s) where the item does not fit. */
  private static final float NO_FIT = 1e9f;

  /** The steps as floats. */
  static final float[] GAPS = new float[GapGrid.MOST_STEPS + 2];

  static {
    for (int gap = 0; gap < GAPS.length; gap++) {
      GAPS[gap] = (float) gap;
    }
  }

  /** By step, with one to spare at the end. */
  final float[] waste;

  private final Tuning tuning;
  private final RecentSizes sizes;
  private final int steps;
  private final GapCounts gapCounts;

  /** V(g - s). With it and {@link #GAPS}, the JIT can vectorise a lesson. */
  private final float[] after;

  private double lessonsDue;

  /** Running means: what closing bins for room loses for each item, and a gap that no item fits. */
  private float evictions;

  private float lost;
  private int smallest;

  private float wasteRent;
  private float risk;
  private boolean atLimit;

  GapValues(Tuning tuning, int steps, GapCounts gapCounts, RecentSizes sizes) {
    this.sizes = sizes;
    this.tuning = tuning;
    this.steps = steps;
    this.gapCounts = gapCounts;
    waste = new float[steps + 2];
    after = new float[steps + 2];
  }

  void observe() {
    evictions = faded(evictions);
    for (lessonsDue += tuning.steadyLessons + tuning.earlyLessons / (double) (sizes.seen() + 10);
        lessonsDue >= 1;
        lessonsDue--) {
      learn(sizes.draw());
    }
  }

  /** Books a bin that was closed for room, though the rest of its gap might have been filled. */
  void evicted(double gap) {
    int step = (int) gap;
    double value = waste[step] + (gap - step) * (waste[step + 1] - waste[step]);
    evictions += (float) (RECENCY * (gap - value));
    atLimit = true;
  }

  /** Books a gap that an item has left. */
  void entered(int gap) {
    if (gap < smallest) {
      lost = faded(lost) + RECENCY * (float) gap;
    }
  }

  /**
   * Writes off the gaps that no recent item fits.
   *
   * @param chanceOfEnd that an item is the last
   * @param scale of rivalry, as a share of a bin
   */
  void review(double chanceOfEnd, double scale, int smallest) {
    wasteRent = (float) (tuning.wasteRent * scale);
    risk = (float) chanceOfEnd;

    this.smallest = smallest;
    System.arraycopy(GAPS, 0, waste, 0, smallest);
  }

  /** The least recent size, as of the last review. */
  int smallest() {
    return smallest;
  }

  /** It never becomes subnormal, which would be slow. */
  private static float faded(float mean) {
    return mean < 1e-9f ? 0 : mean - RECENCY * mean;
  }

  private float price(int size) {
    float price = waste[steps - size];
    for (int word = size >> 6; word < gapCounts.words(); word++) {
      for (long bits = gapCounts.occupied(word, size); bits != 0; bits &= bits - 1) {
        int gap = word * Long.SIZE + Long.numberOfTrailingZeros(bits);
        float rise = waste[gap - size] - waste[gap];
        price = rise < price ? rise : price;
      }
    }
    return size == 0 ? 0 : price;
  }

  private void learn(int size) {
    float price = price(size);
    float rent = (float) (tuning.slotPrice * evictions + wasteRent * lost);
    float least = atLimit ? (float) (-tuning.mostWorth * steps) : 0;
    float pace = (float) tuning.pace;
    Arrays.fill(after, 0, size, NO_FIT);
    System.arraycopy(waste, 0, after, size, after.length - size);
    for (int gap = 1; gap < waste.length; gap++) {
      float value = waste[gap];
      float cost = rent + risk * (GAPS[gap] - value);
      float gain = positive(price + value - after[gap]);
      float moved = value + pace * (cost - gain);
      waste[gap] = moved - positive(moved - GAPS[gap]) + positive(least - moved);
    }
  }

  /** The larger of x and 0. It has no branch, and is quicker than Math.max, which minds NaN. */
  static float positive(float x) {
    return 0.5f * (x + Math.abs(x));
  }
}
