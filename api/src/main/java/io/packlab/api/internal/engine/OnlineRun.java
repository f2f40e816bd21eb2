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
import io.packlab.api.internal.table.BinRow;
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

  private static final BinRow[] NO_ROWS = {};

  private final int limit;
  private final @Nullable LongToIntFunction classes;
  private final Placer placer;

  /** The rows that this run has taken from the table, and the first of a list of unused ones. */
  private BinRow[] rows = NO_ROWS;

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
          table.unfill(table.row(latest), size);
        }
        throw algorithm.blame(BoundAlgorithm.atItem(arrival, size), e);
      }
    }
    long bin = table.record(table.row(latest), arrival, item);
    if (firstFinished != NO_ROW) {
      deliver(CloseReason.FULL);
    }
    return bin;
  }

  /** The subject is a bin's id. */
  @Override
  public boolean isWaiting(long id) {
    BinRow bin = table.row((int) id);
    return bin.id() == id && !bin.isDelivered();
  }

  /** The bin stays in its group, and looks full. */
  @Override
  public void evict(long id, CloseReason reason) {
    BinRow bin = table.row((int) id);
    long handle = bin.handle();
    long gap = handle == 0 ? 0 : bin.gap();
    if (!bin.isFinished()) {
      table.seal(bin);
      if (handle != 0) {
        bin.group().changeGap(bin, gap);
      }
      finishEarly(bin);
    }
    // No empty item may join a bin that is due.
    latest = latest != NO_ROW && table.row(latest).isFinished() ? NO_ROW : latest;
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
      unfinishedBins().forEachOrdered(bin -> table.deliver(bin, reason));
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
    BinRow bin = emptyItemsBin == NO_ROW ? begin(takeRow(), capacity) : table.row(emptyItemsBin);
    emptyItemsBin = NO_ROW;
    open++;
    fill(bin, size);
    group.add(bin, bin.id());
    return bin.handle();
  }

  public void put(long handle) {
    BinRow bin = find(handle);
    long size = pendingSize();
    if (bin == null) {
      throw overfilled(0);
    }
    put(bin, size);
  }

  public long nextFit(BinGroup group) {
    long last = group.newest();
    if (last != Bins.NONE) {
      BinRow bin = table.row((int) last);
      if (pendingSize() <= bin.gap()) {
        put(bin, pending);
        return last;
      }
      close(bin);
    }
    return open(group);
  }

  public void close(long handle) {
    BinRow bin = find(handle);
    if (bin != null) {
      close(bin);
    }
  }

  public void adopt(BinGroup group, long handle) {
    BinRow bin = find(handle);
    if (bin != null) {
      if (bin.group() != group) {
        requireRoom(group.count(), group.limit);
      }
      bin.group().remove(bin);
      group.add(bin, handle);
    }
  }

  public long gap(long handle) {
    BinRow bin = find(handle);
    return bin == null ? 0 : bin.gap();
  }

  /** Checks a handle. It returns null for a bin that may have been forgotten. */
  public @Nullable BinRow find(long handle) {
    BinRow bin = table.find(handle);
    if (bin != null && bin.group().owner == this) {
      return bin;
    }
    if (handle == Bins.NONE) {
      throw new RuleViolation("used Bins.NONE as a bin");
    }
    if (forgotten == 0) {
      throw noSuchBin();
    }
    return null;
  }

  private void put(BinRow bin, long size) {
    long before = bin.gap();
    if (size > before) {
      reopen(bin, size);
    }
    fill(bin, size);
    bin.group().changeGap(bin, before);
  }

  private void close(BinRow bin) {
    bin.group().remove(bin);
    open--;
    if (!bin.isFinished()) {
      finishBin(bin);
    } else if (bin.isDelivered()) {
      giveBack(bin);
    }
  }

  /** A strategy that has missed an eviction starts a new bin, in the room that it believes in. */
  private void reopen(BinRow bin, long size) {
    if (size > table.sealedGap(bin)) {
      throw overfilled(bin.gap());
    }
    begin(bin, table.sealedGap(bin));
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
  private BinRow hostForEmptyItem() {
    if (emptyItemsBin != NO_ROW) {
      return table.row(emptyItemsBin);
    }
    if (latest != NO_ROW && !table.isCapped(table.row(latest))) {
      return table.row(latest);
    }
    if (unfinished == 0) {
      emptyItemsBin = begin(takeRow(), capacity).index;
      return table.row(emptyItemsBin);
    }
    if (newest == null) {
      newest = new ArrayDeque<>(unfinishedBins().map(BinRow::id).toList());
    }
    while (!isWaiting(newest.getLast()) || table.row(newest.getLast().intValue()).isFinished()) {
      newest.removeLast();
    }
    return table.row(newest.getLast().intValue());
  }

  private Stream<BinRow> unfinishedBins() {
    return Arrays.stream(rows, 0, rowCount)
        .filter(bin -> !bin.isFinished())
        .sorted(Comparator.comparingLong(BinRow::number));
  }

  private BinRow takeRow() {
    if (unused == NO_ROW) {
      return newRow();
    }
    BinRow row = table.row(unused);
    unused = row.next;
    return row;
  }

  private BinRow newRow() {
    rows = rowCount < rows.length ? rows : Arrays.copyOf(rows, 2 * rowCount + 2);
    rows[rowCount] = table.allocate();
    return rows[rowCount++];
  }

  private void giveBack(BinRow row) {
    row.next = unused;
    unused = row.index;
  }

  private BinRow begin(BinRow row, long room) {
    table.open(row, room);
    peak = Math.max(peak, ++unfinished);
    if (rules.evicts) {
      table.waits.add(arrival, this, row.id());
    }
    if (newest != null) {
      newest.add(row.id());
      newest = newest.size() > 2 * rowCount ? null : newest;
    }
    return row;
  }

  private void putEmptyItem(BinRow bin) {
    long before = bin.gap();
    fill(bin, 0);
    if (bin.handle() != 0) {
      bin.group().changeGap(bin, before);
    }
  }

  private void fill(BinRow bin, long size) {
    pending = 0;
    latest = bin.index;
    if (table.fill(bin, size) && !bin.isFinished()) {
      finishEarly(bin);
    }
  }

  /** For a bin that the strategy has not closed. */
  private void finishEarly(BinRow bin) {
    emptyItemsBin = emptyItemsBin == bin.index ? NO_ROW : emptyItemsBin;
    finishBin(bin);
  }

  private void finishBin(BinRow bin) {
    bin.finish();
    bin.next = NO_ROW;
    unfinished--;
    if (firstFinished == NO_ROW) {
      firstFinished = bin.index;
    } else {
      table.row(lastFinished).next = bin.index;
    }
    lastFinished = bin.index;
  }

  /** If no other bin could take an empty item, the latest is held back for one. */
  private void deliver(CloseReason reason) {
    while (firstFinished != NO_ROW) {
      BinRow bin = table.row(firstFinished);
      if (bin.index == latest) {
        if (unfinished == 0 && !table.isCapped(bin)) {
          return;
        }
        latest = NO_ROW;
      }
      firstFinished = bin.next;
      table.deliver(bin, reason);
      if (bin.handle() == 0) {
        giveBack(bin);
      } else if (rules.evicts && table.isCapped(bin) && keepsTooManyFinishedBins()) {
        forget(bin);
      }
    }
  }

  /** A stream with waits may never end, so an unbounded group cannot keep every capped bin. */
  private void forget(BinRow bin) {
    if (bin.group().limit == Bins.UNBOUNDED) {
      close(bin);
      bin.group().forgotten++;
      forgotten++;
    }
  }
}
