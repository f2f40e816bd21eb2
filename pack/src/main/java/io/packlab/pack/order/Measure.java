package io.packlab.pack.order;

import java.util.function.IntToLongFunction;

/**
 * The one dimension that an algorithm packs: the sizes of the entries, or their numbers of items.
 *
 * @param size by entry; it is negative for one that is oversize
 */
record Measure(IntToLongFunction size, long capacity, long kerf, long overhead, boolean inItems) {
  static Measure ofSizes(Order order) {
    return new Measure(
        order::size, order.rules.capacity(), order.rules.kerf(), order.rules.overhead(), false);
  }

  static Measure ofItems(Order order) {
    return new Measure(
        entry -> order.size(entry) < 0 ? order.size(entry) : order.itemsInCopy(entry),
        order.rules.limits().maxItems(),
        0,
        0,
        true);
  }

  /** The level of the fullest bin, leaving out those of oversize items. */
  long largestLevel(Assignment assignment) {
    long[] largest = {0};
    assignment.visitBins(bins -> largest[0] = Math.max(largest[0], level(bins)));
    return largest[0];
  }

  /** It stops at the largest long, and is negative for an oversize item's own bin. */
  long level(Assignment.Bins bins) {
    long level = -kerf;
    for (Assignment.Part part : bins.parts()) {
      long each = size.applyAsLong(part.entry());
      if (each < 0) {
        return each;
      }
      long taken = (each + kerf + overhead) * part.copies();
      level = Math.min(level, Long.MAX_VALUE - taken) + taken;
    }
    return level;
  }
}
