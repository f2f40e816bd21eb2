package io.packlab.api;

import static java.util.Objects.requireNonNull;

import io.packlab.api.PackingStrategy.Placer;
import java.util.function.LongToIntFunction;
import org.jspecify.annotations.Nullable;

/**
 * The engine: one run of an algorithm over bare sizes. It enforces that no bin overfills, that each
 * item is placed once, that at most k bins are open, and that a closed bin stays closed. It
 * allocates nothing for an item and holds O(k) memory. Not thread-safe.
 *
 * @see Algorithm#start(long)
 */
public final class Packing {
  /** The largest capacity, 2^62. */
  public static final long MAX_CAPACITY = 1L << 62;

  /** Is told of each bin that will take no more items. */
  @FunctionalInterface
  public interface Listener {
    /** Receives the bin's number and the total size of its items. */
    void closed(long bin, long level);
  }

  private final Algorithm algorithm;
  private final Ledger ledger;
  private final @Nullable LongToIntFunction classes;
  private final int classCount;
  private final Placer placer;
  private @Nullable Listener listener;
  private long items;
  private boolean stopped;
  private boolean finished;

  Packing(Algorithm algorithm, long capacity, long maxItems) {
    this.algorithm = algorithm;
    Partition partition = algorithm.partition();
    this.ledger = new Ledger(capacity, partition.maxOpen(), maxItems);
    this.classCount = algorithm.settings().classCount();
    Classifier classifier = algorithm.classifier().orElse(null);
    try {
      this.classes =
          classifier == null
              ? null
              : requireNonNull(
                  classifier.start(capacity, algorithm.settings()), "start returned null");
    } catch (Throwable e) {
      throw AlgorithmException.of("classifier", requireNonNull(classifier), "at the start", e);
    }
    try {
      this.placer = partition.start(ledger.root);
    } catch (Throwable e) {
      throw AlgorithmException.of("strategy", algorithm.strategy(), "at the start", e);
    }
  }

  /**
   * Sets the one listener. A bin is reported by the call of {@link #add} in which it closes, except
   * that the last open bin is reported by the next call, since an item of size 0 may still join it.
   */
  public void onClose(Listener listener) {
    this.listener = listener;
    ledger.polled = true;
  }

  /**
   * Packs an item and returns its bin's number, from 1 in order of opening. An item of size 0 is
   * not shown to the strategy, and takes a bin of its own only if there is no other.
   *
   * @throws IllegalArgumentException if the size is not in 0..capacity; the run can go on
   * @throws AlgorithmException if the algorithm fails; the run can then only {@link #finish}
   * @throws IllegalStateException if the run has failed or finished
   */
  public long add(long size) {
    long number = place(size).number;
    report();
    return number;
  }

  /** Ends the run, and reports the bins that are still open, in order of opening. */
  public void finish() {
    stopped = true;
    if (!finished) {
      finished = true;
      ledger.finishAll();
    }
    report();
  }

  /** Returns the number of bins used so far, open or closed. */
  public long bins() {
    return ledger.opened;
  }

  /** Returns the most bins that were open at once. */
  public int peakOpen() {
    return ledger.peak;
  }

  Ledger ledger() {
    return ledger;
  }

  private void report() {
    if (listener != null) {
      for (Slot slot; (slot = ledger.poll()) != null; ) {
        listener.closed(slot.number, ledger.level(slot));
      }
    }
  }

  /** Places an item, and leaves any finished bins in the ledger. */
  Slot place(long size) {
    if (size <= 0 || size > ledger.capacity || stopped) {
      return placeUnusual(size);
    }
    items++;
    int sizeClass = classes == null ? 1 : classify(classes, size);
    ledger.pending = size;
    try {
      placer.place(size, sizeClass);
      return ledger.placed();
    } catch (Throwable e) {
      throw failure("strategy", algorithm.strategy(), size, e);
    }
  }

  private Slot placeUnusual(long size) {
    if (stopped) {
      throw new IllegalStateException("this run has " + (finished ? "finished" : "failed"));
    }
    if (size != 0) {
      throw new IllegalArgumentException(
          "item " + (items + 1) + " has size " + size + ", outside 0.." + ledger.capacity);
    }
    items++;
    return ledger.putEmpty();
  }

  private int classify(LongToIntFunction classOf, long size) {
    try {
      int sizeClass = classOf.applyAsInt(size);
      if (sizeClass < 1 || sizeClass > classCount) {
        throw new Breach("gave class " + sizeClass + ", outside 1.." + classCount + ",");
      }
      return sizeClass;
    } catch (Throwable e) {
      throw failure("classifier", algorithm.classifier().orElseThrow(), size, e);
    }
  }

  private AlgorithmException failure(String kind, Component culprit, long size, Throwable cause) {
    stopped = true;
    if (cause instanceof OutOfMemoryError lack) {
      throw lack;
    }
    return AlgorithmException.of(kind, culprit, "at item " + items + " (size " + size + ")", cause);
  }
}
