package io.packlab.api;

/**
 * What one run is held to, and what it is given. Immutable.
 *
 * @see Algorithm#start(Conditions)
 */
public final class Conditions {
  static final long UNKNOWN = -1;

  final long capacity;
  final long maxItems;
  final long seed;
  final long length;

  private Conditions(long capacity, long maxItems, long seed, long length) {
    if (capacity < 1 || capacity > Packing.MAX_CAPACITY) {
      throw new IllegalArgumentException("the capacity must be from 1 to 2^62, not " + capacity);
    }
    if (maxItems < 1) {
      throw new IllegalArgumentException(
          "the most items in a bin must be at least 1, not " + maxItems);
    }
    this.capacity = capacity;
    this.maxItems = maxItems;
    this.seed = seed;
    this.length = length;
  }

  /**
   * Returns bins of this capacity with no limit on items, the seed 1, and an unknown length.
   *
   * @throws IllegalArgumentException if it is not from 1 to {@link Packing#MAX_CAPACITY}
   */
  public static Conditions of(long capacity) {
    return new Conditions(capacity, Long.MAX_VALUE, 1, UNKNOWN);
  }

  /** Returns a copy in which no bin takes more than this many items. */
  public Conditions maxItems(long maxItems) {
    return new Conditions(capacity, maxItems, seed, length);
  }

  /** Returns a copy with this seed for a randomised algorithm. */
  public Conditions seed(long seed) {
    return new Conditions(capacity, maxItems, seed, length);
  }

  /**
   * Returns a copy that knows how many items will come. Without it, an algorithm that needs the
   * length is run when they all have.
   */
  public Conditions length(long length) {
    if (length < 0) {
      throw new IllegalArgumentException("the length must be at least 0, not " + length);
    }
    return new Conditions(capacity, maxItems, seed, length);
  }
}
