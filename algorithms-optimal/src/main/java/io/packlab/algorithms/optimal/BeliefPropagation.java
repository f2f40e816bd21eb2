package io.packlab.algorithms.optimal;

import java.util.Arrays;
import java.util.List;

/**
 * Estimates by belief propagation how many ways there are to cover the items exactly with some
 * patterns, and how likely each pattern is to be among them.
 */
final class BeliefPropagation {
  private static final int SWEEPS = 12;

  /** No pattern is taken to be quite certain, which keeps the weights finite. */
  private static final double LEAST_DOUBT = 1e-4;

  /** Without it the weights swing. */
  private static final double DAMPING = 0.3;

  final int[] left;
  final PatternCounts chosen;

  /** The logarithm of the number of covers. */
  double entropy;

  /** The patterns that the items left can still make. */
  final Pattern[] patterns;

  /** For each of them, the expected number of its bins. */
  final float[] expected;

  /** For each entry of each pattern, its weight in the eyes of that type. */
  private final double[] messages;

  BeliefPropagation(int[] counts, List<Pattern> all) {
    left = counts;
    chosen = PatternCounts.EMPTY;
    patterns = all.toArray(Pattern[]::new);
    expected = new float[patterns.length];
    messages = new double[all.stream().mapToInt(Pattern::length).sum()];
    Arrays.fill(messages, 1);
  }

  /** What is left once a bin has this pattern. */
  BeliefPropagation(BeliefPropagation before, Pattern pattern) {
    left = before.left.clone();
    for (int i = 0; i < pattern.length(); i++) {
      left[pattern.type(i)] -= pattern.copies(i);
    }
    chosen = before.chosen.plus(pattern, 1);
    Pattern[] kept = new Pattern[before.patterns.length];
    double[] keptMessages = new double[before.messages.length];
    int count = 0;
    int from = 0;
    int to = 0;
    for (Pattern each : before.patterns) {
      if (ways(each) > 0) {
        kept[count++] = each;
        System.arraycopy(before.messages, from, keptMessages, to, each.length());
        to += each.length();
      }
      from += each.length();
    }
    patterns = Arrays.copyOf(kept, count);
    messages = Arrays.copyOf(keptMessages, to);
    expected = new float[count];
  }

  /** Makes so many times the usual sweeps, and returns whether a cover still seems possible. */
  boolean propagate(int times, Effort effort) {
    int[] types = new int[messages.length];
    int[] copies = new int[messages.length];
    double[] shares = new double[messages.length];
    double[] ways = new double[patterns.length];
    double[] sums = new double[left.length];
    for (int p = 0, edge = 0; p < patterns.length; p++) {
      ways[p] = ways(patterns[p]);
      for (int i = 0; i < patterns[p].length(); i++, edge++) {
        types[edge] = patterns[p].type(i);
        copies[edge] = patterns[p].copies(i);
        shares[edge] = ways[p] * copies[edge] / left[types[edge]];
        sums[types[edge]] += shares[edge] * messages[edge];
      }
    }
    effort.spend(500 + messages.length * (15 + 5L * times * SWEEPS));
    for (int type = 0; type < left.length; type++) {
      if (left[type] > 0 && sums[type] == 0) {
        return false;
      }
    }
    double[] others = new double[PatternEnumerator.MOST_PIECES];
    for (int sweep = times * SWEEPS; sweep >= 0; sweep--) {
      entropy = 0;
      for (int p = 0, first = 0; p < patterns.length; first += patterns[p++].length()) {
        int length = patterns[p].length();
        double product = 1;
        int pieces = 0;
        for (int i = 0, edge = first; i < length; i++, edge++) {
          double sum = sums[types[edge]];
          double rest = sum - messages[edge];
          others[i] = rest > LEAST_DOUBT * sum ? rest : LEAST_DOUBT * sum;
          for (int copy = 0; copy < copies[edge]; copy++) {
            product *= others[i];
          }
          pieces += copies[edge];
        }
        double odds = 1 / product;
        if (sweep == 0) {
          expected[p] = (float) (ways[p] * odds / (1 + odds));
          entropy -=
              ways[p]
                  * (pieces - 1)
                  * (odds < 0.01 ? odds - odds * odds / 2 : StrictMath.log1p(odds));
          continue;
        }
        for (int i = 0, edge = first; i < length; i++, edge++) {
          double change = (1 - DAMPING) * (odds * others[i] - messages[edge]);
          messages[edge] += change;
          sums[types[edge]] += shares[edge] * change;
        }
      }
    }
    for (int type = 0; type < left.length; type++) {
      entropy += left[type] == 0 ? 0 : left[type] * StrictMath.log(sums[type]);
    }
    return Double.isFinite(entropy);
  }

  /** In how many ways the items that are left can make a pattern. */
  private double ways(Pattern pattern) {
    double ways = 1;
    for (int i = 0; i < pattern.length(); i++) {
      for (int copy = 0; copy < pattern.copies(i); copy++) {
        ways *= (double) (left[pattern.type(i)] - copy) / (copy + 1);
      }
    }
    return ways;
  }
}
