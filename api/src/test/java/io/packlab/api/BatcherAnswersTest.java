package io.packlab.api;

import static io.packlab.api.SlowServer.failure;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.packlab.api.SlowServer.Call;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.Semaphore;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Answers that are bad, late or missing, and what {@code close} then says. */
@Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
@SuppressWarnings("FutureReturnValueIgnored") // The server's calls show what became of the items.
class BatcherAnswersTest {
  private static final Packer<Integer> FOURS = Packer.of(Strategies.eager(1), 4, item -> 1);
  private static final Duration LONG = Duration.ofSeconds(50);

  private final SlowServer server = new SlowServer();
  private final HandClock time = new HandClock();

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void whatCallersDoToTheirFuturesChangesNothing(boolean cancels) throws Exception {
    var batcher = server.batcher(FOURS).maxInFlight(1).start();
    for (int item = 0; item < 1000; item++) {
      CompletableFuture<Integer> result = batcher.add(item);
      assertTrue(
          cancels ? result.cancel(true) : result.completeExceptionally(new TimeoutException()));
    }
    server.next().accept();
    server.next();
    assertFalse(batcher.close(Duration.ZERO));
    assertEquals(996, batcher.stats().failures());
  }

  @Test
  void eachItemHasItsOwnAnswerAndOneThatNeverComesIsRetried() throws Exception {
    var batcher =
        server
            .batcher(FOURS)
            .maxInFlight(1)
            .clock(time.clock)
            .attemptTimeout(LONG)
            .retry(99, Duration.ZERO, Duration.ZERO)
            .retryIf(TimeoutException.class::isInstance)
            .start();
    List<CompletableFuture<Integer>> results = List.of(batcher.add(1), batcher.add(2));
    batcher.flush();
    Call first = server.next();
    first.answers().get(0).complete(1);
    assertEquals(1, results.get(0).get());
    time.advance(LONG);
    Call second = server.next();
    first.answers().get(1).complete(-1);
    assertEquals(List.of(2), second.accept().items());
    assertEquals(2, results.get(1).get());
    assertTrue(batcher.close(LONG));
  }

  @Test
  void aHandlerThatHangsLosesItsPlace() throws Exception {
    Semaphore hang = new Semaphore(0);
    var batcher =
        Batcher.of(
                FOURS.maxItems(1),
                batch -> {
                  if (batch.number() == 1) {
                    hang.acquireUninterruptibly();
                  }
                  return batch.number();
                })
            .clock(time.clock)
            .attemptTimeout(LONG)
            .start();
    CompletableFuture<Long> first = batcher.add(1);
    HandClock.until(hang::hasQueuedThreads);
    time.advance(LONG);
    assertInstanceOf(TimeoutException.class, failure(first));
    assertEquals(2, batcher.add(2).get());
    batcher.close();
    hang.release();
  }

  @Test
  void halvingLeavesOnlyTheBadItemsToFail() throws Exception {
    List<List<Integer>> offered = new ArrayList<>();
    List<CompletableFuture<Integer>> results = new ArrayList<>();
    try (var batcher =
        Batcher.of(
                FOURS,
                batch -> {
                  offered.add(batch.items());
                  if (batch.items().contains(2)) {
                    throw new IllegalArgumentException();
                  }
                  return (int) batch.level();
                })
            .splitIf(IllegalArgumentException.class::isInstance)
            .start()) {
      for (int item = 1; item <= 4; item++) {
        results.add(batcher.add(item));
      }
    }
    assertEquals("[[1, 2, 3, 4], [1, 2], [1], [2], [3, 4]]", offered.toString());
    assertEquals(
        List.of(1, -1, 2, 2),
        results.stream().map(result -> result.exceptionally(fault -> -1).join()).toList());
  }

  @Test
  void aFullBatchIsRetriedAsItWasForTheCauseOfItsFault() throws Exception {
    List<Bin<Integer>> offered = new ArrayList<>();
    try (var batcher =
        Batcher.of(
                FOURS.maxItems(1),
                batch -> {
                  offered.add(batch);
                  return CompletableFuture.failedFuture(new IOException()).join();
                })
            .retry(2, Duration.ZERO, Duration.ZERO)
            .retryIf(IOException.class::isInstance)
            .start()) {
      assertInstanceOf(IOException.class, failure(batcher.add(1)));
    }
    assertEquals(Collections.nCopies(2, new Bin<>(1, 1, List.of(1))), offered);
  }

  @Test
  void anExecutorThatDropsTasksSinceItsShutdownFailsTheItems() throws Exception {
    ExecutorService pool =
        new ThreadPoolExecutor(
            1,
            1,
            0,
            TimeUnit.SECONDS,
            new LinkedBlockingQueue<>(),
            new ThreadPoolExecutor.CallerRunsPolicy());
    var batcher = Batcher.of(FOURS, Bin::level).executor(pool).start();
    CompletableFuture<Long> result = batcher.add(1);
    pool.shutdown();
    assertFalse(batcher.close(Duration.ofDays(1)));
    assertInstanceOf(RejectedExecutionException.class, failure(result));
  }
}
