package io.packlab.api.internal.batch;

import io.packlab.api.CloseReason;
import io.packlab.api.internal.Rules;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Gives batches to the handler, and decides for each answer whether it is the item's result. Each
 * item of an attempt gets its result, or goes back to the queue, exactly once.
 */
final class BatchDispatcher<T> {
  final Workers workers;

  private final BatchQueue queue;
  private final Inbox inbox;
  private final HeldLimit limit;
  private final Callbacks callbacks;
  private final StageDetector stages;
  private final BatcherClock clock;
  private final Rules rules;
  private final HandlerCall<T> handler;
  private final RetryPolicy retry;
  private final long attemptNanos;

  /** If attempts have a time limit, those in flight, the oldest first. It is its own lock. */
  private final Set<Attempt> timed = new LinkedHashSet<>();

  BatchDispatcher(
      BatchQueue queue,
      Inbox inbox,
      HeldLimit limit,
      Callbacks callbacks,
      StageDetector stages,
      Rules rules,
      HandlerCall<T> handler,
      BatcherSettings settings) {
    this.queue = queue;
    this.inbox = inbox;
    this.limit = limit;
    this.callbacks = callbacks;
    this.stages = stages;
    clock = settings.clock;
    this.rules = rules;
    this.handler = handler;
    retry =
        new RetryPolicy(
            settings.attempts,
            settings.firstBackoffNanos,
            settings.longestBackoffNanos,
            settings.retryable,
            settings.splittable);
    attemptNanos = settings.attemptNanos;
    workers = new Workers(queue, settings, refusal -> callbacks.run(() -> work(refusal)));
  }

  /** Fails the attempts whose time is up, and returns the nanoseconds until another's can be. */
  long timeOutAttempts() {
    while (attemptNanos != Rules.NO_LIMIT) {
      Attempt oldest;
      synchronized (timed) {
        oldest = timed.isEmpty() ? null : timed.iterator().next();
        long left = attemptNanos - (oldest == null ? 0 : clock.nanos() - oldest.started);
        if (oldest == null || left > 0) {
          return left;
        }
        timed.remove(oldest);
      }
      timeOut(oldest);
    }
    return Rules.NO_LIMIT;
  }

  private void timeOut(Attempt attempt) {
    List<BatchEntry<?>> rest = attempt.claimRest();
    Thread stuck = rest.isEmpty() ? null : attempt.giveUpCaller();
    if (stuck != null) {
      workers.giveUp(stuck);
    }
    String message =
        "the handler gave no answer within "
            + TimeUnit.NANOSECONDS.toMillis(attemptNanos)
            + " ms; the item may still be delivered";
    settle(
        attempt,
        rest,
        Outcome.of(null, new TimeoutException(message)),
        rest.size() == attempt.batch.entries.size());
  }

  private void work(@Nullable Throwable refusal) {
    for (boolean wanted = true; wanted; ) {
      Batch batch = queue.take();
      wakeWatcher();
      if (batch == null) {
        return;
      }
      wanted = send(new Attempt(batch), batch.fault != null ? batch.fault : refusal);
      // One batch's interrupt must not fail the next.
      Thread.interrupted();
    }
    workers.returned();
  }

  /** Returns false if the thread was given up while it was in the handler. */
  private boolean send(Attempt attempt, @Nullable Throwable fault) {
    if (fault != null) {
      settle(attempt, attempt.claimRest(), Outcome.unanswered(fault), true);
      return true;
    }
    if (attemptNanos != Rules.NO_LIMIT) {
      synchronized (timed) {
        attempt.started = clock.nanos();
        timed.add(attempt);
      }
    }
    HandlerCall.Answers answers =
        (index, outcome) -> {
          boolean all = index == HandlerCall.ALL_ITEMS;
          stages.noteActivity();
          List<BatchEntry<?>> entries = all ? attempt.claimRest() : attempt.claim(index);
          callbacks.run(() -> settle(attempt, entries, outcome, all));
        };
    stages.noteActivity();
    try {
      handler.call(attempt.batch.key, attempt.batch.bin(), answers);
    } catch (Throwable thrown) {
      answers.give(HandlerCall.ALL_ITEMS, Outcome.of(null, thrown));
    }
    boolean wanted = attempt.leaveHandler();
    repackRefused(attempt);
    return wanted;
  }

  /** Room is given back before the results are, so that whoever sees a result finds its room. */
  private void settle(
      Attempt attempt, List<BatchEntry<?>> entries, Outcome outcome, boolean ofBatch) {
    if (entries.isEmpty()) {
      return;
    }
    Throwable fault = outcome.source() == Outcome.Source.ANSWER ? outcome.fault() : null;
    List<BatchEntry<?>> done =
        fault == null ? entries : setAsideRetries(attempt, entries, fault, ofBatch);
    boolean whole = entries.size() == attempt.batch.entries.size();
    boolean last = whole || attempt.decide(entries.size());
    queue.record(done, outcome, last);
    inbox.release(done.size(), limit.weight(done));
    for (int i = 0; i < done.size(); i++) {
      BatchEntry<?> entry = done.get(i);
      entry.item = null;
      entry.key = null;
      entry.announce();
    }
    repackRefused(attempt);
    // Another thread may still be completing futures that a key's next batch must wait for.
    boolean ends = (whole || attempt.batch.line == null) ? last : attempt.announce(entries.size());
    if (ends) {
      end(attempt);
    }
    Flushes.complete(queue.announced(done));
    // A worker whose batch has simply succeeded takes the next one itself.
    if ((last || ends)
        && (handler.answersLater || outcome.fault() != null || attempt.batch.line != null)) {
      workers.start();
      wakeWatcher();
    }
  }

  /**
   * Returns the items that fail for good. A batch stays one if it must keep its order or be halved,
   * or if it failed whole and had not left early. Other items are packed again.
   */
  private List<BatchEntry<?>> setAsideRetries(
      Attempt attempt, List<BatchEntry<?>> entries, Throwable fault, boolean ofBatch) {
    Batch batch = attempt.batch;
    boolean splits = retry.splits(fault);
    if (splits && batch.entries.size() > 1) {
      attempt.keep(entries, true);
      return List.of();
    }
    List<BatchEntry<?>> again = new ArrayList<>();
    List<BatchEntry<?>> spent = new ArrayList<>();
    entries.forEach(
        entry -> (++entry.failedAttempts < retry.attempts() ? again : spent).add(entry));
    if (again.isEmpty() || !retry.retries(fault)) {
      return entries;
    }
    if (splits || batch.line != null || (ofBatch && batch.reason != CloseReason.MAX_WAIT)) {
      attempt.keep(again, false);
    } else {
      attempt.refuse(again);
    }
    return spent;
  }

  private void repackRefused(Attempt attempt) {
    List<BatchEntry<?>> refused = attempt.hasRetries() ? attempt.takeRefused() : List.of();
    if (!refused.isEmpty()) {
      refused.stream()
          .collect(Collectors.groupingBy(entry -> entry.failedAttempts))
          .forEach((made, entries) -> queue.repack(dueAfter(attempt, made), entries));
      inbox.wake();
    }
  }

  private void end(Attempt attempt) {
    if (attemptNanos != Rules.NO_LIMIT) {
      synchronized (timed) {
        timed.remove(attempt);
      }
    }
    Batch batch = attempt.batch;
    List<BatchEntry<?>> kept = attempt.hasRetries() ? attempt.kept() : List.of();
    if (!kept.isEmpty() && attempt.splits()) {
      int half = (kept.size() + 1) / 2;
      queue.replace(
          Stream.of(kept.subList(0, half), kept.subList(half, kept.size()))
              .filter(part -> !part.isEmpty())
              .map(part -> batch.part(part, rules))
              .toList());
    } else if (!kept.isEmpty()) {
      int made = kept.stream().mapToInt(entry -> entry.failedAttempts).max().orElseThrow();
      queue.retry(dueAfter(attempt, made), batch.part(kept, rules));
      inbox.wake();
    } else if (batch.line != null) {
      queue.advance(batch.line);
    }
  }

  private long dueAfter(Attempt attempt, int attemptsMade) {
    return clock.nanos() + retry.backoffNanos(attemptsMade, System.identityHashCode(attempt));
  }

  private void wakeWatcher() {
    if (queue.takeWatch()) {
      inbox.wake();
    }
  }
}
