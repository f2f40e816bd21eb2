package io.packlab.cli;

import io.packlab.pack.held.SearchWatcher;
import java.util.Timer;
import java.util.TimerTask;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Shows how a search stands: each second on a terminal, and elsewhere when that has changed. */
final class SearchProgress implements SearchWatcher, AutoCloseable {
  private static final long PERIOD_MILLIS = 1000;

  private final Console console;
  private @Nullable Timer timer;
  private String standing = "";
  private String shown = "";
  private long seconds;

  SearchProgress(Console console) {
    this.console = console;
  }

  /** The empty text takes the line away, before other output could run into it. */
  @Override
  public synchronized void show(String latest) {
    if (latest.isEmpty() && !standing.isEmpty()) {
      console.status("");
    }
    standing = latest;
    if (timer == null && !latest.isEmpty()) {
      timer = new Timer(true);
      timer.scheduleAtFixedRate(
          new TimerTask() {
            @Override
            public void run() {
              tick();
            }
          },
          PERIOD_MILLIS,
          PERIOD_MILLIS);
    }
  }

  @Override
  public <T> T run(Supplier<T> search) {
    return Exit.duringSearch(search);
  }

  private synchronized void tick() {
    String line = "searching for " + ++seconds + " s: " + standing;
    if (standing.isEmpty()) {
      return;
    }
    if (console.terminal()) {
      console.status(line);
    } else if (!standing.equals(shown)) {
      console.note(line);
    }
    shown = standing;
  }

  @Override
  public synchronized void close() {
    show("");
    if (timer != null) {
      timer.cancel();
    }
  }
}
