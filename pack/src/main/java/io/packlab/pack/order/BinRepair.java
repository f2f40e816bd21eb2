package io.packlab.pack.order;

import static java.util.Objects.requireNonNull;

import io.packlab.api.CutPlan.Pattern;
import io.packlab.api.CutPlan.Pieces;
import io.packlab.api.Stock;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Empties the bins that hold too much or too many items, and places their groups of rows again, by
 * Best Fit Decreasing in both of those dimensions. Each entry has one copy.
 */
final class BinRepair {
  /** A group tries the bins with so many different numbers of free places, the fewest first. */
  private static final int PLACES_TRIED = 32;

  private static final class Bin {
    final List<Pieces<Integer>> pieces = new ArrayList<>();
    int stock;
    long gap;
    long places;
  }

  private final Order order;
  private final long maxItems;
  private final List<Stock> stocks;
  private final long[] barsLeft;
  private final List<Bin> bins = new ArrayList<>();

  /** The bins by key, by their free places, and by their gap. */
  private final Map<String, NavigableMap<Long, NavigableMap<Long, Deque<Bin>>>> open =
      new HashMap<>();

  private BinRepair(Order order, long maxItems) {
    this.order = order;
    this.maxItems = maxItems;
    stocks = PatternSolver.stocks(order, Measure.ofSizes(order));
    barsLeft = stocks.stream().mapToLong(Stock::quantity).toArray();
  }

  static Assignment of(Order order, Assignment given, long maxItems) {
    BinRepair repair = new BinRepair(order, maxItems);
    List<Integer> loose = new ArrayList<>();
    given.visitBins(bin -> loose.addAll(repair.keepIfSound(bin)));
    int kept = repair.bins.size();
    loose.sort(
        Comparator.comparingDouble(e -> -repair.share(repair.size(e), order.itemsInCopy(e))));
    loose.forEach(repair::place);
    repair.bins.subList(kept, repair.bins.size()).forEach(repair::moveToCheapestStock);
    return new PatternAssignment(
        order, repair.bins.stream().map(b -> new Pattern<>(b.stock, 1, b.pieces)).toList());
  }

  /** Returns the entries of a bin that is not kept. */
  private List<Integer> keepIfSound(Assignment.Bins given) {
    List<Integer> entries = given.parts().stream().map(Assignment.Part::entry).toList();
    long level = Measure.ofSizes(order).level(given);
    if (level > stocks.get(given.stock()).length()
        || Measure.ofItems(order).level(given) > maxItems) {
      return entries;
    }
    if (level >= 0) {
      put(entries, start(given.stock()));
    }
    return List.of();
  }

  private void place(int entry) {
    long items = order.itemsInCopy(entry);
    NavigableMap<Long, NavigableMap<Long, Deque<Bin>>> byPlaces = openFor(entry);
    Bin best =
        byPlaces.tailMap(items).values().stream()
            .limit(PLACES_TRIED)
            .flatMap(byGap -> Stream.ofNullable(byGap.ceilingEntry(size(entry))))
            .map(alike -> alike.getValue().element())
            .min(Comparator.comparingDouble(bin -> share(bin.gap, bin.places)))
            .orElse(null);
    if (best == null) {
      best =
          start(
              cheapest(entry, size(entry), each -> (double) each.cost() / (double) each.length()));
    } else {
      NavigableMap<Long, Deque<Bin>> byGap = requireNonNull(byPlaces.get(best.places));
      requireNonNull(byGap.get(best.gap)).remove();
      byGap.computeIfPresent(best.gap, (gap, alike) -> alike.isEmpty() ? null : alike);
      byPlaces.computeIfPresent(best.places, (places, left) -> left.isEmpty() ? null : left);
    }
    put(List.of(entry), best);
  }

  private Bin start(int stock) {
    Bin bin = new Bin();
    bin.stock = stock;
    bin.gap = room(stock);
    bin.places = maxItems;
    barsLeft[stock]--;
    bins.add(bin);
    return bin;
  }

  private void put(List<Integer> entries, Bin bin) {
    for (int entry : entries) {
      bin.pieces.add(new Pieces<>(entry, 1));
      bin.gap -= size(entry);
      bin.places -= order.itemsInCopy(entry);
    }
    openFor(entries.get(0))
        .computeIfAbsent(bin.places, places -> new TreeMap<>())
        .computeIfAbsent(bin.gap, gap -> new ArrayDeque<>(1))
        .add(bin);
  }

  private void moveToCheapestStock(Bin bin) {
    barsLeft[bin.stock]++;
    bin.stock =
        cheapest(bin.pieces.get(0).item(), room(bin.stock) - bin.gap, each -> (double) each.cost());
    barsLeft[bin.stock]--;
  }

  private int cheapest(int entry, long needed, ToDoubleFunction<Stock> price) {
    return IntStream.range(0, stocks.size())
        .filter(stock -> barsLeft[stock] > 0 && room(stock) >= needed)
        .filter(stock -> stocks.get(stock).key().stream().allMatch(k -> k.equals(order.key(entry))))
        .boxed()
        .min(Comparator.comparingDouble(stock -> price.applyAsDouble(stocks.get(stock))))
        .orElseThrow(() -> new Unsolvable.Unmet(Unsolvable.Wording::noStockWithinItemCap));
  }

  private NavigableMap<Long, NavigableMap<Long, Deque<Bin>>> openFor(int entry) {
    return open.computeIfAbsent(String.valueOf(order.key(entry)), key -> new TreeMap<>());
  }

  private long size(int entry) {
    return order.size(entry) + order.rules.padding();
  }

  private long room(int stock) {
    return stocks.get(stock).length() + order.rules.kerf();
  }

  /** The two dimensions together, each as a share of a bin. */
  private double share(long size, long items) {
    return (double) size / (double) order.rules.capacity() + (double) items / (double) maxItems;
  }
}
