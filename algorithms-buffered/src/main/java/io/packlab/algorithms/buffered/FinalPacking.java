package io.packlab.algorithms.buffered;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;

/** Packs what is held at the end in several ways, and keeps the one with fewest bins. */
final class FinalPacking {
  private FinalPacking() {}

  /** One way is First Fit Decreasing, so the result keeps the guarantee. */
  static List<long[]> of(ItemsBySize pool, ItemPrices prices, long capacity, long maxItems) {
    List<BiFunction<BinSearch, ItemPrices, ItemSelection>> ways =
        List.of(
            (search, left) -> search.withLargest(left, true),
            (search, left) -> search.withLargest(left, false),
            BinSearch::best,
            (search, left) -> search.greedy(capacity, maxItems));
    List<long[]> fewest = List.of();
    for (BiFunction<BinSearch, ItemPrices, ItemSelection> way : ways) {
      ItemsBySize rest = pool.copy();
      ItemPrices left = prices.copy();
      BinSearch search = new BinSearch(rest, capacity, maxItems);
      List<long[]> bins = new ArrayList<>();
      while (rest.count > 0) {
        ItemSelection bin = way.apply(search, left);
        bins.add(left.take(rest, bin));
      }
      fewest = fewest.isEmpty() || bins.size() < fewest.size() ? bins : fewest;
    }
    return fewest;
  }
}
