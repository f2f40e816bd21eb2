package io.packlab.api;

/**
 * The engine: one run of an algorithm over bare sizes. It enforces that no bin overfills, that each
 * item is placed once, that at most k bins are open or k bins' worth is held, and that a closed bin
 * stays closed. For an online algorithm it allocates nothing for an item and holds O(k) memory. Not
 * thread-safe.
 *
 * @see Algorithm#start(Conditions)
 */
public final class Packing {
  /** The largest capacity, 2^62. */
  public static final long MAX_CAPACITY = 1L << 62;

  /** What {@link #add} returns in a run that holds items. {@link #onPlace} gives their bins. */
  public static final long HELD = 0;

  /** Is told of each bin that will take no more items. */
  @FunctionalInterface
  public interface Listener {
    /** Receives the bin's number and the total size of its items. */
    void closed(long bin, long level);
  }

  /** Is told each item's bin, before that bin is reported as closed. */
  @FunctionalInterface
  public interface Placement {
    /** Receives the item's number, from 1 in order of arrival, and its bin's. */
    void placed(long item, long bin);
  }

  private final long capacity;
  private final Events events = new Events();
  private final Course course;
  private long items;
  private boolean stopped;
  private boolean finished;

  /** Without {@code sorts}, the caller gives a decreasing algorithm its items in order. */
  Packing(Algorithm algorithm, Conditions conditions, boolean sorts) {
    capacity = conditions.capacity;
    if ((sorts && algorithm.decreasing()) || algorithm.awaitsLength(conditions)) {
      course = new DeferredCourse(algorithm, conditions, events);
    } else if (algorithm.strategy() instanceof HoldingStrategy holding) {
      course = new HoldingCourse(holding, algorithm, conditions, events);
    } else {
      course = new OnlineCourse(algorithm, conditions, events);
    }
  }

  /**
   * Sets the one listener. A bin is reported by the call of {@link #add} in which it closes, except
   * that the last open bin of an online algorithm is reported by the next call, since an item of
   * size 0 may still join it.
   */
  public void onClose(Listener listener) {
    events.onClose = listener;
    if (course instanceof OnlineCourse online) {
      online.ledger.polled = true;
    }
  }

  /** Sets the one listener for placements, which works under every {@link Model}. */
  public void onPlace(Placement placement) {
    events.onPlace = placement;
  }

  /**
   * Packs an item and returns its bin's number, from 1 in order of opening, or {@link #HELD}. An
   * item of size 0 is not shown to an online strategy, and takes a bin of its own only if there is
   * no other.
   *
   * @throws IllegalArgumentException if the size is not in 0..capacity; the run can go on
   * @throws AlgorithmException if the algorithm fails; the run can then only {@link #finish}
   * @throws IllegalStateException if the run has failed or finished
   */
  public long add(long size) {
    if (stopped) {
      throw new IllegalStateException("this run has " + (finished ? "finished" : "failed"));
    }
    if (size < 0 || size > capacity) {
      throw new IllegalArgumentException(
          "item " + (items + 1) + " has size " + size + ", outside 0.." + capacity);
    }
    stopped = true;
    long bin = course.add(++items, size);
    stopped = false;
    events.report();
    return bin;
  }

  /**
   * Ends the run: places the items that are held, and reports the bins that are still open, in
   * order of opening.
   *
   * @throws AlgorithmException if an algorithm that holds items fails
   */
  public void finish() {
    stopped = true;
    finished = true;
    course.finish();
  }

  /** Returns the number of bins used so far, open or closed. Held items are in none yet. */
  public long bins() {
    return course.bins();
  }

  /** Returns the most bins that were open at once, or the most bins' worth that was held. */
  public int peakOpen() {
    return course.peak();
  }
}
