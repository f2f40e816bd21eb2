package io.packlab.api.internal.batch;

import io.packlab.api.BatcherStats;
import io.packlab.api.Oversize;
import io.packlab.api.internal.Rules;
import io.packlab.api.internal.engine.RunFactory;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.jspecify.annotations.Nullable;

/**
 * One batcher's parts, from its start to its end.
 *
 * <p>Every accepted item's future completes exactly once, and {@link #close} returns. That holds
 * because no user's code runs under a lock, each call of it is guarded where it is made, and an
 * interrupt ends none of these threads. Should packlab's own code throw, as for lack of memory, the
 * batcher {@linkplain #abort aborts}, which fails all that is left.
 */
public final class BatchPipeline<T> {
  private final Rules rules;
  private final boolean injectsClock;

  private final BatcherClock clock;
  private final Callbacks callbacks = new Callbacks(this::abort);
  private final StageDetector stages;
  private final Inbox inbox;
  private final BatchQueue queue;
  private final Workers workers;
  private final PackingLoop loop;
  private final CountDownLatch ended = new CountDownLatch(1);

  /** Starts the threads. */
  public BatchPipeline(
      RunFactory runs, Rules rules, HandlerCall<T> handler, BatcherSettings settings) {
    this.rules = rules;
    injectsClock = rules.injectsClock();

    HeldLimit limit = new HeldLimit(settings.maxHeld, settings.maxHeldSize, rules.overhead);
    queue = new BatchQueue(settings.threads, settings.maxInFlight);
    clock = settings.clock;
    stages = new StageDetector(handler.answersLater, queue::hasInFlight, clock);
    inbox = new Inbox(limit, Inbox.NAP_NANOS, callbacks, stages, clock);
    BatchDispatcher<T> dispatcher =
        new BatchDispatcher<>(queue, inbox, limit, callbacks, stages, rules, handler, settings);
    workers = dispatcher.workers;
    loop =
        new PackingLoop(
            new OpenBatches(runs, rules, limit, queue, workers, settings.ordered),
            rules,
            inbox,
            queue,
            dispatcher,
            clock);
    workers.newThread(this::pack).start();
  }

  /** Returns null if there was no room in time. */
  public <R extends @Nullable Object> @Nullable CompletableFuture<R> add(
      T item, @Nullable Object key, long size, long nanos) throws InterruptedException {
    BatchEntry<R> entry = entry(item, key, size);
    return inbox.put(entry, nanos) ? entry : null;
  }

  /** Returns null if there is no room. */
  public <R extends @Nullable Object> @Nullable CompletableFuture<R> offer(
      T item, @Nullable Object key, long size) {
    BatchEntry<R> entry = entry(item, key, size);
    return inbox.offer(entry) ? entry : null;
  }

  public CompletableFuture<@Nullable Void> flush() {
    BatchEntry<@Nullable Void> flush = BatchEntry.flush();
    if (!inbox.putFlush(flush)) {
      flush.complete(null);
    }
    return flush;
  }

  public BatcherStats stats() {
    return queue.stats(inbox.held());
  }

  /**
   * Returns whether the handler answered for every item. An interrupt is kept for the caller, and
   * ends no wait.
   */
  public boolean close(long nanos) {
    inbox.close();
    boolean interrupted = false;
    long start = clock.nanos();
    try {
      while (true) {
        try {
          return !callbacks.isRunning() && awaitEnd(start, nanos) && queue.allWereAnswered();
        } catch (InterruptedException e) {
          interrupted = true;
        }
      }
    } finally {
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }

  /** Returns false if it stopped waiting because the end may depend on this thread. */
  private boolean awaitEnd(long start, long nanos) throws InterruptedException {
    if (nanos == Rules.NO_LIMIT) {
      while (ended.getCount() > 0) {
        long patience = stages.nanosToWait();
        if (patience == 0) {
          return false;
        }
        endsWithin(clock.nanos(), patience);
      }
    } else if (!endsWithin(start, nanos)) {
      if (nanos > 0 && stages.nanosToWait() == 0) {
        timeOutUnlessAnswered(nanos);
        return false;
      }
      timeOut(nanos);
    }
    for (Thread thread : loop.isAborted() ? Set.<Thread>of() : workers.threads()) {
      TimeUnit.NANOSECONDS.timedJoin(thread, nanos - clock.since(start));
    }
    return true;
  }

  private boolean endsWithin(long start, long nanos) throws InterruptedException {
    for (long left; ended.getCount() > 0 && (left = nanos - clock.since(start)) > 0; ) {
      var unused = ended.await(clock.sleepFor(left), TimeUnit.NANOSECONDS);
    }
    return ended.getCount() == 0;
  }

  /** A stage that held up its own answer has used up the limit, through no fault of the items. */
  private void timeOutUnlessAnswered(long nanos) {
    long start = clock.nanos();
    Runnable timer =
        () -> {
          try {
            if (!endsWithin(start, StageDetector.SILENCE_NANOS)
                && !(stages.hadActivitySince(start) && endsWithin(start, nanos))) {
              timeOut(nanos);
            }
          } catch (InterruptedException e) {
            timeOut(nanos);
          }
        };
    Thread thread = new Thread(timer, "packlab-batcher-close");
    thread.setDaemon(true);
    thread.start();
  }

  private void timeOut(long nanos) {
    String message =
        "the batcher was closed with a limit of "
            + TimeUnit.NANOSECONDS.toMillis(nanos)
            + " ms, which ran out before this item had a result; if its batch was in flight, it may"
            + " still be delivered";
    callbacks.run(() -> abort(new TimeoutException(message)));
  }

  private void pack() {
    callbacks.run(loop::run);
    workers.shutDown();
    if (!loop.isAborted()) {
      ended.countDown();
    }
  }

  /** Fails all that is left, and interrupts the batcher's own threads. */
  private void abort(Throwable cause) {
    try {
      // The loop's end shuts the threads down. Their refusal must find no batch to fail.
      queue.abort();
      loop.abort();
      List<BatchEntry<?>> left = inbox.abort();
      queue.record(left, Outcome.unanswered(cause), false);
      left.forEach(BatchEntry::announce);
    } finally {
      ended.countDown();
      workers.shutDown();
      workers.threads().forEach(Thread::interrupt);
    }
  }

  private <R extends @Nullable Object> BatchEntry<R> entry(
      T item, @Nullable Object key, long size) {
    boolean skipped = size > rules.largest() && rules.oversize == Oversize.SKIP;
    T kept = skipped ? null : item;
    Object keptKey = skipped ? null : key;
    BatchEntry<R> entry =
        injectsClock
            ? new BatchEntry.Timed<>(kept, keptKey, size, !skipped, rules.clock.getAsLong())
            : new BatchEntry<>(kept, keptKey, size, !skipped);
    if (skipped) {
      entry.completeExceptionally(rules.refusal(item, size));
    }
    return entry;
  }
}
