package io.packlab.api.internal.table;

import org.jspecify.annotations.Nullable;

/**
 * A row of the {@link BinTable}, which holds one bin after another. Rows name each other by index,
 * since storing a reference costs more.
 *
 * <p>A bin's level is always its own capacity less its gap. One that must take no more, for the cap
 * on items or for its wait, shrinks to its level, and so looks full to every search.
 */
public final class BinRow {
  private static final byte FILLING = 0;
  private static final byte FINISHED = 1;
  private static final byte DELIVERED = 2;

  public final int index;

  /** The next row in a list of free rows, or of finished bins. */
  public int next;

  long number;
  long capacity;
  long gap;
  long count;
  @Nullable Object @Nullable [] items;

  /** While the bin is in a group: its handle, which is otherwise 0, and when it joined. */
  long handle;

  long age;

  /** The group that the bin was last in. */
  @Nullable BinGroup group;

  /** Its place in the group's {@link AgeOrder}. */
  int position;

  /** Its children in the group's {@link LevelIndex}. */
  int left;

  int right;

  private byte state = DELIVERED;

  BinRow(int index) {
    this.index = index;
  }

  public long number() {
    return number;
  }

  public long gap() {
    return gap;
  }

  /** With each item's padding. */
  public long level() {
    return capacity - gap;
  }

  /** What the strategy calls the bin, or 0 if it is in no group. */
  public long handle() {
    return handle;
  }

  @SuppressWarnings("NullAway") // Only a bin that has a handle is asked.
  public BinGroup group() {
    return group;
  }

  /** A positive number that has the index as its low half, and that no other recent bin has. */
  public long id() {
    return ((number << 34) >>> 2) | (1L << 62) | index;
  }

  public boolean isFinished() {
    return state != FILLING;
  }

  public boolean isDelivered() {
    return state == DELIVERED;
  }

  /** Marks a bin that is about to be delivered. */
  public void finish() {
    state = FINISHED;
  }

  void markDelivered() {
    state = DELIVERED;
  }

  void start(long number, long capacity) {
    this.number = number;
    this.capacity = capacity;
    gap = capacity;
    count = 0;
    state = FILLING;
  }
}
