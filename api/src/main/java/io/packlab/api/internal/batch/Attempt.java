package io.packlab.api.internal.batch;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * One offer of a batch to the handler. Each item is claimed once, by its first answer or by the
 * timeout. No user's code runs here.
 */
final class Attempt {
  final Batch batch;

  /** By the batcher's clock, if attempts have a time limit. */
  long started;

  /** The thread that is in the handler, until it returns or is given up. */
  private @Nullable Thread caller = Thread.currentThread();

  private @Nullable BitSet claimed;
  private boolean allClaimed;
  private int undecided;
  private int unannounced;

  /** The items that stay a batch, to be retried or halved, and those to be packed again. */
  private @Nullable Set<BatchEntry<?>> kept;

  private @Nullable List<BatchEntry<?>> refused;
  private boolean splits;

  /** Whether there have been any of either. It spares an attempt that succeeds some locking. */
  private volatile boolean hasRetries;

  Attempt(Batch batch) {
    this.batch = batch;
    undecided = batch.entries.size();
    unannounced = undecided;
  }

  synchronized List<BatchEntry<?>> claim(int index) {
    claimed = claimed == null ? new BitSet() : claimed;
    if (allClaimed || claimed.get(index)) {
      return List.of();
    }
    claimed.set(index);
    return List.of(batch.entries.get(index));
  }

  synchronized List<BatchEntry<?>> claimRest() {
    BitSet taken = claimed;
    List<BatchEntry<?>> rest =
        allClaimed
            ? List.of()
            : taken == null
                ? batch.entries
                : IntStream.range(0, batch.entries.size())
                    .filter(index -> !taken.get(index))
                    .<BatchEntry<?>>mapToObj(batch.entries::get)
                    .toList();
    allClaimed = true;
    return rest;
  }

  /**
   * Says that so many claimed items have been dealt with, and returns whether they were the last.
   */
  synchronized boolean decide(int items) {
    undecided -= items;
    return undecided == 0;
  }

  /** The same, once the futures of those items that have a result are complete. */
  synchronized boolean announce(int items) {
    unannounced -= items;
    return unannounced == 0;
  }

  boolean hasRetries() {
    return hasRetries;
  }

  synchronized void keep(List<BatchEntry<?>> entries, boolean toSplit) {
    kept = kept == null ? new HashSet<>() : kept;
    kept.addAll(entries);
    splits |= toSplit;
    hasRetries = true;
  }

  /** In the batch's order. */
  synchronized List<BatchEntry<?>> kept() {
    return kept == null ? List.of() : batch.entries.stream().filter(kept::contains).toList();
  }

  synchronized boolean splits() {
    return splits;
  }

  synchronized void refuse(List<BatchEntry<?>> entries) {
    refused = refused == null ? new ArrayList<>() : refused;
    refused.addAll(entries);
    hasRetries = true;
  }

  /**
   * Answers that come while the handler is still running count as one, so it gives none until then.
   */
  synchronized List<BatchEntry<?>> takeRefused() {
    List<BatchEntry<?>> taken = refused;
    if (taken == null || caller != null) {
      return List.of();
    }
    refused = null;
    return taken;
  }

  /** Returns false if the thread has been given up meanwhile. */
  synchronized boolean leaveHandler() {
    boolean wanted = caller != null;
    caller = null;
    return wanted;
  }

  /** Interrupts a thread that is still in the handler, and returns it. */
  synchronized @Nullable Thread giveUpCaller() {
    Thread stuck = caller;
    caller = null;
    if (stuck != null) {
      stuck.interrupt();
    }
    return stuck;
  }
}
