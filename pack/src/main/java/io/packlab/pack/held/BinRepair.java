package io.packlab.pack.held;

import static java.util.Objects.requireNonNull;

import io.packlab.api.CutPlan.Pattern;
import io.packlab.api.CutPlan.Pieces;
import io.packlab.api.Stock;
import io.packlab.input.InputException;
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

  private final HeldInstance instance;
  private final long maxItems;
  private final List<Stock> stocks;
  private final long[] barsLeft;
  private final List<Bin> bins = new ArrayList<>();

  /** The bins by key, by their free places, and by their gap. */
  private final Map<String, NavigableMap<Long, NavigableMap<Long, Deque<Bin>>>> open =
      new HashMap<>();

  private BinRepair(HeldInstance instance, long maxItems) {
    this.instance = instance;
    this.maxItems = maxItems;
    stocks = OrderSolver.stocks(instance, Measure.ofSizes(instance));
    barsLeft = stocks.stream().mapToLong(Stock::quantity).toArray();
  }

  static Assignment of(HeldInstance instance, Assignment given, long maxItems) {
    BinRepair repair = new BinRepair(instance, maxItems);
    List<Integer> loose = new ArrayList<>();
    given.visitBins(bin -> loose.addAll(repair.keepIfSound(bin)));
    int kept = repair.bins.size();
    loose.sort(
        Comparator.comparingDouble(e -> -repair.share(repair.size(e), instance.itemsInCopy(e))));
    loose.forEach(repair::place);
    repair.bins.subList(kept, repair.bins.size()).forEach(repair::moveToCheapestStock);
    return new PatternAssignment(
        instance, repair.bins.stream().map(b -> new Pattern<>(b.stock, 1, b.pieces)).toList());
  }

  /** Returns the entries of a bin that is not kept. */
  private List<Integer> keepIfSound(Assignment.Bins given) {
    List<Integer> entries = given.parts().stream().map(Assignment.Part::entry).toList();
    long level = Measure.ofSizes(instance).level(given);
    if (level > stocks.get(given.stock()).length()
        || Measure.ofItems(instance, maxItems).level(given) > maxItems) {
      return entries;
    }
    if (level >= 0) {
      put(entries, start(given.stock()));
    }
    return List.of();
  }

  private void place(int entry) {
    long items = instance.itemsInCopy(entry);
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
      bin.places -= instance.itemsInCopy(entry);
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
        .filter(
            stock -> stocks.get(stock).key().stream().allMatch(k -> k.equals(instance.key(entry))))
        .boxed()
        .min(Comparator.comparingDouble(stock -> price.applyAsDouble(stocks.get(stock))))
        .orElseThrow(
            () ->
                new InputException(
                    "found no plan within the stock that keeps the rows of --together to"
                        + " --max-items; add stock, or raise --max-items"));
  }

  private NavigableMap<Long, NavigableMap<Long, Deque<Bin>>> openFor(int entry) {
    return open.computeIfAbsent(String.valueOf(instance.key(entry)), key -> new TreeMap<>());
  }

  private long size(int entry) {
    return instance.size(entry) + instance.padding();
  }

  private long room(int stock) {
    return stocks.get(stock).length() + instance.scale.kerf();
  }

  /** The two dimensions together, each as a share of a bin. */
  private double share(long size, long items) {
    return (double) size / (double) instance.scale.capacity() + (double) items / (double) maxItems;
  }
}
