package io.packlab.api.internal.engine;

import static io.packlab.api.internal.table.BinTable.NO_ROW;

import io.packlab.api.CloseReason;
import io.packlab.api.HoldingStrategy.Holder;
import io.packlab.api.internal.RuleViolation;
import io.packlab.api.internal.table.BinRow;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Holds items until a {@link Holder} puts them into bins of the table. The holder is the strategy,
 * or stands in for one that must wait for the end or must meet a wait.
 */
final class HoldingRun extends Run {
  final HeldItems held;

  private final Holder holder;

  /** The latest item's place in the stream. */
  long arrival;

  /** Why the holder was last called. It closes its bins from within that call. */
  private CloseReason calledFor = CloseReason.FULL;

  HoldingRun(RunContext context, long seed, long length, Function<HoldingRun, Holder> start) {
    super(context, seed, length);
    held = new HeldItems(table.keepsItems, algorithm.decreasing() ? length : 0);
    holder = start.apply(this);
  }

  @Override
  long add(long arrival, long size, @Nullable Object item) {
    this.arrival = arrival;
    calledFor = CloseReason.FULL;
    long number = held.add(arrival, size, item);
    if (rules.evicts) {
      table.waits.add(arrival, this, number);
    }
    holder.arrive(number, size);
    return HELD;
  }

  /** The subject is an item's number in this run. */
  @Override
  public boolean isWaiting(long item) {
    return held.find(item) >= 0;
  }

  @Override
  public void evict(long item, CloseReason reason) {
    calledFor = reason;
    holder.release(item);
  }

  /** Whatever a holder that failed has left is packed by Next Fit. */
  @Override
  void finish(CloseReason reason) {
    calledFor = reason;
    holder.finish();
    int row = NO_ROW;
    for (int place = 0; (place = held.next(place)) >= 0; ) {
      if (row != NO_ROW
          && (table.isCapped(table.row(row)) || held.size(place) > table.row(row).gap())) {
        close(row);
        row = NO_ROW;
      }
      row = put(row, held.number(place));
    }
    if (row != NO_ROW) {
      close(row);
    }
  }

  long size(long item) {
    return held.size(place(item));
  }

  /** Puts an item into a bin, or into a new one for NO_ROW, and returns the bin's row. */
  int put(int row, long item) {
    int place = place(item);
    BinRow bin = row == NO_ROW ? table.open(table.allocate(), capacity) : table.row(row);
    if (table.isCapped(bin)) {
      throw new RuleViolation("put more than " + rules.maxItems + " items into a bin");
    }
    if (held.size(place) > bin.gap()) {
      throw overfilled(bin.gap());
    }
    table.fill(bin, held.size(place));
    table.record(bin, held.arrival(place), held.item(place));
    held.remove(place);
    return bin.index;
  }

  void close(int row) {
    table.deliver(table.row(row), calledFor);
    table.free(table.row(row));
  }

  /** Delivers a bin of a {@link Trial}. */
  void send(List<Long> items) {
    int row = NO_ROW;
    for (long item : items) {
      row = put(row, item);
    }
    close(row);
  }

  private int place(long item) {
    int place = held.find(item);
    if (place < 0) {
      throw new RuleViolation(
          "used item " + item + ", which has a bin already or has not arrived,");
    }
    return place;
  }
}
