package io.packlab.algorithms.buffered;

import static io.packlab.api.HoldingStrategy.largestTakenForAge;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;

/** The items that have no bin yet, by rising size. Among equal sizes the oldest is last. */
final class ItemsBySize {

  long[] sizes = new long[16];
  long[] items = new long[16];
  int count;

  /** The number of different sizes. */
  int distinct;

  void add(long item, long size) {
    if (count == sizes.length) {
      sizes = Arrays.copyOf(sizes, 2 * count);
      items = Arrays.copyOf(items, 2 * count);
    }
    int place = floor(size - 1, count - 1) + 1;
    distinct += place < count && sizes[place] == size ? 0 : 1;
    System.arraycopy(sizes, place, sizes, place + 1, count - place);
    System.arraycopy(items, place, items, place + 1, count - place);
    sizes[place] = size;
    items[place] = item;
    count++;
  }

  /** Takes a choice's items out, and returns their numbers. */
  long[] take(ItemSelection choice) {
    Arrays.sort(choice.places, 0, choice.count);
    long[] taken = new long[choice.count];
    for (int i = 0; i < choice.count; i++) {
      int place = choice.places[i];
      int length = (i + 1 < choice.count ? choice.places[i + 1] : count) - place - 1;
      taken[choice.count - 1 - i] = items[place];
      boolean below = place > i && sizes[place - i - 1] == sizes[place];
      distinct -= below || (place + 1 < count && sizes[place + 1] == sizes[place]) ? 0 : 1;
      System.arraycopy(sizes, place + 1, sizes, place - i, length);
      System.arraycopy(items, place + 1, items, place - i, length);
    }
    count -= choice.count;
    return taken;
  }

  /** The last place up to {@code top} whose size is at most this, or -1. */
  int floor(long size, int top) {
    int base = -1;
    // It selects with a mask, since each comparison is a coin toss.
    for (int left = top + 1; left > 0; ) {
      int half = (left + 1) >>> 1;
      base += half & ~(int) ((size - sizes[base + half]) >> 63);
      left -= half;
    }
    return base;
  }

  /** The place of the item that has waited longest. */
  int oldest() {
    int oldest = 0;
    for (int place = 1; place < count; place++) {
      oldest = items[place] < items[oldest] ? place : oldest;
    }
    return oldest;
  }

  /** Fills most of a gap with the oldest items. */
  ItemSelection oldestSmall(long gap, long slots, double binsHeld) {
    int[] oldestFirst =
        IntStream.rangeClosed(0, floor(largestTakenForAge(gap, binsHeld), count - 1))
            .boxed()
            .sorted(Comparator.comparingLong(place -> items[place]))
            .mapToInt(place -> place)
            .toArray();
    ItemSelection choice = new ItemSelection();
    long left = gap;
    for (int place : oldestFirst) {
      if (sizes[place] <= largestTakenForAge(left, binsHeld) && choice.count < slots) {
        choice.push(place);
        left -= sizes[place];
      }
    }
    return choice;
  }

  double volume() {
    return Arrays.stream(sizes, 0, count).asDoubleStream().sum();
  }

  long total(ItemSelection choice) {
    long total = 0;
    for (int i = 0; i < choice.count; i++) {
      total += sizes[choice.places[i]];
    }
    return total;
  }

  ItemsBySize copy() {
    ItemsBySize copy = new ItemsBySize();
    copy.sizes = sizes.clone();
    copy.items = items.clone();
    copy.count = count;
    copy.distinct = distinct;
    return copy;
  }
}
