package io.packlab.algorithms.optimal;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableSet;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * Best Fit Decreasing on counts. Bins that are alike are kept as one group, and filled at once. A
 * new bin is of the stock that is cheapest for its length, and at the end each bin changes to the
 * cheapest that holds its items.
 */
final class GreedyPacking {
  private record Entry(@Nullable Entry before, int type, int copies) {}

  /** Bins with consecutive numbers and the same items. */
  private record Group(
      long gap, long first, int bins, long free, int stock, @Nullable Entry items) {}

  private final CuttingOrder order;
  private final NavigableSet<Group> open =
      new TreeSet<>(Comparator.comparingLong(Group::gap).thenComparingLong(Group::first));
  private final List<Group> full = new ArrayList<>();
  private final long[] unused;
  private long opened;

  private GreedyPacking(CuttingOrder order) {
    this.order = order;
    unused = order.stocks.most.clone();
  }

  /**
   * Returns bins in the order's own types, or null if the stock runs out. It mixes types that the
   * search keeps apart.
   */
  static @Nullable PatternCounts pack(CuttingOrder order) {
    GreedyPacking fit = new GreedyPacking(order);
    for (int type = 0; type < order.types(); type++) {
      for (int left = order.counts[type]; left > 0; ) {
        int placed = fit.place(type, left);
        if (placed == 0) {
          return null;
        }
        left -= placed;
      }
    }
    return fit.layout();
  }

  /** Fills as many bins of the fullest group that fits as can be filled alike. */
  private int place(int type, int left) {
    long size = order.sizes[type];
    Group found = open.ceiling(new Group(size, -1, 0, 0, 0, null));
    while (found != null && found.free < order.pieces[type]) {
      found = open.higher(found);
    }
    Group group = found == null ? newBins(size, left) : found;
    if (group == null) {
      return 0;
    }
    int copies = (int) Math.min(left, Math.min(group.gap / size, group.free / order.pieces[type]));
    int bins = Math.min(group.bins, left / copies);
    if (found == null) {
      opened += bins;
      unused[group.stock] -= bins;
    } else {
      open.remove(group);
      keep(
          new Group(
              group.gap,
              group.first + bins,
              group.bins - bins,
              group.free,
              group.stock,
              group.items));
    }
    keep(
        new Group(
            group.gap - copies * size,
            group.first,
            bins,
            group.free - copies * order.pieces[type],
            group.stock,
            new Entry(group.items, type, copies)));
    return copies * bins;
  }

  private @Nullable Group newBins(long size, int wanted) {
    StockLimits stocks = order.stocks;
    int best = -1;
    for (int stock = 0; stock < unused.length; stock++) {
      if (unused[stock] > 0
          && stocks.lengths[stock] >= size
          && (best < 0 || rate(stock) < rate(best))) {
        best = stock;
      }
    }
    return best < 0
        ? null
        : new Group(
            stocks.lengths[best],
            opened,
            (int) Math.min(wanted, unused[best]),
            order.maxItems,
            best,
            null);
  }

  private double rate(int stock) {
    return (double) order.stocks.costs[stock] / (double) order.stocks.lengths[stock];
  }

  /** The cheapest stock that holds a group's items: its own, unless a cheaper one has bins left. */
  private int cheapestFor(Group group) {
    StockLimits stocks = order.stocks;
    long level = stocks.lengths[group.stock] - group.gap;
    int best = group.stock;
    for (int stock = 0; stock < unused.length; stock++) {
      if (unused[stock] > 0
          && stocks.lengths[stock] >= level
          && stocks.costs[stock] < stocks.costs[best]) {
        best = stock;
      }
    }
    return best;
  }

  private void keep(Group group) {
    if (group.bins > 0) {
      (group.free == 0 || group.gap < order.sizes[order.types() - 1] ? full : open).add(group);
    }
  }

  private PatternCounts layout() {
    full.addAll(open);
    full.sort(Comparator.comparingLong(Group::first));
    PatternCounts layout = PatternCounts.EMPTY;
    Pattern.Builder pattern = new Pattern.Builder();
    for (Group group : full) {
      for (Entry entry = group.items; entry != null; entry = entry.before) {
        pattern.add(entry.type, entry.copies);
      }
      Pattern items = pattern.take();
      for (int left = group.bins; left > 0; ) {
        int stock = cheapestFor(group);
        int bins = stock == group.stock ? left : (int) Math.min(left, unused[stock]);
        unused[group.stock] += bins;
        unused[stock] -= bins;
        layout = layout.plus(items.in(stock), bins);
        left -= bins;
      }
    }
    return layout;
  }
}
