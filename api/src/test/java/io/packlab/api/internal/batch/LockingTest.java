package io.packlab.api.internal.batch;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.packlab.api.Bin;
import io.packlab.api.CloseReason;
import io.packlab.api.internal.Rules;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.jetbrains.lincheck.Lincheck;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/**
 * Lincheck steers the threads through many interleavings of the two classes that they share, and
 * reports a deadlock as well as a failed assertion. Its clock stands still, so the inboxes take no
 * nap.
 */
@Tag("slow")
class LockingTest {
  private static final int INTERLEAVINGS = 250;

  private interface Step {
    void run() throws InterruptedException;
  }

  private static BatchEntry<Object> entry(long weight) {
    return new BatchEntry<>("item", null, weight, true);
  }

  private static Callbacks callbacks() {
    return new Callbacks(
        fault -> {
          throw new AssertionError(fault);
        });
  }

  private static Inbox inbox(long maxItems, Callbacks callbacks) {
    StageDetector stages = new StageDetector(false, () -> false, BatcherClock.SYSTEM);
    return new Inbox(new HeldLimit(maxItems, 10, 0), 0, callbacks, stages, BatcherClock.SYSTEM);
  }

  /** Lincheck sees start and join only where they are called directly, and not by reference. */
  private static void together(Step... steps) {
    List<Thread> threads = Stream.of(steps).map(step -> new Thread(() -> run(step))).toList();
    for (Thread thread : threads) {
      thread.start();
    }
    for (Thread thread : threads) {
      run(() -> thread.join());
    }
  }

  private static void run(Step step) {
    try {
      step.run();
    } catch (InterruptedException e) {
      throw new AssertionError(e);
    }
  }

  private static Step producer(Inbox inbox, BatchEntry<?> entry, AtomicInteger accepted) {
    return () -> {
      try {
        accepted.addAndGet(inbox.put(entry, Rules.NO_LIMIT) ? 1 : 0);
      } catch (RejectedExecutionException closed) {
        // The entry must then be nowhere.
      }
    };
  }

  @Test
  void producersThatWaitForRoomGetItWithinTheBound() {
    Lincheck.runConcurrentTest(
        INTERLEAVINGS,
        () -> {
          Inbox inbox = inbox(2, callbacks());
          AtomicInteger accepted = new AtomicInteger();
          assertTrue(inbox.offer(entry(9)));
          together(
              producer(inbox, entry(4), accepted),
              producer(inbox, entry(5), accepted),
              () -> {
                assertEquals(1, inbox.take().entries().size());
                inbox.release(1, 9);
              });
          assertEquals(2, accepted.get());
          assertEquals(2, inbox.take().entries().size());
          assertEquals(2, inbox.held());
        });
  }

  @Test
  void anAbortFindsExactlyTheEntriesThatWereAccepted() {
    Lincheck.runConcurrentTest(
        INTERLEAVINGS,
        () -> {
          Inbox inbox = inbox(1, callbacks());
          AtomicInteger accepted = new AtomicInteger();
          AtomicInteger found = new AtomicInteger();
          together(
              producer(inbox, entry(1), accepted),
              producer(inbox, entry(1), accepted),
              () -> inbox.release(inbox.take().entries().size(), 0),
              () -> found.set(inbox.abort().size()));
          assertEquals(accepted.get(), found.get());
        });
  }

  @Test
  void whatACallbackAddsDuringCloseIsTakenOrRefused() {
    Lincheck.runConcurrentTest(
        INTERLEAVINGS,
        () -> {
          Callbacks callbacks = callbacks();
          Inbox inbox = inbox(1, callbacks);
          AtomicInteger accepted = new AtomicInteger();
          AtomicInteger taken = new AtomicInteger();
          Step callback = () -> callbacks.run(() -> run(producer(inbox, entry(1), accepted)));
          together(
              callback,
              callback,
              () -> {
                inbox.close();
                do {
                  taken.addAndGet(inbox.take().entries().size());
                } while (!inbox.endIfEmpty());
              });
          assertEquals(accepted.get(), taken.get());
        });
  }

  @Test
  void noBatchIsLeftWithoutAWorkerAndAKeyKeepsItsOrder() {
    Lincheck.runConcurrentTest(
        INTERLEAVINGS,
        () -> {
          BatchQueue queue = new BatchQueue(2, 2);
          List<Batch> batches =
              Stream.of(1, 2, 3)
                  .map(
                      n ->
                          new Batch(
                              new Bin<>(n, 1, List.<BatchEntry<?>>of(entry(1))),
                              CloseReason.FULL,
                              0))
                  .toList();
          batches.get(0).line = new Batch.Line();
          batches.get(1).line = batches.get(0).line;
          Flushes.Span span = new Flushes.Span();
          batches.forEach(batch -> batch.entries.get(0).span = span);
          List<Long> order = Collections.synchronizedList(new ArrayList<>());
          BatchEntry<?> flush = BatchEntry.flush();
          queue.addAll(batches.subList(0, 1), 1);
          together(
              () -> work(queue, order),
              () -> {
                queue.addAll(batches.subList(1, 3), 1);
                queue.addFlush(span, 3, flush).forEach(due -> due.complete(null));
                work(queue, order);
              });
          assertEquals(List.of(1L, 2L), order.stream().filter(number -> number < 3).toList());
          assertEquals(3, order.size());
          assertTrue(flush.isDone());
        });
  }

  @Test
  void aBinThatFindsNoSenderIsToldOfTheNextOne() {
    Lincheck.runConcurrentTest(
        INTERLEAVINGS,
        () -> {
          BatchQueue queue = new BatchQueue(1, 1);
          Batch batch =
              new Batch(new Bin<>(1, 1, List.<BatchEntry<?>>of(entry(1))), CloseReason.FULL, 0);
          batch.entries.get(0).span = new Flushes.Span();
          queue.addAll(List.of(batch), 1);
          AtomicInteger chances = new AtomicInteger();
          together(
              () -> {
                work(queue, new ArrayList<>());
                chances.addAndGet(queue.takeWatch() ? 1 : 0);
              },
              () -> chances.addAndGet(queue.hasSenderFor(1) ? 1 : 0));
          assertEquals(1, chances.get());
        });
  }

  /** As the dispatcher does with an executor that runs each task at once. */
  private static void work(BatchQueue queue, List<Long> order) {
    for (int more = queue.reserveWorkers(); more > 0; more--) {
      for (Batch batch; (batch = queue.take()) != null; ) {
        order.add(batch.number);
        queue.record(batch.entries, Outcome.of(null, null), true);
        if (batch.line != null) {
          queue.advance(batch.line);
        }
        queue.announced(batch.entries).forEach(flush -> flush.complete(null));
      }
    }
  }
}
