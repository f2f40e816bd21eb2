package io.packlab.api;

import static io.packlab.api.SlowServer.failure;
import static java.util.concurrent.CompletableFuture.completedFuture;
import static java.util.concurrent.CompletableFuture.failedFuture;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Random;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** Retries, kinds of handler, order, threads and counters. */
@Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class BatcherServiceTest {
  private static final Packer<Integer> TENS = Packer.of(Strategies.eager(4), 10, size -> size);
  private static final Duration BRIEF = Duration.ofNanos(200_000);

  @Test
  void onlyRefusedItemsAreRetriedAndOnlyForTheChosenFaults() throws Exception {
    List<Bin<Integer>> offered = new ArrayList<>();
    Batcher.KeyedHandler<Integer, List<? extends CompletionStage<Integer>>> queue =
        (key, batch) -> {
          offered.add(batch);
          return batch.items().stream()
              .<CompletableFuture<Integer>>map(
                  item ->
                      item == 4
                          ? failedFuture(new IllegalArgumentException("malformed"))
                          : item > offered.size() * offered.size()
                              ? failedFuture(new IOException("throttled"))
                              : completedFuture(-item))
              .map(stage -> stage.thenApply(value -> value))
              .toList();
        };
    Batcher<Integer, Integer> batcher =
        Batcher.perItem(Packer.<Integer>of(Strategies.eager(1), 30, size -> size).kerf(1), queue)
            .retry(3, BRIEF, BRIEF)
            .retryIf(IOException.class::isInstance)
            .start();
    List<CompletableFuture<Integer>> results =
        List.of(batcher.add(1), batcher.add(2), batcher.add(4), batcher.add(10));
    assertTrue(batcher.close(Duration.ofSeconds(50)));
    assertEquals(
        List.of(
            new Bin<>(1, 20, List.of(1, 2, 4, 10)),
            new Bin<>(2, 13, List.of(2, 10)),
            new Bin<>(3, 10, List.of(10))),
        offered);
    assertEquals(List.of(-1, -2), List.of(results.get(0).get(), results.get(1).get()));
    assertInstanceOf(IllegalArgumentException.class, failure(results.get(2)));
    assertInstanceOf(IOException.class, failure(results.get(3)));
    assertEquals(List.of(3L, 2L), List.of(batcher.stats().retries(), batcher.stats().failures()));
  }

  @Test
  void anItemThatBacksOffIsStillHeld() throws Exception {
    Batcher<Integer, Object> batcher =
        Batcher.<Integer, Object>async(
                TENS.maxItems(1), (key, batch) -> failedFuture(new IOException()))
            .retry(2, Duration.ofHours(1), Duration.ofHours(1))
            .maxHeld(1)
            .start();
    CompletableFuture<Object> result = batcher.add(1);
    assertThrows(TimeoutException.class, () -> batcher.add(2, Duration.ofMillis(50)));
    assertEquals(1, batcher.stats().held());
    assertFalse(batcher.close(Duration.ZERO));
    assertInstanceOf(TimeoutException.class, failure(result));
  }

  @Test
  void aWrongNumberOfResultsFailsTheBatchForGood() throws Exception {
    try (Batcher<Integer, Object> batcher =
        Batcher.<Integer, Object>perItem(TENS.maxItems(1), (key, batch) -> List.of())
            .retry(3, BRIEF, BRIEF)
            .start()) {
      assertEquals("the handler gave 0 results for 1 items", failure(batcher.add(1)).getMessage());
      assertEquals(0, batcher.stats().retries());
    }
  }

  @Test
  void batchesInFlightAreLimitedAndAFlushWaitsForTheEarlierOnesAlone() throws Exception {
    BlockingQueue<CompletableFuture<Long>> calls = new LinkedBlockingQueue<>();
    Batcher<Integer, Long> batcher =
        Batcher.<Integer, Long>async(
                TENS.maxItems(1),
                (key, batch) -> {
                  CompletableFuture<Long> answer = new CompletableFuture<>();
                  calls.add(answer);
                  return answer;
                })
            .maxInFlight(2)
            .start();
    List<CompletableFuture<?>> steps =
        List.of(batcher.add(1), batcher.add(2), batcher.flushAsync(), batcher.add(3));
    List<CompletableFuture<Long>> answers = List.of(calls.take(), calls.take());
    assertEquals(null, calls.poll(30, TimeUnit.MILLISECONDS));
    assertEquals(2, batcher.stats().inFlight());
    answers.get(1).complete(20L);
    CompletableFuture<Long> third = calls.take();
    assertFalse(steps.get(2).isDone());
    answers.get(0).complete(10L);
    steps.get(2).get();
    assertEquals(List.of(10L, 20L), List.of(steps.get(0).get(), steps.get(1).get()));
    third.complete(30L);
    batcher.close();
    assertTrue(batcher.flushAsync().isDone());
  }

  @Test
  void aKeysBatchesKeepTheirOrderUnderRetries() throws Exception {
    Queue<Integer> sent = new ConcurrentLinkedQueue<>();
    Random chance = new Random(1);
    Packer<Integer> packer =
        Packer.<Integer>of(Strategies.eager(1), 3, item -> 1).groupBy(item -> item % 5);
    try (Batcher<Integer, Boolean> batcher =
        Batcher.keyed(
                packer,
                (key, batch) -> {
                  assertEquals(batch.items().get(0) % 5, key);
                  if (chance.nextInt(3) == 0) {
                    throw new IOException();
                  }
                  return sent.addAll(batch.items());
                })
            .threads(4)
            .orderedByKey()
            .retry(100, BRIEF, BRIEF)
            .start()) {
      for (int item = 0; item < 3000; item++) {
        var unused = batcher.add(item);
      }
    }
    for (int key : List.of(0, 1, 2, 3, 4)) {
      assertEquals(
          IntStream.range(0, 600).mapToObj(i -> 5 * i + key).toList(),
          sent.stream().filter(item -> item % 5 == key).toList());
    }
  }

  @Test
  void theUsersThreadsAreUsedAndHaveEndedAfterClose() throws Exception {
    Queue<Thread> made = new ConcurrentLinkedQueue<>();
    try (Batcher<Integer, Thread> batcher =
        Batcher.of(TENS.maxItems(1), batch -> Thread.currentThread())
            .threadFactory(
                task -> {
                  Thread thread = new Thread(task);
                  made.add(thread);
                  return thread;
                })
            .start()) {
      Thread handler = batcher.add(1).get();
      assertTrue(made.contains(handler));
    }
    assertEquals(List.of(false, false), made.stream().map(Thread::isAlive).toList());
  }

  @Test
  void anExecutorThatRefusesFailsTheBatchAndNotTheBatcher() throws Exception {
    AtomicInteger tasks = new AtomicInteger();
    try (Batcher<Integer, Long> batcher =
        Batcher.of(TENS.maxItems(1), Bin::level)
            .executor(
                task -> {
                  if (tasks.incrementAndGet() == 1) {
                    throw new RejectedExecutionException();
                  }
                  task.run();
                })
            .start()) {
      assertInstanceOf(RejectedExecutionException.class, failure(batcher.add(1)));
      assertEquals(2, batcher.add(2).get());
    }
  }

  @Test
  void theCountersSayWhyBatchesClosed() throws Exception {
    Packer<Integer> packer =
        TENS.maxItems(2).maxWait(3).oversize(Oversize.OWN_BIN).groupBy(size -> size == 5, 1);
    Batcher<Integer, Long> batcher = Batcher.of(packer, Bin::level).start();
    for (int size : new int[] {10, 1, 2, 9, 11, 8, 7, 5}) {
      var unused = batcher.add(size);
    }
    batcher.close();
    BatcherStats stats = batcher.stats();
    assertEquals(
        Map.of(
            CloseReason.FULL, 1L,
            CloseReason.MAX_ITEMS, 1L,
            CloseReason.MAX_WAIT, 1L,
            CloseReason.MAX_KEYS, 2L,
            CloseReason.MAX_HELD, 0L,
            CloseReason.OVERSIZE, 1L,
            CloseReason.FLUSH, 1L),
        stats.closedBy());
    assertEquals(7, stats.batches());
    assertEquals((10 + 3 + 9 + 10 + 8 + 7 + 5) / 70.0, stats.meanFill(), 1e-9);
  }
}
