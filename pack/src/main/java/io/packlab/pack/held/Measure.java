package io.packlab.pack.held;

import io.packlab.api.Algorithm;
import io.packlab.api.Conditions;
import io.packlab.input.Messages;
import io.packlab.input.items.Scale;
import io.packlab.pack.request.PackRequest;
import java.util.function.IntToLongFunction;
import java.util.function.LongFunction;

/**
 * The one dimension that an algorithm packs: the sizes of the entries, or their numbers of items.
 *
 * @param size by entry; it may be {@link SizeStream#ALONE} or {@link SizeStream#SKIPPED}
 * @param show puts an amount of it into words
 */
record Measure(
    IntToLongFunction size, long capacity, long kerf, long overhead, LongFunction<String> show) {
  static Measure ofSizes(HeldInstance instance) {
    Scale scale = instance.scale;
    return new Measure(
        instance::size, scale.capacity(), scale.kerf(), scale.overhead(), instance::show);
  }

  static Measure ofItems(HeldInstance instance, long maxItems) {
    return new Measure(
        entry -> instance.size(entry) < 0 ? instance.size(entry) : instance.itemsInCopy(entry),
        maxItems,
        0,
        0,
        items -> Messages.count(items, "item"));
  }

  Conditions conditions(PackRequest request, Algorithm algorithm) {
    return request.conditions(algorithm, capacity, kerf, overhead);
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
