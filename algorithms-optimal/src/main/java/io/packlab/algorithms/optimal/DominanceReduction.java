package io.packlab.algorithms.optimal;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/**
 * Sets aside bins that some optimal packing has: an item with the largest that fits beside it,
 * where no other company could be better (Martello and Toth, 1990).
 */
final class DominanceReduction {
  private final CuttingOrder order;
  private final int[] left;
  private final BitSet present = new BitSet();
  private final List<PatternCounts.Run> runs = new ArrayList<>();

  private DominanceReduction(CuttingOrder order) {
    this.order = order;
    left = order.counts.clone();
    present.set(0, left.length);
  }

  static CuttingOrder of(CuttingOrder first) {
    DominanceReduction reduction = new DominanceReduction(first);
    boolean capped = first.maxItems < first.items();
    for (int type = 0; type < first.types(); type++) {
      while (reduction.left[type] > 0 && reduction.settle(type, capped)) {}
    }
    return first.without(reduction.runs);
  }

  /** Under a cap, an exact fit is not enough: what it replaces may be too many for its old bin. */
  private boolean settle(int type, boolean capped) {
    long room = order.capacity - order.sizes[type];
    int mate = order.maxItems == 1 ? -1 : present.nextSetBit(order.firstFitting(room, 0));
    mate = mate == type && left[type] == 1 ? present.nextSetBit(type + 1) : mate;
    if (mate < 0) {
      take(Pattern.of(type, 1), left[type]);
      return true;
    }
    if (order.maxItems > 2 && (capped || order.sizes[mate] < room) && twoFit(room)) {
      return false;
    }
    take(
        new Pattern.Builder().add(type, 1).add(mate, 1).take(),
        mate == type ? left[type] / 2 : Math.min(left[type], left[mate]));
    return true;
  }

  private boolean twoFit(long room) {
    int smallest = present.length() - 1;
    int next = left[smallest] > 1 ? smallest : present.previousSetBit(smallest - 1);
    return order.sizes[next] <= room - order.sizes[smallest];
  }

  private void take(Pattern pattern, int times) {
    runs.add(new PatternCounts.Run(pattern, times));
    for (int i = 0; i < pattern.length(); i++) {
      int type = pattern.type(i);
      left[type] -= times * pattern.copies(i);
      present.set(type, left[type] > 0);
    }
  }
}
