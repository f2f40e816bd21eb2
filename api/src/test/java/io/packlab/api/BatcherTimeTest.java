package io.packlab.api;

import static io.packlab.api.SlowServer.failure;
import static java.time.Duration.ofMillis;
import static java.time.Duration.ofSeconds;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.packlab.api.SlowServer.Call;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The waits, the pauses and the limits, by a clock that the tests move. */
@Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
@SuppressWarnings("FutureReturnValueIgnored") // The server's calls show what became of the items.
class BatcherTimeTest {
  private static final Packer<Integer> FOURS = Packer.of(Strategies.eager(1), 4, item -> 1);
  private static final Packer<Integer> ONES = FOURS.maxItems(1);
  private static final Duration INSTANT = Duration.ofNanos(1);

  private final HandClock time = new HandClock();
  private final SlowServer server = new SlowServer();

  /** The first is the one that packs, and keeps the time. */
  private final List<Thread> threads = new CopyOnWriteArrayList<>();

  private <R> Batcher<Integer, R> start(Batcher.Builder<Integer, R> settings) {
    return settings.clock(time.clock).threadFactory(this::thread).start();
  }

  private Thread thread(Runnable task) {
    Thread thread = new Thread(task);
    threads.add(thread);
    return thread;
  }

  /** Moves the clock, with the batcher's timer up to date before and after. */
  private void pass(Duration duration) {
    time.awaitSeenBy(threads.get(0));
    time.advance(duration);
    time.awaitSeenBy(threads.get(0));
  }

  /** Runs a call inside a CompletableFuture, and returns once it waits. */
  private <V> CompletableFuture<V> inFuture(Callable<V> call) {
    return CompletableFuture.supplyAsync(
        () -> unchecked(call),
        task -> {
          Thread thread = thread(task);
          thread.start();
          time.awaitSeenBy(thread);
        });
  }

  private static <V> V unchecked(Callable<V> call) {
    try {
      return call.call();
    } catch (Exception e) {
      throw new CompletionException(e);
    }
  }

  @Test
  void aBatchLeavesWhenItsWaitIsOver() throws Exception {
    try (var batcher = start(Batcher.of(FOURS.maxWait(ofSeconds(5)), Bin::items))) {
      var result = batcher.add(1);
      pass(ofSeconds(5).minus(INSTANT));
      batcher.add(2);
      pass(Duration.ZERO);
      assertEquals(0, batcher.stats().batches());
      pass(INSTANT);
      assertEquals(List.of(1, 2), result.get());
    }
  }

  @Test
  void theBackoffDoublesUpToTheLongest() throws Exception {
    AtomicInteger attempts = new AtomicInteger();
    Batcher.Handler<Integer, Object> down =
        batch -> {
          throw new IOException("attempt " + attempts.incrementAndGet());
        };
    try (var batcher = start(Batcher.of(ONES, down).retry(5, ofSeconds(10), ofSeconds(70)))) {
      var result = batcher.add(1);
      int[] least = {10, 20, 40, 70};
      for (int made = 1; made <= least.length; made++) {
        int retries = made;
        HandClock.until(() -> batcher.stats().retries() == retries);
        pass(ofSeconds(least[made - 1]).minus(INSTANT));
        assertEquals(made, attempts.get());
        // Up to half of a pause is added at random.
        pass(ofSeconds(Math.min(70, least[made - 1] * 3 / 2) - least[made - 1]).plus(INSTANT));
      }
      assertEquals("attempt 5", failure(result).getMessage());
    }
  }

  @Test
  void anAttemptFailsAtItsLimitAndNotBefore() throws Exception {
    try (var batcher = start(server.batcher(ONES).attemptTimeout(ofSeconds(5)))) {
      var result = batcher.add(1);
      server.next();
      pass(ofSeconds(5).minus(INSTANT));
      assertFalse(result.isDone());
      pass(INSTANT);
      assertInstanceOf(TimeoutException.class, failure(result));
    }
  }

  @Test
  void aTaskThatWasDroppedIsOfferedAgainAfterASecond() throws Exception {
    List<Runnable> offered = new CopyOnWriteArrayList<>();
    try (var batcher = start(Batcher.of(ONES, Bin::level).executor(offered::add))) {
      batcher.add(1);
      pass(ofMillis(999));
      assertEquals(1, offered.size());
      pass(ofMillis(1));
      offered.get(1).run();
    }
  }

  @Test
  void anOrdinaryThreadKeepsToTheBoundHoweverLongTheSilence() throws Exception {
    try (var batcher = start(server.batcher(ONES).maxHeld(1))) {
      batcher.add(1);
      Call call = server.next();
      FutureTask<?> add = new FutureTask<>(() -> batcher.add(2, ofSeconds(60)));
      Thread producer = new Thread(add);
      producer.start();
      time.awaitSeenBy(producer);
      time.advance(ofSeconds(59));
      time.awaitSeenBy(producer);
      assertFalse(add.isDone());
      time.advance(ofSeconds(1));
      assertInstanceOf(TimeoutException.class, failure(add));
      call.accept();
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aLimitOfCloseIsWaitedOutInsideAFuture(boolean answers) throws Exception {
    var batcher = start(server.batcher(ONES));
    var result = batcher.add(1);
    Call call = server.next();
    CompletableFuture<Boolean> closed = inFuture(() -> batcher.close(ofSeconds(30)));
    time.advance(ofSeconds(30).minus(INSTANT));
    time.awaitSeenBy(threads.get(threads.size() - 1));
    assertFalse(closed.isDone());
    if (answers) {
      call.accept();
    } else {
      time.runUntilDone(result, ofMillis(100));
      assertInstanceOf(TimeoutException.class, failure(result));
    }
    assertEquals(answers, closed.get());
  }

  /** Each item's stage adds the next at the bound, and that of the last closes the batcher. */
  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aStageOfTheHandlerMayAddAtTheBoundAndClose(boolean withLimit) throws Exception {
    CompletableFuture<Batcher<Integer, Boolean>> self = new CompletableFuture<>();
    List<CompletableFuture<Boolean>> results = new CopyOnWriteArrayList<>();
    CompletableFuture<Void> closing = new CompletableFuture<>();
    Function<Integer, Boolean> stage =
        item -> {
          if (item < 100) {
            return results.add(unchecked(() -> self.join().add(item + 1)));
          }
          closing.complete(null);
          if (withLimit) {
            return !self.join().close(ofSeconds(30));
          }
          self.join().close();
          return true;
        };
    ExecutorService client = Executors.newSingleThreadExecutor();
    Thread stages = client.submit(Thread::currentThread).get();
    List<CompletableFuture<Boolean>> answers = new CopyOnWriteArrayList<>();
    self.complete(
        start(
            Batcher.<Integer, Boolean>async(
                    ONES,
                    (key, batch) -> {
                      var answer =
                          CompletableFuture.completedFuture(batch.items().get(0))
                              .thenApplyAsync(stage, client);
                      answers.add(answer);
                      return answer;
                    })
                .maxHeld(1)));
    self.get().add(1);
    time.awaitSeenBy(stages);
    // One silence is enough for all the calls of add, if the stage's own thread brings its answer.
    HandClock.until(() -> !answers.isEmpty() && answers.get(0).getNumberOfDependents() > 0);
    time.advance(ofSeconds(1));
    closing.get();
    time.awaitSeenBy(stages);
    time.advance(ofSeconds(withLimit ? 30 : 1));
    assertTrue(self.get().close(ofSeconds(1)));
    assertEquals(99, results.stream().filter(CompletableFuture::join).count());
    client.shutdown();
  }

  @Test
  void whenTheLimitOfCloseRunsOutEveryFaultIsATimeout() throws Exception {
    ExecutorService client = Executors.newSingleThreadExecutor();
    for (int round = 0; round < 200; round++) {
      var batcher =
          Batcher.<Integer, Object>async(
                  ONES, (key, batch) -> CompletableFuture.supplyAsync(() -> 1, client))
              .start();
      List<CompletableFuture<Object>> results = new ArrayList<>();
      for (int item = 0; item < 200; item++) {
        results.add(batcher.add(item));
      }
      batcher.close(Duration.ZERO);
      for (CompletableFuture<Object> result : results) {
        Throwable fault = result.handle((value, thrown) -> thrown).get();
        assertTrue(fault == null || fault instanceof TimeoutException, String.valueOf(fault));
      }
    }
    client.shutdown();
  }

  @Test
  void aKeysNextBatchWaitsUntilAllEarlierFuturesAreComplete() throws Exception {
    try (var batcher = start(server.batcher(FOURS.maxItems(2)).orderedByKey())) {
      var first = batcher.add(1);
      batcher.add(2);
      batcher.add(3);
      batcher.flush();
      Call call = server.next();
      // Until the batcher follows both stages, it would take their answers one after the other.
      HandClock.until(() -> call.answers().get(1).getNumberOfDependents() > 0);
      // The second answer is dealt with while the first is still being given out.
      CompletableFuture<Long> inFlight =
          first.thenApply(
              value -> {
                call.answers().get(1).complete(2);
                pass(Duration.ZERO);
                return (long) batcher.stats().inFlight();
              });
      call.answers().get(0).complete(1);
      assertEquals(0, inFlight.get());
      assertEquals(List.of(3), server.next().accept().items());
    }
  }
}
