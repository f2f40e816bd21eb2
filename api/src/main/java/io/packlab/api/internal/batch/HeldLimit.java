package io.packlab.api.internal.batch;

import io.packlab.api.internal.Rules;
import java.util.List;

/**
 * The most items that may be without a result, and their most weight, which is a size with its
 * overhead.
 */
record HeldLimit(long maxItems, long maxWeight, long overhead) {
  /** An item of any weight fits while nothing is held. */
  boolean fits(long weight, long heldItems, long heldWeight) {
    return heldItems == 0 || (heldItems < maxItems && weight <= maxWeight - heldWeight);
  }

  long weight(BatchEntry<?> entry) {
    return maxWeight == Rules.NO_LIMIT ? 0 : Rules.saturatedSum(entry.size, overhead);
  }

  long weight(List<BatchEntry<?>> entries) {
    return maxWeight == Rules.NO_LIMIT ? 0 : entries.stream().mapToLong(this::weight).sum();
  }
}
