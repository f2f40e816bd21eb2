package io.packlab.api.internal.engine;

import io.packlab.api.AlgorithmException;
import io.packlab.api.Bounds;
import io.packlab.api.CloseReason;
import io.packlab.api.Need;
import io.packlab.api.internal.RuleViolation;
import io.packlab.api.internal.Rules;
import io.packlab.api.internal.table.BinTable;
import io.packlab.api.internal.table.WaitQueue;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;

/** One start of the algorithm, on the items of one key, under one of the two models. */
public abstract class Run implements WaitQueue.Owner {
  /** The bin of an item that has none yet. */
  public static final long HELD = 0;

  final RunContext context;
  final Rules rules;
  final BoundAlgorithm algorithm;
  final BinTable table;
  final long capacity;
  final long seed;
  final long length;

  /** The most bins that were open at once, or bins' worth held. */
  int peak;

  /** The latest that a search has reported. */
  @Nullable Bounds bounds;

  @Nullable Object key;

  private @Nullable RandomGenerator random;

  Run(RunContext context, long seed, long length) {
    this.context = context;
    this.rules = context.rules;
    this.algorithm = context.algorithm;
    this.table = context.table;
    this.capacity = rules.paddedCapacity();
    this.seed = seed;
    this.length = length;
  }

  /** Takes a padded size that fits a bin, and returns its bin's number or HELD. */
  abstract long add(long arrival, long size, @Nullable Object item);

  /** Delivers all that is left. If it throws, the next call goes on without what failed. */
  abstract void finish(CloseReason reason);

  /** Delivers all that is left even if the algorithm fails, and then throws that failure. */
  final void end(CloseReason reason) {
    try {
      finish(reason);
    } catch (AlgorithmException failure) {
      finish(reason);
      throw failure;
    }
  }

  public final long capacity() {
    return capacity;
  }

  public final RandomGenerator random() {
    require(Need.RANDOM);
    if (random == null) {
      random = new SplittableRandom(seed);
    }
    return random;
  }

  public final long length() {
    require(Need.LENGTH);
    return length;
  }

  public final long[] prediction() {
    require(Need.PREDICTION);
    return rules.paddedPrediction();
  }

  public final void addToMetric(String name, double amount) {
    context.metrics.add(name, amount);
  }

  final void require(Need need) {
    if (!algorithm.needs().contains(need)) {
      throw new RuleViolation("used Need." + need + ", which its needs() does not declare,");
    }
  }

  static RuleViolation overfilled(long gap) {
    return new RuleViolation("overfilled a bin that had " + gap + " left");
  }

  static RuleViolation noSuchBin() {
    return new RuleViolation("used a bin that is closed or was never opened");
  }
}
