package io.packlab.api;

import io.packlab.api.internal.Rules;
import java.util.Arrays;
import java.util.Comparator;
import java.util.PriorityQueue;
import java.util.stream.IntStream;

/**
 * Graham's rule for a given number of bins: the longest item that is left goes into the bin with
 * the lowest level. Items of one size go in their given order.
 */
public final class LongestFirst {
  /** Which of several bins with the lowest level takes the item. Each choice is repeatable. */
  public enum Ties {
    /** Whichever is quickest to find. */
    ANY,
    /** The one with the lowest index. */
    FIRST_BIN,
    /** One with the fewest items, so that items of size 0 leave no bin empty. */
    FEWEST_ITEMS
  }

  private LongestFirst() {}

  /**
   * Returns the index of each item's bin. Bins have no capacity, and sizes must not be negative.
   *
   * @throws IllegalArgumentException if the bins cannot take so many items, at {@code maxItems}
   *     each
   */
  public static int[] spread(long[] sizes, int bins, long maxItems, Ties ties) {
    Rules.requireAtLeast(1, bins, "the number of bins");
    if (Math.floorDiv(sizes.length - 1, bins) >= maxItems) {
      throw new IllegalArgumentException(
          sizes.length + " items do not go into " + bins + " bins of at most " + maxItems);
    }
    long[] levels = new long[bins];
    int[] counts = new int[bins];
    Comparator<Integer> byLevel = Comparator.comparingLong(bin -> levels[bin]);
    PriorityQueue<Integer> open =
        new PriorityQueue<>(
            switch (ties) {
              case ANY -> byLevel;
              case FIRST_BIN -> byLevel.thenComparingInt(bin -> bin);
              case FEWEST_ITEMS -> byLevel.thenComparingInt(bin -> counts[bin]);
            });
    IntStream.range(0, bins).forEach(open::add);
    Integer[] order = IntStream.range(0, sizes.length).boxed().toArray(Integer[]::new);
    Arrays.sort(order, Comparator.comparingLong(item -> -sizes[item]));
    int[] spread = new int[sizes.length];
    for (int item : order) {
      int bin = open.remove();
      spread[item] = bin;
      levels[bin] = Rules.saturatedSum(levels[bin], sizes[item]);
      if (++counts[bin] < maxItems) {
        open.add(bin);
      }
    }
    return spread;
  }
}
