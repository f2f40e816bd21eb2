package io.packlab.algorithms.optimal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * For orders that leave next to no room, such as bins that were cut up: chooses bin after bin, and
 * follows the choices that {@link BeliefPropagation} expects to leave the most ways of going on.
 */
final class BeamSearch {
  private static final double LEAST_CHANCE = 1e-3;
  private static final int MOST_BINS = 1000;
  private static final int MOST_HELD = 200_000;

  private record Choice(BeliefPropagation before, Pattern pattern, double entropy) {}

  private final CuttingOrder order;
  private final List<Pattern> patterns;
  private final Incumbent incumbent;
  private int width = 1;

  BeamSearch(CuttingOrder order, long target, Incumbent incumbent, Effort effort) {
    this.order = order;
    this.incumbent = incumbent;
    patterns =
        order.types() == 0 || !order.stocks.isPlain() || target - order.settled.bins > MOST_BINS
            ? List.of()
            : PatternEnumerator.of(order, order.capacity - order.leastLevel(target), effort);
  }

  /** Whether the order suits it, and a wider beam would fit in memory. */
  boolean canSearch() {
    return !patterns.isEmpty() && (long) width * patterns.size() <= MOST_HELD;
  }

  /** Searches once, twice as wide as the last time. */
  void search(Effort effort) {
    BeliefPropagation first = new BeliefPropagation(order.counts, patterns);
    List<BeliefPropagation> beam = first.propagate(10, effort) ? List.of(first) : List.of();
    while (!beam.isEmpty() && !effort.isOver()) {
      List<Choice> choices = new ArrayList<>();
      beam.forEach(beliefs -> branch(beliefs, choices));
      choices.sort(Comparator.comparingDouble(choice -> -choice.entropy));
      List<BeliefPropagation> next = new ArrayList<>();
      Set<Integer> seen = new HashSet<>();
      for (int i = 0; i < choices.size() && next.size() < width && !effort.isOver(); i++) {
        BeliefPropagation after =
            new BeliefPropagation(choices.get(i).before, choices.get(i).pattern);
        if (seen.add(Arrays.hashCode(after.left)) && after.propagate(1, effort)) {
          next.add(after);
        }
      }
      if (next.isEmpty()) {
        incumbent.complete(order.without(beam.get(0).chosen.runs()), effort);
      }
      beam = next;
    }
    width *= 2;
  }

  /** Offers each pattern for the type whose pattern is the least in doubt. */
  private static void branch(BeliefPropagation beliefs, List<Choice> choices) {
    double[] sureness = new double[beliefs.left.length];
    for (int p = 0; p < beliefs.patterns.length; p++) {
      Pattern pattern = beliefs.patterns[p];
      for (int i = 0; i < pattern.length(); i++) {
        sureness[pattern.type(i)] = Math.max(sureness[pattern.type(i)], beliefs.expected[p]);
      }
    }
    int surest = 0;
    for (int type = 1; type < sureness.length; type++) {
      surest = sureness[type] > sureness[surest] ? type : surest;
    }
    for (int p = 0; p < beliefs.patterns.length; p++) {
      if (beliefs.expected[p] > LEAST_CHANCE && beliefs.patterns[p].copiesOf(surest) > 0) {
        double chance = Math.min(1, beliefs.expected[p]);
        choices.add(
            new Choice(beliefs, beliefs.patterns[p], beliefs.entropy + StrictMath.log(chance)));
      }
    }
  }
}
