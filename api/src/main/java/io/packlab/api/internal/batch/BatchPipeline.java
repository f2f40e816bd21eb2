package io.packlab.api.internal.batch;

import static java.util.Objects.requireNonNull;

import io.packlab.api.BatcherStats;
import io.packlab.api.Oversize;
import io.packlab.api.internal.Rules;
import io.packlab.api.internal.engine.BoundAlgorithm;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.jspecify.annotations.Nullable;

/**
 * One batcher's parts and threads, from its start to its end.
 *
 * <p>Every accepted item's future completes exactly once, and {@link #close} returns. That holds
 * because no user's code runs under a lock, each call of it is guarded where it is made, and an
 * interrupt ends none of these threads. Should packlab's own code throw, as for lack of memory, the
 * batcher {@linkplain #abort aborts}, which fails all that is left.
 */
public final class BatchPipeline<T> {
  final Rules rules;
  final Inbox inbox;
  final BatchQueue queue;
  final BatchDispatcher<T> dispatcher;
  final boolean injectsClock;

  private final boolean weighs;

  /** Set while a thread runs user's code for this batcher, and so must not wait for it. */
  private final ThreadLocal<@Nullable Boolean> inCallback = new ThreadLocal<>();

  private final CountDownLatch ended = new CountDownLatch(1);
  private final @Nullable ExecutorService ownWorkers;
  private final Queue<Thread> ownThreads = new ConcurrentLinkedQueue<>();
  private volatile boolean aborted;

  /** Whether an abort has failed some item. */
  private volatile boolean cutShort;

  /** Starts the threads. */
  public BatchPipeline(
      BoundAlgorithm algorithm, Rules rules, HandlerCall<T> handler, BatcherSettings settings) {
    this.rules = rules;
    injectsClock = rules.clock != Rules.SYSTEM_CLOCK && rules.waitNanos != Rules.NO_LIMIT;
    weighs = settings.maxHeldSize != Long.MAX_VALUE;
    inbox =
        new Inbox(
            settings.maxHeld,
            settings.maxHeldSize,
            Inbox.NAP_NANOS,
            () -> inCallback.get() != null);
    queue = new BatchQueue(settings.threads, settings.maxInFlight);
    ThreadFactory threads = threads(settings.threadFactory);
    ownWorkers =
        settings.executor == null ? Executors.newFixedThreadPool(settings.threads, threads) : null;
    Executor executor = requireNonNull(ownWorkers != null ? ownWorkers : settings.executor);
    RetryPolicy retry =
        new RetryPolicy(
            settings.attempts,
            settings.firstBackoffNanos,
            settings.longestBackoffNanos,
            settings.retryable);
    dispatcher = new BatchDispatcher<>(this, handler, retry, executor);
    PackingLoop loop = new PackingLoop(this, algorithm, settings.ordered);
    threads.newThread(() -> pack(loop)).start();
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
      flush.settle(Outcome.DONE);
    }
    return flush;
  }

  public BatcherStats stats() {
    return queue.stats(inbox.held());
  }

  /** Returns whether all was handled. An interrupt is kept for the caller, and ends no wait. */
  public boolean close(long nanos) {
    inbox.close();
    if (inCallback.get() != null) {
      return false;
    }
    boolean interrupted = false;
    long start = System.nanoTime();
    for (boolean waiting = true; waiting; ) {
      try {
        awaitEnd(start, nanos);
        waiting = false;
      } catch (InterruptedException e) {
        interrupted = true;
      }
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
    return !cutShort;
  }

  /** Runs code that calls the user's. */
  void callBack(Runnable code) {
    boolean outermost = inCallback.get() == null;
    try {
      if (outermost) {
        inCallback.set(true);
      }
      code.run();
    } catch (Throwable fault) {
      abort(fault);
    } finally {
      if (outermost) {
        inCallback.remove();
      }
    }
  }

  boolean isAborted() {
    return aborted;
  }

  private void awaitEnd(long start, long nanos) throws InterruptedException {
    if (!ended.await(nanos - (System.nanoTime() - start), TimeUnit.NANOSECONDS)) {
      String message =
          "the batcher was closed with a limit of "
              + TimeUnit.NANOSECONDS.toMillis(nanos)
              + " ms, which ran out before this item had a result; if its batch was in flight, it"
              + " may still be delivered";
      callBack(() -> abort(new TimeoutException(message)));
    }
    for (Thread thread : aborted ? List.<Thread>of() : ownThreads) {
      TimeUnit.NANOSECONDS.timedJoin(thread, nanos - (System.nanoTime() - start));
    }
  }

  private void pack(PackingLoop loop) {
    callBack(loop::run);
    stopWorkers();
    if (!aborted) {
      ended.countDown();
    }
  }

  private void stopWorkers() {
    if (ownWorkers != null) {
      ownWorkers.shutdown();
    }
  }

  /** Fails all that is left, and interrupts the batcher's own threads. */
  private void abort(Throwable cause) {
    try {
      List<BatchEntry<?>> left = inbox.abort();
      long items = left.stream().filter(BatchEntry::isHeld).count();
      if (items > 0) {
        cutShort = true;
      }
      queue.abort(items);
      aborted = true;
      left.forEach(entry -> entry.completeExceptionally(cause));
    } finally {
      ended.countDown();
      inbox.wake();
      stopWorkers();
      ownThreads.forEach(Thread::interrupt);
    }
  }

  private <R extends @Nullable Object> BatchEntry<R> entry(
      T item, @Nullable Object key, long size) {
    long time = injectsClock ? rules.clock.getAsLong() : 0;
    if (size > rules.largest() && rules.oversize == Oversize.SKIP) {
      BatchEntry<R> skipped = new BatchEntry<>(null, null, size, -1, time);
      skipped.completeExceptionally(rules.refusal(item, size));
      return skipped;
    }
    long weight = weighs ? Rules.saturatedSum(size, rules.overhead) : 0;
    return new BatchEntry<>(item, key, size, weight, time);
  }

  private ThreadFactory threads(@Nullable ThreadFactory given) {
    return task -> {
      Thread thread;
      if (given != null) {
        thread = requireNonNull(given.newThread(task), "the thread factory returned null");
      } else {
        thread = new Thread(task, "packlab-batcher-" + ownThreads.size());
        thread.setDaemon(false);
      }
      ownThreads.add(thread);
      return thread;
    };
  }
}
