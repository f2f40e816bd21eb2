package io.packlab.api;

import static io.packlab.api.SlowServer.await;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import io.packlab.api.SlowServer.Call;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** What leaves, and when, while the senders are busy. The clock is a fake. */
@Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
@SuppressWarnings("FutureReturnValueIgnored") // The server's calls show what became of the items.
class BatcherLoadTest {
  private final AtomicLong now = new AtomicLong();
  private final SlowServer server = new SlowServer();

  /** An item's key is its hundreds. */
  private final Packer<Integer> fours =
      Packer.<Integer>of(Strategies.eager(3), 4, item -> 1)
          .maxItems(4)
          .groupBy(item -> item / 100)
          .maxWait(Duration.ofNanos(10))
          .clock(now::get);

  private void addSlowly(Batcher<Integer, Integer> batcher, int... items)
      throws InterruptedException {
    for (int item : items) {
      batcher.add(item);
      now.addAndGet(20);
    }
  }

  @Test
  void aBatchWhoseTimeIsUpFillsUntilASenderIsFree() throws Exception {
    try (var batcher = server.batcher(fours).maxInFlight(1).start()) {
      addSlowly(batcher, 1);
      Call first = server.next();
      addSlowly(batcher, 2, 3, 4, 5, 6, 7);
      await(() -> batcher.stats().batches() == 2);
      first.accept();
      assertEquals(List.of(2, 3, 4, 5), server.next().accept().items());
      assertEquals(List.of(6, 7), server.next().accept().items());
    }
  }

  @Test
  void fullBatchesDoNotStarveAQuietKey() throws Exception {
    try (var batcher = server.batcher(fours).maxInFlight(1).start()) {
      addSlowly(batcher, 1);
      Call first = server.next();
      addSlowly(batcher, 100, 2, 3, 4, 5);
      await(() -> batcher.stats().batches() == 3);
      first.accept();
      assertEquals(List.of(100), server.next().accept().items());
      assertEquals(List.of(2, 3, 4, 5), server.next().accept().items());
    }
  }

  @Test
  void anOrderedKeyFillsWhileItsBatchIsInFlightAndHoldsUpNoOther() throws Exception {
    try (var batcher = server.batcher(fours).orderedByKey().start()) {
      addSlowly(batcher, 1);
      Call first = server.next();
      addSlowly(batcher, 2, 3, 100);
      assertEquals(List.of(100), server.next().accept().items());
      first.accept();
      assertEquals(List.of(2, 3), server.next().accept().items());
    }
  }

  @Test
  void orderIsThatOfTheItemsWhateverTheAlgorithm() throws Exception {
    Queue<Integer> sent = new ConcurrentLinkedQueue<>();
    Packer<Integer> packer =
        Packer.<Integer>of(Strategies.eager(5), 100, item -> item * 37 % 111)
            .oversize(Oversize.OWN_BIN)
            .maxItems(4)
            .maxWait(7);
    try (var batcher =
        Batcher.of(
                packer,
                batch -> {
                  if (batch.items().size() > 1 && batch.number() % 5 == 0) {
                    throw new IOException();
                  }
                  return sent.addAll(batch.items());
                })
            .threads(3)
            .orderedByKey()
            .splitIf(fault -> true)
            .start()) {
      for (int item = 0; item < 5000; item++) {
        batcher.add(item);
      }
    }
    assertEquals(IntStream.range(0, 5000).boxed().toList(), List.copyOf(sent));
  }

  @Test
  void aRefusedItemIsPackedAgainWithNewOnes() throws Exception {
    try (var batcher = server.batcher(fours).retry(2, Duration.ZERO, Duration.ZERO).start()) {
      for (int item = 1; item <= 7; item++) {
        batcher.add(item);
      }
      Call first = server.next();
      first.answers().get(1).completeExceptionally(new IOException());
      first.accept();
      assertEquals(Set.of(2, 5, 6, 7), Set.copyOf(server.next().accept().items()));
    }
  }

  @Test
  void aRefusedItemLeavesEvenIfNothingJoinsIt() throws Exception {
    try (var batcher = server.batcher(fours).retry(2, Duration.ZERO, Duration.ZERO).start()) {
      addSlowly(batcher, 1);
      server.next().answers().get(0).completeExceptionally(new IOException());
      assertEquals(List.of(1), server.next().accept().items());
    }
  }

  /** At a cost in the square of their number, they would outlast the test's time limit. */
  @Test
  void aBacklogOfFlushesDrains() throws Exception {
    try (var batcher = server.batcher(fours).maxInFlight(1).maxHeld(1 << 20).start()) {
      List<CompletableFuture<?>> flushes = new ArrayList<>();
      for (int item = 0; item < 150_000; item++) {
        batcher.add(1);
        flushes.add(batcher.flushAsync());
        flushes.add(batcher.flushAsync());
      }
      assertFalse(flushes.get(0).isDone());
      for (int item = 0; item < 150_000; item++) {
        server.next().accept();
      }
      flushes.forEach(CompletableFuture::join);
    }
  }
}
