package io.packlab.algorithms.simple;

import java.util.Arrays;

/** Counts the sizes so far that are at most a given one. */
final class SizeRanks {
  /** The distinct sizes in rising order, and for each how many sizes are no larger. */
  private long[] sizes = new long[16];

  private long[] ranks = new long[16];
  private int distinct;

  void add(long size) {
    int at = Arrays.binarySearch(sizes, 0, distinct, size);
    if (at < 0) {
      at = -at - 1;
      if (distinct == sizes.length) {
        sizes = Arrays.copyOf(sizes, 2 * distinct);
        ranks = Arrays.copyOf(ranks, 2 * distinct);
      }
      System.arraycopy(sizes, at, sizes, at + 1, distinct - at);
      System.arraycopy(ranks, at, ranks, at + 1, distinct++ - at);
      sizes[at] = size;
      ranks[at] = at == 0 ? 0 : ranks[at - 1];
    }
    for (int i = at; i < distinct; i++) {
      ranks[i]++;
    }
  }

  long atMost(long size) {
    int at = Arrays.binarySearch(sizes, 0, distinct, size);
    int last = at < 0 ? -at - 2 : at;
    return last < 0 ? 0 : ranks[last];
  }
}
