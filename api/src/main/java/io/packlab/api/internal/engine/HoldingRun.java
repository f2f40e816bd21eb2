package io.packlab.api.internal.engine;

import static io.packlab.api.internal.table.BinTable.NO_ROW;

import io.packlab.api.HoldingStrategy.Holder;
import io.packlab.api.Packing;
import io.packlab.api.internal.RuleViolation;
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

  HoldingRun(PackingEngine<?> engine, long seed, long length, Function<HoldingRun, Holder> start) {
    super(engine, seed, length);
    held = new HeldItems(table.keepsItems, algorithm.source().decreasing() ? length : 0);
    holder = start.apply(this);
  }

  @Override
  long add(long arrival, long size, @Nullable Object item) {
    long number = held.add(arrival, size, item);
    if (engine.evicts) {
      table.waits.add(arrival, this, number);
    }
    holder.arrive(number, size);
    return Packing.HELD;
  }

  /** The subject is an item's number in this run. */
  @Override
  public boolean isWaiting(long item) {
    return held.find(item) >= 0;
  }

  @Override
  public void evict(long item) {
    holder.release(item);
  }

  /** Whatever a holder that failed has left is packed by Next Fit. */
  @Override
  void finish() {
    holder.finish();
    int row = NO_ROW;
    for (int place = 0; (place = held.next(place)) >= 0; ) {
      if (row != NO_ROW && (table.isCapped(row) || held.size(place) > table.gap(row))) {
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
  int put(int bin, long item) {
    int place = place(item);
    if (bin != NO_ROW && table.isCapped(bin)) {
      throw new RuleViolation("put more than " + engine.rules.maxItems + " items into a bin");
    }
    if (bin != NO_ROW && held.size(place) > table.gap(bin)) {
      throw overfilled(table.gap(bin));
    }
    int row = bin == NO_ROW ? table.open(table.allocate(), capacity) : bin;
    table.fill(row, held.size(place));
    table.record(row, held.arrival(place), held.item(place));
    held.remove(place);
    return row;
  }

  void close(int row) {
    table.deliver(row);
    table.free(row);
  }

  /** Delivers a bin of a {@link #trial}. */
  void send(List<Long> items) {
    int row = NO_ROW;
    for (long item : items) {
      row = put(row, item);
    }
    close(row);
  }

  /**
   * Starts the algorithm apart from the stream. It packs item numbers, and its bins bind nobody.
   */
  PackingEngine<Long> trial(long seed) {
    return new PackingEngine<>(
        algorithm,
        engine
            .rules
            .forTrial()
            .with(
                rules -> {
                  rules.seed = seed;
                  rules.searchNanos = engine.searchNanos;
                }),
        0,
        true);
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
