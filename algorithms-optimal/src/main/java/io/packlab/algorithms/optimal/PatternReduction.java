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
 * also accepts results that are only as good, so that it can get past them to better ones.
 */
final class PatternReduction {
  private static final long MOST_STEPS = 400_000_000;

  /** It gives up after so many tries without a gain, for each pattern. */
  private static final int TRIES_A_PATTERN = 300;

  private static final int MOST_TAKEN = 10;
  private static final int CANDIDATES = 8;

  private final CuttingOrder order;
  private final List<PatternCounts.Run> runs;
  private final SplittableRandom random = new SplittableRandom(1);

  private PatternReduction(CuttingOrder order, PatternCounts layout) {
    this.order = order;
    runs = merged(layout.runs());
  }

  /** The most used patterns come first. The work is counted in steps, so the result repeats. */
  static PatternCounts of(CuttingOrder order, PatternCounts layout) {
    if (layout.bins < 2) {
      return layout;
    }
    PatternReduction search = new PatternReduction(order, layout);
    Effort effort = new Effort(MOST_STEPS, Effort.UNLIMITED);
    search.improve(false, effort.atMost(MOST_STEPS / 5 * 4));
    search.improve(true, effort);
    List<PatternCounts.Run> runs = merged(search.runs);
    runs.sort(Comparator.comparingInt(run -> -run.times()));
    PatternCounts reduced = PatternCounts.EMPTY;
    for (PatternCounts.Run run : runs) {
      reduced = reduced.plus(run.pattern(), run.times());
    }
    return reduced;
  }

  private void improve(boolean forOffcut, Effort effort) {
    for (long idle = 0; idle < (long) TRIES_A_PATTERN * runs.size() && !effort.isOver(); idle++) {
      List<PatternCounts.Run> taken = take(forOffcut, effort);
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

  /** Removes a few runs, with a bias toward those that have types in common. */
  private List<PatternCounts.Run> take(boolean withLongestOffcut, Effort effort) {
    int count = Math.min(runs.size(), 2 + random.nextInt(MOST_TAKEN - 1));
    List<PatternCounts.Run> taken = new ArrayList<>();
    int first = random.nextInt(runs.size());
    if (withLongestOffcut && random.nextInt(4) > 0) {
      for (int index = 0; index < runs.size(); index++) {
        first = offcut(index) > offcut(first) ? index : first;
      }
      effort.spend(20L * runs.size());
    }
    BitSet types = new BitSet();
    for (int next = first; ; next = mostAlike(types, effort)) {
      PatternCounts.Run run = remove(next);
      taken.add(run);
      IntStream.range(0, run.pattern().length()).map(run.pattern()::type).forEach(types::set);
      if (taken.size() == count) {
        return taken;
      }
    }
  }

  /** Among a few runs, the one that has the most of these types. */
  private int mostAlike(BitSet types, Effort effort) {
    int best = 0;
    int most = -1;
    for (int tried = 0; tried < CANDIDATES; tried++) {
      int index = random.nextInt(runs.size());
      Pattern pattern = runs.get(index).pattern();
      int common = 0;
      for (int i = 0; i < pattern.length(); i++) {
        common += types.get(pattern.type(i)) ? 1 : 0;
      }
      effort.spend(30 + 3L * pattern.length() + order.types() / 1000);
      best = common > most ? index : best;
      most = Math.max(most, common);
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
