package io.packlab.api;

import static java.util.Objects.requireNonNull;

import io.packlab.api.internal.Rules;
import io.packlab.api.internal.engine.OnlineRun;
import io.packlab.api.internal.table.BinGroup;
import io.packlab.api.internal.table.BinRow;
import io.packlab.api.internal.table.BinTable;
import java.util.random.RandomGenerator;

/**
 * A group of open bins, as a strategy sees them. The engine owns the bins: a call that would break
 * a rule changes nothing, and fails the run in the strategy's name.
 *
 * <p>A bin is a {@code long} handle, valid until the bin closes. A method that takes a handle
 * accepts a bin of any group. Searches look at this group alone, take O(log n) expected time, give
 * the oldest among equal levels, and return {@link #NONE} if no bin qualifies.
 *
 * <p>A bin that reaches the run's limit on items, or on its wait, looks full, whatever it holds. So
 * read levels from here rather than keeping your own. Under a wait, once an unbounded group has
 * thousands of such bins, further ones still count and look full, but no search finds them.
 */
public final class Bins {
  /** What a search returns when it finds no bin. */
  public static final long NONE = BinTable.NO_BIN;

  /** The limit of a group that may hold any number of bins. */
  public static final int UNBOUNDED = Rules.UNBOUNDED;

  private final OnlineRun run;
  private final BinGroup group;

  Bins(OnlineRun run, BinGroup group) {
    this.run = run;
    this.group = group;
  }

  /** Returns the capacity of every bin. */
  public long capacity() {
    return run.capacity();
  }

  /** Returns the most bins this group may hold, or {@link #UNBOUNDED}. */
  public int limit() {
    return group.limit;
  }

  /** Returns the run's generator, if the strategy {@linkplain PackingStrategy#needs needs} it. */
  public RandomGenerator random() {
    return run.random();
  }

  /**
   * Returns the number of items in the run, if the strategy {@linkplain PackingStrategy#needs
   * needs} it. That counts those it is not shown: of size 0, or of another class.
   */
  public long length() {
    return run.length();
  }

  /**
   * Returns a new array of the predicted sizes, if the strategy {@linkplain PackingStrategy#needs
   * needs} them. Each is from 1 to the capacity. Under a classifier, those of other classes are
   * among them. The array is empty if no predicted item fits a bin.
   */
  public long[] prediction() {
    return run.prediction();
  }

  /**
   * Adds to a sum that the trial keeps under this name, and that its results show. A trial has at
   * most 32 names. Under a classifier, all classes add to the same sum.
   *
   * @param name a letter and then up to 39 letters, digits, - and _; it must not end in _ci95
   * @param amount a finite number
   */
  public void addToMetric(String name, double amount) {
    run.addToMetric(name, amount);
  }

  /** Returns the number of bins in this group. */
  public int count() {
    return (int) Math.min(group.count() + group.forgotten, UNBOUNDED - 1);
  }

  /** Returns whether this group must close a bin before it opens another. */
  public boolean atLimit() {
    return group.count() >= group.limit;
  }

  /** Returns a new, empty group of at most {@code limit} bins. All groups count toward k. */
  public Bins group(int limit) {
    return part(group.sizeClass, limit);
  }

  /** Returns a new group that may hold all but {@code reserved} of this group's limit. */
  public Bins allBut(int reserved) {
    return group(group.limit == UNBOUNDED ? UNBOUNDED : group.limit - reserved);
  }

  /** Puts the current item into a new bin of this group, and returns the bin. */
  public long open() {
    return run.open(group);
  }

  /** Puts the current item into an open bin that it fits. */
  public void put(long bin) {
    run.put(bin);
  }

  /**
   * Puts the current item into this group's newest bin if it fits, and otherwise closes that bin
   * and opens another. Returns the item's bin.
   */
  public long nextFit() {
    return run.nextFit(group);
  }

  /** Closes a bin for good. */
  public void close(long bin) {
    run.close(bin);
  }

  /** Moves an open bin into this group, where it becomes the newest. */
  public void adopt(long bin) {
    run.adopt(group, bin);
  }

  /** Returns the room left in a bin. */
  public long gap(long bin) {
    return run.gap(bin);
  }

  /** Returns the capacity less the gap. */
  public long level(long bin) {
    return capacity() - gap(bin);
  }

  /** Returns the bin that has been in this group longest. */
  public long oldest() {
    return group.oldest();
  }

  /** Returns the bin that joined this bin's group next after it. */
  public long nextNewer(long bin) {
    BinRow row = run.find(bin);
    return row == null ? NONE : row.group().nextNewer(row);
  }

  /** Returns the oldest bin with a gap of at least {@code size}: First Fit's choice. */
  public long oldestThatFits(long size) {
    return group.oldestThatFits(size < 0 ? 0 : size);
  }

  /** Returns the bin with the highest level. */
  public long fullest() {
    return group.fullestThatFits(0);
  }

  /** Returns the fullest bin with a gap of at least {@code size}: Best Fit's choice. */
  public long fullestThatFits(long size) {
    return group.fullestThatFits(size < 0 ? 0 : size);
  }

  /** Returns the bin with the lowest level: Worst Fit's choice. */
  public long emptiest() {
    return group.emptiestBelow(capacity());
  }

  /** Returns the next bin of this bin's group, going from the emptiest to the fullest. */
  public long nextFuller(long bin) {
    BinRow row = run.find(bin);
    return row == null ? NONE : row.group().nextFuller(row);
  }

  Bins part(int sizeClass, int limit) {
    return new Bins(run, run.group(limit, sizeClass));
  }

  int partOf(long bin) {
    return requireNonNull(run.find(bin)).group().sizeClass;
  }
}
