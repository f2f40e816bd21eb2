package io.packlab.runner.workload;

import io.packlab.output.Checksum;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;

/** A source of trials. Opening a trial twice, on any thread or machine, gives the same items. */
public interface Workload {
  int trials();

  long seed();

  /** The seed of a randomised algorithm in a trial. No item is drawn from it. */
  default long algorithmSeed(int trial) {
    return ByteBuffer.wrap(Checksum.of("algorithm " + seed() + " trial " + trial)).getLong();
  }

  /** The items in a typical trial, to estimate work by. */
  long items();

  /** Everything that the items depend on, each under a name that a user would know. */
  Map<String, String> identity();

  /** Opens a trial, numbered from 1. */
  Trial open(int trial);

  /** Draws so many items for a trial's prediction. They leave the trial's own as they are. */
  Trial sample(int trial, long count);

  long capacity(int trial);

  /** The capacity of a generated workload, whose trials all share it and have no empty items. */
  default OptionalLong generatedCapacity() {
    return OptionalLong.empty();
  }

  /** The capacities of its trials, each once. */
  default List<Long> capacities() {
    return generatedCapacity().stream().boxed().toList();
  }

  /** Whether a trial is held whole, to put it in another order. */
  boolean isReordered();

  /** What each of a file's instances was read as. A trial stored from other items is not reused. */
  default List<String> contents() {
    return List.of();
  }

  /** Whether some items are oversize, and get a bin each. */
  default boolean hasOversize() {
    return false;
  }

  /** Whether oversize items stand between others. */
  default boolean hasBreaks() {
    return false;
  }

  /** The names of a file's instances, by trial. */
  default List<String> instanceNames() {
    return List.of();
  }

  /**
   * Whether sizes are independent and uniform on the whole of a fine (0, C], as the paper's are.
   */
  default boolean isPaperUniform() {
    return false;
  }
}
