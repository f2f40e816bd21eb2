package io.packlab.api.internal.batch;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;

/** The flushes that wait for earlier items. Its caller holds a lock. */
final class Flushes {
  /**
   * The items between two flushes. Those that are done are counted off even before it has ended.
   */
  static final class Span {
    private long open;
  }

  private record Flush(Span span, CompletableFuture<?> future) {}

  private final Queue<Flush> waiting = new ArrayDeque<>();

  /** Ends a span of so many items. */
  void add(Span span, long items, CompletableFuture<?> future) {
    span.open += items;
    waiting.add(new Flush(span, future));
  }

  void countOff(Span span) {
    span.open--;
  }

  /** Takes out the flushes that have nothing left to wait for. */
  List<CompletableFuture<?>> due() {
    List<CompletableFuture<?>> due = waiting.isEmpty() ? List.of() : new ArrayList<>();
    while (!waiting.isEmpty() && waiting.element().span.open == 0) {
      due.add(waiting.remove().future);
    }
    return due;
  }

  /** This runs the callers' dependents, so no lock may be held. */
  static void complete(List<CompletableFuture<?>> due) {
    for (int i = 0; i < due.size(); i++) {
      due.get(i).complete(null);
    }
  }
}
