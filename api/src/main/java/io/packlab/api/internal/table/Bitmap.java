package io.packlab.api.internal.table;

/**
 * A set of numbers that finds a neighbour in three steps for each 2^18, where BitSet would scan.
 */
final class Bitmap {
  private final long[] words;

  /** A bit for each word that is not 0, and a bit for each of these that is not 0. */
  private final long[] middle;

  private final long[] top;

  Bitmap(int size) {
    words = new long[(size >> 6) + 1];
    middle = new long[(size >> 12) + 1];
    top = new long[(size >> 18) + 1];
  }

  void set(int i) {
    words[i >> 6] |= 1L << i;
    middle[i >> 12] |= 1L << (i >> 6);
    top[i >> 18] |= 1L << (i >> 12);
  }

  void clear(int i) {
    words[i >> 6] &= ~(1L << i);
    middle[i >> 12] &= ~(isZero(words[i >> 6]) << (i >> 6));
    top[i >> 18] &= ~(isZero(middle[i >> 12]) << (i >> 12));
  }

  /** Returns the least member from i up, or -1. */
  int next(int i) {
    int word = i >> 6;
    long bits = words[word] & (-1L << i);
    if (bits == 0) {
      int block = word >> 6;
      long later = middle[block] & (-2L << word);
      if (later == 0) {
        int part = block >> 6;
        long blocks = top[part] & (-2L << block);
        while (blocks == 0) {
          if (++part == top.length) {
            return -1;
          }
          blocks = top[part];
        }
        block = (part << 6) + Long.numberOfTrailingZeros(blocks);
        later = middle[block];
      }
      word = (block << 6) + Long.numberOfTrailingZeros(later);
      bits = words[word];
    }
    return (word << 6) + Long.numberOfTrailingZeros(bits);
  }

  /** Returns the greatest member from i down, or -1. */
  int previous(int i) {
    if (i < 0) {
      return -1;
    }
    int word = i >> 6;
    long bits = words[word] & ~(-2L << i);
    if (bits == 0) {
      int block = word >> 6;
      long earlier = middle[block] & ~(-1L << word);
      if (earlier == 0) {
        int part = block >> 6;
        long blocks = top[part] & ~(-1L << block);
        while (blocks == 0) {
          if (--part < 0) {
            return -1;
          }
          blocks = top[part];
        }
        block = (part << 6) + highest(blocks);
        earlier = middle[block];
      }
      word = (block << 6) + highest(earlier);
      bits = words[word];
    }
    return (word << 6) + highest(bits);
  }

  private static int highest(long bits) {
    return 63 - Long.numberOfLeadingZeros(bits);
  }

  private static long isZero(long bits) {
    return Long.numberOfTrailingZeros(bits) >> 6;
  }
}
