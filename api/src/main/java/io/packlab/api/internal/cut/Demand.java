package io.packlab.api.internal.cut;

import io.packlab.api.CutPlan.Pattern;
import io.packlab.api.CutPlan.Pieces;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The items of one key. It counts them by size for the strategy, and then gives the places in the
 * strategy's patterns to the items of each size, in the order in which those came.
 *
 * @param <T> the type of the items
 */
public final class Demand<T> {
  final @Nullable Object key;

  private final List<T> items = new ArrayList<>();
  private long[] sizes = new long[4];
  private int[] quantities = new int[4];

  /** The distinct sizes, rising; and the items by size, with where each size starts among them. */
  private long[] distinct = {};

  private int[] bySize = {};
  private int[] starts = {};

  public Demand(@Nullable Object key) {
    this.key = key;
  }

  public void add(T item, long size, long quantity) {
    if (items.size() == sizes.length) {
      sizes = Arrays.copyOf(sizes, sizes.length + sizes.length / 2);
      quantities = Arrays.copyOf(quantities, sizes.length);
    }
    sizes[items.size()] = size;
    quantities[items.size()] = limited(quantity);
    items.add(item);
  }

  /** Returns the count of each size, the largest first. No item may be added afterwards. */
  List<Pieces<Long>> count() {
    long[] sorted = Arrays.copyOf(sizes, items.size());
    Arrays.sort(sorted);
    starts =
        IntStream.range(0, sorted.length)
            .filter(i -> i == 0 || sorted[i] > sorted[i - 1])
            .toArray();
    distinct = Arrays.stream(starts).mapToLong(start -> sorted[start]).toArray();
    bySize = new int[sorted.length];
    int[] next = starts.clone();
    long[] counts = new long[distinct.length];
    for (int item = 0; item < bySize.length; item++) {
      int type = Arrays.binarySearch(distinct, sizes[item]);
      bySize[next[type]++] = item;
      counts[type] += quantities[item];
    }
    Arrays.stream(counts).forEach(Demand::limited);
    int last = distinct.length - 1;
    return new ListView<>(last + 1, at -> new Pieces<>(distinct[last - at], counts[last - at]));
  }

  /** Fills some bars with items. The bars make one more pattern each time that an item runs out. */
  void fill(Pattern<Long> ofSizes, PatternList<T> to) {
    for (long left = ofSizes.bars(); left > 0; ) {
      long bars = left;
      for (Pieces<Long> wanted : ofSizes.pieces()) {
        int first = bySize[starts[Arrays.binarySearch(distinct, wanted.item())]];
        bars = Math.min(bars, Math.max(1, quantities[first] / wanted.count()));
      }
      for (Pieces<Long> wanted : ofSizes.pieces()) {
        take(Arrays.binarySearch(distinct, wanted.item()), wanted.count(), bars, to);
      }
      to.endPattern(ofSizes.stock(), bars);
      left -= bars;
    }
  }

  /** Returns the items that have no place yet. */
  List<Pieces<T>> unplaced() {
    return IntStream.range(0, items.size())
        .filter(item -> quantities[item] > 0)
        .mapToObj(item -> new Pieces<>(items.get(item), quantities[item]))
        .toList();
  }

  private void take(int type, long each, long bars, PatternList<T> to) {
    for (long left = each; left > 0; ) {
      int item = bySize[starts[type]];
      int count = (int) Math.min(left, quantities[item]);
      to.addPieces(items.get(item), count);
      quantities[item] -= (int) (count * bars);
      starts[type] += quantities[item] == 0 ? 1 : 0;
      left -= count;
    }
  }

  private static int limited(long pieces) {
    if (pieces > Integer.MAX_VALUE) {
      throw new IllegalArgumentException(
          "one size has " + pieces + " pieces, and the limit is " + Integer.MAX_VALUE);
    }
    return (int) pieces;
  }
}
