package io.packlab.runner.python;

import io.packlab.input.Messages;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;

/** Carries a warning from a run, which has no channel for one, to the thread's own listener. */
public final class HeuristicWarnings {
  private static final Set<String> PRINTED = ConcurrentHashMap.newKeySet();
  private static final ThreadLocal<Consumer<String>> LISTENER =
      ThreadLocal.withInitial(() -> HeuristicWarnings::printOnce);

  private HeuristicWarnings() {}

  /** Until a thread has named a listener, each of its warnings goes once to standard error. */
  public static void sendTo(Consumer<String> listener) {
    LISTENER.set(listener);
  }

  static void give(String warning) {
    LISTENER.get().accept(warning);
  }

  private static void printOnce(String warning) {
    if (PRINTED.add(warning)) {
      System.err.println("warning: " + Messages.printable(warning));
    }
  }
}
