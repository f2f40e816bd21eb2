package io.packlab.cli;

import io.packlab.runner.sweep.SweepRun;
import java.util.Locale;

/**
 * Shows how far a sweep is and the time left, on a terminal, and how to resume it if interrupted.
 */
final class SweepProgress implements AutoCloseable {
  private final Console console;
  private final SweepRun sweep;
  private final long start = System.nanoTime();
  private final java.util.Timer timer = new java.util.Timer(true);
  private final Thread onInterrupt =
      new Thread(
          () -> stop("interrupted; finished trials are saved, and the same command resumes"));
  private boolean stopped;

  SweepProgress(Console console, SweepRun sweep) {
    this.console = console;
    this.sweep = sweep;
    Runtime.getRuntime().addShutdownHook(onInterrupt);
    if (console.terminal()) {
      timer.schedule(
          new java.util.TimerTask() {
            @Override
            public void run() {
              try {
                show();
              } catch (OutOfMemoryError full) {
                // A plugin has filled the heap for now, and the sweep reports that.
              }
            }
          },
          300,
          300);
    }
  }

  static String line(double done, long elapsedSeconds) {
    int bars = (int) (Math.min(1, done) * 30);
    return "["
        + "#".repeat(bars)
        + ".".repeat(30 - bars)
        + "] "
        + (int) (100 * Math.min(1, done))
        + "%  "
        + clock(elapsedSeconds)
        + " elapsed"
        + (done > 0
            ? ", about "
                + clock(Math.round(elapsedSeconds * Math.max(0, 1 - done) / done))
                + " left"
            : "");
  }

  synchronized void note(String message) {
    console.status("");
    console.note(message);
  }

  private static String clock(long seconds) {
    return (seconds >= 3600 ? seconds / 3600 + ":" : "")
        + String.format(Locale.ROOT, "%02d:%02d", seconds / 60 % 60, seconds % 60);
  }

  private synchronized void show() {
    if (!stopped) {
      console.status(line(sweep.progress(), (System.nanoTime() - start) / 1_000_000_000));
    }
  }

  private synchronized void stop(String message) {
    if (!stopped) {
      stopped = true;
      timer.cancel();
      console.status("");
      if (!message.isEmpty()) {
        console.note(message);
      }
    }
  }

  /**
   * The hook stays registered, since it cannot be removed during a shutdown, but now says nothing.
   */
  @Override
  public void close() {
    stop("");
  }
}
