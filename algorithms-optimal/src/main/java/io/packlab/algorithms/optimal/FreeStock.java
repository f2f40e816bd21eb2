package io.packlab.algorithms.optimal;

import java.util.Arrays;

/**
 * Among the plans of one cost, looks for the one that takes the least length of the stock that is
 * free. It solves the order again, with that length as the cost: first from the bars that were
 * bought, and then from any, at prices that outweigh all the free stock.
 */
final class FreeStock {
  /** For each of the two searches, even if the solver has no steps left. */
  private static final long STEPS = 200_000_000;

  /** Beyond this, the linear program could not tell a plan from the next. */
  private static final double MOST_COST = 1e13;

  private FreeStock() {}

  /** The lengths are the caller's, since the order has rounded its own. */
  static PatternCounts least(
      CuttingOrder order, long[] lengths, PatternCounts layout, Effort left) {
    StockLimits stocks = order.stocks;
    long[] used = new long[stocks.count()];
    layout.runs().forEach(run -> used[run.pattern().stock] += run.times());
    long[] free = stocks.indexes().mapToLong(s -> stocks.costs[s] == 0 ? lengths[s] : 0).toArray();
    long unit = Math.max(1, Arrays.stream(free).reduce(0, Divisors::gcd));
    Arrays.setAll(free, s -> free[s] / unit);
    double taken = stocks.indexes().mapToDouble(s -> (double) used[s] * (double) free[s]).sum();
    if (taken == 0
        || left.extra(STEPS).isOver()
        || (double) Arrays.stream(free).max().orElseThrow() * (double) order.items() > 0x1p61) {
      return layout;
    }
    long[] bought =
        stocks.indexes().mapToLong(s -> stocks.costs[s] == 0 ? stocks.most[s] : used[s]).toArray();
    PatternCounts best =
        solve(order.with(new StockLimits(stocks.lengths, free, bought)), layout, left);
    double dearest = (taken + 1) * (double) Arrays.stream(stocks.costs).max().orElseThrow();
    if (stocks.indexes().filter(s -> stocks.costs[s] > 0).count() < 2
        || dearest * (double) order.items() > MOST_COST) {
      return best;
    }
    long[] weighted =
        stocks.indexes().mapToLong(s -> stocks.costs[s] * ((long) taken + 1) + free[s]).toArray();
    return solve(order.with(new StockLimits(stocks.lengths, weighted, stocks.most)), best, left);
  }

  private static PatternCounts solve(CuttingOrder order, PatternCounts known, Effort left) {
    Effort effort = left.extra(STEPS);
    Incumbent incumbent = new Incumbent(order, 0, 0, (cost, bound, relaxed) -> {}, effort);
    incumbent.offer(order, known);
    Solver.solve(order, incumbent, effort);
    return incumbent.best;
  }
}
