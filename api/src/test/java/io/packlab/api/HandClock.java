package io.packlab.api;

import io.packlab.api.internal.batch.BatcherClock;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;

/** A batcher's clock that moves only when a test moves it. */
final class HandClock {
  private static final long POLL_NANOS = 20_000;

  /** A thread reads the clock a few times in one turn of its loop. */
  private static final int READS_IN_TWO_TURNS = 20;

  private final AtomicLong now = new AtomicLong();
  private final Map<Thread, AtomicInteger> reads = new ConcurrentHashMap<>();

  final BatcherClock clock = new BatcherClock(this::read, POLL_NANOS);

  private long read() {
    reads.computeIfAbsent(Thread.currentThread(), thread -> new AtomicInteger()).incrementAndGet();
    return now.get();
  }

  Duration now() {
    return Duration.ofNanos(now.get());
  }

  void advance(Duration time) {
    now.addAndGet(time.toNanos());
  }

  /** Returns once a thread has acted on the current time, and goes on waiting; or has ended. */
  void awaitSeenBy(Thread thread) {
    AtomicInteger count = reads.computeIfAbsent(thread, first -> new AtomicInteger());
    int before = count.get();
    until(() -> count.get() > before + READS_IN_TWO_TURNS || !thread.isAlive());
  }

  /** Lets time run until something that only time brings about has happened. */
  void runUntilDone(Future<?> future, Duration step) {
    until(
        () -> {
          advance(step);
          return future.isDone();
        });
  }

  static void until(BooleanSupplier condition) {
    while (!condition.getAsBoolean()) {
      LockSupport.parkNanos(POLL_NANOS);
    }
  }
}
