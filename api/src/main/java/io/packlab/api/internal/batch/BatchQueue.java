package io.packlab.api.internal.batch;

import io.packlab.api.BatcherStats;
import io.packlab.api.CloseReason;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Queue;
import org.jspecify.annotations.Nullable;

/**
 * The batches that are not settled. Each is in exactly one place: behind its key's batch before it,
 * ready, in flight, with the thread that gives its results, or waiting for a retry. No user's code
 * runs here, and nothing waits.
 */
final class BatchQueue {
  private static final int DEFAULT_IN_FLIGHT = 5;

  /** A flush, and how many of the batches up to its last are not settled. */
  private static final class Flush {
    final BatchEntry<?> future;
    final long lastBatch;
    long unsettled;

    Flush(BatchEntry<?> future, long lastBatch, long unsettled) {
      this.future = future;
      this.lastBatch = lastBatch;
      this.unsettled = unsettled;
    }
  }

  private final int maxWorkers;
  private final int maxInFlight;
  private final Queue<Batch> ready = new ArrayDeque<>();
  private final Queue<Batch> retrying = new PriorityQueue<>((a, b) -> Long.signum(a.due - b.due));
  private final List<Flush> flushes = new ArrayList<>();
  private int workers;
  private int inFlight;
  private long lastBatch;
  private long unsettled;
  private boolean aborted;

  private long[] closedBy = new long[CloseReason.values().length];
  private double fill;
  private long retries;
  private long failures;

  BatchQueue(int maxWorkers, int maxInFlight) {
    this.maxWorkers = maxWorkers;
    this.maxInFlight = maxInFlight > 0 ? maxInFlight : Math.max(maxWorkers, DEFAULT_IN_FLIGHT);
  }

  /** The counts are those of all batches so far. */
  synchronized void addAll(List<Batch> batches, long[] closedBy, double fill) {
    this.closedBy = closedBy;
    this.fill = fill;
    for (Batch batch : batches) {
      Batch before = batch.predecessor;
      batch.predecessor = null;
      if (before != null && !before.settled) {
        before.successor = batch;
      } else {
        ready.add(batch);
      }
      lastBatch = batch.sequence;
      unsettled++;
    }
  }

  /** Returns false if the flush has nothing to wait for. */
  synchronized boolean addFlush(BatchEntry<?> future) {
    return unsettled > 0 && flushes.add(new Flush(future, lastBatch, unsettled));
  }

  /**
   * Counts in the workers that there is now work for, and returns how many the caller must start.
   */
  synchronized int reserveWorkers() {
    int more = Math.min(maxWorkers - workers, Math.min(ready.size(), maxInFlight - inFlight));
    workers += more;
    return more;
  }

  /** Returns a batch, which is then in flight; or null, and then the worker must end. */
  synchronized @Nullable Batch take() {
    Batch batch = inFlight < maxInFlight && !aborted ? ready.poll() : null;
    workers -= batch == null ? 1 : 0;
    inFlight += batch == null ? 0 : 1;
    return batch;
  }

  /** Counts out a worker that could not start, unless it is the last one and must stand in. */
  synchronized boolean cancelWorkerUnlessLast() {
    boolean others = workers > 1;
    workers -= others ? 1 : 0;
    return others;
  }

  /** Ends a batch's flight. */
  synchronized void answered(long retried, long failed) {
    inFlight--;
    retries += aborted ? 0 : retried;
    failures += aborted ? 0 : failed;
  }

  synchronized void retryLater(Batch batch) {
    retrying.add(batch);
  }

  /** Makes the retries ready that are due, and returns the nanoseconds until the next is. */
  synchronized long promoteRetries(long now) {
    while (!retrying.isEmpty() && retrying.element().due - now <= 0) {
      ready.add(retrying.remove());
    }
    return retrying.isEmpty() ? Inbox.FOREVER : retrying.element().due - now;
  }

  /** Lets a key's next batch go, and returns the flushes that waited only for this one. */
  synchronized List<BatchEntry<?>> settle(Batch batch) {
    batch.settled = true;
    if (batch.successor != null) {
      ready.add(batch.successor);
      batch.successor = null;
    }
    unsettled--;
    if (flushes.isEmpty()) {
      return List.of();
    }
    List<BatchEntry<?>> done = new ArrayList<>();
    for (Flush flush : flushes) {
      if (batch.sequence <= flush.lastBatch && --flush.unsettled == 0) {
        done.add(flush.future);
      }
    }
    flushes.removeIf(flush -> flush.unsettled == 0);
    return done;
  }

  synchronized boolean isSettled(Batch batch) {
    return batch.settled;
  }

  /** No further batch is handed out. So many items are about to fail. */
  synchronized void abort(long failed) {
    failures += aborted ? 0 : failed;
    aborted = true;
  }

  synchronized BatcherStats stats(long held) {
    Map<CloseReason, Long> reasons = new EnumMap<>(CloseReason.class);
    long batches = 0;
    int index = 0;
    for (CloseReason reason : CloseReason.values()) {
      reasons.put(reason, closedBy[index]);
      batches += closedBy[index++];
    }
    double meanFill = batches == 0 ? 0 : fill / (double) batches;
    return new BatcherStats(
        held, inFlight, batches, meanFill, Collections.unmodifiableMap(reasons), retries, failures);
  }
}
