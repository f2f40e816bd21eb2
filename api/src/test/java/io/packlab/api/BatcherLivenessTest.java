package io.packlab.api;

import static io.packlab.api.SlowServer.failure;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.FutureTask;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Nothing is lost and nobody waits for ever, in the ways that a service gets into trouble. */
@Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
@SuppressWarnings(
    "FutureReturnValueIgnored") // An add that runs as a task gives a future of a future.
class BatcherLivenessTest {
  private static final Packer<Integer> TENS = Packer.of(Strategies.eager(4), 10, size -> size);

  /** The handler takes one for each batch. */
  private final Semaphore permits = new Semaphore(0);

  private long gated(Bin<Integer> batch) throws InterruptedException {
    permits.acquire();
    return batch.level();
  }

  /** Starts a thread, and returns once it waits. */
  private static Thread blocked(Runnable task) {
    Thread thread = new Thread(task);
    thread.start();
    while (thread.getState() != Thread.State.TIMED_WAITING
        && !(LockSupport.getBlocker(thread) instanceof Condition)) {
      LockSupport.parkNanos(100_000);
    }
    return thread;
  }

  private static void addUntilSent(Batcher<Integer, Boolean> batcher, int item) {
    try {
      var unused =
          batcher
              .add(item)
              .whenComplete(
                  (sent, fault) -> {
                    if (fault != null) {
                      addUntilSent(batcher, item);
                    }
                  });
    } catch (InterruptedException e) {
      throw new AssertionError(e);
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void addingAFailedItemAgainLosesNothingWhenFullOrClosing(boolean async) {
    Queue<Integer> sent = new ConcurrentLinkedQueue<>();
    Random chance = new Random(1);
    Batcher.Handler<Integer, Boolean> flaky =
        batch -> {
          if (chance.nextInt(3) == 0) {
            throw new IOException("throttled");
          }
          return sent.addAll(batch.items());
        };
    Batcher.KeyedHandler<Integer, CompletionStage<Boolean>> later =
        (key, batch) ->
            CompletableFuture.supplyAsync(
                () -> {
                  try {
                    return flaky.handle(batch);
                  } catch (Exception e) {
                    throw new IllegalStateException(e);
                  }
                });
    Packer<Integer> packer = Packer.of(Strategies.eager(4), 10, item -> item % 7);
    try (Batcher<Integer, Boolean> batcher =
        (async ? Batcher.async(packer, later) : Batcher.of(packer, flaky)).maxHeld(16).start()) {
      IntStream.range(0, 6000).forEach(item -> addUntilSent(batcher, item));
    }
    assertEquals(IntStream.range(0, 6000).boxed().toList(), sent.stream().sorted().toList());
  }

  @Test
  void anErrorOnTheTimersThreadStopsNothing() throws Exception {
    Thread producer = Thread.currentThread();
    AtomicBoolean broken = new AtomicBoolean(true);
    Packer<Integer> packer =
        TENS.maxWait(Duration.ofMillis(5))
            .clock(
                () -> {
                  if (broken.get() && !Thread.currentThread().equals(producer)) {
                    throw new AssertionError("the clock");
                  }
                  return System.nanoTime();
                });
    try (Batcher<Integer, Long> batcher = Batcher.of(packer, Bin::level).start()) {
      assertEquals(3, batcher.add(3).get());
      broken.set(false);
      assertEquals(4, batcher.add(4).get());
    }
  }

  @Test
  void anErrorFromAKeyFailsItsItemAlone() throws Exception {
    Error error = new AssertionError("the key");
    record Key(int size, Error error) {
      @Override
      public int hashCode() {
        if (size == 2) {
          throw error;
        }
        return 0;
      }

      @Override
      public boolean equals(Object other) {
        return other instanceof Key;
      }
    }
    Packer<Integer> packer = TENS.groupBy(size -> new Key(size, error));
    try (Batcher<Integer, List<Integer>> batcher = Batcher.of(packer, Bin::items).start()) {
      CompletableFuture<List<Integer>> first = batcher.add(1);
      assertSame(error, failure(batcher.add(2)));
      var unused = batcher.add(3);
      batcher.flush();
      assertEquals(List.of(1, 3), first.get());
    }
  }

  @Test
  void roomGoesToWhoeverHasWaitedLongest() throws Exception {
    try (Batcher<Integer, Long> batcher =
        Batcher.of(TENS.maxItems(1), this::gated).maxHeldSize(10).start()) {
      List<CompletableFuture<Long>> small = List.of(batcher.add(3), batcher.add(3));
      FutureTask<CompletableFuture<Long>> large = new FutureTask<>(() -> batcher.add(9));
      blocked(large);
      assertTrue(batcher.offer(1).isEmpty());
      permits.release();
      small.get(0).get();
      assertThrows(TimeoutException.class, () -> batcher.add(1, Duration.ofMillis(5)));
      permits.release(2);
      assertEquals(9, large.get().get());
    }
  }

  @Test
  void aWaiterThatIsInterruptedMakesWayAndOneThatIsLeftAtCloseIsRefused() throws Exception {
    Batcher<Integer, Long> batcher =
        Batcher.of(TENS.maxItems(1), this::gated).maxHeldSize(10).start();
    var unused = batcher.add(5);
    List<FutureTask<CompletableFuture<Long>>> adds =
        IntStream.of(9, 2, 8).mapToObj(size -> new FutureTask<>(() -> batcher.add(size))).toList();
    adds.stream().map(BatcherLivenessTest::blocked).toList().get(0).interrupt();
    assertInstanceOf(InterruptedException.class, failure(adds.get(0)));
    CompletableFuture<Long> second = adds.get(1).get();
    FutureTask<Boolean> close =
        new FutureTask<>(
            () -> {
              batcher.close();
              return Thread.interrupted() && second.isDone();
            });
    blocked(close).interrupt();
    assertInstanceOf(RejectedExecutionException.class, failure(adds.get(2)));
    permits.release(2);
    assertTrue(close.get());
  }

  @Test
  void aCloseThatRunsOutOfTimeFailsItemsAtEveryStage() throws Exception {
    Semaphore stuck = new Semaphore(0);
    Algorithm sticks =
        Strategies.of(
            1,
            bins ->
                (size, sizeClass) -> {
                  if (size == 7) {
                    stuck.release();
                    permits.acquireUninterruptibly();
                  }
                  bins.nextFit();
                });
    Batcher<Integer, Long> batcher =
        Batcher.<Integer, Long>async(
                Packer.of(sticks, 10, size -> size), (key, batch) -> new CompletableFuture<>())
            .maxInFlight(1)
            .start();
    List<CompletableFuture<?>> results =
        new ArrayList<>(
            List.of(batcher.add(9), batcher.add(8), batcher.flushAsync(), batcher.add(1)));
    results.add(batcher.add(7));
    stuck.acquire();
    results.add(batcher.add(2));
    CompletableFuture<?> closesAgain =
        results.get(0).handle((value, fault) -> batcher.close(Duration.ofDays(1)));
    assertFalse(batcher.close(Duration.ofMillis(20)));
    for (CompletableFuture<?> result : results) {
      assertTrue(result.isDone());
      assertInstanceOf(TimeoutException.class, failure(result));
    }
    assertTrue(closesAgain.isDone());
    assertEquals(5, batcher.stats().failures());
    assertThrows(RejectedExecutionException.class, () -> batcher.add(1));
    batcher.close();
    permits.release();
  }
}
