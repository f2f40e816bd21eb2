package io.packlab.algorithms.buffered;

/**
 * Keeps the worst case. An item weighs 6/5 of its share of a bin, and a bonus; no bin can hold more
 * than 1.7 of weight (Garey, Graham, Johnson and Yao, 1976). Invariant: the bins that are closed,
 * plus the credit, are at most their weight plus the grants; and the credit is at least 0.
 */
final class WorstCaseCredit {
  /** Covers the rounding of a weight. */
  private static final double MARGIN = 1e-9;

  /** The n-th grant comes after this many times n squared bins, so grants are o(bins). */
  private static final long GRANT_SPACING = 256;

  private final long capacity;
  private double credit;
  private long closed;
  private long grants;

  /** Under a limit on items there is no guarantee to keep. */
  WorstCaseCredit(long capacity, long maxItems) {
    this.capacity = capacity;
    credit = maxItems == Long.MAX_VALUE ? 1 : Double.POSITIVE_INFINITY;
  }

  double weight(long size) {
    double share = (double) size / capacity;
    double bonus = size > capacity / 2 ? 0.4 : Math.max(0, Math.min(0.1, 0.6 * share - 0.1));
    return 1.2 * share + bonus;
  }

  double weight(ItemsBySize pool, ItemSelection bin) {
    double weight = 0;
    for (int i = 0; i < bin.count; i++) {
      weight += weight(pool.sizes[bin.places[i]]);
    }
    return weight;
  }

  /** Whether a bin of this weight may close. While {@code saving}, it must pay for itself. */
  boolean allows(double weight, boolean saving) {
    return weight - MARGIN + (saving ? 0 : credit) >= 1;
  }

  /** Books a bin that was allowed, or that is known to weigh at least 1. */
  void close(double weight) {
    credit = Math.max(0, credit + weight - MARGIN - 1);
    if (++closed >= GRANT_SPACING * (grants + 1) * (grants + 1)) {
      grants++;
      credit++;
    }
  }
}
