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
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(60)
class BatcherTest {
  private static final Packer<Integer> TENS = Packer.of(Strategies.eager(4), 10, size -> size);

  @ParameterizedTest
  @ValueSource(ints = {1, 3})
  void accountsForEveryItemOfEightProducersThroughFailuresAndAClose(int threads) throws Exception {
    record Item(int id, int size) {}
    int most = 64;
    Map<Item, CompletableFuture<Long>> accepted = new ConcurrentHashMap<>();
    Map<Item, Long> handled = new ConcurrentHashMap<>();
    AtomicInteger ids = new AtomicInteger();
    AtomicInteger faults = new AtomicInteger();
    CountDownLatch underWay = new CountDownLatch(20_000);
    Random chance = new Random(1);
    Packer<Item> packer =
        Packer.of(Strategies.eager(5), 100, Item::size)
            .groupBy(item -> item.id % 7, 5)
            .maxItems(6)
            .maxWait(Duration.ofMillis(2));
    Batcher<Item, Long> batcher =
        Batcher.<Item, Long>of(
                packer,
                bin -> {
                  boolean fails = chance.nextInt(5) == 0;
                  for (Item item : bin.items()) {
                    faults.addAndGet(handled.put(item, fails ? -1L : bin.number()) == null ? 0 : 1);
                  }
                  if (fails) {
                    throw new IOException("refused");
                  }
                  return bin.number();
                })
            .maxHeld(most)
            .threads(threads)
            .start();
    Runnable produce =
        () -> {
          try {
            while (true) {
              int id = ids.incrementAndGet();
              Item item = new Item(id, id * 37 % 60);
              (id % 3 == 0 ? batcher.offer(item).stream() : List.of(batcher.add(item)).stream())
                  .forEach(result -> accepted.put(item, result));
              faults.addAndGet(accepted.size() - handled.size() > most ? 1 : 0);
              underWay.countDown();
            }
          } catch (RejectedExecutionException | InterruptedException closed) {
            // The item is still this thread's, and in neither map.
          }
        };
    List<Thread> producers = IntStream.range(0, 8).mapToObj(i -> new Thread(produce)).toList();
    producers.forEach(Thread::start);
    underWay.await();
    batcher.close();
    int atClose = handled.size();
    for (Thread producer : producers) {
      producer.join();
    }
    assertEquals(0, faults.get());
    assertEquals(atClose, handled.size());
    assertEquals(accepted.keySet(), handled.keySet());
    accepted.forEach(
        (item, result) ->
            assertEquals(handled.get(item), result.exceptionally(fault -> -1L).getNow(0L)));
  }

  @Test
  void aSlowHandlerHoldsUpNoProducerUntilTheBoundIsReached() throws Exception {
    CountDownLatch entered = new CountDownLatch(1);
    CountDownLatch release = new CountDownLatch(1);
    Batcher.Handler<Integer, Long> slow =
        bin -> {
          entered.countDown();
          release.await();
          return bin.level();
        };
    try (Batcher<Integer, Long> batcher =
        Batcher.of(TENS.maxItems(1), slow).maxHeldSize(20).start()) {
      CompletableFuture<Long> first = batcher.add(9);
      entered.await();
      CompletableFuture<Long> second = batcher.add(8);
      assertTrue(batcher.offer(4).isEmpty());
      Thread.currentThread().interrupt();
      assertThrows(InterruptedException.class, () -> batcher.add(4));
      release.countDown();
      assertEquals(List.of(9L, 8L, 4L), List.of(first.get(), second.get(), batcher.add(4).get()));
    }
  }

  @Test
  void theTimerFollowsAnInjectedClockAndSendsOnlyTheOverdueBin() throws Exception {
    AtomicLong now = new AtomicLong(Long.MAX_VALUE - 5);
    Packer<Integer> packer = TENS.maxWait(Duration.ofHours(1)).clock(now::get);
    try (Batcher<Integer, List<Integer>> batcher = Batcher.of(packer, Bin::items).start()) {
      CompletableFuture<List<Integer>> old = batcher.add(6);
      now.addAndGet(Duration.ofMinutes(59).toNanos());
      CompletableFuture<List<Integer>> young = batcher.add(7);
      assertFalse(batcher.add(3).isDone());
      now.addAndGet(Duration.ofMinutes(1).toNanos());
      assertEquals(List.of(6, 3), old.get());
      assertFalse(young.isDone());
      batcher.flush();
      assertEquals(List.of(7), young.get());
    }
  }

  @Test
  void theRealTimerFiresWithNoFurtherItem() throws Exception {
    try (Batcher<Integer, Long> batcher =
        Batcher.of(TENS.maxWait(Duration.ofMillis(20)), Bin::level).start()) {
      assertEquals(3, batcher.add(3).get());
    }
  }

  @Test
  void openBinsThatTakeAllTheRoomMakeTheOldestLeave() throws Exception {
    try (Batcher<Integer, Long> batcher = Batcher.of(TENS, Bin::level).maxHeld(2).start()) {
      List<CompletableFuture<Long>> results =
          List.of(batcher.add(6), batcher.add(7), batcher.add(8));
      assertEquals(6, results.get(0).get());
      assertFalse(results.get(1).isDone());
    }
  }

  @Test
  void aFailingAlgorithmFailsOnlyTheItemThatItLeftOut() throws Exception {
    Algorithm fussy =
        Strategies.of(
            1,
            bins ->
                (size, sizeClass) -> {
                  if (size != 7) {
                    bins.nextFit();
                  }
                });
    List<CompletableFuture<Long>> results = new ArrayList<>();
    try (Batcher<Integer, Long> batcher =
        Batcher.of(Packer.<Integer>of(fussy, 10, size -> size), Bin::number).start()) {
      results.addAll(List.of(batcher.add(2), batcher.add(7), batcher.add(3)));
    }
    assertEquals(List.of(1L, 2L), List.of(results.get(0).get(), results.get(2).get()));
    assertInstanceOf(AlgorithmException.class, failure(results.get(1)));
  }

  @Test
  void anOversizeItemIsRefusedOrGoesToTheCallback() throws Exception {
    List<Integer> apart = new ArrayList<>();
    try (Batcher<Integer, Long> strict = Batcher.of(TENS, Bin::level).start();
        Batcher<Integer, Long> lenient =
            Batcher.of(TENS.onOversize(apart::add), Bin::level).start()) {
      assertThrows(IllegalArgumentException.class, () -> strict.add(11));
      assertInstanceOf(IllegalArgumentException.class, failure(lenient.add(12)));
    }
    assertEquals(List.of(12), apart);
  }

  @Test
  void aHandlerMayThrowAnErrorOrCloseItsBatcher() throws Exception {
    Error error = new AssertionError("broken");
    CompletableFuture<Batcher<Integer, Long>> self = new CompletableFuture<>();
    Batcher.Handler<Integer, Long> handler =
        bin -> {
          if (bin.number() == 1) {
            throw error;
          }
          self.get().close();
          return bin.level();
        };
    try (Batcher<Integer, Long> batcher = Batcher.of(TENS.maxItems(1), handler).start()) {
      self.complete(batcher);
      assertSame(error, failure(batcher.add(1)));
      assertEquals(2, batcher.add(2).get());
      assertThrows(RejectedExecutionException.class, () -> batcher.add(3));
    }
  }
}
