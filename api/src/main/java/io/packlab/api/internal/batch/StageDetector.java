package io.packlab.api.internal.batch;

import io.packlab.api.internal.Rules;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Ends the deadlock of a handler's stage that waits for its own batch. It never shortens a limit
 * that the caller of {@code close} has stated.
 *
 * <p>Such a stage runs on a thread of the user's, and differs from a producer that must go on
 * waiting in nothing but its stack. So a thread that waits inside a CompletableFuture is taken for
 * a stage once no answer has come for a second. If that thread then brings an answer, the same call
 * need not wait for the silence again.
 */
final class StageDetector {
  static final long SILENCE_NANOS = 1_000_000_000;

  private final boolean answersLater;
  private final BooleanSupplier awaitsAnswers;
  private final BatcherClock clock;
  private final Thread starter = Thread.currentThread();

  @SuppressWarnings("ThreadLocalUsage") // A thread is a stage of one batcher, and not of all.
  private final ThreadLocal<@Nullable List<String>> suspected = new ThreadLocal<>();

  private final Set<List<String>> stages = ConcurrentHashMap.newKeySet();
  private volatile long lastActivity;

  StageDetector(boolean answersLater, BooleanSupplier awaitsAnswers, BatcherClock clock) {
    this.answersLater = answersLater;
    this.awaitsAnswers = awaitsAnswers;
    this.clock = clock;
  }

  boolean inKnownStage() {
    return !stages.isEmpty() && stages.contains(place());
  }

  /** The handler is being called, or the current thread brings an answer. */
  void noteActivity() {
    if (answersLater) {
      lastActivity = clock.nanos();
      List<String> place = suspected.get();
      if (place != null) {
        suspected.remove();
        stages.add(place);
      }
    }
  }

  boolean hadActivitySince(long time) {
    return lastActivity - time >= 0;
  }

  /** How long the current thread may wait before it asks again, or 0 if it is taken for a stage. */
  long nanosToWait() {
    if (!answersLater || Thread.currentThread().equals(starter)) {
      return Rules.NO_LIMIT;
    }
    if (!awaitsAnswers.getAsBoolean()) {
      return SILENCE_NANOS;
    }
    long left = SILENCE_NANOS - clock.since(lastActivity);
    if (left > 0 && !inKnownStage()) {
      return left;
    }
    List<String> place = place();
    suspected.set(place.isEmpty() ? null : place);
    return place.isEmpty() ? Rules.NO_LIMIT : 0;
  }

  /** The calls from a CompletableFuture to the batcher, or none if it is not inside one. */
  private static List<String> place() {
    List<String> calls = new ArrayList<>();
    for (StackTraceElement call : new Throwable().getStackTrace()) {
      if (call.getClassName().startsWith(CompletableFuture.class.getName())) {
        return calls;
      }
      if (!call.getClassName().startsWith(StageDetector.class.getPackageName())) {
        calls.add(call.toString());
      }
    }
    return List.of();
  }
}
