package io.packlab.api;

import static io.packlab.api.internal.Rules.requireAtLeast;
import static java.util.Objects.requireNonNull;

import io.packlab.api.internal.Rules;
import io.packlab.api.internal.batch.BatchPipeline;
import io.packlab.api.internal.batch.BatcherClock;
import io.packlab.api.internal.batch.BatcherSettings;
import io.packlab.api.internal.batch.HandlerCall;
import io.packlab.api.internal.engine.RunFactory;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.Executor;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.TimeoutException;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Packs the items of many threads into batches, and handles those on other threads.
 *
 * <p><b>Every accepted item's future completes exactly once, and {@link #close} returns.</b> That
 * holds whatever is thrown by the handler, the algorithm, a key or any other code of yours,
 * whichever thread is interrupted, and when your code calls back into the batcher. No lock is held
 * while your code runs. Only code that never returns or answers can hold up {@link #close()}, and
 * {@link #close(Duration)} is for that.
 *
 * <pre>{@code
 * Packer<Message> packer =
 *     Packer.of(algorithm, 256 << 10, Message::bytes).maxWait(Duration.ofMillis(50));
 * try (var batcher = Batcher.of(packer, batch -> queue.send(batch.items())).start()) {
 *   CompletableFuture<Receipt> sent = batcher.add(message);
 * }
 * }</pre>
 *
 * <p>An item's result is what the handler gave for it, or what the handler, the algorithm or its
 * key threw. Cancelling or completing a future does not take its item back, and changes nothing
 * else. The threads keep the JVM alive until the batcher is closed.
 *
 * @param <T> the type of the items
 * @param <R> the type of an item's result
 */
public final class Batcher<T, R extends @Nullable Object> implements AutoCloseable {
  /**
   * Does what the batches are for.
   *
   * @param <T> the type of the items
   * @param <R> the type of the result
   */
  @FunctionalInterface
  public interface Handler<T, R extends @Nullable Object> {
    /** Handles one batch. Without {@link Builder#retry}, a batch is offered once. */
    R handle(Bin<T> batch) throws Exception;
  }

  /**
   * A handler that is told the batch's key.
   *
   * @param <T> the type of the items
   * @param <A> the type of its answer
   */
  @FunctionalInterface
  public interface KeyedHandler<T, A extends @Nullable Object> {
    /** Handles one batch. The key is that of {@link Packer#groupBy}, and otherwise null. */
    A handle(@Nullable Object key, Bin<T> batch) throws Exception;
  }

  /**
   * The settings of a batcher that has not started.
   *
   * @param <T> the type of the items
   * @param <R> the type of an item's result
   */
  public static final class Builder<T, R extends @Nullable Object> {
    private final Packer<T> packer;
    private final HandlerCall<T> handler;
    private final BatcherSettings settings = new BatcherSettings();

    private Builder(Packer<T> packer, HandlerCall<T> handler) {
      this.packer = packer;
      this.handler = handler;
    }

    /** Sets the most items that are accepted and have no result yet. It is 100,000 otherwise. */
    public Builder<T, R> maxHeld(long items) {
      requireAtLeast(1, items, "the most items held");
      settings.maxHeld = items;
      return this;
    }

    /** Also bounds their total size, with overheads. A larger item is accepted when it is alone. */
    public Builder<T, R> maxHeldSize(long size) {
      requireAtLeast(1, size, "the most size held");
      settings.maxHeldSize = size;
      return this;
    }

    /**
     * Sets how many calls of the handler may run at once. With one, the default, batches are first
     * offered in the order that they became ready in.
     */
    public Builder<T, R> threads(int threads) {
      requireAtLeast(1, threads, "the number of threads");
      settings.threads = threads;
      return this;
    }

    /** Sets the most batches that await the handler's answer. It is 5, or one for each thread. */
    public Builder<T, R> maxInFlight(int batches) {
      requireAtLeast(1, batches, "the most batches in flight");
      settings.maxInFlight = batches;
      return this;
    }

    /**
     * Keeps the items of a key in the order that they were added in. They are then packed by Next
     * Fit, whatever the packer's algorithm, which costs fill unless they are small. A batch is
     * offered only once its key's batch before it has all its results, retries included.
     */
    public Builder<T, R> orderedByKey() {
      settings.ordered = true;
      return this;
    }

    /**
     * Offers the items that failed again. They are held until then. A batch whose call failed is
     * offered as it was, with the same number, unless it had left for its wait. Other items are
     * packed again with the new ones, and wait for those for a second at most. With {@link
     * #orderedByKey}, they stay a batch.
     *
     * @param attempts the most times that an item is offered, the first included
     * @param firstBackoff the pause before the second attempt; it doubles for each further one, and
     *     up to half of it is added at random
     * @param longestBackoff no pause is longer
     */
    public Builder<T, R> retry(int attempts, Duration firstBackoff, Duration longestBackoff) {
      requireAtLeast(1, attempts, "the number of attempts");
      long first = Conditions.nanos(firstBackoff, "the first back-off");
      if (longestBackoff.compareTo(firstBackoff) < 0) {
        throw new IllegalArgumentException(
            "the longest back-off, " + longestBackoff + ", is under the first, " + firstBackoff);
      }
      settings.attempts = attempts;
      settings.firstBackoffNanos = first;
      settings.longestBackoffNanos = Conditions.nanos(longestBackoff, "the longest back-off");
      return this;
    }

    /**
     * Sets which faults {@link #retry} is for. It is every {@link Exception} otherwise. The test is
     * given the cause of a {@link java.util.concurrent.CompletionException}. An answer of the wrong
     * form is never retried.
     */
    public Builder<T, R> retryIf(Predicate<? super Throwable> test) {
      settings.retryable = requireNonNull(test);
      return this;
    }

    /**
     * Halves a batch that fails with such a fault and offers the halves at once, until only the bad
     * items fail. The halves keep its number, and use up no attempt.
     */
    public Builder<T, R> splitIf(Predicate<? super Throwable> test) {
      settings.splittable = requireNonNull(test);
      return this;
    }

    /**
     * Fails the items that have no answer so long after the handler was called with a {@link
     * TimeoutException}, which is retried like any other fault. A later answer is ignored. A thread
     * that is still in the handler is interrupted, and no longer counts among the {@link #threads}.
     */
    public Builder<T, R> attemptTimeout(Duration limit) {
      long nanos = Conditions.nanos(limit, "the time limit of an attempt");
      requireAtLeast(1, nanos, "the time limit of an attempt, in nanoseconds,");
      settings.attemptNanos = nanos;
      return this;
    }

    /**
     * Calls the handler on this executor, at most {@link #threads} times at once. If it refuses a
     * task while none of the batcher's is running, the batches that are ready fail with what it
     * threw. One that has been shut down counts as refusing. The batcher never shuts it down.
     */
    public Builder<T, R> executor(Executor executor) {
      settings.executor = requireNonNull(executor);
      return this;
    }

    /** Makes the thread that packs and, unless there is an executor, those of the handler. */
    public Builder<T, R> threadFactory(ThreadFactory factory) {
      settings.threadFactory = requireNonNull(factory);
      return this;
    }

    /** For tests. */
    Builder<T, R> clock(BatcherClock clock) {
      settings.clock = clock;
      return this;
    }

    /** Starts a batcher. */
    public Batcher<T, R> start() {
      RunFactory runs = settings.ordered ? Algorithm.of(new NextFitInOrder()).bind() : packer.runs;
      return new Batcher<>(packer, new BatchPipeline<>(runs, packer.rules, handler, settings));
    }
  }

  private final Packer<T> packer;
  private final BatchPipeline<T> pipeline;

  private Batcher(Packer<T> packer, BatchPipeline<T> pipeline) {
    this.packer = packer;
    this.pipeline = pipeline;
  }

  /** Returns the settings for a batcher whose handler returns the result of a batch's items. */
  public static <T, R extends @Nullable Object> Builder<T, R> of(
      Packer<T> packer, Handler<T, R> handler) {
    return keyed(packer, (key, batch) -> handler.handle(batch));
  }

  /** Does the same, for a handler that is told the key. */
  public static <T, R extends @Nullable Object> Builder<T, R> keyed(
      Packer<T> packer, KeyedHandler<T, R> handler) {
    return new Builder<>(packer, HandlerCall.blocking(handler));
  }

  /** Does the same, for a handler that answers later. The batch is in flight until it does. */
  public static <T, R extends @Nullable Object> Builder<T, R> async(
      Packer<T> packer, KeyedHandler<T, CompletionStage<R>> handler) {
    return new Builder<>(packer, HandlerCall.async(handler));
  }

  /**
   * Does the same, for a handler that gives a stage for each item, in the batch's order. Each item
   * has its result as soon as its stage completes, and only the items that failed are retried.
   */
  public static <T, R extends @Nullable Object> Builder<T, R> perItem(
      Packer<T> packer, KeyedHandler<T, List<? extends CompletionStage<R>>> handler) {
    return new Builder<>(packer, HandlerCall.perItem(handler));
  }

  /**
   * Accepts an item, once there is room. Room goes to whoever has waited longest, and if open bins
   * take up all of it, the oldest leaves early. The result of an oversize item that is left out
   * fails with an {@link IllegalArgumentException}. If this method throws, the item is not
   * accepted.
   *
   * <p>The handler, and a dependent that runs when a result is given, may always add an item: they
   * do not wait for room, and are not refused while the batcher closes. A stage of an asynchronous
   * handler runs on a thread that the batcher does not know. So a caller inside a {@link
   * CompletableFuture} is taken for one, and passes the bound, once no answer has come for a
   * second.
   *
   * @throws IllegalArgumentException if the packer refuses its size
   * @throws RejectedExecutionException if the batcher is closed
   * @throws InterruptedException if interrupted while waiting
   */
  public CompletableFuture<R> add(T item) throws InterruptedException {
    long size = packer.size(item);
    return requireNonNull(pipeline.add(item, packer.key(item), size, Rules.NO_LIMIT));
  }

  /**
   * Does the same, but waits only so long.
   *
   * @throws TimeoutException if there was no room in time
   */
  public CompletableFuture<R> add(T item, Duration limit)
      throws InterruptedException, TimeoutException {
    long nanos = limit.isNegative() ? 0 : Conditions.nanos(limit, "the time limit");
    long size = packer.size(item);
    CompletableFuture<R> result = pipeline.add(item, packer.key(item), size, nanos);
    if (result == null) {
      throw new TimeoutException("the batcher had no room within " + limit.toMillis() + " ms");
    }
    return result;
  }

  /** Does the same, but returns nothing if there is no room, or others wait for it. */
  public Optional<CompletableFuture<R>> offer(T item) {
    long size = packer.size(item);
    return Optional.ofNullable(pipeline.offer(item, packer.key(item), size));
  }

  /** Closes the bins of all items so far. It does not wait for them to be handled. */
  public void flush() {
    var unused = pipeline.flush();
  }

  /**
   * Does the same, and returns a future that completes once all those items have a result, good or
   * bad. A handler must not wait for it.
   */
  public CompletableFuture<@Nullable Void> flushAsync() {
    return pipeline.flush();
  }

  /** Returns the counters as they are now. */
  public BatcherStats stats() {
    return pipeline.stats();
  }

  /**
   * Accepts no more from producers, and waits until every item has its result, also those that are
   * retried or added again meanwhile. An interrupt does not end the wait, and stays set. A call
   * from the handler or from a dependent does not wait, and one that is {@linkplain #add(Object)
   * taken for a stage} stops waiting.
   */
  @Override
  public void close() {
    pipeline.close(Rules.NO_LIMIT);
  }

  /**
   * Does the same, but only for so long. Then every item without a result fails with a {@link
   * TimeoutException}, and the batcher's own threads are interrupted.
   *
   * <p>The limit is waited out inside a {@link CompletableFuture} too. If that caller is then
   * {@linkplain #add(Object) taken for a stage}, the items fail a second later. If an answer comes
   * within that second, they get the same limit once more.
   *
   * @return whether every item reached the handler and has its answer, good or bad. An {@linkplain
   *     Builder#attemptTimeout attempt that timed out} counts as a bad one. It is false for a call
   *     that does not wait.
   */
  public boolean close(Duration limit) {
    return pipeline.close(limit.isNegative() ? 0 : Conditions.nanos(limit, "the time limit"));
  }
}
