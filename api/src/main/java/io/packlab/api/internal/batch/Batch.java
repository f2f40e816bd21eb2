package io.packlab.api.internal.batch;

import io.packlab.api.Bin;
import io.packlab.api.internal.table.ItemList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A closed bin, until each of its items has a result. */
final class Batch {
  /** Batches are counted in the order that they closed in. */
  final long sequence;

  final long number;
  final @Nullable Object key;

  /** The items that have no result yet, and their level. */
  List<BatchEntry<?>> entries;

  long level;

  /** If there is one, the items fail with it, and the handler is not called. */
  @Nullable Throwable fault;

  int attempts;

  /** When the next attempt is due, by {@link System#nanoTime}. */
  long due;

  /** With ordered keys: its key's batch before it, until it is queued, and the one after it. */
  @Nullable Batch predecessor;

  @Nullable Batch successor;
  boolean settled;

  Batch(long sequence, Bin<BatchEntry<?>> bin) {
    this.sequence = sequence;
    number = bin.number();
    entries = bin.items();
    level = bin.level();
    key = entries.get(0).key;
  }

  /** The batch as the handler sees it. */
  <T> Bin<T> bin() {
    @Nullable Object[] items = new Object[entries.size()];
    for (int i = 0; i < items.length; i++) {
      items[i] = entries.get(i).item;
    }
    return new Bin<>(number, level, new ItemList<>(items, items.length));
  }
}
