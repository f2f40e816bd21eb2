package io.packlab.algorithms.optimal;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * Finds patterns that are worth more than a floor, the best for each largest item. It is a
 * depth-first search under {@link Ceilings}, all in integers.
 */
final class Knapsack {
  /**
   * @param patterns the best first
   * @param ceiling no pattern is worth more, whether or not the search was complete
   * @param complete whether it was
   */
  record Finds(List<Pattern> patterns, long ceiling, boolean complete) {}

  private static final int STEPS_A_LOOK = 4;

  private final Order order;
  private final Ceilings ceilings;
  private final long[] worth;
  private final long slack;
  private final int[] kinds;
  private final int[] copies;

  /** For each kind, the one with most worth for its size among it and those after it. */
  private final int[] densest;

  private long best;
  private Pattern bestPattern = Pattern.EMPTY;
  private long looksLeft;

  /** Whether the table, which serves all stocks, has been counted as effort. */
  private boolean charged;

  /** The slack is the most room that a bin may leave. */
  Knapsack(Order order, Ceilings ceilings, long[] worth, long slack) {
    this.order = order;
    this.ceilings = ceilings;
    this.worth = worth;
    this.slack = slack;
    ceilings.fill(order, worth, slack);
    kinds = new int[order.kinds()];
    copies = new int[order.kinds()];
    densest = new int[order.kinds()];
    for (int kind = order.kinds() - 1, top = kind; kind >= 0; kind--) {
      top = exceeds(worth[kind], order.sizes[top], worth[top], order.sizes[kind]) ? kind : top;
      densest[kind] = top;
    }
  }

  /** Fills a bin of one stock. Each largest item gets so many looks. */
  Finds search(int stock, long floor, long looks, Effort effort) {
    long length = order.stocks.lengths[stock];
    List<Pattern> found = new ArrayList<>();
    long ceiling = floor;
    long steps = 0;
    boolean complete = true;
    for (int kind = 0; kind < order.kinds(); kind++) {
      best = floor;
      looksLeft = effort.isOver() ? 0 : looks;
      take(0, kind, length, order.slots, 0);
      if (best > floor) {
        found.add(bestPattern.in(stock));
      }
      complete &= looksLeft > 0;
      ceiling = Math.max(ceiling, looksLeft > 0 ? best : ceilings.at(kind, length, order.slots));
      steps += STEPS_A_LOOK * (looks - looksLeft);
    }
    effort.spend(steps + (charged ? 0 : ceilings.steps) + 100L * order.kinds());
    charged = true;
    if (steps > 2 * ceilings.steps) {
      ceilings.refine(order);
    }
    found.sort(Comparator.comparingLong(pattern -> -pattern.total(worth)));
    if (!order.stocks.isPlain()) {
      // A stock that is poor value has a ceiling well under its floor.
      ceiling = Math.min(ceiling, ceilings.at(0, length, order.slots));
    }
    return new Finds(found, ceiling, complete);
  }

  /** Adds one or more of a kind to the path, and goes on. */
  private void take(int depth, int kind, long room, long free, long value) {
    kinds[depth] = kind;
    for (int count = order.most(kind, room, free); count > 0 && --looksLeft > 0; count--) {
      long left = room - count * order.sizes[kind];
      long slots = free - count * order.pieces[kind];
      long total = value + count * worth[kind];
      if (total + ceilings.at(kind + 1, left, slots) > best && mayJoin(depth, kind)) {
        copies[depth] = count;
        extend(depth + 1, left, slots, total);
      }
    }
  }

  private void extend(int depth, long room, long free, long value) {
    if (value > best && room <= slack) {
      best = value;
      bestPattern = Pattern.of(kinds, copies, depth);
    }
    looksLeft -= 8;
    for (int kind = order.firstFitting(room, kinds[depth - 1] + 1);
        kind < order.kinds() && free > 0 && looksLeft > 0 && canBeat(kind, room, free, value);
        kind++) {
      take(depth, kind, room, free, value);
    }
  }

  private boolean canBeat(int kind, long room, long free, long value) {
    int top = densest[kind];
    return value + ceilings.at(kind, room, free) > best
        && exceeds(room, worth[top], best - value, order.sizes[top]);
  }

  private boolean mayJoin(int depth, int kind) {
    for (int i = 0; i < depth; i++) {
      if (order.isApart(kind, kinds[i])) {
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
