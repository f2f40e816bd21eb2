package io.packlab.api.internal.batch;

import io.packlab.api.Bin;
import io.packlab.api.CloseReason;
import io.packlab.api.internal.Rules;
import io.packlab.api.internal.table.ItemList;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Items that go to the handler together. */
final class Batch {
  /** With ordered keys, one key's batches. The queue's lock guards the line. */
  static final class Line {
    final Deque<Batch> waiting = new ArrayDeque<>(1);

    /** Whether a batch of the key is ready, in flight or to be retried. */
    volatile boolean busy;
  }

  final long number;
  final long level;
  final List<BatchEntry<?>> entries;
  final @Nullable Object key;
  final CloseReason reason;

  /** When it closed, or its time was up if that was earlier, by the packer's clock. */
  final long readyAt;

  @Nullable Line line;

  /** If there is one, the items fail with it, and the handler is not called. */
  @Nullable Throwable fault;

  Batch(Bin<BatchEntry<?>> bin, CloseReason reason, long readyAt) {
    number = bin.number();
    level = bin.level();
    entries = bin.items();
    key = entries.get(0).key;
    this.reason = reason;
    this.readyAt = readyAt;
  }

  /** A batch with the same number and place in its line, and only some of the items. */
  Batch part(List<BatchEntry<?>> some, Rules rules) {
    long sum = some.stream().mapToLong(entry -> entry.size + rules.padding()).sum() - rules.kerf;
    Batch part =
        new Batch(
            new Bin<>(number, some.size() == entries.size() ? level : sum, some), reason, readyAt);
    part.line = line;
    return part;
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
