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
 *
 * <p>A bin's level is always its own capacity less its gap. One that must take no more, for the cap
 * on items or for its wait, shrinks to its level, and so looks full to every search.
 */
public final class BinTable {
  public static final int NO_ROW = -1;
  public static final long NO_BIN = -1;

  // The columns. A row's cells lie side by side, so that they share a bounds check.
  private static final int NUMBER = 0;
  private static final int CAPACITY = 1;
  private static final int GAP = 2;
  private static final int COUNT = 3;

  /** While the bin is in a group: its handle, which is otherwise 0, and when it joined. */
  private static final int HANDLE = 4;

  private static final int AGE = 5;
  private static final int COLUMNS = 6;

  // The columns that need only an int: the state, the next row in a list of free rows or of
  // finished bins, and the place in the group's AgeOrder.
  private static final int STATE = 0;
  private static final int NEXT = 1;
  private static final int POSITION = 2;
  private static final int INT_COLUMNS = 3;

  private static final int FILLING = 0;
  private static final int FINISHED = 1;
  private static final int DELIVERED = 2;
  private static final int FIRST_MEMBERS = 8;

  public final Outbox outbox = new Outbox();
  public final WaitQueue waits;
  public final boolean keepsItems;

  final Rules rules;

  /** Each bin's two children in its group's {@link LevelIndex}, once there is one. */
  int[] children = {};

  private final long maxItems;
  private long[] cells = {};
  private int[] ints = {};

  /** Under a wait, the gap that each bin had when it was made to leave, and otherwise 0. */
  private long[] sealedGaps = {};

  private BinGroup[] groups = {};
  private @Nullable Object[][] members = {};
  private int rows;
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

  /** Returns a row that has no bin. */
  public int allocate() {
    int row = free;
    if (row != NO_ROW) {
      free = next(row);
      return row;
    }
    if (rows == groups.length) {
      int length = rows + rows / 3 + 4;
      cells = Arrays.copyOf(cells, Math.multiplyExact(length, COLUMNS));
      ints = Arrays.copyOf(ints, length * INT_COLUMNS);
      sealedGaps = rules.evicts ? Arrays.copyOf(sealedGaps, length) : sealedGaps;
      groups = Arrays.copyOf(groups, length);
      members = keepsItems ? Arrays.copyOf(members, length) : members;
    }
    return rows++;
  }

  public void free(int row) {
    ints[row * INT_COLUMNS + STATE] = DELIVERED;
    cells[row * COLUMNS + HANDLE] = 0;
    setNext(row, free);
    free = row;
  }

  /** Starts an empty bin in a row, and returns the row. */
  public int open(int row, long capacity) {
    int at = row * COLUMNS;
    cells[at + NUMBER] = ++opened;
    cells[at + CAPACITY] = capacity;
    cells[at + GAP] = capacity;
    cells[at + COUNT] = 0;
    ints[row * INT_COLUMNS + STATE] = FILLING;
    if (row < sealedGaps.length) {
      sealedGaps[row] = 0;
    }
    if (keepsItems) {
      members[row] = new Object[FIRST_MEMBERS];
    }
    return row;
  }

  /** Takes room for a padded size that fits, and returns the new gap. */
  public long fill(int row, long size) {
    int at = row * COLUMNS;
    long gap = cells[at + GAP] - size;
    if (++cells[at + COUNT] == maxItems) {
      cells[at + CAPACITY] -= gap;
      gap = 0;
    }
    cells[at + GAP] = gap;
    return gap;
  }

  /** Says which item the last {@link #fill} of a bin was for, and returns the bin's number. */
  public long record(int row, long arrival, @Nullable Object item) {
    long number = cells[row * COLUMNS + NUMBER];
    if (keepsItems) {
      int last = (int) cells[row * COLUMNS + COUNT] - 1;
      @Nullable Object[] items = members[row];
      if (last == items.length) {
        items = Arrays.copyOf(items, last < 64 ? 8 * last : last + last / 2);
        members[row] = items;
      }
      items[last] = item;
    }
    outbox.placed(arrival, number);
    return number;
  }

  /** Takes back a {@link #fill} that will have no item, since the strategy then failed. */
  public void unfill(int row, long size) {
    cells[row * COLUMNS + CAPACITY] -= size;
    opened -= --cells[row * COLUMNS + COUNT] == 0 ? 1 : 0;
  }

  /** Makes a bin look full, and remembers the gap that it had. */
  public void seal(int row) {
    sealedGaps[row] = gap(row);
    cells[row * COLUMNS + CAPACITY] = level(row);
    cells[row * COLUMNS + GAP] = 0;
  }

  /** Marks a bin that is about to be delivered. */
  public void finish(int row) {
    ints[row * INT_COLUMNS + STATE] = FINISHED;
  }

  /** Hands a bin to the caller. */
  @SuppressWarnings("NullAway") // The members are read only until here.
  public void deliver(int row, CloseReason reason) {
    int at = row * COLUMNS;
    long number = cells[at + NUMBER];
    ints[row * INT_COLUMNS + STATE] = DELIVERED;
    long count = cells[at + COUNT];
    long level = level(row) - rules.kerf;
    if (count > 0) {
      outbox.closed(
          number,
          level,
          count == maxItems && reason == CloseReason.FULL ? CloseReason.MAX_ITEMS : reason);
      if (keepsItems) {
        outbox.add(new Bin<>(number, level, new ItemList<>(members[row], (int) count)));
        members[row] = null;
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
    int row = open(allocate(), padded);
    fill(row, padded);
    long bin = record(row, arrival, item);
    deliver(row, CloseReason.OVERSIZE);
    free(row);
    return bin;
  }

  /** The number of the latest bin. */
  public long opened() {
    return opened;
  }

  public long number(int row) {
    return cells[row * COLUMNS + NUMBER];
  }

  public long gap(int row) {
    return cells[row * COLUMNS + GAP];
  }

  public long sealedGap(int row) {
    return row < sealedGaps.length ? sealedGaps[row] : 0;
  }

  /** With each item's padding. */
  public long level(int row) {
    return cells[row * COLUMNS + CAPACITY] - gap(row);
  }

  public boolean isCapped(int row) {
    return cells[row * COLUMNS + COUNT] == maxItems;
  }

  public boolean isFinished(int row) {
    return ints[row * INT_COLUMNS + STATE] != FILLING;
  }

  public boolean isDelivered(int row) {
    return ints[row * INT_COLUMNS + STATE] == DELIVERED;
  }

  public int next(int row) {
    return ints[row * INT_COLUMNS + NEXT];
  }

  public void setNext(int row, int next) {
    ints[row * INT_COLUMNS + NEXT] = next;
  }

  /** A positive number that has the row as its low half, and that no other recent bin has. */
  public long id(int row) {
    return ((number(row) << 34) >>> 2) | (1L << 62) | row;
  }

  /** What the strategy calls the bin, or 0 if it is in no group. */
  public long handle(int row) {
    return cells[row * COLUMNS + HANDLE];
  }

  /** Returns the group of the bin with this handle, or null if no bin has it. */
  public @Nullable BinGroup find(long handle) {
    int row = (int) handle;
    return row >= 0 && row < groups.length && handle(row) == handle && handle != 0
        ? groups[row]
        : null;
  }

  public BinGroup group(int row) {
    return groups[row];
  }

  void join(long handle, BinGroup group, long age) {
    int row = (int) handle;
    cells[row * COLUMNS + HANDLE] = handle;
    cells[row * COLUMNS + AGE] = age;
    if (groups[row] != group) {
      groups[row] = group;
    }
  }

  void leave(int row) {
    cells[row * COLUMNS + HANDLE] = 0;
  }

  long age(int row) {
    return cells[row * COLUMNS + AGE];
  }

  int position(int row) {
    return ints[row * INT_COLUMNS + POSITION];
  }

  void setPosition(int row, int position) {
    ints[row * INT_COLUMNS + POSITION] = position;
  }
}
