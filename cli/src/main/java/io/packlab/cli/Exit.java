package io.packlab.cli;

import io.packlab.input.StopRequest;
import io.packlab.output.AtomicFile;
import io.packlab.runner.plugin.Registry;
import io.packlab.runner.python.Interpreter;
import java.util.Optional;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * How the process ends. A signal keeps its own code, and first lets the rows of a pipe be printed,
 * or the best result of a search. Any other end that packlab did not choose is a failure, whatever
 * code it was given.
 */
final class Exit {
  /** The output may be blocked, and a signal must end the process all the same. */
  private static final int PATIENCE_SECONDS = 30;

  /**
   * A Python heuristic that needs longer for the rows is ended. Those that are left are then saved.
   */
  private static final int PYTHON_SECONDS = 10;

  private static final CountDownLatch DONE = new CountDownLatch(1);
  private static volatile boolean signalled;
  private static volatile @Nullable StopRequest pipe;

  /** The thread that searches, and whether a signal has come during a search. Both are locked. */
  private static @Nullable Thread searching;

  private static boolean searchStopped;

  private Exit() {}

  static void guard(Console console) {
    Runtime.getRuntime().addShutdownHook(new Thread(() -> end(console)));
  }

  static boolean isSignalled() {
    return signalled;
  }

  static void onSignal(StopRequest stop) {
    pipe = stop;
  }

  /** A signal interrupts the search, and any later one. No interrupt outlasts it. */
  static <T> T duringSearch(Supplier<T> search) {
    setSearching(Thread.currentThread());
    try {
      return search.get();
    } finally {
      setSearching(null);
    }
  }

  static void with(int code) {
    DONE.countDown();
    if (!signalled) {
      System.exit(code);
    }
  }

  private static void end(Console console) {
    if (DONE.getCount() > 0) {
      failIfExitWasCalled(console);
      signalled = true;
      awaitRows(console);
    }
    Interpreter.endAll();
    AtomicFile.discardDrafts();
  }

  @SuppressWarnings("Interruption") // An interrupt is how a search is asked to end.
  private static synchronized void setSearching(@Nullable Thread thread) {
    searching = thread;
    if (searchStopped && thread != null) {
      thread.interrupt();
    } else if (searchStopped) {
      Thread.interrupted();
    }
  }

  private static synchronized boolean stopSearch(Console console) {
    searchStopped = searching != null;
    if (searchStopped) {
      console.status("");
      console.note("the search was stopped; this is the best result so far");
      setSearching(searching);
    }
    return searchStopped;
  }

  private static void awaitRows(Console console) {
    StopRequest stop = pipe;
    try {
      boolean hasRows = stop != null && stop.make();
      if (!(stopSearch(console) || hasRows) || DONE.await(PYTHON_SECONDS, TimeUnit.SECONDS)) {
        return;
      }
      Interpreter.endAll();
      if (!DONE.await(PATIENCE_SECONDS - PYTHON_SECONDS, TimeUnit.SECONDS)) {
        console.note(
            "packlab: some rows were still not written "
                + PATIENCE_SECONDS
                + " s after the signal");
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  /** A signal does not go through Runtime.exit. */
  private static void failIfExitWasCalled(Console console) {
    for (StackTraceElement[] stack : Thread.getAllStackTraces().values()) {
      if (Stream.of(stack).anyMatch(Exit::isExit) && DONE.getCount() > 0) {
        Optional<String> plugin = Registry.pluginIn(stack);
        console.note(
            "packlab: "
                + plugin.map(name -> "the plugin " + name).orElse("a library")
                + " ended the process before the work was done"
                + (plugin.isPresent() ? "; it must throw an exception, not call System.exit" : ""));
        AtomicFile.discardDrafts();
        Runtime.getRuntime().halt(1);
      }
    }
  }

  private static boolean isExit(StackTraceElement frame) {
    return frame.getClassName().equals("java.lang.Runtime") && frame.getMethodName().equals("exit");
  }
}
