package io.packlab.pack.held;

import io.packlab.input.items.SizeStream;
import io.packlab.input.rows.RowFile;
import io.packlab.pack.order.Assignment;
import io.packlab.pack.order.Order;
import io.packlab.pack.totals.PackTotals;
import io.packlab.pack.write.Item;
import io.packlab.pack.write.PlacementListener;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Reads the rows of a held instance again, and tells a listener of their bins. */
public final class RowReplay {
  private final ScaledOrder scaled;
  private final Order order;
  private final RowFile rows;
  private final long earlierItems;
  private final long earlierBins;
  private long index;

  /** It numbers on from the instances that the totals hold so far. */
  public RowReplay(ScaledOrder scaled, RowFile rows, PackTotals earlier) {
    this.scaled = scaled;
    order = scaled.order();
    this.rows = rows;
    earlierItems = earlier.rows();
    earlierBins = earlier.bins();
  }

  public void tell(PlacementListener listener, Assignment assignment, long capacity) {
    listener.start(scaled.scale(), capacity);
    if (listener instanceof PlacementListener.ByBin byBin) {
      assignment.visitBins(
          bins ->
              byBin.filled(earlierBins + bins.first(), bins.count(), bins.stock(), contents(bins)));
    } else {
      tellOfRows(listener, assignment, listener.itemsWanted());
      listener.allClosed();
    }
  }

  /** After a failure, only some items have a bin, and no bin is known to be whole. */
  public void tellOfFailure(PlacementListener listener, Assignment partial) {
    listener.start(scaled.scale(), scaled.scale().capacity());
    if (!(listener instanceof PlacementListener.ByBin)) {
      tellOfRows(listener, partial, Long.MAX_VALUE);
    }
  }

  private void tellOfRows(PlacementListener listener, Assignment assignment, long wanted) {
    index = earlierItems;
    for (int row = 0; row < order.rows() && index < wanted; row++) {
      Item item = item(row);
      long each = order.itemsOfRow(row);
      int entry = order.entryOf(row);
      if (order.isSkipped(entry)) {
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

  /** What one of these bins holds, in the order of the input. */
  private List<PlacementListener.Copies> contents(Assignment.Bins bins) {
    Map<Integer, Long> counts = new TreeMap<>();
    for (Assignment.Part part : bins.parts()) {
      for (int row = order.firstRow(part.entry()); row >= 0; row = order.nextRow(row)) {
        counts.merge(row, part.copies() * order.itemsOfRow(row), Long::sum);
      }
    }
    List<PlacementListener.Copies> contents = new ArrayList<>();
    for (Map.Entry<Integer, Long> count : counts.entrySet()) {
      contents.add(new PlacementListener.Copies(item(count.getKey()), count.getValue()));
    }
    return contents;
  }

  private Item item(int row) {
    int entry = order.entryOf(row);
    boolean skipped = order.isSkipped(entry);
    return new Item(
        rows.get(row), skipped ? SizeStream.SKIPPED : order.sizeOfRow(row), order.key(entry));
  }
}
