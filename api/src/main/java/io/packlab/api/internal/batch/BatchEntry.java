package io.packlab.api.internal.batch;

import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/**
 * An item on its way through a batcher, or a request to flush. It is the caller's future too, but
 * since the caller may complete that, nothing that the batcher owes depends on it.
 */
class BatchEntry<R extends @Nullable Object> extends CompletableFuture<R> {
  private static final long FLUSH = -1;

  final long size;

  private final boolean held;

  /** Both are let go with the result, since the caller may keep the future for long. */
  @Nullable Object item;

  @Nullable Object key;

  /** Its result. It is set once, by the queue and under its lock. */
  @Nullable Outcome outcome;

  /** It is set when the item is first packed. */
  Flushes.@Nullable Span span;

  int failedAttempts;

  /** Whether it is in a closed bin. */
  boolean batched;

  /** Only an injected clock is read for each item. The others are spared the field. */
  static final class Timed<R extends @Nullable Object> extends BatchEntry<R> {
    final long time;

    Timed(@Nullable Object item, @Nullable Object key, long size, boolean held, long time) {
      super(item, key, size, held);
      this.time = time;
    }
  }

  BatchEntry(@Nullable Object item, @Nullable Object key, long size, boolean held) {
    this.item = item;
    this.key = key;
    this.size = size;
    this.held = held;
  }

  static BatchEntry<@Nullable Void> flush() {
    return new BatchEntry<>(null, null, FLUSH, false);
  }

  boolean isFlush() {
    return size == FLUSH;
  }

  /**
   * Whether it counts toward the bounds. A flush does not, and nor does an item that is left out.
   */
  boolean isHeld() {
    return held;
  }

  /** Whether the batcher has nothing more to do for it. */
  boolean isSettled() {
    return isDone() && (outcome != null || !isHeld());
  }

  /** This runs the caller's dependents, whose throws the future keeps to itself. */
  @SuppressWarnings({"unchecked", "NullAway"}) // The handler's type is that of the future.
  void announce() {
    if (outcome.fault() == null) {
      complete((R) outcome.value());
    } else {
      completeExceptionally(outcome.fault());
    }
  }
}
