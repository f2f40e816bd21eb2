package io.packlab.pack;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** A bin for each copy of each entry, as an algorithm on single items gives them. */
final class ItemAssignment implements Assignment {
  /** By item, which is a copy of an entry. It is 0 while it has none. */
  final int[] bins;

  /** Whether the bins will be visited. If not, it spares the engine from putting them in order. */
  final boolean byBin;

  private final HeldInstance instance;

  /** The first item of each entry, and then the number of items. */
  private final int[] starts;

  private int[] closed = new int[16];
  private int count;

  ItemAssignment(HeldInstance instance, boolean byBin) {
    this.byBin = byBin;
    this.instance = instance;
    bins = new int[instance.totalCopies()];
    starts = new int[instance.entries() + 1];
    for (int entry = 0; entry < instance.entries(); entry++) {
      starts[entry + 1] = starts[entry] + instance.copies(entry);
    }
  }

  void closed(long bin) {
    closed = count == closed.length ? Arrays.copyOf(closed, count + count / 2) : closed;
    closed[count++] = (int) bin;
  }

  int entryOf(int item) {
    if (bins.length == instance.entries()) {
      return item;
    }
    int found = Arrays.binarySearch(starts, item);
    return found >= 0 ? found : -found - 2;
  }

  /** Returns the items of each bin as a chain: the first by bin, and the next by item; or -1. */
  int[] chain(int[] next) {
    int[] first = new int[count + 1];
    Arrays.fill(first, -1);
    for (int item = bins.length - 1; item >= 0; item--) {
      next[item] = first[bins[item]];
      first[bins[item]] = item;
    }
    return first;
  }

  @Override
  public boolean visitCopies(int entry, CopyVisitor visitor) throws IOException {
    for (int item = starts[entry]; item < starts[entry + 1]; item++) {
      if (!visitor.placed(bins[item] == 0 ? UNPLACED : bins[item], 0)) {
        return false;
      }
    }
    return true;
  }

  @Override
  public void visitBins(BinVisitor visitor) throws IOException {
    int[] next = new int[bins.length];
    int[] first = chain(next);
    for (int at = 0; at < count; at++) {
      List<Part> parts = new ArrayList<>();
      for (int item = first[closed[at]]; item >= 0; ) {
        int entry = entryOf(item);
        long copies = 0;
        for (; item >= 0 && item < starts[entry + 1]; item = next[item]) {
          copies++;
        }
        parts.add(new Part(entry, copies));
      }
      visitor.filled(new Bins(closed[at], 1, 0, parts));
    }
  }
}
