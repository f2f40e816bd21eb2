package io.packlab.api.internal.batch;

import static java.util.Objects.requireNonNull;

import io.packlab.api.BatcherStats;
import io.packlab.api.CloseReason;
import io.packlab.api.internal.Rules;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Collections;
import java.util.Deque;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/**
 * The batches that are ready or must wait, the count of those in flight, and the results. No user's
 * code runs here, and nothing waits.
 */
final class BatchQueue {
  private static final int DEFAULT_IN_FLIGHT = 5;

  /** A batch to offer again, or else items to pack again, once the batcher's clock says so. */
  private record Retry(long due, @Nullable Batch batch, List<BatchEntry<?>> loose) {}

  private final int maxWorkers;
  private final int maxInFlight;
  private final Deque<Batch> ready = new ArrayDeque<>();
  private final Queue<Retry> retrying = new PriorityQueue<>((a, b) -> Long.signum(a.due - b.due));
  private final Flushes flushes = new Flushes();
  private int workers;
  private int inFlight;
  private boolean aborted;

  /** Whether the packing loop wants to hear of the next change. */
  private volatile boolean watched;

  private final long[] closedBy = new long[CloseReason.values().length];
  private double fill;
  private long retries;
  private long failures;
  private long unanswered;

  BatchQueue(int maxWorkers, int maxInFlight) {
    this.maxWorkers = maxWorkers;
    this.maxInFlight = maxInFlight > 0 ? maxInFlight : Math.max(maxWorkers, DEFAULT_IN_FLIGHT);
  }

  /** A batch whose time was up goes ahead of those that became ready after that. */
  @SuppressWarnings("EnumOrdinal") // The counts are never stored.
  synchronized void addAll(List<Batch> batches, long capacity) {
    for (Batch batch : batches) {
      if (batch.number > 0) {
        closedBy[batch.reason.ordinal()]++;
        fill += Math.min(1, (double) batch.level / (double) capacity);
      }
      if (batch.line != null && batch.line.busy) {
        batch.line.waiting.add(batch);
        continue;
      }
      if (batch.line != null) {
        batch.line.busy = true;
      }
      if (batch.reason == CloseReason.MAX_WAIT && isNext(batch.readyAt)) {
        ready.addFirst(batch);
      } else {
        ready.addLast(batch);
      }
    }
  }

  /**
   * Whether a bin that has been ready since then should close: a sender is idle, or would next take
   * a younger batch.
   */
  synchronized boolean hasSenderFor(long readyAt) {
    boolean sender =
        (workers < maxWorkers && inFlight + ready.size() < maxInFlight) || isNext(readyAt);
    if (!sender) {
      watched = true;
    }
    return sender;
  }

  /** Whether a key's next batch could go now. */
  synchronized boolean isFree(Batch.Line line) {
    if (line.busy) {
      watched = true;
    }
    return !line.busy;
  }

  /**
   * Returns whether the packing loop must be woken, after a change that might free a sender or a
   * key.
   */
  boolean takeWatch() {
    boolean was = watched;
    if (was) {
      watched = false;
    }
    return was;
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

  synchronized void giveUpWorker() {
    workers--;
  }

  synchronized boolean hasInFlight() {
    return inFlight > 0;
  }

  /** Gives a result to those of the items that have none. */
  synchronized void record(List<BatchEntry<?>> entries, Outcome outcome, boolean endsFlight) {
    int count = 0;
    for (int i = 0; i < entries.size(); i++) {
      BatchEntry<?> entry = entries.get(i);
      if (entry.outcome == null) {
        entry.outcome = outcome;
        count += entry.isHeld() ? 1 : 0;
      }
    }
    failures += outcome.fault() == null ? 0 : count;
    unanswered += outcome.source() == Outcome.Source.BATCHER ? count : 0;
    inFlight -= endsFlight ? 1 : 0;
  }

  /**
   * Says that the items' futures are complete, and returns the flushes that waited only for them.
   */
  synchronized List<CompletableFuture<?>> announced(List<BatchEntry<?>> entries) {
    for (int i = 0; i < entries.size(); i++) {
      flushes.countOff(requireNonNull(entries.get(i).span));
    }
    return flushes.due();
  }

  /** Ends a span of so many items, and returns the flushes that have nothing to wait for. */
  synchronized List<CompletableFuture<?>> addFlush(
      Flushes.Span span, long items, CompletableFuture<?> future) {
    flushes.add(span, items, future);
    return flushes.due();
  }

  /** Lets a key's next batch go. */
  synchronized void advance(Batch.Line line) {
    line.busy = !line.waiting.isEmpty();
    if (line.busy) {
      ready.add(line.waiting.remove());
    }
  }

  /** The parts of a batch take its place, ahead of all others. */
  synchronized void replace(List<Batch> parts) {
    for (int i = parts.size() - 1; i >= 0; i--) {
      Batch part = parts.get(i);
      (i > 0 && part.line != null ? part.line.waiting : ready).addFirst(part);
    }
  }

  synchronized void retry(long due, Batch batch) {
    retries += batch.entries.size();
    retrying.add(new Retry(due, batch, List.of()));
  }

  synchronized void repack(long due, List<BatchEntry<?>> entries) {
    retries += entries.size();
    retrying.add(new Retry(due, null, entries));
  }

  /**
   * Makes the batches ready whose pause is over, and adds the items whose pause is to the list.
   * Returns the nanoseconds until the next pause ends.
   */
  synchronized long promoteRetries(long now, List<BatchEntry<?>> toPack) {
    while (!retrying.isEmpty() && retrying.element().due - now <= 0) {
      Retry retry = retrying.remove();
      toPack.addAll(retry.loose);
      if (retry.batch != null) {
        ready.add(retry.batch);
      }
    }
    return retrying.isEmpty() ? Rules.NO_LIMIT : retrying.element().due - now;
  }

  /** No further batch is handed out. */
  synchronized void abort() {
    aborted = true;
  }

  synchronized boolean allWereAnswered() {
    return unanswered == 0;
  }

  synchronized BatcherStats stats(long held) {
    Map<CloseReason, Long> reasons = new EnumMap<>(CloseReason.class);
    int index = 0;
    for (CloseReason reason : CloseReason.values()) {
      reasons.put(reason, closedBy[index++]);
    }
    long batches = Arrays.stream(closedBy).sum();
    double meanFill = batches == 0 ? 0 : fill / (double) batches;
    return new BatcherStats(
        held, inFlight, batches, meanFill, Collections.unmodifiableMap(reasons), retries, failures);
  }

  private boolean isNext(long readyAt) {
    return !ready.isEmpty() && ready.element().readyAt - readyAt > 0;
  }
}
