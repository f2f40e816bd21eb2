package io.packlab.api.internal.batch;

import io.packlab.api.internal.Rules;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/** The one thread that packs, and the timer for waits, retries and attempts. */
final class PackingLoop {
  /** A clock that was injected cannot wake a thread, so it is read this often. */
  private static final long POLL_NANOS = 1_000_000;

  /** While a backlog is packed, closed batches are passed on after this many items. */
  private static final int STRIDE = 1024;

  /** An item that was packed again waits no longer for others, even if the packer has no wait. */
  private static final long RETRY_WAIT_NANOS = 1_000_000_000;

  /** It was packed again at {@code time} by the packer's clock, and is due by the batcher's. */
  private record Repacked(BatchEntry<?> entry, long time, long due) {}

  private final Rules rules;
  private final Inbox inbox;
  private final BatchQueue queue;
  private final BatchDispatcher<?> dispatcher;
  private final OpenBatches open;
  private final BatcherClock clock;
  private final boolean injectsClock;
  private final int stride;
  private final List<BatchEntry<?>> toRepack = new ArrayList<>();
  private final Deque<Repacked> repacked = new ArrayDeque<>();

  /** The items since the last flush, and their number. */
  private Flushes.Span span = new Flushes.Span();

  private long spanItems;

  /** While the batcher closes, a flush of the loop's own after the latest item. */
  private @Nullable CompletableFuture<?> drained;

  private volatile boolean aborted;

  PackingLoop(
      OpenBatches open,
      Rules rules,
      Inbox inbox,
      BatchQueue queue,
      BatchDispatcher<?> dispatcher,
      BatcherClock clock) {
    this.clock = clock;
    this.rules = rules;
    this.inbox = inbox;
    this.queue = queue;
    this.dispatcher = dispatcher;
    this.open = open;
    injectsClock = rules.injectsClock();
    stride = open.searches() ? 1 : STRIDE;
  }

  /** Returns once the batcher is closed, and all is settled. */
  void run() {
    while (!aborted) {
      // The clock is read first, so that no bin falls due ahead of an item that came in time.
      Long time = readClock();
      Inbox.Arrivals arrivals = inbox.take();
      packAll(arrivals);
      if (time == null) {
        open.flush();
      } else {
        open.setTime(time);
      }
      long nanos = dispatcher.timeOutAttempts();
      nanos = Math.min(nanos, repackRetries());
      if (arrivals.closing() && (drained == null || !arrivals.entries().isEmpty())) {
        drained = new CompletableFuture<>();
        var unused = drained.thenRun(inbox::wake);
        flush(drained);
      }
      nanos = Math.min(nanos, sendRepacked());
      if (arrivals.roomWanted() != Inbox.NO_ROOM_WANTED) {
        open.makeRoom(arrivals.roomWanted());
      }
      long untilDue = open.sendOverdue();
      nanos = Math.min(nanos, injectsClock && untilDue != Rules.NO_LIMIT ? POLL_NANOS : untilDue);
      open.publish();
      dispatcher.workers.start();
      nanos = Math.min(nanos, dispatcher.workers.offerDroppedTasksAgain(arrivals.closing()));
      if (drained != null && drained.isDone() && inbox.endIfEmpty()) {
        return;
      }
      // After items it looks again at once or after a nap, since its reading of the clock is old.
      int count = arrivals.entries().size();
      inbox.awaitWork(count == 1 ? 0 : nanos, count > 0);
    }
  }

  void abort() {
    aborted = true;
    inbox.wake();
  }

  boolean isAborted() {
    return aborted;
  }

  private @Nullable Long readClock() {
    try {
      return injectsClock ? rules.clock.getAsLong() : clock.nanos();
    } catch (Throwable unknown) {
      // Any bin may be due, so all must leave.
      return null;
    }
  }

  private void packAll(Inbox.Arrivals arrivals) {
    int untilPublished = stride;

    for (BatchEntry<?> entry : arrivals.entries()) {
      if (entry.isFlush()) {
        flush(entry);
      } else {
        long time = entry instanceof BatchEntry.Timed<?> timed ? timed.time : arrivals.since();
        if (time != open.now()) {
          open.setTime(time);
          open.sendOverdue();
        }
        entry.span = span;
        spanItems += entry.isHeld() ? 1 : 0;
        open.pack(entry);
      }
      if (--untilPublished == 0) {
        untilPublished = stride;
        open.publish();
        if (aborted) {
          return;
        }
      }
    }
  }

  private void flush(CompletableFuture<?> future) {
    open.flush();
    open.publish();
    List<CompletableFuture<?>> due = queue.addFlush(span, spanItems, future);
    span = new Flushes.Span();
    spanItems = 0;
    Flushes.complete(due);
  }

  /**
   * An item that a flush waits for is due at once. Returns the nanoseconds until the next pause
   * ends.
   */
  private long repackRetries() {
    long time = clock.nanos();
    long nanos = queue.promoteRetries(time, toRepack);
    for (BatchEntry<?> entry : toRepack) {
      entry.batched = false;
      open.pack(entry);
      if (entry.span == span) {
        repacked.addLast(new Repacked(entry, open.now(), time + RETRY_WAIT_NANOS));
      } else {
        repacked.addFirst(new Repacked(entry, open.now(), time));
      }
    }
    toRepack.clear();
    return nanos;
  }

  /** Returns the nanoseconds until the next is due, or NO_LIMIT if the queue will say when. */
  private long sendRepacked() {
    for (Repacked first; (first = repacked.peek()) != null; ) {
      long left = first.due - clock.nanos();
      if (first.entry.batched) {
        repacked.remove();
      } else if (left > 0) {
        return left;
      } else if (!open.sendOldestLike(first.entry, first.time)) {
        break;
      }
    }
    return Rules.NO_LIMIT;
  }
}
