package io.packlab.algorithms.adaptive;

import java.util.Arrays;

/** Counts the open bins by the step of their gap, and the rivals that each gap has among them. */
final class GapCounts {
  /** The reach counts in these parts of a step, so that sums are exact. */
  private static final int PARTS = 8;

  /** A bit for each step that has a bin. */
  private final long[] occupied;

  /** By step. A bin adds {@link #reach} at its own, and less in a line to both sides. */
  final float[] rivals;

  float reach = PARTS;

  /** What a bin adds, by distance. */
  private float[] kernel = {PARTS};

  private final int[] counts;

  GapCounts(int steps) {
    occupied = new long[steps / Long.SIZE + 1];
    rivals = new float[steps + 2];
    counts = new int[steps + 2];
  }

  /** Gaps under half a step are not counted. */
  void change(int step, int by) {
    if (step > 0) {
      counts[step] += by;
      long bit = 1L << step;
      occupied[step >> 6] =
          counts[step] > 0 ? occupied[step >> 6] | bit : occupied[step >> 6] & ~bit;
      spread(step, by);
    }
  }

  void clear(int step) {
    change(step, -counts[step]);
  }

  void setReach(double steps) {
    int parts = Math.max(PARTS, (int) (PARTS * steps));
    reach = (float) parts;
    kernel = new float[(parts - 1) / PARTS + 1];
    for (int distance = 0; distance < kernel.length; distance++) {
      kernel[distance] = (float) (parts - PARTS * distance);
    }
    Arrays.fill(rivals, 0);
    for (int step = 1; step < counts.length; step++) {
      if (counts[step] != 0) {
        spread(step, counts[step]);
      }
    }
  }

  /** The sum of the gaps from a step up. */
  long room(int from) {
    long room = 0;
    for (int step = from; step < counts.length; step++) {
      room += (long) step * counts[step];
    }
    return room;
  }

  int words() {
    return occupied.length;
  }

  /** The bits of one word of {@link #occupied} that are at or above a step. */
  long occupied(int word, int from) {
    return word == from >> 6 ? occupied[word] & (-1L << from) : occupied[word];
  }

  private void spread(int step, int by) {
    float weight = (float) by;
    int last = Math.min(rivals.length - 1, step + kernel.length - 1);
    for (int near = Math.max(1, step - kernel.length + 1); near <= last; near++) {
      rivals[near] += weight * kernel[Math.abs(near - step)];
    }
  }
}
