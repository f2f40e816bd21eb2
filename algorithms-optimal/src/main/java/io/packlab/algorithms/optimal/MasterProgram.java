package io.packlab.algorithms.optimal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * The linear program over the patterns that are known so far. It has a row for each type, and one
 * for each limit on a stock's bins. Costs are shares of the dearest stock's.
 */
final class MasterProgram {
  /** What a bin costs that is too empty to be allowed. Such bins keep the program feasible. */
  static final int TOO_EMPTY = 2;

  /** So do bins beyond a stock's limit. */
  private static final int OVER_LIMIT = 1000;

  /** How many patterns outside the basis are kept for each type. */
  private static final int SPARE_A_TYPE = 3;

  private static final int NO_ROW = -1;

  private final CuttingOrder order;
  private final StockLimits stocks;
  private final Simplex simplex;
  private final double dearest;

  /** By limit: the least bins of stock s are limit 2 s, and the most are limit 2 s + 1. */
  private final int[] rows;

  MasterProgram(
      CuttingOrder order,
      SearchNode.Start start,
      long leastLevel,
      Effort effort,
      SplittableRandom random) {
    this.order = order;
    stocks = order.stocks;
    dearest = (double) Math.max(1, Arrays.stream(stocks.costs).max().orElseThrow());
    rows = new int[2 * stocks.count()];
    long[] demands = new long[order.types() + rows.length];
    int count = 0;
    for (; count < order.types(); count++) {
      demands[count] = order.counts[count];
    }
    for (int limit = 0; limit < rows.length; limit++) {
      long demand = limit % 2 == 0 ? stocks.least[limit / 2] : -stocks.most[limit / 2];
      boolean binds = limit % 2 == 0 ? demand > 0 : -demand < order.items();
      rows[limit] = binds ? count : NO_ROW;
      demands[count] = demand;
      count += binds ? 1 : 0;
    }
    simplex = new Simplex(Arrays.copyOf(demands, count), !stocks.isPlain(), effort, random);
    addFeasibleColumns(leastLevel);
    restart(start, leastLevel, effort);
  }

  boolean solve() {
    return simplex.solve();
  }

  /** The dual value of each type. */
  double[] duals() {
    return Arrays.copyOf(simplex.duals, order.types());
  }

  /** A pattern of this stock lowers the cost if its items' dual values add up to more. */
  double threshold(int stock) {
    return Math.max(0, cost(stock) - dual(2 * stock) + dual(2 * stock + 1));
  }

  /** Adds patterns, after it has dropped some of those that it does not use. */
  void add(List<Pattern> patterns) {
    simplex.thin(SPARE_A_TYPE * order.types());
    patterns.forEach(this::add);
  }

  /** Whether its solution has bins beyond a stock's limit. */
  boolean exceedsLimits() {
    return limits()
        .anyMatch(limit -> limit % 2 == 1 && simplex.duals[rows[limit]] > OVER_LIMIT - 1);
  }

  /** Its solution, as a node with this bound. */
  SearchNode node(long bound) {
    List<FractionalBins> shares = new ArrayList<>();
    for (FractionalBins share : simplex.solution()) {
      Pattern pattern = share.pattern().below(order.types());
      if (pattern.length() > 0 && stocks.most[pattern.stock] > 0) {
        shares.add(new FractionalBins(pattern, share.bins()));
      }
    }
    shares.sort((one, other) -> Double.compare(-one.bins(), -other.bins()));
    boolean[] surplus = new boolean[order.types()];
    IntStream.range(0, surplus.length).forEach(type -> surplus[type] = simplex.hasSurplus(type));
    return new SearchNode(
        order,
        bound,
        shares,
        simplex.spare(SPARE_A_TYPE * order.types()).stream()
            .map(column -> column.below(order.types()))
            .toList(),
        surplus,
        limits().filter(limit -> !simplex.hasSurplus(rows[limit])).boxed().toList());
  }

  /** One for each row: a bin of that type alone, a bin that stays empty, or one over the limit. */
  private void addFeasibleColumns(long leastLevel) {
    for (int type = 0; type < order.types(); type++) {
      Pattern alone =
          Pattern.of(type, order.most(type, order.capacity, order.maxItems)).in(stocks.longest);
      simplex.add(
          column(alone), alone.total(order.sizes) < leastLevel ? TOO_EMPTY : cost(alone.stock));
    }
    limits()
        .forEach(
            limit ->
                simplex.add(
                    Pattern.of(rows[limit], 1), limit % 2 == 0 ? cost(limit / 2) : OVER_LIMIT));
  }

  private void restart(SearchNode.Start start, long leastLevel, Effort effort) {
    IntStream.Builder basis = IntStream.builder();
    start.surplus().forEach(basis::add);
    limits().filter(limit -> !start.tight().contains(limit)).forEach(at -> basis.add(rows[at]));
    Set<Pattern> known = new HashSet<>();
    Predicate<Pattern> usable =
        pattern ->
            pattern.length() > 0
                && pattern.total(order.sizes) >= leastLevel
                && order.allows(pattern)
                && known.add(pattern);
    start.basis().stream().filter(usable).forEach(pattern -> basis.add(add(pattern)));
    start.spare().stream().filter(usable).forEach(this::add);
    effort.spend(150L * (start.basis().size() + start.spare().size()) + 300L * order.types());
    simplex.restart(basis.build().toArray());
  }

  private int add(Pattern pattern) {
    return simplex.add(column(pattern), cost(pattern.stock));
  }

  private Pattern column(Pattern pattern) {
    int least = rows[2 * pattern.stock];
    int most = rows[2 * pattern.stock + 1];
    Pattern column = least == NO_ROW ? pattern : pattern.plus(least, 1);
    return most == NO_ROW ? column : column.plus(most, -1);
  }

  private IntStream limits() {
    return IntStream.range(0, rows.length).filter(limit -> rows[limit] != NO_ROW);
  }

  private double cost(int stock) {
    return (double) stocks.costs[stock] / dearest;
  }

  private double dual(int limit) {
    return rows[limit] == NO_ROW ? 0 : simplex.duals[rows[limit]];
  }
}
