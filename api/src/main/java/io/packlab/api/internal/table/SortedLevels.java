package io.packlab.api.internal.table;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * A few bins in a sorted array, which is scanned. The fullest leaves most often, and new bins are
 * among the emptiest, so the bins lie in a window that moves to the right.
 */
final class SortedLevels extends LevelOrder {
  /** With more, the index is faster; see docs/design/performance.md. */
  static final int MOST_BINS = 24;

  /**
   * The index is faster too if opening and closing bins takes more steps than this for each item,
   * on average. Items that only join bins cost little, since their searches mostly repeat.
   */
  private static final int USUAL_STEPS = 6;

  /** So many steps more than usual are not taken for chance. */
  private static final int MOST_EXCESS = 4096;

  /** The gaps before the first bin and after the last, which end every loop. */
  private static final long BEFORE = -1;

  private static final long AFTER = Long.MAX_VALUE;

  /** Pairs of a gap and a handle. The bins lie from head up to tail. */
  private long[] pairs = {BEFORE, 0, AFTER, BinTable.NO_BIN, 0, 0, 0, 0};

  private int head = 2;
  private int tail = 2;

  /** Where the last search ended, which is mostly the bin that changes next. */
  private int found;

  /** The steps so far, beyond the usual. */
  private long excess;

  SortedLevels(BinTable table) {
    super(table, MOST_BINS);
  }

  @Override
  void add(BinRow bin) {
    if (tail + 2 == pairs.length) {
      makeRoom();
    }
    excess += (tail - head) >> 1;
    int place = tail;
    tail += 2;
    pairs[place + 2] = AFTER;
    pairs[place + 3] = BinTable.NO_BIN;
    moveDown(place, bin);
  }

  @Override
  void remove(BinRow bin, long gap) {
    int place = placeOf(bin.handle);
    excess += place - head;
    while ((pairs[place] = pairs[place - 2]) != BEFORE) {
      pairs[place + 1] = pairs[place - 1];
      place -= 2;
    }
    head += 2;
    found = head;
  }

  @Override
  void move(BinRow bin, long before) {
    if (bin.gap > before) {
      super.move(bin, before);
    } else {
      moveDown(placeOf(bin.handle), bin);
    }
  }

  @Override
  long atLeast(long gap) {
    found = firstAtLeast(gap);
    return pairs[found + 1];
  }

  @Override
  long nextEqual(BinRow bin) {
    found = placeOf(bin.handle);
    return pairs[found + 2] == pairs[found] ? pairs[found + 3] : BinTable.NO_BIN;
  }

  @Override
  long largestGapBelow(long gap) {
    return pairs[firstAtLeast(gap) - 2];
  }

  @Override
  long[] handles() {
    return IntStream.range(head / 2, tail / 2).mapToLong(bin -> pairs[2 * bin + 1]).toArray();
  }

  private int firstAtLeast(long gap) {
    int place = head;
    while (pairs[place] < gap) {
      place += 2;
    }
    return place;
  }

  private int placeOf(long handle) {
    int place = pairs[found + 1] == handle ? found : head;
    while (pairs[place + 1] != handle) {
      place += 2;
    }
    return place;
  }

  /** Puts a bin at this place or before it, and moves up the bins that it passes. */
  private void moveDown(int from, BinRow bin) {
    long gap = bin.gap;
    long[] all = pairs;
    int place = from;
    for (long other;
        (other = all[place - 2]) >= gap
            && (other > gap || table.row((int) all[place - 1]).age > bin.age);
        place -= 2) {
      all[place] = other;
      all[place + 1] = all[place - 1];
    }
    all[place] = gap;
    all[place + 1] = bin.handle;
    excess -= USUAL_STEPS;
  }

  /** Now and then, this is also where the cost so far is judged. */
  private void makeRoom() {
    mostBins = excess > MOST_EXCESS ? 0 : mostBins;
    long[] old = pairs;
    pairs = old.length < 8 * MOST_BINS ? Arrays.copyOf(old, 2 * old.length) : old;
    System.arraycopy(old, head, pairs, 2, tail + 2 - head);
    tail -= head - 2;
    head = 2;
    found = head;
  }
}
