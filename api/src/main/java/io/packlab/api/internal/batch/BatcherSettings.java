package io.packlab.api.internal.batch;

import java.util.concurrent.Executor;
import java.util.concurrent.ThreadFactory;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The values behind {@link io.packlab.api.Batcher.Builder}. They are read once, at the start. */
public final class BatcherSettings {
  public long maxHeld = 100_000;
  public long maxHeldSize = Long.MAX_VALUE;
  public int threads = 1;

  /** 0 for the default. */
  public int maxInFlight;

  public boolean ordered;
  public int attempts = 1;
  public long firstBackoffNanos;
  public long longestBackoffNanos;
  public Predicate<? super Throwable> retryable = fault -> fault instanceof Exception;
  public Predicate<? super Throwable> splittable = fault -> false;
  public long attemptNanos = Long.MAX_VALUE;
  public BatcherClock clock = BatcherClock.SYSTEM;
  public @Nullable Executor executor;
  public @Nullable ThreadFactory threadFactory;
}
