package io.packlab.algorithms.buffered;

import io.packlab.api.Buffer;
import io.packlab.api.HoldingStrategy;

/** One run: decides when a bin leaves, and which. */
final class BufferedRun implements HoldingStrategy.Holder {
  /**
   * The pool's items, for each bin's worth; and at least, and at most. More would only be slower.
   */
  private static final int ITEMS_A_BIN = 3;

  private static final int LEAST_POOL = 1 << 10;
  private static final int LARGEST_POOL = 1 << 16;

  /** An item is overdue after one to two periods. A period is this many times k bins. */
  private static final long PERIOD = 32;

  /**
   * With so many large items for each bin's worth, they set the count, and a released bin takes
   * one.
   */
  private static final double ABUNDANT = 0.9;

  private final Buffer buffer;
  private final ItemsBySize pool = new ItemsBySize();
  private final ItemPrices prices;
  private final BinSearch search;
  private final WorstCaseCredit credit;
  private final OpenBin open;
  private final int poolLimit;
  private final double mostItems;
  private long arrived;
  private long closed;

  /** The latest item at the start of this period, and at the start of the one before. */
  private long periodStart;

  private long overdueUpTo;

  /** Whether an overdue item may still be held. */
  private boolean overdue;

  BufferedRun(Buffer buffer) {
    this.buffer = buffer;
    prices = new ItemPrices(buffer.capacity(), buffer.maxItems());
    search = new BinSearch(pool, buffer.capacity(), buffer.maxItems());
    credit = new WorstCaseCredit(buffer.capacity(), buffer.maxItems());
    open = new OpenBin(buffer, credit);
    poolLimit =
        (int) Math.max(LEAST_POOL, Math.min(LARGEST_POOL, (long) ITEMS_A_BIN * buffer.limit()));
    mostItems = (double) buffer.limit() * buffer.maxItems();
  }

  @Override
  public void arrive(long item, long size) {
    arrived = item;
    pool.add(item, size);
    prices.stock(size, 1);
    while (buffer.overLimit() || pool.count > mostItems) {
      if (!(overdue && sendOverdue())) {
        sendBest();
      }
    }
    while (pool.count > poolLimit) {
      thin();
    }
  }

  /** The oldest item is the first of the open bin, or the last of its size in the pool. */
  @Override
  public void release(long item) {
    if (open.exists() && open.first == item) {
      topUp(open);
      close(open);
      return;
    }
    long capacity = buffer.capacity();
    double held = pool.volume() / capacity;
    boolean largeAbound =
        pool.count - 1 - pool.floor(capacity / 2, pool.count - 1) >= ABUNDANT * held;
    OpenBin bin = startedWith(pool.floor(buffer.size(item), pool.count - 1));
    int largest = bin.slots() > 0 ? pool.floor(bin.gap(), pool.count - 1) : -1;
    if (largeAbound && largest >= 0 && pool.sizes[largest] > capacity / 2) {
      bin.add(takeOne(largest));
    }
    bin.add(take(pool.oldestSmall(bin.gap(), bin.slots(), held)));
    bin.add(take(search.fullest(bin.gap(), bin.slots())));
    close(bin);
  }

  @Override
  public void finish() {
    if (open.exists()) {
      topUp(open);
    }
    FinalPacking.of(pool, prices, buffer.capacity(), buffer.maxItems()).forEach(buffer::send);
  }

  /** Sends the best bin, unless the open one is as full. */
  private void sendBest() {
    if (open.exists()) {
      topUp(open);
    }
    if (pool.count == 0) {
      close(open);
      return;
    }
    ItemSelection bin = search.best(prices);
    if (open.exists() && open.level >= pool.total(bin) && credit.allows(open.weight, overdue)) {
      close(open);
    } else {
      send(bin);
    }
  }

  /** The greedy bin weighs at least 1 whenever the pool holds more than a bin's worth. */
  private void send(ItemSelection wanted) {
    ItemSelection bin =
        credit.allows(credit.weight(pool, wanted), overdue)
            ? wanted
            : search.greedy(buffer.capacity(), buffer.maxItems());
    prices.learn(pool, bin);
    count(credit.weight(pool, bin));
    buffer.send(take(bin));
  }

  /** Too many items are held, so they are small. They fill the open bin, which may take long. */
  private void thin() {
    if (overdue && sendOverdue()) {
      return;
    }
    if (!open.exists()) {
      ItemSelection bin = search.best(prices);
      // It stays open only if more items like the smallest would fit.
      if (bin.count < buffer.maxItems() && pool.sizes[0] <= buffer.capacity() - pool.total(bin)) {
        open.add(take(bin));
      } else {
        send(bin);
      }
    } else if (!topUp(open)) {
      if (credit.allows(open.weight, overdue)) {
        close(open);
      } else {
        send(search.best(prices));
      }
    }
  }

  /** Sends the bin of an overdue item, however poor, if there is credit for an empty one. */
  private boolean sendOverdue() {
    int oldest = pool.oldest();
    boolean inPool = pool.count > 0 && pool.items[oldest] <= overdueUpTo;
    boolean inOpen = open.exists() && open.first <= overdueUpTo;
    overdue = inPool || inOpen;
    if (!overdue || !credit.allows(0, false)) {
      return false;
    }
    OpenBin bin = inOpen ? open : startedWith(oldest);
    topUp(bin);
    close(bin);
    return true;
  }

  private OpenBin startedWith(int place) {
    OpenBin bin = new OpenBin(buffer, credit);
    bin.add(takeOne(place));
    return bin;
  }

  private long[] takeOne(int place) {
    ItemSelection alone = new ItemSelection();
    alone.push(place);
    return take(alone);
  }

  private boolean topUp(OpenBin bin) {
    long[] items = take(search.greedy(bin.gap(), bin.slots()));
    bin.add(items);
    return items.length > 0;
  }

  private void close(OpenBin bin) {
    count(bin.weight);
    bin.close();
  }

  private long[] take(ItemSelection choice) {
    return prices.take(pool, choice);
  }

  private void count(double weight) {
    credit.close(weight);
    if (++closed % (PERIOD * buffer.limit()) == 0) {
      overdueUpTo = periodStart;
      periodStart = arrived;
      overdue = true;
    }
  }
}
