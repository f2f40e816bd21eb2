package io.packlab.api.internal.engine;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The items that have no bin yet, numbered from 1 in order of arrival. An item that leaves makes a
 * hole, and holes are squeezed out when the arrays run out. A column that would say nothing new is
 * not made, so a bare size takes eight bytes.
 */
final class HeldItems {
  private static final int MOST_ITEMS = 1 << 30;
  private static final long HOLE = -1;

  private final long expected;
  private long[] sizes = {};
  private @Nullable Object @Nullable [] items;

  /** The items' numbers in the whole stream, once those differ from their numbers here. */
  private long @Nullable [] arrivals;

  /** The numbers of the items that were kept in the last squeeze. Those after them count up. */
  private long[] kept = {};

  private int end;
  private int count;
  private long last;

  /** The expected number of items is only a hint. */
  HeldItems(boolean keepsItems, long expected) {
    this.items = keepsItems ? new Object[0] : null;
    this.expected = expected;
  }

  int count() {
    return count;
  }

  /** Returns the item's number. */
  long add(long arrival, long size, @Nullable Object item) {
    if (end == sizes.length) {
      makeRoom();
    }
    if (arrivals == null && arrival != last + 1) {
      arrivals = new long[sizes.length];
      Arrays.setAll(arrivals, this::number);
    }
    if (arrivals != null) {
      arrivals[end] = arrival;
    }
    if (items != null) {
      items[end] = item;
    }
    sizes[end++] = size;
    count++;
    return ++last;
  }

  /** Returns an item's place, which is good until the next is added, or -1 if it is not held. */
  int find(long number) {
    if (number < 1 || number > last) {
      return -1;
    }
    long counted = end - 1 - (last - number);
    int place = counted >= kept.length ? (int) counted : Arrays.binarySearch(kept, number);
    return place >= 0 && sizes[place] != HOLE ? place : -1;
  }

  /** Returns the first place from this one on that has an item, or -1. */
  int next(int from) {
    for (int place = from; place < end; place++) {
      if (sizes[place] != HOLE) {
        return place;
      }
    }
    return -1;
  }

  long number(int place) {
    return place < kept.length ? kept[place] : last - (end - 1 - place);
  }

  long arrival(int place) {
    return arrivals == null ? number(place) : arrivals[place];
  }

  long size(int place) {
    return sizes[place];
  }

  @Nullable Object item(int place) {
    return items == null ? null : items[place];
  }

  void remove(int place) {
    sizes[place] = HOLE;
    count--;
    if (items != null) {
      items[place] = null;
    }
  }

  /**
   * Returns the places, largest size first, and equal sizes in order of arrival. If it does not
   * matter which item is which, it sorts the sizes themselves and returns null. None may have left.
   */
  int @Nullable [] largestFirst(boolean identified) {
    if (!identified) {
      Arrays.setAll(sizes, place -> -sizes[place]);
      Arrays.sort(sizes, 0, end);
      Arrays.setAll(sizes, place -> -sizes[place]);
      return null;
    }
    // A radix sort is stable, and the JDK has no sort of places that does not box them.
    int bits = Math.max(4, Math.min(16, Integer.SIZE - Integer.numberOfLeadingZeros(end)));
    long used = Arrays.stream(sizes, 0, end).reduce(0, (some, size) -> some | size);
    int[] order = new int[end];
    int[] next = new int[end];
    Arrays.setAll(order, place -> place);
    for (int shift = Long.numberOfTrailingZeros(used);
        shift < Long.SIZE && used >> shift != 0;
        shift += bits) {
      sortByDigit(order, next, shift, (1 << bits) - 1);
      int[] spare = order;
      order = next;
      next = spare;
    }
    return order;
  }

  private void sortByDigit(int[] from, int[] to, int shift, int mask) {
    int[] starts = new int[mask + 2];
    for (int place = 0; place < end; place++) {
      starts[1 + (int) (~sizes[place] >> shift & mask)]++;
    }
    for (int digit = 0; digit < mask; digit++) {
      starts[digit + 1] += starts[digit];
    }
    for (int place : from) {
      to[starts[(int) (~sizes[place] >> shift & mask)]++] = place;
    }
  }

  private void makeRoom() {
    if (count == MOST_ITEMS) {
      throw new IllegalArgumentException("an algorithm can hold at most " + MOST_ITEMS + " items");
    }
    if (count < end) {
      long[] numbers = new long[count];
      for (int to = 0, from = -1; to < count; to++) {
        from = next(from + 1);
        numbers[to] = number(from);
        sizes[to] = sizes[from];
        if (arrivals != null) {
          arrivals[to] = arrivals[from];
        }
        if (items != null && from != to) {
          items[to] = items[from];
          items[from] = null;
        }
      }
      kept = numbers;
      end = count;
    }
    long wanted = count == last && expected > count ? expected : 2L * count + 4;
    int length = (int) Math.min(MOST_ITEMS, wanted);
    if (length > sizes.length) {
      sizes = Arrays.copyOf(sizes, length);
      arrivals = arrivals == null ? null : Arrays.copyOf(arrivals, length);
      items = items == null ? null : Arrays.copyOf(items, length);
    }
  }
}
