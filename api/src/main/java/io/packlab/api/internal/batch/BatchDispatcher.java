package io.packlab.api.internal.batch;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Executor;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * Gives batches to the handler, and their results to the items. Each batch that is taken from the
 * queue goes back to it exactly once, to be retried or as settled. It holds no lock of its own.
 */
final class BatchDispatcher<T> {
  private final BatchPipeline<T> pipeline;
  private final BatchQueue queue;
  private final HandlerCall<T> handler;
  private final RetryPolicy retry;
  private final Executor executor;

  BatchDispatcher(
      BatchPipeline<T> pipeline, HandlerCall<T> handler, RetryPolicy retry, Executor executor) {
    this.pipeline = pipeline;
    this.queue = pipeline.queue;
    this.handler = handler;
    this.retry = retry;
    this.executor = executor;
  }

  /** If the executor refuses and no worker is left, the batches fail with what it threw. */
  void startWorkers() {
    for (int more = queue.reserveWorkers(); more > 0; more--) {
      Worker worker = new Worker();
      try {
        executor.execute(worker);
      } catch (Throwable refusal) {
        if (worker.claim() && !queue.cancelWorkerUnlessLast()) {
          work(refusal);
        }
      }
    }
  }

  /** It runs at most once, even if the executor both starts it and throws. */
  private final class Worker implements Runnable {
    private boolean claimed;

    synchronized boolean claim() {
      boolean first = !claimed;
      claimed = true;
      return first;
    }

    @Override
    public void run() {
      if (claim()) {
        work(null);
      }
    }
  }

  private void work(@Nullable Throwable refusal) {
    pipeline.callBack(
        () -> {
          for (Batch batch; (batch = queue.take()) != null; ) {
            send(batch, batch.fault != null ? batch.fault : refusal);
            // One batch's interrupt must not fail the next.
            Thread.interrupted();
          }
        });
  }

  private void send(Batch batch, @Nullable Throwable fault) {
    batch.attempts++;
    if (fault != null) {
      Outcome failed = Outcome.failed(fault);
      settle(batch, index -> failed);
      return;
    }
    handler.call(
        batch.key, batch.bin(), outcomes -> pipeline.callBack(() -> settle(batch, outcomes)));
  }

  /** Room is given back before the results are, so that whoever sees a result finds its room. */
  private void settle(Batch batch, IntFunction<Outcome> outcomes) {
    List<BatchEntry<?>> entries = batch.entries;
    List<BatchEntry<?>> again = new ArrayList<>();
    long failed = 0;
    long weight = 0;
    Throwable judged = null;
    boolean retries = false;
    for (int i = 0; i < entries.size(); i++) {
      Throwable fault = outcomes.apply(i).fault();
      if (fault != null && fault != judged) {
        judged = fault;
        retries = batch.fault == null && retry.retries(fault, batch.attempts);
      }
      if (fault != null && retries) {
        again.add(entries.get(i));
      } else {
        failed += fault == null ? 0 : 1;
        weight += entries.get(i).weight;
      }
    }
    queue.answered(again.size(), failed);
    pipeline.inbox.release(entries.size() - again.size(), weight);
    for (int i = 0, kept = 0; i < entries.size(); i++) {
      BatchEntry<?> entry = entries.get(i);
      if (kept < again.size() && again.get(kept) == entry) {
        kept++;
      } else {
        batch.level -= entry.size + pipeline.rules.padding();
        entry.settle(outcomes.apply(i));
      }
    }
    batch.entries = again;
    if (again.isEmpty()) {
      queue.settle(batch).forEach(flush -> flush.settle(Outcome.DONE));
    } else {
      batch.due = System.nanoTime() + retry.backoffNanos(batch.attempts);
      queue.retryLater(batch);
      pipeline.inbox.wake();
    }
    startWorkers();
  }
}
