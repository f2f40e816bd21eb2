package io.packlab.api.internal.engine;

import static io.packlab.api.internal.table.BinTable.NO_ROW;
import static java.util.Objects.requireNonNull;

import io.packlab.api.Bins;
import io.packlab.api.Classifier;
import io.packlab.api.CloseReason;
import io.packlab.api.PackingStrategy.Placer;
import io.packlab.api.internal.BatchPlacer;
import io.packlab.api.internal.RuleViolation;
import io.packlab.api.internal.Rules;
import io.packlab.api.internal.table.BinGroup;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Comparator;
import java.util.function.LongToIntFunction;
import java.util.function.Supplier;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A strategy that places each item as it arrives, and the checks on its every move.
 *
 * <p>A bin is <em>finished</em> when it will get no more items: the strategy has closed it, or it
 * has reached the cap on items or its wait. It is delivered once the strategy has returned. Its row
 * is freed when it is both delivered and closed.
 */
public final class OnlineRun extends Run {
  /** Starts the strategy on a group of a run's bins. */
  public interface Starter {
    Placer start(OnlineRun run, BinGroup bins);
  }

  /** How many more finished bins than others a strategy with no limit may keep open. */
  private static final int MOST_FINISHED_BINS = 4096;

  private static final int[] NO_ROWS = {};

  private final int limit;
  private final @Nullable LongToIntFunction classes;
  private final Placer placer;

  /** The rows that this run has taken from the table, and the first of a list of unused ones. */
  private int[] rows = NO_ROWS;

  private int rowCount;
  private int unused = NO_ROW;

  /** The ends of a list of the finished bins that are not yet delivered. */
  private int firstFinished = NO_ROW;

  private int lastFinished;

  /** The ids of the unfinished bins, the newest last, once an empty item has needed one. */
  private @Nullable ArrayDeque<Long> newest;

  private int open;
  private int unfinished;
  private long forgotten;

  /** The current item's number, and its size until it is placed. */
  private long arrival;

  private long pending;

  /** The bin of the latest item, until it is delivered. */
  private int latest = NO_ROW;

  /** A bin of empty items only, which the next bin to open takes over. */
  private int emptyItemsBin = NO_ROW;

  OnlineRun(RunContext context, long seed, long length, Starter starter) {
    super(context, seed, length);
    limit = algorithm.maxOpen();
    Classifier classifier = algorithm.classifier();
    try {
      classes =
          classifier == null
              ? null
              : requireNonNull(
                  classifier.start(capacity, algorithm.settings()), "start returned null");
    } catch (Throwable e) {
      throw algorithm.blameClassifier("at the start", e);
    }
    try {
      placer = starter.start(this, group(limit, 1));
    } catch (Throwable e) {
      throw algorithm.blame("at the start", e);
    }
  }

  /** Passes the coming sizes on, unless something besides them can change a bin. */
  void expect(Supplier<LongStream> sizes) {
    if (placer instanceof BatchPlacer batch && !rules.evicts && rules.maxItems == Rules.NO_LIMIT) {
      batch.expect(sizes.get().filter(size -> size > 0).toArray());
    }
  }

  @Override
  long add(long arrival, long size, @Nullable Object item) {
    this.arrival = arrival;
    if (size == 0) {
      putEmptyItem(hostForEmptyItem());
    } else {
      int sizeClass = classes == null ? 1 : classify(classes, size);
      pending = size;
      try {
        placer.place(size, sizeClass);
        if (pending != 0) {
          throw new RuleViolation("did not place the item");
        }
      } catch (Throwable e) {
        if (pending == 0) {
          table.unfill(latest, size);
        }
        throw algorithm.blame(BoundAlgorithm.atItem(arrival, size), e);
      }
    }
    long bin = table.record(latest, arrival, item);
    if (firstFinished != NO_ROW) {
      deliver(CloseReason.FULL);
    }
    return bin;
  }

  /** The subject is a bin's id. */
  @Override
  public boolean isWaiting(long id) {
    return table.id((int) id) == id && !table.isDelivered((int) id);
  }

  /** The bin stays in its group, and looks full. */
  @Override
  public void evict(long id, CloseReason reason) {
    int row = (int) id;
    long handle = table.handle(row);
    long gap = handle == 0 ? 0 : table.gap(row);
    if (!table.isFinished(row)) {
      table.seal(row);
      if (handle != 0) {
        table.group(row).changeGap(handle, gap, 0);
      }
      emptyItemsBin = emptyItemsBin == row ? NO_ROW : emptyItemsBin;
      finishBin(row);
    }
    // No empty item may join a bin that is due.
    latest = latest != NO_ROW && table.isFinished(latest) ? NO_ROW : latest;
    deliver(reason);
    try {
      if (gap > 0) {
        placer.expired(handle, gap);
      }
    } catch (Throwable e) {
      throw algorithm.blame("when a bin expired", e);
    }
    deliver(reason);
  }

  @Override
  void finish(CloseReason reason) {
    latest = NO_ROW;
    pending = 0;
    deliver(reason);
    // Millions of bins may be open, so they are not sorted for nobody.
    if (unfinished > 0 && (table.keepsItems || table.outbox.onClose != null)) {
      unfinishedRows().forEachOrdered(row -> table.deliver(row, reason));
    }
    unfinished = 0;
    while (rowCount > 0) {
      table.free(rows[--rowCount]);
    }
  }

  /** Whether the strategy has no limit, and keeps very many bins that have left. */
  boolean keepsTooManyFinishedBins() {
    return limit == Bins.UNBOUNDED
        && open + forgotten - unfinished > MOST_FINISHED_BINS + unfinished;
  }

  boolean isEmpty() {
    return unfinished == 0 && firstFinished == NO_ROW;
  }

  // The moves of a strategy, as Bins describes them.

  public BinGroup group(int limit, int sizeClass) {
    if (limit < 1) {
      throw new RuleViolation("asked for a group of " + limit + " bins");
    }
    return new BinGroup(table, this, limit, sizeClass);
  }

  public long open(BinGroup group) {
    requireRoom(group.count(), group.limit);
    long size = pendingSize();
    requireRoom(open, limit);
    int row = emptyItemsBin == NO_ROW ? begin(takeRow(), capacity) : emptyItemsBin;
    emptyItemsBin = NO_ROW;
    open++;
    long handle = table.id(row);
    long gap = table.fill(row, size);
    placed(row, gap);
    group.add(handle, gap);
    return handle;
  }

  public void put(long handle) {
    BinGroup group = groupOf(handle);
    int row = (int) handle;
    long size = pendingSize();
    if (group == null) {
      throw overfilled(0);
    }
    long before = table.gap(row);
    if (size > before) {
      reopen(row, size);
    }
    long gap = table.fill(row, size);
    placed(row, gap);
    group.changeGap(handle, before, gap);
  }

  public long nextFit(BinGroup group) {
    long last = group.newest();
    if (last != Bins.NONE) {
      if (pendingSize() <= table.gap((int) last)) {
        put(last);
        return last;
      }
      close(last);
    }
    return open(group);
  }

  public void close(long handle) {
    BinGroup group = groupOf(handle);
    int row = (int) handle;
    if (group != null) {
      group.remove(handle);
      open--;
      if (!table.isFinished(row)) {
        finishBin(row);
      } else if (table.isDelivered(row)) {
        giveBack(row);
      }
    }
  }

  public void adopt(BinGroup group, long handle) {
    BinGroup from = groupOf(handle);
    if (from != null) {
      if (from != group) {
        requireRoom(group.count(), group.limit);
      }
      from.remove(handle);
      group.add(handle, table.gap((int) handle));
    }
  }

  public long gap(long handle) {
    return groupOf(handle) == null ? 0 : table.gap((int) handle);
  }

  /** Checks a handle. It returns null for a bin that may have been forgotten. */
  public @Nullable BinGroup groupOf(long handle) {
    BinGroup group = table.find(handle);
    if (group != null && group.owner == this) {
      return group;
    }
    if (handle == Bins.NONE) {
      throw new RuleViolation("used Bins.NONE as a bin");
    }
    if (forgotten == 0) {
      throw noSuchBin();
    }
    return null;
  }

  /** A strategy that has missed an eviction starts a new bin, in the room that it believes in. */
  private void reopen(int row, long size) {
    if (size > table.sealedGap(row)) {
      throw overfilled(table.gap(row));
    }
    begin(row, table.sealedGap(row));
  }

  private long pendingSize() {
    if (pending == 0) {
      throw new RuleViolation("placed an item twice, or before it arrived");
    }
    return pending;
  }

  private static void requireRoom(int count, int limit) {
    if (count >= limit) {
      throw new RuleViolation(
          "opened more than " + limit + (limit == 1 ? " bin" : " bins") + " at once");
    }
  }

  private int classify(LongToIntFunction classOf, long size) {
    try {
      int sizeClass = classOf.applyAsInt(size);
      int count = algorithm.settings().classCount();
      if (sizeClass < 1 || sizeClass > count) {
        throw new RuleViolation("gave class " + sizeClass + ", outside 1.." + count + ",");
      }
      return sizeClass;
    } catch (Throwable e) {
      throw algorithm.blameClassifier(BoundAlgorithm.atItem(arrival, size), e);
    }
  }

  /** An item of size 0 is not shown to the strategy, and gets a new bin only as a last resort. */
  private int hostForEmptyItem() {
    if (emptyItemsBin != NO_ROW) {
      return emptyItemsBin;
    }
    if (latest != NO_ROW && !table.isCapped(latest)) {
      return latest;
    }
    if (unfinished == 0) {
      emptyItemsBin = begin(takeRow(), capacity);
      return emptyItemsBin;
    }
    if (newest == null) {
      newest = new ArrayDeque<>(unfinishedRows().map(table::id).toList());
    }
    while (!isWaiting(newest.getLast()) || table.isFinished(newest.getLast().intValue())) {
      newest.removeLast();
    }
    return newest.getLast().intValue();
  }

  private Stream<Integer> unfinishedRows() {
    return Arrays.stream(rows, 0, rowCount)
        .filter(row -> !table.isFinished(row))
        .boxed()
        .sorted(Comparator.comparingLong(table::number));
  }

  private int takeRow() {
    int row = unused;
    if (row != NO_ROW) {
      unused = table.next(row);
      return row;
    }
    rows = rowCount < rows.length ? rows : Arrays.copyOf(rows, 2 * rowCount + 2);
    rows[rowCount] = table.allocate();
    return rows[rowCount++];
  }

  private void giveBack(int row) {
    table.setNext(row, unused);
    unused = row;
  }

  private int begin(int row, long room) {
    table.open(row, room);
    peak = Math.max(peak, ++unfinished);
    if (rules.evicts) {
      table.waits.add(arrival, this, table.id(row));
    }
    if (newest != null) {
      newest.add(table.id(row));
      newest = newest.size() > 2 * rowCount ? null : newest;
    }
    return row;
  }

  private void putEmptyItem(int row) {
    long before = table.gap(row);
    long gap = table.fill(row, 0);
    placed(row, gap);
    if (table.handle(row) != 0) {
      table.group(row).changeGap(table.handle(row), before, gap);
    }
  }

  private void placed(int row, long gap) {
    pending = 0;
    latest = row;
    if (gap == 0 && table.isCapped(row) && !table.isFinished(row)) {
      emptyItemsBin = emptyItemsBin == row ? NO_ROW : emptyItemsBin;
      finishBin(row);
    }
  }

  private void finishBin(int row) {
    table.finish(row);
    table.setNext(row, NO_ROW);
    unfinished--;
    if (firstFinished == NO_ROW) {
      firstFinished = row;
    } else {
      table.setNext(lastFinished, row);
    }
    lastFinished = row;
  }

  /** If no other bin could take an empty item, the latest is held back for one. */
  private void deliver(CloseReason reason) {
    for (int row; (row = firstFinished) != NO_ROW; ) {
      if (row == latest) {
        if (unfinished == 0 && !table.isCapped(row)) {
          return;
        }
        latest = NO_ROW;
      }
      firstFinished = table.next(row);
      table.deliver(row, reason);
      if (table.handle(row) == 0) {
        giveBack(row);
      } else if (rules.evicts && table.isCapped(row) && keepsTooManyFinishedBins()) {
        forget(row);
      }
    }
  }

  /** A stream with waits may never end, so an unbounded group cannot keep every capped bin. */
  private void forget(int row) {
    BinGroup group = table.group(row);
    if (group.limit == Bins.UNBOUNDED) {
      close(table.handle(row));
      group.forgotten++;
      forgotten++;
    }
  }
}
