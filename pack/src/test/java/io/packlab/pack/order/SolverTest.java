package io.packlab.pack.order;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.packlab.api.Algorithm;
import io.packlab.api.Oversize;
import io.packlab.api.Stock;
import io.packlab.pack.Pack;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SolverTest {
  private static final long CAPACITY = 100;
  private static final List<String> ALGORITHMS =
      List.of("next-fit", "best-fit-decreasing", "optimal");

  private static Order order(long capacity, long kerf, long maxItems, List<Stock> stocks) {
    Limits limits =
        new Limits(
            maxItems,
            0,
            Integer.MAX_VALUE,
            OptionalLong.empty(),
            Optional.empty(),
            Optional.empty(),
            1);
    return new Order(new BinRules(capacity, kerf, 0, 0, stocks, Oversize.FAIL, limits));
  }

  /** Half of these orders have rows that must go together. */
  private static Order randomOrder(Random random, long capacity, List<Stock> stocks) {
    Order order = order(capacity, random.nextInt(3), 2 + random.nextInt(6), stocks);
    boolean joined = random.nextBoolean();
    int largest = 1 + random.nextInt(90);
    for (int row = random.nextInt(stocks.isEmpty() ? 40 : 8); row >= 0; row--) {
      if (joined) {
        order.join("g" + random.nextInt(25), null, random.nextInt(largest), 1 + random.nextInt(2));
      } else {
        order.add(null, random.nextInt(largest), 1 + random.nextInt(3));
      }
    }
    return order;
  }

  private static Assignment solve(Order order, Goal goal, String algorithm, boolean balance) {
    Algorithm named = Pack.REGISTRY.catalog().algorithm(algorithm);
    // The rules must hold however short the search is.
    SolveMethod method =
        new SolveMethod(
            Solver.searches(named) ? named.with("effort", 2) : named,
            SolveMethod.Detail.CONTENTS,
            balance);
    return Solver.solve(order, goal, method, Progress.UNWATCHED).assignment();
  }

  /** Checks the bins by the rows alone, and returns their levels. */
  private static LongSummaryStatistics levels(Order order, Assignment assignment) {
    LongSummaryStatistics levels = new LongSummaryStatistics();
    long[] placed = new long[order.entries()];
    assignment.visitBins(
        bins -> {
          long level = -order.rules.kerf();
          long items = 0;
          for (Assignment.Part part : bins.parts()) {
            placed[part.entry()] += part.copies() * bins.count();
            for (int row = order.firstRow(part.entry()); row >= 0; row = order.nextRow(row)) {
              items += part.copies() * order.itemsOfRow(row);
              level +=
                  part.copies()
                      * order.itemsOfRow(row)
                      * (order.sizeOfRow(row) + order.rules.kerf());
            }
          }
          List<Stock> stocks = order.rules.stocks();
          assertTrue(
              level
                  <= (stocks.isEmpty()
                      ? order.rules.capacity()
                      : stocks.get(bins.stock()).length()));
          assertTrue(items <= order.rules.limits().maxItems(), items + " items");
          for (long bin = 0; bin < bins.count(); bin++) {
            levels.accept(level);
          }
        });
    assertArrayEquals(
        IntStream.range(0, order.entries()).mapToLong(order::copies).toArray(), placed);
    assertEquals(levels.getCount(), assignment.count());
    return levels;
  }

  @Property(seed = "1", tries = 120)
  void balancingKeepsTheRulesAndTheBinsAndNarrowsTheLevels(@ForAll long seed) {
    Random random = new Random(seed);
    Order order = randomOrder(random, CAPACITY, List.of());
    String algorithm = ALGORITHMS.get(random.nextInt(3));
    LongSummaryStatistics before = levels(order, solve(order, Goal.fewestBins(), algorithm, false));
    LongSummaryStatistics after = levels(order, solve(order, Goal.fewestBins(), algorithm, true));
    assertEquals(before.getCount(), after.getCount());
    assertTrue(after.getMax() <= before.getMax() && after.getMin() >= before.getMin());
  }

  @Property(seed = "2", tries = 60)
  void aSplitKeepsTheRulesAndItsNumberOfBins(@ForAll long seed) {
    Random random = new Random(seed);
    Order order = randomOrder(random, 100 * CAPACITY, List.of());
    int bins = (int) solve(order, Goal.fewestBins(), "next-fit", false).count() + random.nextInt(3);
    Assignment split = solve(order, Goal.fixedBins(bins), "optimal", random.nextBoolean());
    LongSummaryStatistics levels = levels(order, split);
    assertTrue(levels.getCount() <= bins);
    assertEquals(levels.getMax(), Solver.largestLevel(order, split));
  }

  @Property(seed = "3", tries = 40)
  void barsFromStockKeepTheRules(@ForAll long seed) {
    Order order =
        randomOrder(new Random(seed), CAPACITY, List.of(Stock.of(60), Stock.of(CAPACITY)));
    assertTrue(
        levels(order, solve(order, Goal.cheapestStock(false), "optimal", false)).getCount() > 0);
  }

  @Test
  void balancingLeavesNoTinyLastBin() {
    Order order = order(CAPACITY, 0, Long.MAX_VALUE, List.of());
    order.add(null, 10, 21);
    LongSummaryStatistics levels = levels(order, solve(order, Goal.fewestBins(), "next-fit", true));
    assertEquals(
        List.of(3L, 70L, 70L), List.of(levels.getCount(), levels.getMin(), levels.getMax()));
  }

  @Test
  void balancingKeepsTheCapOnItemsWhereEvenLevelsWouldBreakIt() {
    Order order = order(CAPACITY, 0, 3, List.of());
    order.add(null, 50, 1);
    order.add(null, 10, 5);
    assertEquals(70, levels(order, solve(order, Goal.fewestBins(), "next-fit", true)).getMax());
  }

  /** Longest-first alone gives 7 and 5 for each five of these. */
  @ParameterizedTest
  @ValueSource(ints = {1, 1000})
  void balancingTradesItemsUntilTheLevelsMeet(int times) {
    Order order = order(8, 0, Long.MAX_VALUE, List.of());
    order.add(null, 3, 2L * times);
    order.add(null, 2, 3L * times);
    LongSummaryStatistics levels =
        levels(order, solve(order, Goal.fixedBins(2 * times), "optimal", true));
    assertEquals(List.of(6L, 6L), List.of(levels.getMin(), levels.getMax()));
  }

  @Test
  void aRowThatCannotJoinChangesNothing() {
    Order order = order(CAPACITY, 2, 3, List.of());
    assertEquals(Order.Joining.JOINED, order.join("a", "oak", 49, 1));
    assertEquals(Order.Joining.OVER_CAPACITY, order.join("a", "oak", 50, 1));
    assertEquals(Order.Joining.OVER_MAX_ITEMS, order.join("a", "oak", 1, 3));
    assertEquals(Order.Joining.OTHER_KEY, order.join("a", "ash", 1, 1));
    assertEquals(Order.Joining.JOINED, order.join("a", "oak", 49, 1));
    assertEquals(List.of(1, 2, CAPACITY), List.of(order.entries(), order.rows(), order.size(0)));
  }

  /** With many items to a bin, bins swap single items, and no longer try every division. */
  @Property(seed = "4", tries = 10)
  void balancingEvensBinsOfManyItemsWithinTheCap(@ForAll long seed) {
    Order order = order(10_000, 0, 40, List.of());
    new Random(seed).ints(70, 1, 500).forEach(size -> order.add(null, size, 2));
    LongSummaryStatistics levels = levels(order, solve(order, Goal.fewestBins(), "next-fit", true));
    assertTrue(levels.getMax() - levels.getMin() <= 10, levels.toString());
  }
}
