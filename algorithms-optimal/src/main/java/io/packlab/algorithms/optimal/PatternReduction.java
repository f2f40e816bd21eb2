package io.packlab.algorithms.optimal;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * Cuts the same items from the same bins in fewer patterns, since each is a set-up of the saw.
 * Then, with no more patterns than that, it makes the longest offcut longer.
 *
 * <p>It takes a few patterns at a time, and has {@link Repacking} put their items together anew. It
 * also accepts results that are only as good, so that it can get past them to better ones. Where
 * the patterns are still many, it goes on with more of them at a time, through {@link
 * TightRepacking}.
 */
final class PatternReduction {
  private static final long MOST_STEPS = 400_000_000;

  /** It gives up after so many tries without a gain, for each pattern. */
  private static final int TRIES_A_PATTERN = 300;

  /** While the patterns keep falling, it goes on for up to so many more steps. */
  private static final long FURTHER_STEPS = 3_500_000_000L;

  /** With more patterns than this, one fewer is not worth the wait. */
  private static final int MOST_RUNS_FURTHER = 300;

  /**
   * How runs are chosen to be repacked together. Each is the best of some candidates, by the types
   * that it has in common with the others.
   *
   * @param typeCost what each type of a candidate counts against it
   * @param binCost the same for each of its first 20 bins
   */
  private record Choice(int mostTaken, int candidates, double typeCost, double binCost) {
    static final Choice FEW = new Choice(10, 8, 0, 0);
    static final Choice MANY = new Choice(16, 30, 0.7, 0.05);
  }

  private final CuttingOrder order;
  private final List<PatternCounts.Run> runs;
  private final SplittableRandom random = new SplittableRandom(1);

  private PatternReduction(CuttingOrder order, PatternCounts layout) {
    this.order = order;
    runs = merged(layout.runs());
  }

  /**
   * The most used patterns come first. The search keeps to the solver's time, but has steps of its
   * own.
   */
  static PatternCounts of(CuttingOrder order, PatternCounts layout, Effort left) {
    if (layout.bins < 2) {
      return layout;
    }
    PatternReduction search = new PatternReduction(order, layout);
    Effort effort = left.extra(MOST_STEPS);
    search.improve(false, effort.atMost(MOST_STEPS / 5 * 4));
    search.improve(true, effort);
    List<PatternCounts.Run> runs = merged(search.runs);
    if (runs.size() > Choice.FEW.mostTaken
        && runs.size() <= MOST_RUNS_FURTHER
        && layout.bins >= 2L * runs.size()) {
      search.goOn(left.atMost(FURTHER_STEPS));
      if (search.runs.size() < runs.size()) {
        search.improve(true, left.extra(MOST_STEPS / 5));
        runs = merged(search.runs);
      }
    }
    runs.sort(Comparator.comparingInt(run -> -run.times()));
    PatternCounts reduced = PatternCounts.EMPTY;
    for (PatternCounts.Run run : runs) {
      reduced = reduced.plus(run.pattern(), run.times());
    }
    return reduced;
  }

  private void improve(boolean forOffcut, Effort effort) {
    for (long idle = 0; idle < (long) TRIES_A_PATTERN * runs.size() && !effort.isOver(); idle++) {
      List<PatternCounts.Run> taken = take(Choice.FEW, forOffcut, effort);
      Repacking repacking = new Repacking(order, taken, forOffcut, random);
      List<PatternCounts.Run> repacked = merged(repacking.search(effort));
      idle = repacked.size() < taken.size() || (forOffcut && repacking.gained()) ? 0 : idle;
      boolean all = runs.isEmpty();
      runs.addAll(repacked);
      if (all && repacking.wasComplete()) {
        return;
      }
    }
  }

  /**
   * Each round is three times as long as the one before, and the first that gains nothing is the
   * last.
   */
  private void goOn(Effort effort) {
    int before = Integer.MAX_VALUE;
    for (long steps = MOST_STEPS / 4; runs.size() < before; steps *= 3) {
      before = runs.size();
      for (Effort round = effort.atMost(steps); !round.isOver(); ) {
        List<PatternCounts.Run> taken = take(Choice.MANY, false, round);
        TightRepacking tight = new TightRepacking(order, taken);
        List<PatternCounts.Run> repacked =
            tight.listPatterns(round)
                ? tight.search(random, round)
                : taken.size() > Choice.FEW.mostTaken
                    ? taken
                    : new Repacking(order, taken, false, random).search(round);
        runs.addAll(merged(repacked));
      }
    }
  }

  /** Removes a few runs, with a bias toward those that have types in common. */
  private List<PatternCounts.Run> take(Choice choice, boolean withLongestOffcut, Effort effort) {
    int count = Math.min(runs.size(), 2 + random.nextInt(choice.mostTaken - 1));
    List<PatternCounts.Run> taken = new ArrayList<>();
    int first = random.nextInt(runs.size());
    if (withLongestOffcut && random.nextInt(4) > 0) {
      for (int index = 0; index < runs.size(); index++) {
        first = offcut(index) > offcut(first) ? index : first;
      }
      effort.spend(20L * runs.size());
    }
    BitSet types = new BitSet();
    for (int next = first; ; next = mostAlike(choice, types, effort)) {
      PatternCounts.Run run = remove(next);
      taken.add(run);
      IntStream.range(0, run.pattern().length()).map(run.pattern()::type).forEach(types::set);
      if (taken.size() == count) {
        return taken;
      }
    }
  }

  /** Among a few runs, the one that has the most of these types. */
  private int mostAlike(Choice choice, BitSet types, Effort effort) {
    int best = 0;
    double most = Double.NEGATIVE_INFINITY;
    for (int tried = 0; tried < choice.candidates; tried++) {
      int index = random.nextInt(runs.size());
      Pattern pattern = runs.get(index).pattern();
      int common = 0;
      for (int i = 0; i < pattern.length(); i++) {
        common += types.get(pattern.type(i)) ? 1 : 0;
      }
      effort.spend(30 + 3L * pattern.length() + order.types() / 1000);
      double score =
          common
              - choice.typeCost * pattern.length()
              - choice.binCost * Math.min(20, runs.get(index).times());
      best = score > most ? index : best;
      most = Math.max(most, score);
    }
    return best;
  }

  private long offcut(int index) {
    return order.offcut(runs.get(index).pattern());
  }

  private PatternCounts.Run remove(int index) {
    Collections.swap(runs, index, runs.size() - 1);
    return runs.remove(runs.size() - 1);
  }

  private static List<PatternCounts.Run> merged(Iterable<PatternCounts.Run> runs) {
    Map<Pattern, Integer> times = new LinkedHashMap<>();
    runs.forEach(run -> times.merge(run.pattern(), run.times(), Integer::sum));
    List<PatternCounts.Run> merged = new ArrayList<>();
    times.forEach((pattern, count) -> merged.add(new PatternCounts.Run(pattern, count)));
    return merged;
  }
}
