package io.packlab.algorithms.optimal;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * Finds patterns whose dual values add up to more than a threshold, the best for each largest item.
 * It is a depth-first search under {@link KnapsackBounds}, all in integers.
 */
final class Knapsack {
  /**
   * @param patterns the best first
   * @param upperBound no pattern has a greater value, whether or not the search was complete
   * @param complete whether it was
   */
  record Columns(List<Pattern> patterns, long upperBound, boolean complete) {}

  private static final int STEPS_A_NODE = 4;

  private final CuttingOrder order;
  private final KnapsackBounds knapsackBounds;
  private final long[] dualValues;
  private final long slack;
  private final int[] types;
  private final int[] copies;

  /** For each type, the one with most value for its size among it and those after it. */
  private final int[] densest;

  private long best;
  private Pattern bestPattern = Pattern.EMPTY;
  private long nodesLeft;

  /** Whether the table, which serves all stocks, has been counted as effort. */
  private boolean charged;

  /** The slack is the most room that a bin may leave. */
  Knapsack(CuttingOrder order, KnapsackBounds knapsackBounds, long[] dualValues, long slack) {
    this.order = order;
    this.knapsackBounds = knapsackBounds;
    this.dualValues = dualValues;
    this.slack = slack;
    knapsackBounds.fill(order, dualValues, slack);
    types = new int[order.types()];
    copies = new int[order.types()];
    densest = new int[order.types()];
    for (int type = order.types() - 1, top = type; type >= 0; type--) {
      top =
          exceeds(dualValues[type], order.sizes[top], dualValues[top], order.sizes[type])
              ? type
              : top;
      densest[type] = top;
    }
  }

  /** Fills a bin of one stock. Each largest item gets so many nodes. */
  Columns search(int stock, long threshold, long nodes, Effort effort) {
    long length = order.stocks.lengths[stock];
    List<Pattern> found = new ArrayList<>();
    long upperBound = threshold;
    long steps = 0;
    boolean complete = true;
    for (int type = 0; type < order.types(); type++) {
      best = threshold;
      nodesLeft = effort.isOver() ? 0 : nodes;
      take(0, type, length, order.maxItems, 0);
      if (best > threshold) {
        found.add(bestPattern.in(stock));
      }
      complete &= nodesLeft > 0;
      upperBound =
          Math.max(
              upperBound, nodesLeft > 0 ? best : knapsackBounds.at(type, length, order.maxItems));
      steps += STEPS_A_NODE * (nodes - nodesLeft);
    }
    effort.spend(steps + (charged ? 0 : knapsackBounds.steps) + 100L * order.types());
    charged = true;
    if (steps > 2 * knapsackBounds.steps) {
      knapsackBounds.refine(order);
    }
    found.sort(Comparator.comparingLong(pattern -> -pattern.total(dualValues)));
    if (!order.stocks.isPlain()) {
      // A stock that is poor value has an upper bound well under its threshold.
      upperBound = Math.min(upperBound, knapsackBounds.at(0, length, order.maxItems));
    }
    return new Columns(found, upperBound, complete);
  }

  /** Adds one or more of a type to the path, and goes on. */
  private void take(int depth, int type, long room, long free, long value) {
    types[depth] = type;
    for (int count = order.most(type, room, free); count > 0 && --nodesLeft > 0; count--) {
      long left = room - count * order.sizes[type];
      long stillFree = free - count * order.pieces[type];
      long total = value + count * dualValues[type];
      if (total + knapsackBounds.at(type + 1, left, stillFree) > best && mayJoin(depth, type)) {
        copies[depth] = count;
        extend(depth + 1, left, stillFree, total);
      }
    }
  }

  private void extend(int depth, long room, long free, long value) {
    if (value > best && room <= slack) {
      best = value;
      bestPattern = Pattern.of(types, copies, depth);
    }
    nodesLeft -= 8;
    for (int type = order.firstFitting(room, types[depth - 1] + 1);
        type < order.types() && free > 0 && nodesLeft > 0 && canBeat(type, room, free, value);
        type++) {
      take(depth, type, room, free, value);
    }
  }

  private boolean canBeat(int type, long room, long free, long value) {
    int top = densest[type];
    return value + knapsackBounds.at(type, room, free) > best
        && exceeds(room, dualValues[top], best - value, order.sizes[top]);
  }

  private boolean mayJoin(int depth, int type) {
    for (int i = 0; i < depth; i++) {
      if (order.isApart(type, types[i])) {
        return false;
      }
    }
    return true;
  }

  /** Whether a * b > c * d, in 128 bits. */
  private static boolean exceeds(long a, long b, long c, long d) {
    long high = Math.multiplyHigh(a, b);
    long otherHigh = Math.multiplyHigh(c, d);
    return high == otherHigh ? Long.compareUnsigned(a * b, c * d) > 0 : high > otherHigh;
  }
}
