package io.packlab.api.internal.table;

import java.util.Comparator;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/**
 * The bins that a strategy searches together. It keeps them by age, by level or both, as the
 * strategy's searches turn out to need, and always in at least one order unless it is empty.
 */
public final class BinGroup {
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

  public long nextNewer(int row) {
    return byAge().nextNewer(row);
  }

  public long oldestThatFits(long size) {
    return byAge().oldestThatFits(size, count);
  }

  public long fullestThatFits(long size) {
    return byLevel().atLeast(size);
  }

  /** Returns the oldest of the bins with the largest gap under this one. */
  public long emptiestBelow(long gap) {
    long below = byLevel().largestGapBelow(gap);
    return below < 0 ? BinTable.NO_BIN : byLevel().atLeast(below);
  }

  public long nextFuller(int row) {
    long equal = byLevel().nextEqual(row);
    return equal != BinTable.NO_BIN ? equal : emptiestBelow(table.gap(row));
  }

  /** Takes a bin in as the newest, under this handle. */
  public void add(long handle, long gap) {
    table.join(handle, this, ++joined);
    count++;
    if (byAge != null || byLevel == null) {
      byAge().add(handle, gap);
    }
    if (byLevel != null) {
      (count > byLevel.mostBins ? sortByLevel(byLevel.handles()) : byLevel).add(handle, gap);
    }
  }

  /** Follows a change of a bin's gap in the table. */
  public void changeGap(long handle, long before, long gap) {
    if (byAge != null) {
      byAge.setGap((int) handle, gap);
    }
    if (byLevel != null) {
      byLevel.move(handle, before, gap);
    }
  }

  public void remove(long handle) {
    if (byAge != null) {
      byAge.remove((int) handle);
    }
    if (byLevel != null) {
      byLevel.remove(handle, table.gap((int) handle));
    }
    table.leave((int) handle);
    count--;
  }

  private AgeOrder byAge() {
    return byAge != null ? byAge : sortByAge();
  }

  private LevelOrder byLevel() {
    return byLevel != null ? byLevel : sortByLevel(byAge == null ? new long[0] : byAge.handles());
  }

  private AgeOrder sortByAge() {
    AgeOrder order = new AgeOrder(table);
    if (byLevel != null) {
      LongStream.of(byLevel.handles())
          .boxed()
          .sorted(Comparator.comparingLong(handle -> table.age(handle.intValue())))
          .forEachOrdered(handle -> order.add(handle, table.gap(handle.intValue())));
    }
    byAge = order;
    return order;
  }

  private LevelOrder sortByLevel(long[] handles) {
    LevelOrder order =
        count <= SortedLevels.MOST_BINS ? new SortedLevels(table) : new LevelIndex(table, count);
    for (long handle : handles) {
      order.add(handle, table.gap((int) handle));
    }
    byLevel = order;
    return order;
  }
}
