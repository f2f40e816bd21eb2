package io.packlab.api.internal.batch;

import java.util.SplittableRandom;
import java.util.function.Predicate;

/** Which faults are tried again, and how much later. */
record RetryPolicy(
    int attempts,
    long firstNanos,
    long longestNanos,
    Predicate<? super Throwable> retryable,
    Predicate<? super Throwable> splittable) {
  boolean retries(Throwable fault) {
    return passes(retryable, fault);
  }

  boolean splits(Throwable fault) {
    return passes(splittable, fault);
  }

  /**
   * It doubles, and is up to half as long again, so that batches do not come back all at once.
   * Items with one seed share that extra.
   */
  long backoffNanos(int attemptsMade, long seed) {
    double jitter = new SplittableRandom(seed).nextDouble(1, 1.5);
    long nanos = (long) Math.scalb(jitter * (double) firstNanos, attemptsMade - 1);
    return Math.min(Math.min(nanos, longestNanos), Long.MAX_VALUE / 4);
  }

  /** If the user's test throws, the fault stands, and carries what was thrown. */
  private static boolean passes(Predicate<? super Throwable> test, Throwable fault) {
    try {
      return test.test(fault);
    } catch (Throwable thrown) {
      if (thrown != fault) {
        fault.addSuppressed(thrown);
      }
      return false;
    }
  }
}
