package io.packlab.api;

import static io.packlab.api.internal.Rules.requireAtLeast;
import static java.util.Objects.requireNonNull;

import io.packlab.api.internal.Rules;
import java.time.Duration;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.LongSupplier;

/**
 * What one run is held to, and what it is given. Immutable.
 *
 * @see Algorithm#start(Conditions)
 */
public final class Conditions {
  final Rules rules;

  Conditions(Rules rules) {
    this.rules = rules;
  }

  /**
   * Returns bins of this capacity with no other limit, the seed 1, and an unknown length.
   *
   * @throws IllegalArgumentException if it is not from 1 to {@link Packing#MAX_CAPACITY}
   */
  public static Conditions of(long capacity) {
    if (capacity < 1 || capacity > Rules.MAX_CAPACITY) {
      throw new IllegalArgumentException("the capacity must be from 1 to 2^62, not " + capacity);
    }
    return new Conditions(new Rules()).with(copy -> copy.capacity = capacity);
  }

  /** Returns a copy in which no bin takes more than this many items. */
  public Conditions maxItems(long maxItems) {
    requireAtLeast(1, maxItems, "the most items in a bin");
    return with(copy -> copy.maxItems = maxItems);
  }

  /** Returns a copy with this seed for a randomised algorithm. */
  public Conditions seed(long seed) {
    return with(copy -> copy.seed = seed);
  }

  /**
   * Returns a copy that knows how many items will come. Without it, an algorithm that needs the
   * length is run when they all have.
   */
  public Conditions length(long length) {
    requireAtLeast(0, length, "the length");
    return with(copy -> copy.length = length);
  }

  /**
   * Returns a copy in which this much is lost between two neighbours in a bin. The algorithm sees
   * it added to each size and to the capacity, which must stay within {@link Packing#MAX_CAPACITY}.
   */
  public Conditions kerf(long kerf) {
    requireAtLeast(0, kerf, "the kerf");
    if (kerf > Rules.MAX_CAPACITY - rules.capacity) {
      throw new IllegalArgumentException(
          "the capacity " + rules.capacity + " and the kerf " + kerf + " add up to more than 2^62");
    }
    return with(copy -> copy.kerf = kerf);
  }

  /** Returns a copy in which each item takes this much more than its size. */
  public Conditions overhead(long overhead) {
    requireAtLeast(0, overhead, "the overhead");
    if (overhead > rules.capacity) {
      throw new IllegalArgumentException(
          "the overhead " + overhead + " is over the capacity " + rules.capacity);
    }
    return with(copy -> copy.overhead = overhead);
  }

  /**
   * Returns a copy with these sizes as the prediction, for an algorithm that {@linkplain
   * Need#PREDICTION needs} one.
   */
  public Conditions prediction(long... sizes) {
    long[] predicted = sizes.clone();
    for (long size : predicted) {
      requireAtLeast(0, size, "a predicted size");
    }
    return with(copy -> copy.prediction = predicted);
  }

  /** Returns a copy with this rule for an item that, with its overhead, is over the capacity. */
  public Conditions oversize(Oversize rule) {
    return with(copy -> copy.oversize = requireNonNull(rule));
  }

  /**
   * Returns a copy whose items have keys; see {@link Packing#add(Object, long)}. With more keys
   * than this, the one that has gone longest without an item has its bins closed.
   */
  public Conditions maxKeys(int maxKeys) {
    requireAtLeast(1, maxKeys, "the most keys");
    return with(copy -> copy.maxKeys = maxKeys);
  }

  /** Returns a copy in which a bin closes at most so many arrivals after its first item's. */
  public Conditions maxWait(long arrivals) {
    requireAtLeast(0, arrivals, "the longest wait");
    return with(
        copy -> {
          copy.waitArrivals = arrivals;
          copy.evicts = true;
        });
  }

  /**
   * Returns a copy in which a bin is due this long after its first item came. It closes at the next
   * call of {@link Packing#add} or {@link Packing#expire}.
   */
  public Conditions maxWait(Duration wait) {
    long nanos = nanos(wait, "the longest wait");
    return with(
        copy -> {
          copy.waitNanos = nanos;
          copy.evicts = true;
        });
  }

  /** Returns a copy that times waits by this clock, in place of {@link System#nanoTime}. */
  public Conditions clock(LongSupplier nanos) {
    return with(copy -> copy.clock = requireNonNull(nanos));
  }

  /** Returns a copy that gives an algorithm which {@linkplain Need#TIME searches} this long. */
  public Conditions timeLimit(Duration limit) {
    long nanos = nanos(limit, "the time limit");
    return with(copy -> copy.searchNanos = nanos);
  }

  Conditions with(Consumer<Rules> change) {
    return new Conditions(rules.with(change));
  }

  /** Empty for no limit. */
  static Optional<Duration> duration(long nanos) {
    return nanos == Rules.NO_LIMIT ? Optional.empty() : Optional.of(Duration.ofNanos(nanos));
  }

  static long nanos(Duration time, String what) {
    if (time.isNegative()) {
      throw new IllegalArgumentException(what + " must not be negative, as " + time + " is");
    }
    return time.compareTo(Duration.ofNanos(Rules.NO_LIMIT)) < 0 ? time.toNanos() : Rules.NO_LIMIT;
  }
}
