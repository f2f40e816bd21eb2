package io.packlab.api.internal;

import static java.util.Objects.requireNonNull;

import io.packlab.api.Oversize;
import java.util.Arrays;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/** The values behind {@link io.packlab.api.Conditions}. Only {@link #with} may set a field. */
public final class Rules implements Cloneable {
  public static final long UNKNOWN = -1;
  public static final long NO_LIMIT = Long.MAX_VALUE;
  public static final long MAX_CAPACITY = 1L << 62;
  public static final int UNBOUNDED = Integer.MAX_VALUE;
  public static final LongSupplier SYSTEM_CLOCK = System::nanoTime;

  public long capacity;
  public long maxItems = NO_LIMIT;
  public long seed = 1;
  public long length = UNKNOWN;
  public long kerf;
  public long overhead;
  public Oversize oversize = Oversize.FAIL;
  public long waitArrivals = NO_LIMIT;
  public long waitNanos = NO_LIMIT;
  public LongSupplier clock = SYSTEM_CLOCK;
  public long searchNanos = NO_LIMIT;

  /** The predicted sizes, or null. Nothing changes the array. */
  public long @Nullable [] prediction;

  /** 0 for a stream without keys. */
  public int maxKeys;

  /** See {@link io.packlab.api.Buffer#enough}. */
  public long enough;

  /** Whether a bin may be made to leave before the algorithm has closed it. */
  public boolean evicts;

  /**
   * Whether the caller sets the time, and a bin whose time is up fills until the caller evicts it.
   */
  public boolean holdsOverdue;

  /** Whether the caller gives a decreasing algorithm its items largest first. */
  public boolean presorted;

  public Rules with(Consumer<Rules> change) {
    try {
      Rules copy = (Rules) clone();
      change.accept(copy);
      return copy;
    } catch (CloneNotSupportedException e) {
      throw new AssertionError(e);
    }
  }

  /** The largest size that fits a bin. */
  public long largest() {
    return capacity - overhead;
  }

  public boolean refuses(long size) {
    return size < 0 || (size > largest() && oversize == Oversize.FAIL);
  }

  public IllegalArgumentException refusal(@Nullable Object item, long size) {
    return new IllegalArgumentException(item + " has size " + size + ", outside 0.." + largest());
  }

  /** What the algorithm sees added to each size. */
  public long padding() {
    return overhead + kerf;
  }

  /** The capacity that the algorithm sees: the last item of a bin needs no kerf. */
  public long paddedCapacity() {
    return capacity + kerf;
  }

  /**
   * The predicted items that an online algorithm would be shown, with the sizes that it would see.
   */
  public long[] paddedPrediction() {
    return Arrays.stream(requireNonNull(prediction))
        .filter(size -> size <= largest() && size + padding() > 0)
        .map(size -> size + padding())
        .toArray();
  }

  /** Whether one run of the algorithm sees every item, and alone decides when a bin leaves. */
  public boolean isSingleRun() {
    return maxKeys == 0 && !evicts && oversize == Oversize.FAIL;
  }

  /** The rules for a trial packing of some sizes that are padded already. */
  public Rules forTrial() {
    Rules trial = new Rules();
    trial.capacity = paddedCapacity();
    trial.maxItems = maxItems;
    trial.seed = seed;
    trial.prediction = prediction == null ? null : paddedPrediction();
    return trial;
  }

  /** Adds two amounts that are at least 0, and stops at the largest long. */
  public static long saturatedSum(long first, long second) {
    return Math.min(first, Long.MAX_VALUE - second) + second;
  }

  public static void requireAtLeast(long least, long value, String what) {
    if (value < least) {
      throw new IllegalArgumentException(what + " must be at least " + least + ", not " + value);
    }
  }

  /** Whether waits are timed by a clock of the user's. */
  public boolean injectsClock() {
    return clock != SYSTEM_CLOCK && waitNanos != NO_LIMIT;
  }
}
