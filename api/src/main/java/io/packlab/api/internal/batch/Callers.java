package io.packlab.api.internal.batch;

import io.packlab.api.internal.Rules;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Tells the threads that may wait for the batcher from those that the batcher waits for.
 *
 * <p>A handler or a future's dependent runs inside {@link #callBack}, so it is known. A stage that
 * an asynchronous handler returned runs on a thread of the user's, and nothing marks it. So a
 * thread that waits inside a CompletableFuture is taken for such a stage once the answers in flight
 * have stopped coming. If its next deed is an answer, that place in the code is known from then on.
 */
@SuppressWarnings("ThreadLocalUsage") // A thread is a stage of one batcher, and not of all.
final class Callers {
  static final long SILENCE_NANOS = 1_000_000_000;

  private final boolean answersLater;
  private final BooleanSupplier awaitsAnswers;
  private final Consumer<Throwable> onFault;
  private final Thread starter = Thread.currentThread();
  private final ThreadLocal<@Nullable Boolean> inCallback = new ThreadLocal<>();
  private final ThreadLocal<@Nullable List<String>> suspected = new ThreadLocal<>();
  private final Set<List<String>> stages = ConcurrentHashMap.newKeySet();
  private volatile long lastActivity;

  /** The last parameter gets what packlab's own code throws in a callback. */
  Callers(boolean answersLater, BooleanSupplier awaitsAnswers, Consumer<Throwable> onFault) {
    this.answersLater = answersLater;
    this.awaitsAnswers = awaitsAnswers;
    this.onFault = onFault;
  }

  /** Runs code that calls the user's. */
  void callBack(Runnable code) {
    boolean outermost = !inCallback();
    try {
      if (outermost) {
        inCallback.set(true);
      }
      code.run();
    } catch (Throwable fault) {
      onFault.accept(fault);
    } finally {
      if (outermost) {
        inCallback.remove();
      }
    }
  }

  boolean inCallback() {
    return inCallback.get() != null;
  }

  boolean inKnownStage() {
    return !stages.isEmpty() && stages.contains(place());
  }

  /** The handler is being called, or the current thread brings an answer. */
  void noteActivity() {
    if (answersLater) {
      lastActivity = System.nanoTime();
      List<String> place = suspected.get();
      if (place != null) {
        suspected.remove();
        stages.add(place);
      }
    }
  }

  /**
   * How long the current thread may wait before it asks again, or 0 if it may be waiting for
   * itself.
   */
  long nanosToWait() {
    if (!answersLater || Thread.currentThread().equals(starter)) {
      return Rules.NO_LIMIT;
    }
    if (!awaitsAnswers.getAsBoolean()) {
      return SILENCE_NANOS;
    }
    long left = SILENCE_NANOS - (System.nanoTime() - lastActivity);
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
      if (!call.getClassName().startsWith(Callers.class.getPackageName())) {
        calls.add(call.toString());
      }
    }
    return List.of();
  }
}
