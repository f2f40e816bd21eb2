package io.packlab.api.internal.table;

import io.packlab.api.Bin;
import io.packlab.api.CloseReason;
import io.packlab.api.Oversize;
import io.packlab.api.internal.Rules;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The open bins of one stream, for all its keys, with a row for each. A bin gets its one number in
 * {@link #open}, takes items in {@link #fill} and {@link #record}, and leaves in {@link #deliver}.
 * Rows are used again, so memory follows the open bins.
 */
public final class BinTable {
  public static final int NO_ROW = -1;
  public static final long NO_BIN = -1;

  private static final int FIRST_MEMBERS = 8;

  public final Outbox outbox = new Outbox();
  public final WaitQueue waits;
  public final boolean keepsItems;

  final Rules rules;

  private final long maxItems;
  private BinRow[] rows = {};
  private int rowCount;

  /** Under a wait, the gap that each bin had when it was made to leave, and otherwise 0. */
  private long[] sealedGaps = {};

  private int free = NO_ROW;
  private long opened;

  /** Its bins are numbered on from {@code earlierBins}. */
  public BinTable(Rules rules, long earlierBins, boolean keepsItems) {
    this.rules = rules;
    this.keepsItems = keepsItems;
    maxItems = rules.maxItems;
    opened = earlierBins;
    waits = new WaitQueue(rules);
  }

  public BinRow row(int index) {
    return rows[index];
  }

  /** Returns the bin that has this handle, or null. */
  public @Nullable BinRow find(long handle) {
    int index = (int) handle;
    BinRow bin = index >= 0 && index < rows.length ? rows[index] : null;
    return bin != null && bin.handle == handle && handle != 0 ? bin : null;
  }

  /** Returns a row that has no bin. */
  public BinRow allocate() {
    if (free != NO_ROW) {
      BinRow row = rows[free];
      free = row.next;
      return row;
    }
    if (rowCount == rows.length) {
      rows = Arrays.copyOf(rows, rowCount + rowCount / 3 + 4);
      sealedGaps = rules.evicts ? Arrays.copyOf(sealedGaps, rows.length) : sealedGaps;
    }
    rows[rowCount] = new BinRow(rowCount);
    return rows[rowCount++];
  }

  public void free(BinRow row) {
    row.markDelivered();
    row.handle = 0;
    row.next = free;
    free = row.index;
  }

  /** Starts an empty bin in a row, and returns the row. */
  public BinRow open(BinRow row, long capacity) {
    row.start(++opened, capacity);
    if (row.index < sealedGaps.length) {
      sealedGaps[row.index] = 0;
    }
    if (keepsItems) {
      row.items = new Object[FIRST_MEMBERS];
    }
    return row;
  }

  /**
   * Takes room for a padded size that fits, and returns whether the bin has reached the cap on
   * items.
   */
  public boolean fill(BinRow bin, long size) {
    bin.gap -= size;
    if (++bin.count != maxItems) {
      return false;
    }
    bin.capacity -= bin.gap;
    bin.gap = 0;
    return true;
  }

  /** Says which item the last {@link #fill} of a bin was for, and returns the bin's number. */
  public long record(BinRow bin, long arrival, @Nullable Object item) {
    @Nullable Object[] items = bin.items;
    if (items != null) {
      int last = (int) bin.count - 1;
      if (last == items.length) {
        items = Arrays.copyOf(items, last < 64 ? 8 * last : last + last / 2);
        bin.items = items;
      }
      items[last] = item;
    }
    outbox.placed(arrival, bin.number);
    return bin.number;
  }

  /** Takes back a {@link #fill} that will have no item, since the strategy then failed. */
  public void unfill(BinRow bin, long size) {
    bin.capacity -= size;
    opened -= --bin.count == 0 ? 1 : 0;
  }

  /** Makes a bin look full, and remembers the gap that it had. */
  public void seal(BinRow bin) {
    sealedGaps[bin.index] = bin.gap;
    bin.capacity = bin.level();
    bin.gap = 0;
  }

  /** Hands a bin to the caller. */
  public void deliver(BinRow bin, CloseReason reason) {
    bin.markDelivered();
    if (bin.count > 0) {
      long level = bin.level() - rules.kerf;
      outbox.closed(
          bin.number,
          level,
          isCapped(bin) && reason == CloseReason.FULL ? CloseReason.MAX_ITEMS : reason);
      if (bin.items != null) {
        outbox.add(new Bin<>(bin.number, level, new ItemList<>(bin.items, (int) bin.count)));
        bin.items = null;
      }
    }
  }

  /** Leaves out an item that fits no bin, or gives it a bin of its own size. Returns which. */
  public long setApart(long arrival, long size, @Nullable Object item) {
    if (rules.oversize == Oversize.SKIP) {
      outbox.placed(arrival, NO_BIN);
      return NO_BIN;
    }
    long padded = Rules.saturatedSum(size, rules.padding());
    BinRow bin = open(allocate(), padded);
    fill(bin, padded);
    long number = record(bin, arrival, item);
    deliver(bin, CloseReason.OVERSIZE);
    free(bin);
    return number;
  }

  /** The number of the latest bin. */
  public long opened() {
    return opened;
  }

  public long sealedGap(BinRow bin) {
    return bin.index < sealedGaps.length ? sealedGaps[bin.index] : 0;
  }

  public boolean isCapped(BinRow bin) {
    return bin.count == maxItems;
  }
}
