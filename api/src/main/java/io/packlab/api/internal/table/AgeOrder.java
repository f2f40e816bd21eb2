package io.packlab.api.internal.table;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A group's bins, oldest first. A bin that leaves makes a hole, and holes are squeezed out when the
 * arrays run out, which costs O(1) a bin.
 */
final class AgeOrder {
  /** The most bins that are scanned for the oldest fit; see docs/design/performance.md. */
  private static final int MOST_SCANNED = 96;

  private static final long HOLE = -1;

  private final BinTable table;
  private long[] gaps = new long[2];
  private long[] handles = new long[2];
  private @Nullable GapTree tree;

  /** The bins lie from head up to tail, and the first is no hole. */
  private int head;

  private int tail;

  /** With more places in use, the holes are squeezed out, or else the tree is asked. */
  private int longestScan;

  AgeOrder(BinTable table) {
    this.table = table;
  }

  long oldest() {
    return head == tail ? BinTable.NO_BIN : handles[head];
  }

  long newest() {
    while (head < tail && gaps[tail - 1] == HOLE) {
      tail--;
    }
    return head == tail ? BinTable.NO_BIN : handles[tail - 1];
  }

  long nextNewer(BinRow bin) {
    return scan(bin.position + 1, 0);
  }

  long oldestThatFits(long size, int count) {
    if (tail - head > longestScan) {
      if (tree == null) {
        squeeze();
        longestScan = Math.min(MOST_SCANNED + 8, count * 3 / 2 + 4);
        tree = count > MOST_SCANNED ? new GapTree(gaps) : null;
      }
      if (tree != null) {
        int position = tree.first(size);
        return position < 0 ? BinTable.NO_BIN : handles[position];
      }
    }
    return scan(head, size);
  }

  /** For a few bins. It selects with masks, since each comparison is a coin toss. */
  long fullestThatFits(long size, int count) {
    if (tail - head > 2 * count + 4) {
      squeeze();
    }
    long least = Long.MAX_VALUE;
    long best = BinTable.NO_BIN;
    for (int position = head; position < tail; position++) {
      long left = gaps[position] - size;
      long better = ((left - least) & ~left) >> 63;
      least ^= (least ^ left) & better;
      best ^= (best ^ handles[position]) & better;
    }
    return best;
  }

  void add(BinRow bin) {
    if (tail == gaps.length) {
      squeeze();
    }
    int position = tail++;
    bin.position = position;
    gaps[position] = bin.gap;
    handles[position] = bin.handle;
    if (tree != null) {
      tree.raise(position);
    }
  }

  void changeGap(BinRow bin) {
    gaps[bin.position] = bin.gap;
    if (tree != null) {
      tree.repair(bin.position);
    }
  }

  void remove(BinRow bin) {
    gaps[bin.position] = HOLE;
    if (bin.position == head) {
      do {
        head++;
      } while (head < tail && gaps[head] == HOLE);
    }
  }

  long[] handles() {
    return IntStream.range(head, tail)
        .filter(position -> gaps[position] != HOLE)
        .mapToLong(position -> handles[position])
        .toArray();
  }

  private long scan(int from, long size) {
    for (int position = from; position < tail; position++) {
      if (gaps[position] >= size) {
        return handles[position];
      }
    }
    return BinTable.NO_BIN;
  }

  /** A small group that keeps opening bins gets more room too, and is then squeezed less often. */
  private void squeeze() {
    boolean ranOut = tail == gaps.length;
    int kept = 0;
    for (int position = head; position < tail; position++) {
      if (gaps[position] != HOLE) {
        table.row((int) handles[position]).position = kept;
        gaps[kept] = gaps[position];
        handles[kept++] = handles[position];
      }
    }
    head = 0;
    tail = kept;
    if (ranOut && (3 * kept > 2 * gaps.length || gaps.length < 128)) {
      gaps = Arrays.copyOf(gaps, 2 * gaps.length);
      handles = Arrays.copyOf(handles, gaps.length);
    }
    Arrays.fill(gaps, kept, gaps.length, HOLE);
    if (tree != null) {
      tree.rebuild(gaps);
    }
  }
}
