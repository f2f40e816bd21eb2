package io.packlab.api.internal.engine;

import io.packlab.api.Bounds;
import io.packlab.api.Need;
import io.packlab.api.internal.RuleViolation;
import io.packlab.api.internal.table.BinTable;
import io.packlab.api.internal.table.WaitQueue;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;

/** One start of the algorithm, on the items of one key, under one of the two models. */
public abstract sealed class Run implements WaitQueue.Owner permits OnlineRun, HoldingRun {
  final PackingEngine<?> engine;
  final BoundAlgorithm algorithm;
  final BinTable table;
  final long capacity;
  final long seed;
  final long length;

  /** The most bins that were open at once, or bins' worth held. */
  int peak;

  /** The latest that a search has reported. */
  @Nullable Bounds bounds;

  /** While it takes the items of a key, its place among the keys. */
  KeyedRuns.@Nullable Entry entry;

  private @Nullable RandomGenerator random;

  Run(PackingEngine<?> engine, long seed, long length) {
    this.engine = engine;
    this.algorithm = engine.algorithm;
    this.table = engine.table;
    this.capacity = engine.rules.paddedCapacity();
    this.seed = seed;
    this.length = length;
  }

  /** Takes a padded size that fits a bin, and returns its bin's number or Packing.HELD. */
  abstract long add(long arrival, long size, @Nullable Object item);

  /** Delivers all that is left. If it throws, the next call goes on without what failed. */
  abstract void finish();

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
