package io.packlab.runner.bounds;

import java.util.Arrays;

/** How often each positive size occurs: an open-addressed table, so counting allocates nothing. */
final class SizeCounts {
  private long[] sizes = new long[32];
  private long[] counts = new long[32];
  private int distinct;

  /** Returns the number of distinct sizes so far. */
  int add(long size, long count) {
    int place = place(size);
    counts[place] += count;
    if (counts[place] == count) {
      sizes[place] = size;
      if (2 * ++distinct > sizes.length) {
        grow();
      }
    }
    return distinct;
  }

  long of(long size) {
    return counts[place(size)];
  }

  long[] sorted() {
    return Arrays.stream(sizes).filter(size -> size != 0).sorted().toArray();
  }

  private int place(long size) {
    int mask = sizes.length - 1;
    int place = (int) ((size * 0x9E3779B97F4A7C15L) >>> Long.numberOfLeadingZeros(mask));
    while (sizes[place] != size && sizes[place] != 0) {
      place = (place + 1) & mask;
    }
    return place;
  }

  private void grow() {
    long[] oldSizes = sizes;
    long[] oldCounts = counts;
    sizes = new long[2 * oldSizes.length];
    counts = new long[sizes.length];
    for (int i = 0; i < oldSizes.length; i++) {
      if (oldSizes[i] != 0) {
        int place = place(oldSizes[i]);
        sizes[place] = oldSizes[i];
        counts[place] = oldCounts[i];
      }
    }
  }
}
