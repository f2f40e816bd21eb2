package io.packlab.pack.held;

import io.packlab.input.items.SizeStream;
import io.packlab.input.rows.RowFile;
import io.packlab.pack.totals.PackTotals;
import io.packlab.pack.write.Item;
import io.packlab.pack.write.PlacementListener;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Reads the rows of a held instance again, and tells a listener of their bins. */
public final class RowReplay {
  private final HeldInstance instance;
  private final RowFile rows;
  private final long earlierItems;
  private final long earlierBins;
  private long index;

  /** It numbers on from the instances that the totals hold so far. */
  public RowReplay(HeldInstance instance, RowFile rows, PackTotals earlier) {
    this.instance = instance;
    this.rows = rows;
    earlierItems = earlier.rows();
    earlierBins = earlier.bins();
  }

  public void tell(PlacementListener listener, Assignment assignment, long capacity) {
    listener.start(instance.scale, capacity);
    if (listener instanceof PlacementListener.ByBin byBin) {
      assignment.visitBins(bins -> tellOfBins(byBin, bins));
      if (!instance.stock.isEmpty()) {
        tellOfUncut(byBin, assignment);
      }
    } else {
      tellOfRows(listener, assignment, listener.itemsWanted());
      listener.allClosed();
    }
  }

  /** After a failure, only some items have a bin, and no bin is known to be whole. */
  public void tellOfFailure(PlacementListener listener, Assignment partial) {
    listener.start(instance.scale, instance.scale.capacity());
    if (!(listener instanceof PlacementListener.ByBin)) {
      tellOfRows(listener, partial, Long.MAX_VALUE);
    }
  }

  private void tellOfRows(PlacementListener listener, Assignment assignment, long wanted) {
    index = earlierItems;
    for (int row = 0; row < instance.rows() && index < wanted; row++) {
      Item item = item(row);
      long each = instance.itemsOfRow(row);
      int entry = instance.entryOf(row);
      if (instance.size(entry) == SizeStream.SKIPPED) {
        tellOfItems(listener, item, item.row().quantity(), PlacementListener.NO_BIN, 0, wanted);
      } else {
        assignment.visitCopies(
            entry, (bin, stock) -> tellOfItems(listener, item, each, bin, stock, wanted));
      }
    }
  }

  private boolean tellOfItems(
      PlacementListener listener, Item item, long count, long bin, int stock, long wanted) {
    for (long told = 0; told < count && index < wanted; told++, index++) {
      listener.arrived(index, item);
      if (bin != Assignment.UNPLACED) {
        listener.placed(
            index, item, bin == PlacementListener.NO_BIN ? bin : earlierBins + bin, stock);
      }
    }
    return index < wanted;
  }

  private void tellOfBins(PlacementListener.ByBin listener, Assignment.Bins bins) {
    Map<Integer, Long> counts = new TreeMap<>();
    for (Assignment.Part part : bins.parts()) {
      for (int row = instance.firstRow(part.entry()); row >= 0; row = instance.nextRow(row)) {
        counts.merge(row, part.copies() * instance.itemsOfRow(row), Long::sum);
      }
    }
    List<PlacementListener.Copies> contents = new ArrayList<>();
    for (Map.Entry<Integer, Long> count : counts.entrySet()) {
      contents.add(new PlacementListener.Copies(item(count.getKey()), count.getValue()));
    }
    listener.filled(earlierBins + bins.first(), bins.count(), bins.stock(), contents);
  }

  private void tellOfUncut(PlacementListener.ByBin listener, Assignment assignment) {
    long[] cut = new long[instance.entries()];
    assignment.visitBins(
        bins -> bins.parts().forEach(part -> cut[part.entry()] += bins.count() * part.copies()));
    for (int row = 0; row < instance.rows(); row++) {
      long uncut = instance.copies(instance.entryOf(row)) - cut[instance.entryOf(row)];
      if (uncut > 0) {
        listener.leftOut(new PlacementListener.Copies(item(row), uncut * instance.itemsOfRow(row)));
      }
    }
  }

  private Item item(int row) {
    int entry = instance.entryOf(row);
    boolean skipped = instance.size(entry) == SizeStream.SKIPPED;
    return new Item(
        rows.get(row), skipped ? SizeStream.SKIPPED : instance.sizeOfRow(row), instance.key(entry));
  }
}
