package io.packlab.api;

import io.packlab.api.internal.Rules;
import io.packlab.api.internal.engine.PackingEngine;
import io.packlab.api.internal.engine.Run;
import io.packlab.api.internal.engine.RunFactory;
import io.packlab.api.internal.table.BinTable;
import io.packlab.api.internal.table.Outbox;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * One run of an algorithm over bare sizes. The engine enforces that no bin overfills, that each
 * item is placed once, that at most k bins are open or k bins' worth is held, and that a closed bin
 * stays closed. For an online algorithm it allocates nothing for an item and holds O(k) memory. Not
 * thread-safe.
 *
 * @see Algorithm#start(Conditions)
 */
public final class Packing {
  /** The largest capacity, 2^62. */
  public static final long MAX_CAPACITY = Rules.MAX_CAPACITY;

  /** What {@link #add} returns in a run that holds items. {@link #onPlace} gives their bins. */
  public static final long HELD = Run.HELD;

  /** The bin of an item that is {@linkplain Oversize#SKIP left out}. */
  public static final long SKIPPED = BinTable.NO_BIN;

  /** Is told of each bin that will take no more items. */
  @FunctionalInterface
  public interface Listener {
    /** Receives the bin's number and the total size of its items, with overheads and kerfs. */
    void closed(long bin, long level);
  }

  /** Is told each item's bin, before that bin is reported as closed. */
  @FunctionalInterface
  public interface Placement {
    /** Receives the item's number, from 1 in order of arrival, and its bin's. */
    void placed(long item, long bin);
  }

  private final Rules rules;
  private final PackingEngine<Void> engine;
  private final Outbox outbox;

  Packing(RunFactory algorithm, Rules rules) {
    this.rules = rules;
    engine = new PackingEngine<>(algorithm, rules, 0, false);
    outbox = engine.table.outbox;
  }

  /**
   * Sets the one listener. A bin is reported by the call of {@link #add} in which it closes, except
   * that the last open bin of an online algorithm is reported by the next call, since an item of
   * size 0 may still join it.
   */
  public void onClose(Listener listener) {
    outbox.onClose = listener == null ? null : listener::closed;
  }

  /** Sets the one listener for placements, which works under every {@link Model}. */
  public void onPlace(Placement placement) {
    outbox.onPlace = placement == null ? null : placement::placed;
  }

  /**
   * Sets the one listener for the progress of a search. It is called from within, and must not
   * throw.
   */
  public void onBounds(Consumer<? super Bounds> listener) {
    engine.onBounds(listener);
  }

  /**
   * Packs an item and returns its bin's number, from 1 in order of opening, or {@link #HELD}. An
   * item of size 0 is not shown to an online strategy, and takes a bin of its own only if there is
   * no other.
   *
   * @throws IllegalArgumentException if the size is negative, or oversize and refused; the run can
   *     go on
   * @throws AlgorithmException if the algorithm fails; the run can then only {@link #finish}
   * @throws IllegalStateException if the run has failed or finished
   */
  public long add(long size) {
    return pack(null, size);
  }

  /**
   * Says that the next calls of {@link #add(long)} will have the first {@code count} of these
   * sizes, which they then must. It changes no result, but spares a strategy in another process a
   * round trip for each item.
   */
  public void expect(long[] sizes, int count) {
    engine.expect(sizes, count);
  }

  /**
   * Packs an item that may share a bin only with those of an equal key. Each key has its own k, and
   * bins are numbered across keys. Null is a key too: that of {@link #add(long)}.
   *
   * @throws IllegalStateException if the run was not given {@link Conditions#maxKeys}
   */
  public long add(@Nullable Object key, long size) {
    if (rules.maxKeys == 0) {
      throw new IllegalStateException("this run has no keys; start it with Conditions.maxKeys");
    }
    return pack(key, size);
  }

  /**
   * Closes the bins whose {@linkplain Conditions#maxWait(Duration) time} is up, and returns how
   * long it is until the next one's is, if any waits.
   *
   * @throws AlgorithmException if the algorithm fails; the run can then only {@link #finish}
   */
  public Optional<Duration> expire() {
    engine.expire();
    outbox.report();
    return Conditions.duration(engine.nanosUntilDue());
  }

  /**
   * Ends the run: places the items that are held, and reports the bins that are still open, in
   * order of opening.
   *
   * @throws AlgorithmException if an algorithm that holds items fails
   */
  public void finish() {
    engine.finish();
  }

  /** Returns the number of bins used so far, open or closed. Held items are in none yet. */
  public long bins() {
    return engine.table.opened();
  }

  /** Returns what an algorithm that searches has proved. After {@link #finish} it is final. */
  public Optional<Bounds> bounds() {
    return Optional.ofNullable(engine.bounds());
  }

  /** Returns the most bins that were open at once, or bins' worth held, for any one key. */
  public int peakOpen() {
    return engine.peak();
  }

  /** Returns the sums that the strategy has {@linkplain Bins#addToMetric kept}, sorted by name. */
  public Map<String, Double> metrics() {
    return engine.metrics();
  }

  private long pack(@Nullable Object key, long size) {
    if (rules.refuses(size)) {
      throw rules.refusal("item " + (engine.arrivals() + 1), size);
    }
    long bin = engine.add(key, null, size);
    outbox.report();
    return bin;
  }
}
