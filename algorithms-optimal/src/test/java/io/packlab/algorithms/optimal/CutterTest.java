package io.packlab.algorithms.optimal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.packlab.api.Algorithm;
import io.packlab.api.CutPlan;
import io.packlab.api.Cutter;
import io.packlab.api.Stock;
import io.packlab.api.StockShortageException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class CutterTest {
  private static final Algorithm OPTIMAL = Algorithm.named("optimal");
  private static final long NO_CAP = Long.MAX_VALUE;

  private record Part(String name, long length, long quantity) {}

  private static Cutter<Part> cutter(List<Stock> stocks) {
    return Cutter.of(OPTIMAL, stocks, Part::length).quantity(Part::quantity);
  }

  private static long level(CutPlan.Pattern<Part> pattern, long kerf) {
    return pattern.pieces().stream().mapToLong(p -> (p.item().length + kerf) * p.count()).sum()
        - kerf;
  }

  private static void assertCuttable(
      CutPlan<Part> plan, List<Part> parts, List<Stock> stocks, long kerf, long maxItems) {
    Map<Part, Long> cut = new HashMap<>();
    for (CutPlan.Pattern<Part> pattern : plan.patterns()) {
      assertTrue(level(pattern, kerf) <= stocks.get(pattern.stock()).length());
      assertTrue(pattern.pieces().stream().mapToLong(CutPlan.Pieces::count).sum() <= maxItems);
      pattern.pieces().forEach(p -> cut.merge(p.item(), p.count() * pattern.bars(), Long::sum));
    }
    parts.forEach(part -> assertEquals(part.quantity, cut.get(part)));
    long cost = 0;
    for (int stock = 0; stock < stocks.size(); stock++) {
      assertTrue(plan.bars(stock) <= stocks.get(stock).quantity());
      cost += plan.bars(stock) * stocks.get(stock).cost();
    }
    assertEquals(cost, plan.cost().found());
  }

  @Property(seed = "1", tries = 1500)
  void findsAndProvesTheCheapestPlanThatBruteForceFinds(@ForAll long seed) {
    Random random = new Random(seed);
    long longest = List.of(20L, 6000L, 1L << 58).get(random.nextInt(3));
    long kerf = random.nextInt(3);
    long maxItems = List.of(NO_CAP, NO_CAP, 2L, 3L).get(random.nextInt(4));
    List<Stock> stocks = new ArrayList<>();
    for (int left = 1 + random.nextInt(4); left > 0; left--) {
      Stock stock =
          Stock.of(random.nextLong(longest / 3, longest + 1))
              .cost(random.nextInt(8) == 0 ? 0 : random.nextInt(1, 100));
      stocks.add(random.nextInt(3) == 0 ? stock : stock.quantity(random.nextInt(5)));
    }
    List<Part> parts = new ArrayList<>();
    List<Long> sizes = new ArrayList<>();
    for (int most = 1 + random.nextInt(7); sizes.size() < most; ) {
      Part part =
          new Part(
              "p" + parts.size(),
              random.nextLong(longest / 10, longest / 5 * 3),
              random.nextInt(1, 4));
      parts.add(part);
      sizes.addAll(Collections.nCopies((int) part.quantity, part.length));
    }

    OptionalLong cheapest = new BruteForce(sizes, kerf, maxItems).cheapest(stocks);
    Cutter<Part> cutter = cutter(stocks).kerf(kerf).maxItems(maxItems);
    if (cheapest.isEmpty()) {
      StockShortageException shortage =
          assertThrows(StockShortageException.class, () -> cutter.cut(parts));
      assertTrue(shortage.proved());
      shortage
          .uncut()
          .forEach(
              left -> {
                for (long copy = 0; copy < left.count(); copy++) {
                  assertTrue(sizes.remove(Long.valueOf(((Part) left.item()).length)));
                }
              });
      assertTrue(new BruteForce(sizes, kerf, maxItems).cheapest(stocks).isPresent());
    } else {
      CutPlan<Part> plan = cutter.cut(parts);
      assertCuttable(plan, parts, stocks, kerf, maxItems);
      assertEquals(cheapest.getAsLong(), plan.cost().found());
      assertEquals(cheapest.getAsLong(), plan.cost().lower());
    }
  }

  @Test
  void halvesThePatternsOfAnOrdinaryOrderAtTheSameCost() {
    Random random = new Random(1);
    List<Part> parts =
        IntStream.range(0, 30)
            .mapToObj(
                i -> new Part("p" + i, 400 + 60L * i + random.nextLong(60), random.nextInt(2, 26)))
            .toList();
    List<Stock> stocks = List.of(Stock.of(6000));
    CutPlan<Part> any = cutter(stocks).kerf(3).anyPatterns().cut(parts);
    CutPlan<Part> few = cutter(stocks).kerf(3).cut(parts);
    assertCuttable(few, parts, stocks, 3, NO_CAP);
    assertEquals(any.cost(), few.cost());
    assertTrue(2L * few.patterns().size() <= any.patterns().stream().distinct().count());
  }

  /** The order is made of 50 patterns that each fill a bar exactly. */
  @Test
  void findsFewPatternsWhereNoRoomIsToSpare() {
    Random random = new Random(1);
    Map<Long, Long> counts = new TreeMap<>();
    for (int pattern = 0; pattern < 50; pattern++) {
      long bars = random.nextInt(2, 16);
      long first = 200 + 2 * random.nextLong(60);
      long second = 200 + 2 * random.nextLong(60);
      LongStream.of(first, second, 800 - first - second)
          .forEach(size -> counts.merge(size, bars, Long::sum));
    }
    List<Part> parts =
        counts.entrySet().stream()
            .map(each -> new Part("", each.getKey(), each.getValue()))
            .toList();
    List<Stock> stocks = List.of(Stock.of(800));
    CutPlan<Part> plan = cutter(stocks).cut(parts);
    assertCuttable(plan, parts, stocks, 0, NO_CAP);
    assertTrue(plan.patterns().size() <= 58, "patterns: " + plan.patterns().size());
  }

  @Property(seed = "2", tries = 300)
  void amongTheCheapestPlansItTakesTheLeastFreeStock(@ForAll long seed) {
    Random random = new Random(seed);
    long trim = random.nextInt(3);
    List<Stock> stocks =
        Stream.generate(
                () ->
                    Stock.of(random.nextInt(20, 80))
                        .cost(random.nextLong(3) * random.nextInt(2))
                        .quantity(random.nextInt(1, 4)))
            .limit(5)
            .toList();
    List<Long> sizes = random.longs(random.nextInt(1, 7), 5, 40).boxed().toList();
    // A unit of cost outweighs all the free stock, which counts by the room that it gives.
    ToLongFunction<Stock> weight =
        stock -> stock.cost() > 0 ? 10_000 * stock.cost() : stock.length() - 2 * trim + 1;
    OptionalLong best =
        new BruteForce(sizes, 1, NO_CAP)
            .cheapest(
                stocks.stream()
                    .map(
                        s ->
                            Stock.of(s.length() - 2 * trim)
                                .cost(weight.applyAsLong(s))
                                .quantity(s.quantity()))
                    .toList());
    Assume.that(best.isPresent());
    CutPlan<Long> plan =
        Cutter.<Long>of(OPTIMAL, stocks, size -> size).kerf(1).trim(trim).cut(sizes);
    assertEquals(
        best.getAsLong(),
        IntStream.range(0, 5)
            .mapToLong(s -> plan.bars(s) * weight.applyAsLong(stocks.get(s)))
            .sum());
  }

  @Test
  void gathersTheWasteIntoOneOffcut() {
    List<Part> parts =
        List.of(50, 40, 35, 33, 32).stream().map(length -> new Part("", length, 1)).toList();
    CutPlan<Part> plan = cutter(List.of(Stock.of(110))).cut(parts);
    // Best Fit Decreasing leaves 20 and 10.
    assertEquals(
        List.of(82L, 108L), plan.patterns().stream().map(p -> level(p, 0)).sorted().toList());
  }

  @Test
  void provesTheCheapestDiscsForThousandsOfSmallFiles() {
    List<Part> files =
        new Random(1).longs(5000, 1, 50_000_000).mapToObj(size -> new Part("", size, 1)).toList();
    List<Stock> discs = List.of(Stock.of(4_700_000_000L), Stock.of(8_500_000_000L));
    assertTrue(cutter(discs).anyPatterns().cut(files).cost().proved());
  }

  @Test
  void keepsHugeQuantitiesAsCounts() {
    List<Part> parts =
        List.of(new Part("a", 2490, 2_000_000_000), new Part("b", 1590, 1_999_999_999));
    List<Stock> stocks = List.of(Stock.of(6000), Stock.of(5000).quantity(1000));
    CutPlan<Part> plan = cutter(stocks).kerf(3).cut(parts);
    assertCuttable(plan, parts, stocks, 3, NO_CAP);
    assertTrue(plan.patterns().size() < 10);
    assertTrue(plan.cost().found() - plan.cost().lower() < 1e-8 * (double) plan.cost().found());
  }

  @Test
  void piecesOfSizeZeroTakeSparePlacesAndThenTheCheapestBars() {
    List<Part> parts = List.of(new Part("a", 9, 1), new Part("shim", 0, 5));
    List<Stock> stocks = List.of(Stock.of(10), Stock.of(2).quantity(1));
    CutPlan<Part> plan = cutter(stocks).maxItems(3).cut(parts);
    assertCuttable(plan, parts, stocks, 0, 3);
    assertEquals(12, plan.cost().found());
  }

  @Test
  void keysTakeSharedStockInOrderAndNeverAnothersOwn() {
    List<Part> parts = List.of(new Part("oak", 5, 1), new Part("ash", 5, 1), new Part("elm", 5, 1));
    List<Stock> stocks =
        List.of(Stock.of(10), Stock.of(5).cost(1).quantity(1), Stock.of(6).cost(2).key("elm"));
    CutPlan<Part> plan = cutter(stocks).groupBy(Part::name).cut(parts);
    assertEquals(List.of(1, 0, 2), plan.patterns().stream().map(CutPlan.Pattern::stock).toList());
    assertEquals(3, plan.cost().lower());
    assertFalse(
        assertThrows(
                StockShortageException.class,
                () -> cutter(stocks.subList(1, 3)).groupBy(Part::name).cut(parts))
            .proved());
  }

  @Test
  void anInterruptEndsTheSearchWithAPlan() {
    List<Part> parts = List.of(new Part("a", 2490, 700), new Part("b", 1590, 900));
    List<Stock> stocks = List.of(Stock.of(6000), Stock.of(4100));
    Thread.currentThread().interrupt();
    CutPlan<Part> plan = cutter(stocks).cut(parts);
    assertTrue(Thread.interrupted());
    assertCuttable(plan, parts, stocks, 0, NO_CAP);
    assertFalse(plan.cost().proved());
  }
}
