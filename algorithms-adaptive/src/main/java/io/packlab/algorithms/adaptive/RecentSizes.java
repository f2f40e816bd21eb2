package io.packlab.algorithms.adaptive;

import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** The latest sizes, in steps of the grid. Both learners draw their practice from them. */
final class RecentSizes {
  static final int MEMORY = 2048;

  private short[] sizes = new short[16];
  private long seen;
  private long random = 1;

  void add(int size) {
    if (seen == sizes.length && seen < MEMORY) {
      sizes = Arrays.copyOf(sizes, 2 * sizes.length);
    }
    sizes[(int) (seen++ % MEMORY)] = (short) size;
  }

  long seen() {
    return seen;
  }

  /** Knuth's linear congruential generator gives the same draws on every JVM. */
  int draw() {
    random = random * 6364136223846793005L + 1442695040888963407L;
    return sizes[(int) (((random >>> 32) * Math.min(seen, MEMORY)) >>> 32)];
  }

  /** By step, how many of them are no larger. */
  int[] countsUpTo(int steps) {
    int[] counts = new int[steps + 1];
    for (int i = 0; i < Math.min(seen, MEMORY); i++) {
      counts[sizes[i]]++;
    }
    for (int step = 1; step <= steps; step++) {
      counts[step] += counts[step - 1];
    }
    return counts;
  }

  /**
   * Whether the latest eighth of them differ from all in their mean, by half of the usual
   * deviation. Chance does not do that.
   */
  boolean haveChanged() {
    if (seen < MEMORY) {
      return false;
    }
    int latest = MEMORY / 8;
    double mean = IntStream.range(0, MEMORY).map(i -> sizes[i]).average().orElse(0);
    double deviation =
        IntStream.range(0, MEMORY).mapToDouble(i -> Math.abs(sizes[i] - mean)).average().orElse(0);
    double lately =
        LongStream.range(seen - latest, seen)
            .map(item -> sizes[(int) (item % MEMORY)])
            .average()
            .orElse(0);
    return Math.abs(lately - mean) > deviation / 2;
  }
}
