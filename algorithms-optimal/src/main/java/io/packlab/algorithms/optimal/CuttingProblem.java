package io.packlab.algorithms.optimal;

import static io.packlab.api.CuttingStrategy.NO_PLAN;

import io.packlab.api.Bounds;
import io.packlab.api.CutPlan;
import io.packlab.api.Stock;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/**
 * The caller's sizes and stocks, as an {@link CuttingOrder} for the solver. Sizes and costs are
 * divided by their common divisors, which tightens the bounds. One stock makes a plain order, whose
 * limit is checked afterwards.
 *
 * <p>Items of size 0 take no part. They fill the places that the cap on items leaves, and then bins
 * of their own. With one stock, that is optimal if the rest is.
 */
final class CuttingProblem {
  private final long[] sizes;
  private final List<Stock> stocks;
  private final CuttingOrder order;
  private final int emptyItems;

  /** What a cost of 1 in the order stands for. */
  private final long costUnit;

  /** A bound on the order's cost from the cap on items alone. */
  private final long byCount;

  private Bounds bounds = new Bounds(0, 0, 0);

  /** The sizes are distinct, and fall. */
  CuttingProblem(long[] sizes, int[] counts, List<Stock> stocks, long maxItems) {
    this.sizes = sizes;
    this.stocks = stocks;
    int types = sizes.length > 0 && sizes[sizes.length - 1] == 0 ? sizes.length - 1 : sizes.length;
    emptyItems = types < sizes.length ? counts[types] : 0;
    long unit = Math.max(1, Arrays.stream(sizes).reduce(0, Divisors::gcd));
    long[] lengths = stocks.stream().mapToLong(stock -> stock.length() / unit).toArray();
    costUnit = stocks.stream().mapToLong(Stock::cost).reduce(0, Divisors::gcd);
    long[] costs = stocks.stream().mapToLong(s -> s.cost() / Math.max(1, costUnit)).toArray();
    // No more bins than items are of use, and a finite number lets a lack of bins be proved.
    long items = Arrays.stream(counts).asLongStream().sum();
    order =
        new CuttingOrder(
            stocks.size() == 1
                ? StockLimits.plain(lengths[0])
                : new StockLimits(
                    lengths,
                    costs,
                    stocks.stream().mapToLong(s -> Math.min(items, s.quantity())).toArray()),
            maxItems,
            Arrays.stream(sizes, 0, types).map(size -> size / unit).toArray(),
            Arrays.copyOf(counts, types));
    long[] holds = new long[stocks.size()];
    Arrays.fill(holds, maxItems);
    byCount = CostBound.of(order.stocks, holds, items, 1000, new Effort(0, 0));
  }

  /**
   * Returns the best bins that it finds for the items that are not empty.
   *
   * @param enough any packing in so many bins will do; 0 asks for the cheapest
   */
  PatternCounts solve(long enough, Effort effort, Consumer<Bounds> progress) {
    Incumbent.Listener listener =
        (cost, bound, relaxed) -> {
          bounds = new Bounds(stated(cost), stated(bound), stated(relaxed));
          progress.accept(bounds);
        };
    listener.changed(0, 0, 0);
    if (order.types() == 0) {
      return PatternCounts.EMPTY;
    }
    Incumbent incumbent = new Incumbent(order, byCount, enough, listener, effort);
    Solver.solve(order, incumbent, effort);
    return incumbent.best;
  }

  PatternCounts withFewPatterns(PatternCounts layout, Effort left) {
    return PatternReduction.of(order, layout, left);
  }

  PatternCounts withLeastFreeStock(PatternCounts layout, Effort left) {
    return FreeStock.least(order, stocks.stream().mapToLong(Stock::length).toArray(), layout, left);
  }

  /** The empty items are the last type. Some stay out if the stock has no bin left for them. */
  PatternCounts withEmptyItems(PatternCounts layout) {
    if (emptyItems == 0) {
      return layout;
    }
    List<PatternCounts.Run> places = new ArrayList<>(layout.runs());
    long[] unused = stocks.stream().mapToLong(Stock::quantity).toArray();
    places.forEach(run -> unused[run.pattern().stock] -= run.times());
    IntStream.range(0, unused.length)
        .boxed()
        .sorted(Comparator.comparingLong(stock -> stocks.get(stock).cost()))
        .forEach(
            stock ->
                places.add(
                    new PatternCounts.Run(
                        Pattern.EMPTY.in(stock), (int) Math.min(unused[stock], emptyItems))));
    PatternCounts filled = PatternCounts.EMPTY;
    int left = emptyItems;
    for (PatternCounts.Run run : places) {
      Pattern pattern = run.pattern();
      for (int bins = run.times(); bins > 0; ) {
        int each = (int) Math.min(left, order.maxItems - pattern.items());
        int times = each == 0 ? bins : Math.min(bins, left / each);
        Pattern bin = each == 0 ? pattern : pattern.plus(order.types(), each);
        filled = bin.length() == 0 ? filled : filled.plus(bin, times);
        left -= each * times;
        bins -= times;
      }
    }
    return filled;
  }

  /** The plan for the bins that {@link #solve} gave, or for others of no greater cost. */
  CutPlan<Long> plan(PatternCounts solved) {
    List<PatternCounts.Run> runs = List.copyOf(withEmptyItems(solved).runs());
    long cost =
        runs.stream().mapToLong(run -> run.times() * stocks.get(run.pattern().stock).cost()).sum();
    long items = runs.stream().mapToLong(run -> run.times() * run.pattern().items()).sum();
    // There may be millions, so each is made when it is asked for.
    List<CutPlan.Pattern<Long>> patterns =
        new AbstractList<>() {
          @Override
          public CutPlan.Pattern<Long> get(int index) {
            return inSizes(runs.get(index));
          }

          @Override
          public int size() {
            return runs.size();
          }
        };
    return bounds.found() == NO_PLAN || items < order.items() + emptyItems
        ? new CutPlan<>(List.of(), new Bounds(NO_PLAN, bounds.lower(), bounds.relaxed()))
        : new CutPlan<>(patterns, new Bounds(cost, bounds.lower(), bounds.relaxed()));
  }

  private CutPlan.Pattern<Long> inSizes(PatternCounts.Run run) {
    Pattern pattern = run.pattern();
    return new CutPlan.Pattern<>(
        pattern.stock,
        run.times(),
        IntStream.range(0, pattern.length())
            .mapToObj(i -> new CutPlan.Pieces<>(sizes[pattern.type(i)], pattern.copies(i)))
            .toList());
  }

  /** A cost of the order in the caller's unit. */
  private long stated(long cost) {
    long least = Math.max(byCount, cost);
    boolean overLimit = stocks.size() == 1 && least > stocks.get(0).quantity();
    return least >= Incumbent.NO_PACKING || overLimit ? NO_PLAN : least * costUnit;
  }
}
