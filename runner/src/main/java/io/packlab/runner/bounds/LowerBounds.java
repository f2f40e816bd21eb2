package io.packlab.runner.bounds;

import java.util.Arrays;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/** L1, the total size in bins rounded up, and Martello and Toth's L2. */
public final class LowerBounds {
  /** L2 needs a count of each distinct size, and is given up beyond this many. */
  public static final int MOST_DISTINCT = 1 << 17;

  private final long capacity;
  private final Volume total;
  private @Nullable SizeCounts counts;

  public LowerBounds(long capacity, boolean withL2) {
    this.capacity = capacity;
    this.total = new Volume(capacity);
    this.counts = withL2 ? new SizeCounts() : null;
  }

  public void add(long size) {
    add(size, 1);
  }

  public void add(long size, long count) {
    total.add(size, count);
    if (counts != null && size > 0 && counts.add(size, count) > MOST_DISTINCT) {
      counts = null;
    }
  }

  public void addAll(long[] sizes, int count) {
    if (counts != null || capacity > Integer.MAX_VALUE) {
      for (int i = 0; i < count; i++) {
        add(sizes[i]);
      }
      return;
    }
    long sum = 0;
    for (int i = 0; i < count; i++) {
      sum += sizes[i];
    }
    total.add(sum);
  }

  /** The total size divided by the capacity. */
  public double volume() {
    return total.inBins();
  }

  public long l1() {
    return total.roundedUp();
  }

  /** L1, or the bins that so many items need at {@code maxItems} each, if that is more. */
  public long l1(long items, long maxItems) {
    return Math.max(l1(), items == 0 ? 0 : (items - 1) / maxItems + 1);
  }

  /**
   * For each small size a, items above C - a share a bin with nothing of size a or more, and the
   * items from a to C - a need their total in other bins. Each large item needs a bin in any case.
   */
  public OptionalLong l2() {
    if (counts == null) {
      return OptionalLong.empty();
    }
    long[] sizes = counts.sorted();
    long[] times = Arrays.stream(sizes).map(counts::of).toArray();
    Volume between = new Volume(capacity);
    long large = 0;
    for (int i = 0; i < sizes.length; i++) {
      between.add(sizes[i], times[i]);
      large += sizes[i] > capacity / 2 ? times[i] : 0;
    }
    long best = Math.max(l1(), large);
    long above = 0;
    int high = sizes.length - 1;
    for (int low = 0; low < sizes.length && sizes[low] <= capacity / 2; low++) {
      for (; sizes[high] > capacity - sizes[low]; high--) {
        above += times[high];
        between.add(sizes[high], -times[high]);
      }
      best = Math.max(best, above + between.roundedUp());
      between.add(sizes[low], -times[low]);
    }
    return OptionalLong.of(best);
  }
}
