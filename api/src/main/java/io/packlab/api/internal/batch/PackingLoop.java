package io.packlab.api.internal.batch;

import io.packlab.api.Bin;
import io.packlab.api.CloseReason;
import io.packlab.api.Need;
import io.packlab.api.internal.Rules;
import io.packlab.api.internal.engine.BoundAlgorithm;
import io.packlab.api.internal.engine.PackingEngine;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The one thread that packs, and the timer for waits and retries. The algorithm, the keys' methods
 * and the timer's clock run here, under no lock. Whatever they throw, each entry that was taken
 * from the inbox ends up in exactly one batch.
 */
final class PackingLoop {
  /** A clock that was injected cannot wake a thread, so it is read this often. */
  private static final long POLL_NANOS = 1_000_000;

  /** While a backlog is packed, closed batches are passed on after this many items. */
  private static final int STRIDE = 1024;

  private final BatchPipeline<?> pipeline;
  private final BoundAlgorithm algorithm;
  private final Rules rules;
  private final boolean ordered;
  private final int stride;

  /** With ordered keys, each key's latest batch. */
  private final Map<@Nullable Object, Batch> latest = new HashMap<>();

  private int keysAfterSweep;
  private final List<Batch> closed = new ArrayList<>();
  private final long[] closedBy = new long[CloseReason.values().length];
  private double fill;
  private long sequence;
  private long bins;
  private @Nullable PackingEngine<BatchEntry<?>> engine;

  /** What the engine takes for the time: when the current item came, or the timer's reading. */
  private long now;

  /** While the batcher closes, a flush of the loop's own. */
  private BatchEntry<?> drained = BatchEntry.flush();

  private long openItems;
  private long openSize;

  PackingLoop(BatchPipeline<?> pipeline, BoundAlgorithm algorithm, boolean ordered) {
    this.pipeline = pipeline;
    this.algorithm = algorithm;
    this.ordered = ordered;
    drained.settle(Outcome.DONE);
    stride = algorithm.needs().contains(Need.TIME) ? 1 : STRIDE;
    rules =
        pipeline.rules.with(
            copy -> {
              copy.evicts = true;
              copy.clock = () -> now;
            });
  }

  /** Returns once the batcher is closed, and all is settled. */
  void run() {
    while (!pipeline.isAborted()) {
      // The clock is read first, so that no bin falls due ahead of an item that came in time.
      Long time = readClock();
      Inbox.Arrivals arrivals = pipeline.inbox.take();
      packAll(arrivals);
      now = time == null ? now : time;
      if (time == null || arrivals.closing() || !expireAndMakeRoom(arrivals.roomWanted())) {
        flush();
      }
      publish();
      long nanos = Math.min(nanosUntilDue(), pipeline.queue.promoteRetries(System.nanoTime()));
      pipeline.dispatcher.startWorkers();
      if (arrivals.closing() && isDrained() && pipeline.inbox.endIfEmpty()) {
        return;
      }
      // After items it looks again at once or after a nap, since its reading of the clock is old.
      int count = arrivals.entries().size();
      pipeline.inbox.awaitWork(count == 1 ? 0 : nanos, count > 0);
    }
  }

  /** If some batch is not settled, it arranges to be woken once all are. */
  private boolean isDrained() {
    if (drained.isDone()) {
      drained = BatchEntry.flush();
      var unused = drained.thenRun(pipeline.inbox::wake);
      if (!pipeline.queue.addFlush(drained)) {
        drained.settle(Outcome.DONE);
        return true;
      }
    }
    return false;
  }

  private @Nullable Long readClock() {
    try {
      return rules.waitNanos == Rules.NO_LIMIT ? 0 : pipeline.rules.clock.getAsLong();
    } catch (Throwable unknown) {
      // Any bin may be due, so all must leave.
      return null;
    }
  }

  private void packAll(Inbox.Arrivals arrivals) {
    int untilPublished = stride;
    for (BatchEntry<?> entry : arrivals.entries()) {
      if (entry.isFlush()) {
        flush();
        publish();
        if (!pipeline.queue.addFlush(entry)) {
          entry.settle(Outcome.DONE);
        }
      } else {
        now = pipeline.injectsClock ? entry.time : arrivals.since();
        pack(entry);
      }
      if (--untilPublished == 0) {
        untilPublished = stride;
        publish();
        if (pipeline.isAborted()) {
          return;
        }
      }
    }
  }

  private void pack(BatchEntry<?> entry) {
    if (entry.isHeld()) {
      openItems++;
      openSize += entry.weight;
    }
    PackingEngine<BatchEntry<?>> current = engine();
    try {
      current.add(entry.key, entry, entry.size);
    } catch (Throwable fault) {
      // A key that throws leaves the engine as it was.
      if (current.hasFailed()) {
        flush();
      }
      if (entry.isHeld() && !entry.batched) {
        enqueue(new Bin<>(0, 0, List.of(entry))).fault = fault;
      }
    }
    collect(current);
  }

  /**
   * No handler can give back the room that open bins take. Returns false if the algorithm fails.
   */
  private boolean expireAndMakeRoom(long wanted) {
    PackingEngine<BatchEntry<?>> current = engine();
    try {
      current.expire();
      do {
        collect(current);
      } while (wanted != Inbox.NO_ROOM_WANTED
          && !pipeline.inbox.fits(wanted, openItems, openSize)
          && current.evictOldest(CloseReason.MAX_HELD));
      return true;
    } catch (Throwable fault) {
      return false;
    }
  }

  /** A finish that throws goes on at the next call, and each key's run can throw only twice. */
  private void flush() {
    PackingEngine<BatchEntry<?>> current = engine;
    for (long tries = 2L * rules.maxKeys + 2 * openItems + 4; current != null; tries--) {
      try {
        current.finish();
        collect(current);
        bins = current.table.opened();
        engine = null;
        return;
      } catch (Throwable fault) {
        if (tries == 0) {
          throw fault;
        }
      }
    }
  }

  private PackingEngine<BatchEntry<?>> engine() {
    if (engine == null) {
      engine = new PackingEngine<>(algorithm, rules, bins, true);
      engine.table.outbox.closedBy = closedBy;
    }
    return engine;
  }

  private void collect(PackingEngine<BatchEntry<?>> from) {
    for (Bin<BatchEntry<?>> bin; (bin = from.poll()) != null; ) {
      fill += Math.min(1, (double) bin.level() / (double) rules.capacity);
      Batch batch = enqueue(bin);
      if (ordered) {
        follow(batch);
      }
    }
  }

  private Batch enqueue(Bin<BatchEntry<?>> bin) {
    Batch batch = new Batch(++sequence, bin);
    for (int i = 0; i < batch.entries.size(); i++) {
      BatchEntry<?> entry = batch.entries.get(i);
      entry.batched = true;
      openSize -= entry.weight;
    }
    openItems -= batch.entries.size();
    closed.add(batch);
    return batch;
  }

  /** A batch whose key throws cannot be kept in order, and so fails. */
  private void follow(Batch batch) {
    try {
      if (latest.size() > 2 * keysAfterSweep + 1024) {
        latest.values().removeIf(pipeline.queue::isSettled);
        keysAfterSweep = latest.size();
      }
      batch.predecessor = latest.put(batch.key, batch);
    } catch (Throwable fault) {
      batch.fault = fault;
    }
  }

  private void publish() {
    if (!closed.isEmpty()) {
      pipeline.queue.addAll(closed, closedBy.clone(), fill);
      closed.clear();
      pipeline.dispatcher.startWorkers();
    }
  }

  private long nanosUntilDue() {
    long nanos = engine == null ? Inbox.FOREVER : engine.nanosUntilDue();
    return pipeline.injectsClock && nanos != Inbox.FOREVER ? POLL_NANOS : nanos;
  }
}
