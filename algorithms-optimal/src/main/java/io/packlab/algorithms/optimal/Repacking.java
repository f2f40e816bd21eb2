package io.packlab.algorithms.optimal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;

/**
 * Searches for a way to put the items of some runs into the same bins, in no more runs. It chooses
 * the runs depth first, the longest run first, and within the waste that the bins have in all.
 */
final class Repacking {
  private static final int MOST_NODES = 3000;
  private static final int STEPS_A_NODE = 12;

  /** With more types than this, the nodes would not reach a single result. */
  private static final int MOST_TYPES = 400;

  private final CuttingOrder order;
  private final boolean forOffcut;
  private final SplittableRandom random;

  /** The types that take part, about the largest first; and by their place here, what is left. */
  private final int[] types;

  private final long[] sizes;
  private final int[] left;
  private final long[] binsLeft;

  /** By depth: the run that is being chosen, and the volume that each place on can add to it. */
  private final int[][] copies;

  private final double[][] reach;
  private final int[] stocks;
  private final int[] times;

  private List<PatternCounts.Run> best;
  private long bestOffcut;
  private boolean moved;
  private boolean gained;
  private long bins;
  private long items;
  private double waste;
  private int nodes = MOST_NODES;

  Repacking(
      CuttingOrder order,
      List<PatternCounts.Run> runs,
      boolean forOffcut,
      SplittableRandom random) {
    this.order = order;
    this.forOffcut = forOffcut;
    this.random = random;
    best = runs;
    binsLeft = new long[order.stocks.count()];
    Map<Integer, Integer> counts = new TreeMap<>();
    for (PatternCounts.Run run : runs) {
      Pattern pattern = run.pattern();
      for (int i = 0; i < pattern.length(); i++) {
        counts.merge(pattern.type(i), run.times() * pattern.copies(i), Integer::sum);
      }
      binsLeft[pattern.stock] += run.times();
      bins += run.times();
      items += run.times() * pattern.items();
      waste += (double) run.times() * (double) order.offcut(pattern);
      bestOffcut = Math.max(bestOffcut, order.offcut(pattern));
    }
    record Ranked(int type, double rank) {}
    types =
        counts.keySet().stream()
            .map(type -> new Ranked(type, (double) order.sizes[type] * (1 + random.nextDouble())))
            .sorted(Comparator.comparingDouble(ranked -> -ranked.rank))
            .mapToInt(Ranked::type)
            .toArray();
    sizes = Arrays.stream(types).mapToLong(type -> order.sizes[type]).toArray();
    left = Arrays.stream(types).map(type -> counts.getOrDefault(type, 0)).toArray();
    copies = new int[runs.size()][types.length];
    reach = new double[runs.size()][types.length + 1];
    stocks = new int[runs.size()];
    times = new int[runs.size()];
  }

  /** Returns the best runs that it finds, which may be the given ones. */
  List<PatternCounts.Run> search(Effort effort) {
    nodes = types.length > MOST_TYPES ? 0 : nodes;
    chooseRun(0, Integer.MAX_VALUE, waste * (1 + 1e-12), 0);
    effort.spend(2000 + 300L * types.length + (long) STEPS_A_NODE * (MOST_NODES - nodes));
    return best;
  }

  /** Whether the result has fewer runs or a longer offcut. */
  boolean gained() {
    return gained;
  }

  /** Whether nothing better exists. */
  boolean wasComplete() {
    return nodes > 0;
  }

  /** Once it has another way in as many runs, only fewer are of use, unless for the offcut. */
  private int mostRuns() {
    return moved && !forOffcut ? best.size() - 1 : best.size();
  }

  private void chooseRun(int depth, int longest, double slack, long offcut) {
    if (items == 0) {
      offer(depth, offcut);
      return;
    }
    int most = 0;
    for (int count : left) {
      most = Math.max(most, count);
    }
    int first = random.nextInt(binsLeft.length);
    for (int length = (int) Math.min(Math.min(longest, most), bins);
        length > 0 && (long) length * (mostRuns() - depth) >= bins && nodes > 0;
        length--) {
      nodes -= 1 + types.length / 2;
      for (int at = types.length - 1; at >= 0; at--) {
        int each = left[at] / length;
        reach[depth][at] = reach[depth][at + 1] + (double) each * (double) sizes[at];
      }
      times[depth] = length;
      for (int turn = 0; turn < binsLeft.length; turn++) {
        int stock = (first + turn) % binsLeft.length;
        if (binsLeft[stock] >= length) {
          stocks[depth] = stock;
          fill(depth, 0, order.stocks.lengths[stock], order.maxItems, slack, offcut);
        }
      }
    }
  }

  /** Chooses the copies of each type from this place on. */
  private void fill(int depth, int at, long room, long free, double slack, long offcut) {
    int length = times[depth];
    if (--nodes <= 0 || ((double) room - reach[depth][at]) * length > slack) {
      return;
    }
    if (at == types.length) {
      if (free < order.maxItems) {
        close(depth, room, order.maxItems - free, slack, offcut);
      }
      return;
    }
    int most = (int) Math.min(left[at] / length, Math.min(free, room / sizes[at]));
    // What this run leaves of a type must go into the others, and single bins come in any order.
    boolean last = depth + 1 >= mostRuns() || bins == length;
    boolean needed = length == 1 && free == order.maxItems && left[at] > 0 && isOneStock(depth);
    int least = last ? (left[at] + length - 1) / length : needed ? 1 : 0;
    for (int count = most; count >= least && nodes > 0; count--) {
      copies[depth][at] = count;
      left[at] -= count * length;
      fill(depth, at + 1, room - count * sizes[at], free - count, slack, offcut);
      left[at] += count * length;
    }
  }

  private boolean isOneStock(int depth) {
    return binsLeft[stocks[depth]] == bins;
  }

  private void close(int depth, long room, long pieces, double slack, long offcut) {
    int length = times[depth];
    binsLeft[stocks[depth]] -= length;
    bins -= length;
    items -= length * pieces;
    chooseRun(depth + 1, length, slack - (double) room * length, Math.max(offcut, room));
    items += length * pieces;
    bins += length;
    binsLeft[stocks[depth]] += length;
  }

  private void offer(int count, long offcut) {
    if (count > best.size() || (count == best.size() && forOffcut && offcut < bestOffcut)) {
      return;
    }
    gained |= count < best.size() || offcut > bestOffcut;
    moved = true;
    bestOffcut = offcut;
    best = new ArrayList<>();
    for (int depth = 0; depth < count; depth++) {
      Pattern pattern = Pattern.of(types, copies[depth], types.length).in(stocks[depth]);
      best.add(new PatternCounts.Run(pattern, times[depth]));
    }
    nodes -= count * types.length / 2;
  }
}
