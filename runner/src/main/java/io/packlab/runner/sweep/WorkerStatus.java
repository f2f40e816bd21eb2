package io.packlab.runner.sweep;

import io.packlab.runner.Deadline;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicLongArray;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * What a working thread is doing, for the thread that times it. No JDK can stop a thread safely, so
 * one that overruns is abandoned: it may spin on, but nothing more from it is accepted.
 */
final class WorkerStatus {
  /** Stands for the workload where a cell's index is expected. */
  static final int WORKLOAD = -1;

  /**
   * A stretch of work.
   *
   * @param since the clock when it began, set back by the time this cell has used in this trial
   */
  record Stretch(int cell, int trial, long since) {}

  /** Unwinds a thread that has been abandoned. */
  static final class Abandoned extends RuntimeException {
    private static final long serialVersionUID = 1;
  }

  /** The longs that keep a counter's cache line from holding what another thread uses. */
  private static final int PADDING = 16;

  /** The item being placed, from 1, in the middle of the array. It is written for every item. */
  private final AtomicLongArray item = new AtomicLongArray(2 * PADDING);

  final OutOfMemoryRetry heap;

  private @Nullable Stretch current;
  private boolean abandoned;
  private final CompletableFuture<Boolean> stopped = new CompletableFuture<>();

  WorkerStatus(OutOfMemoryRetry heap) {
    this.heap = heap;
  }

  void reach(long number) {
    item.setOpaque(PADDING, number);
  }

  long item() {
    return item.getOpaque(PADDING);
  }

  synchronized void begin(int cell, int trial, long usedNanos) {
    stopIfAbandoned();
    current = new Stretch(cell, trial, System.nanoTime() - usedNanos);
  }

  /** Ends the stretch, if there is one, and returns the time used so far. */
  synchronized long end() {
    stopIfAbandoned();
    long used = current == null ? 0 : System.nanoTime() - current.since();
    current = null;
    return used;
  }

  private void stopIfAbandoned() {
    if (abandoned) {
      stopped.complete(true);
      throw new Abandoned();
    }
  }

  /**
   * Waits until an abandoned thread has come to the end of its stretch, but no longer than this.
   */
  void awaitStop(Duration patience) {
    Deadline.await(stopped, patience);
  }

  synchronized boolean isInWorkload() {
    return current != null && current.cell() == WORKLOAD;
  }

  /** Abandons the thread if its stretch has overrun, and returns that stretch. */
  synchronized Optional<Stretch> abandonAfter(IntFunction<Duration> limitOfCell) {
    abandoned =
        current != null
            && Duration.ofNanos(System.nanoTime() - current.since())
                    .compareTo(limitOfCell.apply(current.cell()))
                > 0;
    return abandoned ? Optional.ofNullable(current) : Optional.empty();
  }
}
