package io.packlab.algorithms.buffered;

/**
 * Looks for the bin that is worth most. It tries some sizes as a bin's largest item, and fills each
 * by a short depth-first search, largest first. Its work does not grow with the pool.
 */
final class BinSearch {
  /** How many sizes are tried as the largest. */
  private static final int ANCHORS = 24;

  /** How many fillings are tried for each, and the fewest where sizes are dense. */
  private static final int FILLINGS = 4;

  private static final int FEWEST_FILLINGS = 3;

  /** Up to this many sizes, the tightest bin is often not the best, and the search is thorough. */
  private static final int FEW = 12;

  private static final int FILLINGS_OF_FEW = 24;
  private static final int LOOKS_OF_FEW = 400;

  /** At the end there is one anchor, and time for more. */
  private static final int LAST_FILLINGS = 120;

  /** No further anchor is tried after this many items have been looked at. */
  private static final int MOST_LOOKS = 64;

  /** An item that would fit 2 to this power times is taken without trying others. */
  private static final int SAND = 3;

  /** A filling that leaves this share of the usual waste ends its anchor's search. */
  private static final double TIGHT = 0.4;

  private final ItemsBySize pool;
  private final long capacity;
  private final long maxItems;
  private final ItemSelection path = new ItemSelection();
  private final ItemSelection best = new ItemSelection();
  private final ItemPrices plain;
  private ItemPrices prices;
  private double bestValue;
  private long slots;
  private int fillings;
  private int looks;
  private long tight;
  private int round;

  /** For each number of items, the room that so many of the smallest take, up to the quota. */
  private long[] reserves = {};

  private int quota;

  BinSearch(ItemsBySize pool, long capacity, long maxItems) {
    this.pool = pool;
    this.capacity = capacity;
    this.maxItems = maxItems;
    plain = new ItemPrices(capacity, Long.MAX_VALUE);
    prices = plain;
  }

  /** The best bin that is found. Like every result here, it is good until the next search. */
  ItemSelection best(ItemPrices learned) {
    learned.refresh();
    begin(learned, maxItems, learned.quota());
    int top = pool.count - 1;
    int stride = pool.distinct <= ANCHORS ? 1 : (pool.count + ANCHORS / 2) / ANCHORS;
    boolean few = pool.distinct <= FEW;
    int each = few ? FILLINGS_OF_FEW : pool.distinct <= ANCHORS ? FILLINGS : FEWEST_FILLINGS;
    tight = few ? -1 : (long) (TIGHT * learned.waste() * capacity);
    // The anchors shift from one search to the next, so that every item has its turn.
    int place = top - (int) (((++round * 0x9E3779B9L) >>> 8) % stride);
    while (place >= 0 && looks < (few ? LOOKS_OF_FEW : MOST_LOOKS)) {
      long size = pool.sizes[place];
      around(place < top && pool.sizes[place + 1] == size ? pool.floor(size, top) : place, each);
      // Where most sizes are passed over, an item that could be a large one's partner brings it in.
      int partner = stride > 1 && size > capacity / 3 ? pool.floor(capacity - size, top) : -1;
      if (partner >= 0 && pool.sizes[partner] > size) {
        around(partner, each);
      }
      place -= stride;
      place = place >= 0 && pool.sizes[place] == size ? pool.floor(size - 1, place) : place;
    }
    return best;
  }

  /** The best bin that holds the largest item, by the prices or by its level alone. */
  ItemSelection withLargest(ItemPrices learned, boolean priced) {
    learned.refresh();
    begin(priced ? learned : plain, maxItems, learned.quota());
    around(pool.count - 1, LAST_FILLINGS);
    return best;
  }

  /** Takes the largest item that fits, again and again. It may take none. */
  ItemSelection greedy(long gap, long free) {
    return fullest(gap, free, 1);
  }

  /** The fullest filling of a gap that a short search finds. */
  ItemSelection fullest(long gap, long free) {
    return fullest(gap, free, FILLINGS_OF_FEW);
  }

  private ItemSelection fullest(long gap, long free, int tries) {
    begin(plain, free, 0);
    fillings = tries;
    fill(gap, next(gap, pool.count), 0);
    return best;
  }

  private void begin(ItemPrices given, long free, int least) {
    prices = given;
    slots = free;
    bestValue = Double.NEGATIVE_INFINITY;
    looks = 0;
    tight = -1;
    path.count = 0;
    quota = least;
    reserves = reserves.length < least ? new long[least] : reserves;
    for (int i = 1; i < least; i++) {
      reserves[i] = Math.min(capacity - 1, reserves[i - 1]) + pool.sizes[i - 1];
    }
  }

  private void around(int anchor, int tries) {
    long size = pool.sizes[anchor];
    fillings = tries;
    path.count = 0;
    path.push(anchor);
    fill(capacity - size, next(capacity - size, anchor), prices.of(size));
  }

  /** Goes on from the path, with the items up to {@code top}, which fits. */
  private void fill(long room, int first, double worth) {
    long[] sizes = pool.sizes;
    int depth = path.count;
    long gap = room;
    int top = first;
    double value = worth;
    while (top >= 0 && sizes[top] <= gap >> SAND) {
      gap -= sizes[top];
      value += prices.of(sizes[top]);
      path.push(top);
      top = next(gap, top);
      looks++;
    }
    if (top < 0) {
      end(gap, value);
    }
    while (top >= 0 && fillings > 0) {
      long size = sizes[top];
      path.push(top);
      int next = next(gap - size, top);
      if (next < 0) {
        end(gap - size, value + prices.of(size));
      } else {
        fill(gap - size, next, value + prices.of(size));
      }
      path.count--;
      looks++;
      // A smaller item is worth trying only if it leaves room for one more.
      long most = next < 0 ? Math.min(size - 1, gap - sizes[0]) : size - 1;
      top =
          top == 0 || most < sizes[0]
              ? -1
              : sizes[top - 1] <= most ? top - 1 : pool.floor(most, top - 1);
    }
    path.count = depth;
  }

  private void end(long gap, double value) {
    fillings = gap <= tight ? 0 : fillings - 1;
    if (value > bestValue) {
      bestValue = value;
      best.set(path);
    }
  }

  /** The largest item below a place that can join the path, or -1. */
  private int next(long gap, int below) {
    if (below == 0 || gap < pool.sizes[0] || path.count >= slots) {
      return -1;
    }
    int later = quota - path.count - 1;
    if (later > 0) {
      // Room is kept for the rest of the quota, and so are the smallest items.
      int roomy = Math.max(later, pool.floor(gap - reserves[later], below - 1));
      return pool.floor(gap, Math.min(roomy, below - 1));
    }
    return pool.sizes[below - 1] <= gap ? below - 1 : pool.floor(gap, below - 1);
  }
}
