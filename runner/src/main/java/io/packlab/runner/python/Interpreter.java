package io.packlab.runner.python;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.packlab.api.internal.RuleViolation;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.time.Duration;
import java.util.List;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * A running Python with NumPy loaded. It serves one file at a time, in a child that it forks for
 * that file. It ends, with all that the child has started, once the pipe to it closes or the child
 * dies.
 */
public final class Interpreter {
  private static final String GREETING = "\0packlab\n";
  private static final int MOST_BEFORE_GREETING = 1 << 20;
  private static final long POLL_MILLIS = 100;
  private static final Duration PATIENCE = Duration.ofSeconds(1);
  private static final Set<Interpreter> RUNNING = ConcurrentHashMap.newKeySet();
  private static final Queue<Interpreter> SPARE = new ConcurrentLinkedQueue<>();

  final OutputStream requests;
  final DataInputStream replies;
  final MovesFile movesFile = new MovesFile();

  /** The thread that waits for a reply. If it is interrupted, the interpreter is ended. */
  volatile @Nullable Thread waiting;

  private final Process process;

  private Interpreter() {
    try {
      process =
          PythonCommand.of(movesFile.name(), "worker", "heuristic_file", "files", "loop", "names")
              .redirectError(ProcessBuilder.Redirect.INHERIT)
              .start();
    } catch (IOException e) {
      movesFile.unlink();
      throw new RuleViolation(PythonCommand.notInstalled() + ",");
    }
    requests = process.getOutputStream();
    replies = new DataInputStream(process.getInputStream());
    RUNNING.add(this);
    Thread watch = new Thread(this::endOnInterrupt, "packlab-python");
    watch.setDaemon(true);
    watch.setContextClassLoader(null);
    watch.start();
  }

  /**
   * Starts interpreters that the next heuristics will take, so that NumPy loads while Java does.
   */
  public static void startSpare(int count) {
    try {
      for (int started = 0; started < count; started++) {
        SPARE.add(new Interpreter());
      }
    } catch (RuleViolation missing) {
      // A heuristic that needs one meets the fault again, and reports it.
    }
  }

  public static void endAll() {
    RUNNING.forEach(Interpreter::hangUp);
    RUNNING.forEach(Interpreter::end);
  }

  static Interpreter take() {
    for (Interpreter spare; (spare = SPARE.poll()) != null; ) {
      if (spare.isAlive()) {
        return spare;
      }
    }
    return new Interpreter();
  }

  /**
   * Lets the next file take it, once the child has been told to end. Without fork there is no next.
   */
  void release() {
    if (PythonCommand.POSIX) {
      SPARE.add(this);
    }
  }

  boolean isAlive() {
    return process.isAlive();
  }

  /** A script that starts the interpreter may print first. That goes where the file's prints go. */
  void awaitGreeting() throws IOException {
    StringBuilder seen = new StringBuilder();
    while (seen.indexOf(GREETING, seen.length() - GREETING.length()) < 0) {
      int next = replies.read();
      if (next < 0 || seen.length() > MOST_BEFORE_GREETING) {
        throw new IOException("no greeting");
      }
      seen.append((char) next);
    }
    System.err.writeBytes(
        seen.substring(0, seen.length() - GREETING.length()).getBytes(ISO_8859_1));
  }

  /** Returns its exit code. One that does not end by itself in time is killed. */
  int end() {
    List<ProcessHandle> below = process.descendants().toList();
    hangUp();
    process.onExit().completeOnTimeout(process, PATIENCE.toMillis(), TimeUnit.MILLISECONDS).join();
    process.destroyForcibly();
    below.forEach(ProcessHandle::destroyForcibly);
    movesFile.unlink();
    return process.onExit().join().exitValue();
  }

  /**
   * Closing waits for a write that is under way, which a child that is stuck would never let
   * finish.
   */
  private void hangUp() {
    Thread closing =
        new Thread(
            () -> {
              try {
                requests.close();
              } catch (IOException endedAlready) {
                // It has nobody left to tell.
              }
            });
    closing.setDaemon(true);
    closing.start();
  }

  /** A time limit interrupts the thread that waits, but a read from a pipe takes no notice. */
  private void endOnInterrupt() {
    try {
      while (process.isAlive()) {
        // Unlike waitFor, this needs no memory, which another plugin may have used up.
        Thread.sleep(POLL_MILLIS);
        Thread thread = waiting;
        if (thread != null && thread.isInterrupted()) {
          end();
        }
      }
    } catch (InterruptedException e) {
      end();
    }
    movesFile.unlink();
    RUNNING.remove(this);
  }
}
