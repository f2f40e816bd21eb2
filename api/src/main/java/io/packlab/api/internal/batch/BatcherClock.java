package io.packlab.api.internal.batch;

import io.packlab.api.internal.Rules;
import java.util.function.LongSupplier;

/**
 * The time behind all of a batcher's waits, pauses and limits. A test replaces it with one that it
 * moves by hand.
 *
 * @param longestSleep in real nanoseconds. A clock that is moved by hand wakes nobody, so a thread
 *     that waits for it must look again this often.
 */
public record BatcherClock(LongSupplier source, long longestSleep) {
  public static final BatcherClock SYSTEM = new BatcherClock(System::nanoTime, Rules.NO_LIMIT);

  long nanos() {
    return source.getAsLong();
  }

  long since(long time) {
    return nanos() - time;
  }

  /** How long a thread may really sleep when it waits for so much of this clock's time. */
  long sleepFor(long nanos) {
    return Math.min(nanos, longestSleep);
  }
}
