package io.packlab.algorithms.adaptive;

import static org.junit.jupiter.api.Assertions.assertEquals;

import io.packlab.api.Algorithm;
import io.packlab.api.Packing;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * With sizes uniform on 1..100, packing is a Markov decision process whose state is the open gaps.
 * Relative value iteration gives the least waste that any online algorithm can have.
 */
@Tag("slow")
class OnlineLimitTest {
  private static final int CAPACITY = 100;

  @ParameterizedTest
  @CsvSource({"2, 17.18", "3, 12.18"})
  void adaptiveFitComesNearTheLimit(int k, double known) {
    double limit = leastWaste(k);
    assertEquals(known, limit, 0.01);
    long[] sizes = new SplittableRandom(k).longs(2_000_000, 1, CAPACITY + 1).toArray();
    Packing packing = Algorithm.named("adaptive-fit").with("k", k).start(CAPACITY);
    Arrays.stream(sizes).forEach(packing::add);
    assertEquals(
        limit,
        100.0 * CAPACITY * (double) packing.bins() / (double) Arrays.stream(sizes).sum() - 100,
        0.3);
  }

  /** In percent. A bin that is not open has gap 0, and with k = 2 the third gap always does. */
  private static double leastWaste(int k) {
    double[] values = new double[CAPACITY * CAPACITY * CAPACITY];
    while (true) {
      double[] next = new double[values.length];
      DoubleSummaryStatistics rises = new DoubleSummaryStatistics();
      for (int a = 0; a < (k == 3 ? CAPACITY : 1); a++) {
        for (int b = a; b < CAPACITY; b++) {
          for (int c = b; c < CAPACITY; c++) {
            next[state(a, b, c)] = expected(values, k, a, b, c);
            rises.accept(next[state(a, b, c)] - values[state(a, b, c)]);
          }
        }
      }
      // The waste for each item lies between the least and the greatest rise.
      if (rises.getMax() - rises.getMin() < 0.001) {
        return 100 * rises.getMax() / ((CAPACITY + 1) / 2.0);
      }
      values = next;
    }
  }

  /** The next item joins a bin that it fits, or takes the place of any one, whose gap is wasted. */
  private static double expected(double[] values, int k, int a, int b, int c) {
    double sum = 0;
    for (int size = 1; size <= CAPACITY; size++) {
      double least = Math.min(best(values, size, c, a, b), best(values, size, b, a, c));
      sum += k == 3 ? Math.min(least, best(values, size, a, b, c)) : least;
    }
    return sum / CAPACITY;
  }

  private static double best(double[] values, int size, int gap, int one, int other) {
    double replaced = gap + values[state(CAPACITY - size, one, other)];
    return size <= gap ? Math.min(replaced, values[state(gap - size, one, other)]) : replaced;
  }

  private static int state(int a, int b, int c) {
    int low = Math.min(a, Math.min(b, c));
    int high = Math.max(a, Math.max(b, c));
    return (low * CAPACITY + (a + b + c - low - high)) * CAPACITY + high;
  }
}
