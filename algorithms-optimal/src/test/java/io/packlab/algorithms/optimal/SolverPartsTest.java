package io.packlab.algorithms.optimal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.packlab.api.Algorithm;
import io.packlab.api.Bounds;
import io.packlab.api.Cutter;
import io.packlab.api.Stock;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each order is proved within its effort only while one part of the solver works. */
class SolverPartsTest {
  @ParameterizedTest(name = "{0}")
  @CsvSource({
    "DominanceReduction, 3, 3000, 250000, 1000000, 1000000, 5",
    "LevellingHeuristic, 1, 3000, 50000, 150000, 1000000, 100",
    "DivingHeuristic, 38, 160, 1, 700, 1000, 160",
    "the search of what a dive left, 3015, 160, 1, 700, 1000, 300",
    "BranchAndPrice, 7291, 24, 15, 60, 100, 30",
    "StockSearch, 2, 40, 400, 2400, 3000 4200 6000, 60",
    "the cheapest bins by volume, 1, 5000, 1, 50000000, 4700000000 8500000000, 10"
  })
  void provesAnOrderOfUniformSizes(
      String part, long seed, int items, long low, long high, String lengths, long effort) {
    List<Stock> stocks =
        Stream.of(lengths.split(" ", -1)).map(length -> Stock.of(Long.parseLong(length))).toList();
    Bounds cost = cost(new Random(seed).longs(items, low, high).boxed().toList(), stocks, effort);
    assertTrue(cost.proved(), part + ": " + cost);
  }

  @Test
  void theBeamSearchPutsCutBinsTogether() {
    Random random = new Random(3);
    List<Long> sizes = new ArrayList<>();
    for (int bin = 0; bin < 100; bin++) {
      long large = random.nextLong(2280, 2940);
      long middle = random.nextLong(1501, (6000 - large) / 2 + 1);
      sizes.addAll(List.of(large, middle, 6000 - large - middle));
    }
    assertEquals(100 * 6000, cost(sizes, List.of(Stock.of(6000)), 700).found());
  }

  private static Bounds cost(List<Long> sizes, List<Stock> stocks, long effort) {
    Algorithm optimal = Algorithm.named("optimal").with("effort", effort);
    return Cutter.<Long>of(optimal, stocks, size -> size).anyPatterns().cut(sizes).cost();
  }
}
