package io.packlab.algorithms.optimal;

import java.util.ArrayList;
import java.util.List;

/** Lists every pattern that is full enough, where they are few. */
final class PatternEnumerator {
  private static final int MOST_PATTERNS = 10_000;
  private static final int MOST_NODES = 1_000_000;
  static final int MOST_PIECES = 8;

  private final CuttingOrder order;
  private final long slack;
  private final List<Pattern> patterns = new ArrayList<>();
  private final int[] types = new int[MOST_PIECES];
  private final int[] copies = new int[MOST_PIECES];
  private int nodes;

  private PatternEnumerator(CuttingOrder order, long slack) {
    this.order = order;
    this.slack = slack;
  }

  /** Returns the patterns that leave at most the slack, or none if they are many or long. */
  static List<Pattern> of(CuttingOrder order, long slack, Effort effort) {
    PatternEnumerator enumerator = new PatternEnumerator(order, slack);
    boolean whole = enumerator.extend(0, 0, order.capacity, 0);
    effort.spend(20L * enumerator.nodes);
    return whole ? enumerator.patterns : List.of();
  }

  private boolean extend(int depth, int from, long room, int pieces) {
    if (depth > 0 && room <= slack) {
      patterns.add(Pattern.of(types, copies, depth));
    }
    long smallest = order.sizes[order.types() - 1];
    for (int type = order.firstFitting(room, from); type < order.types(); type++) {
      long left = room - order.sizes[type];
      if (left > slack && left < smallest) {
        // These leave too much room to stop, and too little for another.
        type = order.firstFitting(room - smallest, type) - 1;
        continue;
      }
      int most = order.most(type, room, order.maxItems - pieces);
      if (pieces + most > MOST_PIECES || ++nodes > MOST_NODES || patterns.size() > MOST_PATTERNS) {
        return false;
      }
      for (int count = 1; count <= most; count++) {
        types[depth] = type;
        copies[depth] = count;
        if (!extend(depth + 1, type + 1, room - count * order.sizes[type], pieces + count)) {
          return false;
        }
      }
    }
    return true;
  }
}
