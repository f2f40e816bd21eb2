package io.packlab.api.internal.table;

import java.util.Comparator;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/**
 * The bins that a strategy searches together. It keeps them by age, by level or both, as the
 * strategy's searches turn out to need, and always in at least one order unless it is empty.
 */
public final class BinGroup {
  /** The most bins that are scanned by age for the fullest fit, to spare an order by level. */
  private static final int MOST_SCANNED = 8;

  /** The run that may use these bins. */
  public final Object owner;

  public final int limit;

  /** The size class that the group serves, if a simple strategy runs once for each. */
  public final int sizeClass;

  /** Full bins that were dropped to save memory, and still count. */
  public long forgotten;

  private final BinTable table;
  private @Nullable AgeOrder byAge;
  private @Nullable LevelOrder byLevel;
  private boolean askedByAge;
  private int count;
  private long joined;

  public BinGroup(BinTable table, Object owner, int limit, int sizeClass) {
    this.table = table;
    this.owner = owner;
    this.limit = limit;
    this.sizeClass = sizeClass;
  }

  public int count() {
    return count;
  }

  public long oldest() {
    return byAge().oldest();
  }

  public long newest() {
    return byAge().newest();
  }

  public long nextNewer(BinRow bin) {
    return byAge().nextNewer(bin);
  }

  public long oldestThatFits(long size) {
    return byAge().oldestThatFits(size, count);
  }

  public long fullestThatFits(long size) {
    return byLevel == null && askedByAge && count <= MOST_SCANNED
        ? byAge().fullestThatFits(size, count)
        : byLevel().atLeast(size);
  }

  /** Returns the oldest of the bins with the largest gap under this one. */
  public long emptiestBelow(long gap) {
    long below = byLevel().largestGapBelow(gap);
    return below < 0 ? BinTable.NO_BIN : byLevel().atLeast(below);
  }

  public long nextFuller(BinRow bin) {
    long equal = byLevel().nextEqual(bin);
    return equal != BinTable.NO_BIN ? equal : emptiestBelow(bin.gap);
  }

  /** Takes a bin in as the newest, under this handle. */
  public void add(BinRow bin, long handle) {
    bin.handle = handle;
    bin.age = ++joined;
    if (bin.group != this) {
      bin.group = this;
    }
    count++;
    if (byAge == null && byLevel == null) {
      byAge = new AgeOrder(table);
    }
    if (byAge != null) {
      byAge.add(bin);
    }
    if (byLevel != null) {
      (count > byLevel.mostBins ? sortByLevel(byLevel.handles()) : byLevel).add(bin);
    }
  }

  /** Follows a change of a bin's gap in the table. */
  public void changeGap(BinRow bin, long before) {
    if (byAge != null) {
      byAge.changeGap(bin);
    }
    if (byLevel != null) {
      byLevel.move(bin, before);
    }
  }

  public void remove(BinRow bin) {
    if (byAge != null) {
      byAge.remove(bin);
    }
    if (byLevel != null) {
      byLevel.remove(bin, bin.gap);
    }
    bin.handle = 0;
    count--;
  }

  private AgeOrder byAge() {
    return byAge != null && askedByAge ? byAge : sortByAge();
  }

  private LevelOrder byLevel() {
    return byLevel != null ? byLevel : sortByLevel(byAge == null ? new long[0] : byAge.handles());
  }

  private AgeOrder sortByAge() {
    AgeOrder order = byAge != null ? byAge : new AgeOrder(table);
    if (byAge == null && byLevel != null) {
      LongStream.of(byLevel.handles())
          .mapToObj(handle -> table.row((int) handle))
          .sorted(Comparator.comparingLong(bin -> bin.age))
          .forEachOrdered(order::add);
    }
    byAge = order;
    askedByAge = true;
    byLevel = count <= MOST_SCANNED ? null : byLevel;
    return order;
  }

  private LevelOrder sortByLevel(long[] handles) {
    LevelOrder order =
        byLevel == null && count <= SortedLevels.MOST_BINS
            ? new SortedLevels(table)
            : new LevelIndex(table, count);
    for (long handle : handles) {
      order.add(table.row((int) handle));
    }
    byLevel = order;
    byAge = askedByAge ? byAge : null;
    return order;
  }
}
