package io.packlab.api;

import io.packlab.api.internal.Rules;
import java.util.Optional;

/**
 * The conditions that an algorithm is made for. It is not checked under any others, and refuses to
 * run under them. Immutable.
 *
 * @see Component#support
 */
public final class Support {
  /** Any capacity, with or without a cap on items. */
  public static final Support ALL = new Support(1, Rules.MAX_CAPACITY, true);

  private final long leastCapacity;
  private final long mostCapacity;
  private final boolean maxItems;

  private Support(long leastCapacity, long mostCapacity, boolean maxItems) {
    this.leastCapacity = leastCapacity;
    this.mostCapacity = mostCapacity;
    this.maxItems = maxItems;
  }

  /** Returns a copy for these capacities only, both included. */
  public Support capacities(long least, long most) {
    if (least < 1 || least > most) {
      throw new IllegalArgumentException("there is no capacity from " + least + " to " + most);
    }
    return and(new Support(least, most, true));
  }

  /** Returns a copy that takes no cap on the items in a bin. */
  public Support withoutMaxItems() {
    return new Support(leastCapacity, mostCapacity, false);
  }

  /** Returns the smallest capacity. */
  public long leastCapacity() {
    return leastCapacity;
  }

  /** Returns the largest capacity. */
  public long mostCapacity() {
    return mostCapacity;
  }

  /** Returns why it cannot run under these conditions, if so. */
  public Optional<String> refusal(Conditions conditions) {
    long capacity = conditions.rules.paddedCapacity();
    if (capacity < leastCapacity || capacity > mostCapacity) {
      return Optional.of(
          "supports capacities from "
              + leastCapacity
              + " to "
              + mostCapacity
              + ", not "
              + capacity);
    }
    return maxItems || conditions.rules.maxItems == Long.MAX_VALUE
        ? Optional.empty()
        : Optional.of("does not support a cap on the items in a bin");
  }

  Support and(Support other) {
    return new Support(
        Math.max(leastCapacity, other.leastCapacity),
        Math.min(mostCapacity, other.mostCapacity),
        maxItems && other.maxItems);
  }
}
