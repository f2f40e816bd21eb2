package io.packlab.algorithms.buffered;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;

/** Packs what is held at the end in several ways, and keeps the one with fewest bins. */
final class Flush {
  private Flush() {}

  /** One way is First Fit Decreasing, so the result keeps the guarantee. */
  static List<long[]> of(Pool pool, Prices prices, long capacity, long maxItems) {
    List<BiFunction<Search, Prices, Choice>> ways =
        List.of(
            (search, left) -> search.withLargest(left, true),
            (search, left) -> search.withLargest(left, false),
            Search::best,
            (search, left) -> search.greedy(capacity, maxItems));
    List<long[]> fewest = List.of();
    for (BiFunction<Search, Prices, Choice> way : ways) {
      Pool rest = pool.copy();
      Prices left = prices.copy();
      Search search = new Search(rest, capacity, maxItems);
      List<long[]> bins = new ArrayList<>();
      while (rest.count > 0) {
        Choice bin = way.apply(search, left);
        bins.add(left.take(rest, bin));
      }
      fewest = fewest.isEmpty() || bins.size() < fewest.size() ? bins : fewest;
    }
    return fewest;
  }
}
