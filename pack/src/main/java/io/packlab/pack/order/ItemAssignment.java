package io.packlab.pack.order;

import io.packlab.api.Bins;
import io.packlab.pack.order.Assignment.Part;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** A bin for each copy of each entry, as an algorithm on single items gives them. */
final class ItemAssignment implements Assignment {
  private static final int MOST_ITEMS = 1 << 30;

  /** By item, which is a copy of an entry. It is 0 while it has none. */
  private final int[] bins;

  /** The first item of each entry, and then the number of items. */
  private final int[] starts;

  private int[] closed = {};
  private int closings;
  private int highest;

  ItemAssignment(Order order) {
    long total = order.totalCopies();
    if (total > MOST_ITEMS) {
      throw new Unsolvable.Refused(
          total + " items are too many to hold; the limit is " + MOST_ITEMS);
    }
    bins = new int[(int) total];
    starts = new int[order.entries() + 1];
    for (int entry = 0; entry < order.entries(); entry++) {
      starts[entry + 1] = starts[entry] + order.copies(entry);
    }
  }

  int items() {
    return bins.length;
  }

  void place(int item, long bin) {
    bins[item] = (int) bin;
    highest = Math.max(highest, (int) bin);
  }

  void closed(long bin) {
    closed =
        closings == closed.length ? Arrays.copyOf(closed, 16 + closings + closings / 2) : closed;
    closed[closings++] = (int) bin;
  }

  int entryOf(int item) {
    if (bins.length == starts.length - 1) {
      return item;
    }
    int found = Arrays.binarySearch(starts, item);
    return found >= 0 ? found : -found - 2;
  }

  @Override
  public void visitCopies(int entry, CopyVisitor visitor) {
    int item = starts[entry];
    while (item < starts[entry + 1] && visitor.placed(bins[item] == 0 ? UNPLACED : bins[item], 0)) {
      item++;
    }
  }

  @Override
  public void visitBins(Consumer<Bins> visitor) {
    // Each bin's items are a chain that ends in -1.
    int[] first = new int[highest + 1];
    int[] next = new int[bins.length];
    Arrays.fill(first, -1);
    for (int item = bins.length - 1; item >= 0; item--) {
      next[item] = first[bins[item]];
      first[bins[item]] = item;
    }
    for (int at = 0; at < highest; at++) {
      int bin = closings == 0 ? at + 1 : closed[at];
      List<Part> parts = new ArrayList<>();
      for (int item = first[bin]; item >= 0; item = next[item]) {
        parts.add(new Part(item, entryOf(item), 1));
      }
      visitor.accept(new Bins(bin, 1, 0, parts));
    }
  }

  @Override
  public void tally(Tally tally) {
    BitSet seen = new BitSet();
    for (int item = 0; item < bins.length; item++) {
      if (bins[item] > 0 && !seen.get(bins[item])) {
        seen.set(bins[item]);
        tally.add(entryOf(item), 0, 1);
      }
    }
  }

  @Override
  public Assignment rearranged(Stream<Bins> others) {
    others.forEach(bin -> bin.parts().forEach(part -> place(part.id(), bin.first())));
    return this;
  }
}
