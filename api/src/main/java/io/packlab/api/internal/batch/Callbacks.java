package io.packlab.api.internal.batch;

import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Knows the threads that are running the handler or a future's dependent for the batcher. Such a
 * thread must not wait for the batcher, since the batcher waits for it.
 */
final class Callbacks {
  @SuppressWarnings("ThreadLocalUsage") // A thread calls back for one batcher, and not for all.
  private final ThreadLocal<@Nullable Boolean> running = new ThreadLocal<>();

  private final Consumer<Throwable> onFault;

  /** The consumer gets what packlab's own code throws in a callback. */
  Callbacks(Consumer<Throwable> onFault) {
    this.onFault = onFault;
  }

  /** Runs code that calls the user's. */
  void run(Runnable code) {
    boolean outermost = !isRunning();
    try {
      if (outermost) {
        running.set(true);
      }
      code.run();
    } catch (Throwable fault) {
      onFault.accept(fault);
    } finally {
      if (outermost) {
        running.remove();
      }
    }
  }

  /** Whether the current thread is inside {@link #run}. */
  boolean isRunning() {
    return running.get() != null;
  }
}
