package io.packlab.api.internal.batch;

import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/**
 * An item on its way through a batcher, or a request to flush. It is the caller's future too, but
 * since the caller may complete that, nothing that the batcher owes depends on it.
 */
final class BatchEntry<R extends @Nullable Object> extends CompletableFuture<R> {
  private static final long FLUSH = -1;

  final long size;

  /** What it counts toward the bound on the size held, or -1 if it is not held at all. */
  final long weight;

  /** The reading of an injected clock when it came. */
  final long time;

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

  BatchEntry(@Nullable Object item, @Nullable Object key, long size, long weight, long time) {
    this.item = item;
    this.key = key;
    this.size = size;
    this.weight = weight;
    this.time = time;
  }

  static BatchEntry<@Nullable Void> flush() {
    return new BatchEntry<>(null, null, FLUSH, -1, 0);
  }

  boolean isFlush() {
    return size == FLUSH;
  }

  boolean isHeld() {
    return weight >= 0;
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
