package io.packlab.api.internal.cut;

import static io.packlab.api.CuttingStrategy.NO_PLAN;

import io.packlab.api.Bounds;
import io.packlab.api.CutPlan;
import io.packlab.api.CutPlan.Pattern;
import io.packlab.api.CutPlan.Pieces;
import io.packlab.api.CuttingStrategy;
import io.packlab.api.Stock;
import io.packlab.api.internal.Rules;
import io.packlab.api.internal.engine.BoundAlgorithm;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/**
 * Has the strategy cut each key's order in turn, from the stock that is left. The lower bound gives
 * every key the whole stock, so it holds however the stock is shared.
 */
public final class CutPlanner {
  private static final double MOST_COST = 0x1p61;
  private static final CutPlan<Long> IMPOSSIBLE =
      new CutPlan<>(List.of(), new Bounds(NO_PLAN, NO_PLAN, NO_PLAN));

  private final BoundAlgorithm algorithm;
  private final Rules rules;
  private final List<Stock> stocks;
  private final boolean fewPatterns;
  private final Consumer<Bounds> progress;
  private final long[] left;
  private final long start = System.nanoTime();
  private int keysLeft;
  private double dearest;

  public CutPlanner(
      BoundAlgorithm algorithm,
      Rules rules,
      List<Stock> stocks,
      boolean fewPatterns,
      Consumer<Bounds> progress) {
    this.algorithm = algorithm;
    this.rules = rules;
    this.stocks = stocks;
    this.fewPatterns = fewPatterns;
    this.progress = progress;
    left = stocks.stream().mapToLong(Stock::quantity).toArray();
  }

  /** Makes the exception for the pieces that are left over. */
  public interface Shortage {
    RuntimeException of(List<? extends Pieces<?>> uncut, CutPlan<?> rest, boolean proved);
  }

  public <T> CutPlan<T> plan(List<Demand<T>> demands, Shortage shortage) {
    PatternList<T> patterns = new PatternList<>();
    List<Pieces<T>> uncut = new ArrayList<>();
    boolean impossible = false;
    long cost = 0;
    long lower = 0;
    long relaxed = 0;
    keysLeft = demands.size();
    for (Demand<T> demand : demands) {
      List<Pieces<Long>> sizes = demand.count();
      requireCountableCost(sizes);
      CutPlan<Long> alone = solve(sizes, usable(demand, false), progress);
      CutPlan<Long> plan = isLeft(alone) ? alone : solve(sizes, usable(demand, true), progress);
      if (plan.cost().found() == NO_PLAN) {
        impossible |= alone.cost().lower() == NO_PLAN;
        plan = mostOf(sizes, usable(demand, true));
      }
      for (Pattern<Long> pattern : plan.patterns()) {
        demand.fill(pattern, patterns);
        left[pattern.stock()] -= left[pattern.stock()] == Stock.UNLIMITED ? 0 : pattern.bars();
        cost += pattern.bars() * stocks.get(pattern.stock()).cost();
      }
      uncut.addAll(demand.unplaced());
      lower = Rules.saturatedSum(lower, alone.cost().lower());
      relaxed = Rules.saturatedSum(relaxed, alone.cost().relaxed());
      keysLeft--;
    }
    if (!uncut.isEmpty()) {
      throw shortage.of(uncut, new CutPlan<>(patterns, new Bounds(cost, 0, 0)), impossible);
    }
    return new CutPlan<>(patterns, new Bounds(cost, lower, relaxed));
  }

  /** No plan costs more than a bar of the dearest stock for each piece. */
  private void requireCountableCost(List<Pieces<Long>> sizes) {
    long most = stocks.stream().mapToLong(Stock::cost).max().orElse(0);
    dearest += (double) most * (double) sizes.stream().mapToLong(Pieces::count).sum();
    if (dearest > MOST_COST) {
      throw new IllegalArgumentException(
          "with a cost of " + most + " for a bar, a plan could cost over 2^61; use a larger unit");
    }
  }

  /** Every stock in its place, with the bars that this key may use: all, or those still left. */
  private List<Stock> usable(Demand<?> demand, boolean onlyLeft) {
    List<Stock> usable = new ArrayList<>();
    for (int index = 0; index < left.length; index++) {
      Stock stock = stocks.get(index);
      boolean foreign = stock.key().filter(key -> !KeySet.admits(key, demand.key)).isPresent();
      usable.add(stock.quantity(foreign ? 0 : onlyLeft ? left[index] : stock.quantity()));
    }
    return usable;
  }

  private boolean isLeft(CutPlan<Long> plan) {
    long[] used = new long[left.length];
    plan.patterns().forEach(pattern -> used[pattern.stock()] += pattern.bars());
    return IntStream.range(0, used.length).allMatch(stock -> used[stock] <= left[stock]);
  }

  /**
   * Cuts as much as the stock allows. The real bars are made free, and an imagined stock, which is
   * the only one that costs anything, takes the rest. Its bars are left out of the result.
   */
  private CutPlan<Long> mostOf(List<Pieces<Long>> sizes, List<Stock> real) {
    long longest = longest(real);
    List<Pieces<Long>> fitting = sizes.stream().filter(size -> fits(size, longest)).toList();
    if (fitting.isEmpty()) {
      return IMPOSSIBLE;
    }
    List<Stock> all = new ArrayList<>(real.stream().map(stock -> stock.cost(0)).toList());
    all.add(Stock.of(Math.max(1, fitting.get(0).item() + rules.overhead)).cost(1));
    CutPlan<Long> plan = solve(fitting, all, bounds -> {});
    return new CutPlan<>(
        plan.patterns().stream().filter(pattern -> pattern.stock() < real.size()).toList(),
        plan.cost());
  }

  /** The strategy sees padded sizes, and only the stocks that have a bar. */
  private CutPlan<Long> solve(List<Pieces<Long>> sizes, List<Stock> all, Consumer<Bounds> told) {
    if (!fits(sizes.get(0), longest(all))) {
      return IMPOSSIBLE;
    }
    int[] present = IntStream.range(0, all.size()).filter(i -> all.get(i).quantity() > 0).toArray();
    CutJob job =
        new CutJob(
            padded(sizes, rules.padding()),
            IntStream.of(present).mapToObj(all::get).map(this::padded).toList(),
            rules.maxItems,
            fewPatterns,
            timeShare(),
            told);
    CutPlan<Long> plan;
    try {
      CuttingStrategy strategy = (CuttingStrategy) algorithm.strategy();
      plan = job.checked(strategy.cut(job, algorithm.settings()));
    } catch (Throwable e) {
      throw algorithm.blame("when it cut an order", e);
    }
    return new CutPlan<>(
        ListView.of(
            plan.patterns(),
            each ->
                new Pattern<>(
                    present[each.stock()], each.bars(), padded(each.pieces(), -rules.padding()))),
        plan.cost());
  }

  private Optional<Duration> timeShare() {
    long nanos = Math.max(0, rules.searchNanos - (System.nanoTime() - start));
    return rules.searchNanos == Rules.NO_LIMIT
        ? Optional.empty()
        : Optional.of(Duration.ofNanos(nanos / keysLeft));
  }

  private boolean fits(Pieces<Long> size, long length) {
    return size.item() <= length - rules.overhead;
  }

  /** Returns -1 if there is no bar at all. */
  private static long longest(List<Stock> stocks) {
    return stocks.stream().filter(s -> s.quantity() > 0).mapToLong(Stock::length).max().orElse(-1);
  }

  private Stock padded(Stock stock) {
    return Stock.of(stock.length() + rules.kerf).cost(stock.cost()).quantity(stock.quantity());
  }

  private static List<Pieces<Long>> padded(List<Pieces<Long>> sizes, long padding) {
    return ListView.of(sizes, size -> new Pieces<>(size.item() + padding, size.count()));
  }
}
