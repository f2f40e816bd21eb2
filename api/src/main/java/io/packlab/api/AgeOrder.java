package io.packlab.api;

import java.util.Arrays;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A group's bins, oldest first, in primitive arrays. A bin that leaves makes a hole, and holes are
 * squeezed out when the arrays run out, which costs O(1) a bin.
 */
final class AgeOrder {
  private static final long HOLE = -1;

  /** Up to this many places, a scan for the oldest fit is faster than keeping a tree. */
  private static final int SCAN = 128;

  private final Ledger ledger;
  private long[] gaps = new long[8];
  private long[] handles = new long[8];
  private @Nullable GapTree tree;

  /** The bins lie from head up to tail, and neither end is a hole. */
  private int head;

  private int tail;
  int count;

  AgeOrder(Ledger ledger) {
    this.ledger = ledger;
  }

  long oldest() {
    return count == 0 ? Bins.NONE : handles[head];
  }

  long newest() {
    return count == 0 ? Bins.NONE : handles[tail - 1];
  }

  long after(Slot slot) {
    return scan(slot.position + 1, 0);
  }

  long oldestThatFits(long size) {
    if (tree == null) {
      if (tail - head <= SCAN) {
        return scan(head, size);
      }
      squeeze(gaps.length);
      tree = new GapTree(gaps);
    }
    int position = tree.first(size);
    return position < 0 ? Bins.NONE : handles[position];
  }

  /** For a small group. It selects with masks, since each comparison is a coin toss. */
  long fullestThatFits(long size) {
    if (tail - head > 2 * count + 4) {
      squeeze(gaps.length);
    }
    long least = Long.MAX_VALUE;
    long best = Bins.NONE;
    for (int i = head; i < tail; i++) {
      long rest = (gaps[i] - size) & Long.MAX_VALUE;
      long better = ((rest - least) & ~(gaps[i] - size)) >> 63;
      least ^= (least ^ rest) & better;
      best ^= (best ^ handles[i]) & better;
    }
    return best;
  }

  void add(Slot slot) {
    if (tail == gaps.length) {
      squeeze(Math.max(gaps.length, Integer.highestOneBit(3 * count + 8)));
    }
    int position = tail++;
    slot.position = position;
    gaps[position] = slot.gap;
    handles[position] = slot.handle;
    count++;
    if (tree != null) {
      tree.raise(position);
    }
  }

  /** Takes note that a bin's gap has shrunk. */
  void update(Slot slot) {
    gaps[slot.position] = slot.gap;
    if (tree != null) {
      tree.repair(slot.position);
    }
  }

  void remove(Slot slot) {
    gaps[slot.position] = HOLE;
    if (--count == 0) {
      head = 0;
      tail = 0;
    } else if (slot.position == head) {
      do {
        head++;
      } while (gaps[head] == HOLE);
    } else {
      while (gaps[tail - 1] == HOLE) {
        tail--;
      }
    }
  }

  void forEach(Consumer<Slot> action) {
    for (int i = head; i < tail; i++) {
      if (gaps[i] != HOLE) {
        action.accept(ledger.slot(handles[i]));
      }
    }
  }

  private long scan(int from, long size) {
    for (int i = from; i < tail; i++) {
      if (gaps[i] >= size) {
        return handles[i];
      }
    }
    return Bins.NONE;
  }

  private void squeeze(int length) {
    if (length > gaps.length) {
      gaps = Arrays.copyOf(gaps, length);
      handles = Arrays.copyOf(handles, length);
    }
    int kept = 0;
    for (int i = head; i < tail; i++) {
      if (gaps[i] != HOLE) {
        ledger.slot(handles[i]).position = kept;
        gaps[kept] = gaps[i];
        handles[kept++] = handles[i];
      }
    }
    head = 0;
    tail = kept;
    Arrays.fill(gaps, kept, length, HOLE);
    if (tree != null) {
      tree.rebuild(gaps);
    }
  }
}
