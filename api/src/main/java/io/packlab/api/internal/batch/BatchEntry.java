package io.packlab.api.internal.batch;

import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/** An item on its way through a batcher, or a request to flush. It is the caller's future too. */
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

  /** Whether the inbox has let it in after a wait. */
  boolean accepted;

  /** Whether the packing loop has seen it in a closed bin. */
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

  /** This runs the caller's dependents, whose throws the future keeps to itself. */
  @SuppressWarnings({"unchecked", "NullAway"}) // The handler's type is that of the future.
  void settle(Outcome outcome) {
    item = null;
    key = null;
    if (outcome.fault() == null) {
      complete((R) outcome.value());
    } else {
      completeExceptionally(outcome.fault());
    }
  }
}
