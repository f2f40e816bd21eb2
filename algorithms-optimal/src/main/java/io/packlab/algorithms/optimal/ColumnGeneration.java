package io.packlab.algorithms.optimal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * Gilmore and Gomory's linear program, solved by generating columns.
 *
 * <p>Floating point only proposes a dual value for each type, which is then rounded to an integer.
 * The knapsack search gives the greatest value that a bin of each stock can hold, and the bins must
 * together hold the value of all the items. That bounds their cost for any dual values, and is
 * computed exactly.
 */
final class ColumnGeneration {
  /** For a program that allows every bin, however empty. */
  static final long NO_TARGET = Incumbent.NO_PACKING - 1;

  /** The knapsack's nodes for each largest item; it gets more only if it finds nothing. */
  private static final long FIRST_NODES = 1 << 11;

  private static final long MOST_NODES = 1 << 17;

  /** The nodes of the search for a {@link CostBound}, once the program is solved. */
  private static final int BOUND_NODES = 1000;

  /** How many patterns are added for each type in a round. */
  private static final int NEW_A_TYPE = 6;

  private static final double MOST_DUAL = 1 << 12;

  /**
   * One round of the search for columns.
   *
   * @param value the program's own, rounded up; more columns could only lower it
   */
  private record Pricing(List<Pattern> patterns, boolean complete, long bound, long value) {}

  private final KnapsackBounds knapsackBounds = new KnapsackBounds();
  private final SplittableRandom random = new SplittableRandom(1);

  /**
   * Solves the program for an order that must fit the target, starting from what a parent found.
   */
  SearchNode solve(
      CuttingOrder order, SearchNode.Start start, long known, long target, Effort effort) {
    long bound = Math.max(known, QuickBound.of(order, effort));
    effort.spend(1000 + 300L * order.types());
    if (order.types() == 0 || bound > target) {
      return SearchNode.unsolved(order, bound);
    }

    long leastLevel = order.leastLevel(target);
    MasterProgram program = new MasterProgram(order, start, leastLevel, effort, random);
    for (long nodes = FIRST_NODES; ; ) {
      if (!program.solve()) {
        return SearchNode.unsolved(order, bound);
      }
      Pricing pricing = price(order, program, leastLevel, nodes, effort);
      boolean decided = pricing.value <= bound;
      bound = Math.max(bound, pricing.bound);
      if (bound > target || effort.isOver()) {
        return SearchNode.unsolved(order, bound);
      }
      if (!pricing.patterns.isEmpty()) {
        program.add(pricing.patterns);
      } else if (pricing.complete || decided || nodes >= MOST_NODES) {
        SearchNode node = program.node(bound);
        return program.exceedsLimits() && isInfeasible(node, effort)
            ? SearchNode.unsolved(order, Incumbent.NO_PACKING)
            : node;
      } else {
        nodes *= 8;
      }
    }
  }

  /** With costs, a lack of bins shows only as a high price. Without them, it can be proved. */
  private boolean isInfeasible(SearchNode node, Effort effort) {
    if (node.order.stocks.isFree()) {
      return false;
    }
    CuttingOrder free = node.order.with(node.order.stocks.free());
    return solve(free, node.startOf(free, PairBranch.NONE), 0, NO_TARGET, effort).bound > NO_TARGET;
  }

  private Pricing price(
      CuttingOrder order, MasterProgram program, long leastLevel, long nodes, Effort effort) {
    StockLimits stocks = order.stocks;
    double[] duals = program.duals();
    double most =
        stocks.isPlain()
            ? MasterProgram.TOO_EMPTY
            : Math.min(MOST_DUAL, Arrays.stream(duals).reduce(MasterProgram.TOO_EMPTY, Math::max));
    long one = Math.min(1L << 40, (1L << 60) / (long) Math.ceil(most) / order.items());
    long[] dualValues = new long[order.types()];
    Arrays.setAll(
        dualValues, type -> (long) ((double) one * Math.max(0, Math.min(most, duals[type]))));
    long total =
        IntStream.range(0, dualValues.length).mapToLong(k -> dualValues[k] * order.counts[k]).sum();

    Knapsack knapsack =
        new Knapsack(order, knapsackBounds, dualValues, order.capacity - leastLevel);
    long[] thresholds = new long[stocks.count()];
    long[] holds = new long[stocks.count()];
    List<Pattern> patterns = new ArrayList<>();
    boolean complete = true;
    for (int stock = 0; stock < holds.length; stock++) {
      if (stocks.most[stock] > 0) {
        thresholds[stock] = (long) Math.ceil((double) one * program.threshold(stock)) + (one >> 28);
        Knapsack.Columns columns = knapsack.search(stock, thresholds[stock], nodes, effort);
        holds[stock] = columns.upperBound();
        complete &= columns.complete();
        patterns.addAll(columns.patterns());
      }
    }
    patterns.sort(
        Comparator.comparingLong(found -> thresholds[found.stock] - found.total(dualValues)));
    int boundNodes = patterns.isEmpty() ? BOUND_NODES : 0;
    return new Pricing(
        varied(patterns, order),
        complete,
        order.costWith(CostBound.of(stocks, holds, total, boundNodes, effort)),
        order.costWith(CostBound.of(stocks, thresholds, total, 0, effort)));
  }

  /** The best patterns all want the same few overpriced types, and only some can have them. */
  private static List<Pattern> varied(List<Pattern> bestFirst, CuttingOrder order) {
    int[] uses = new int[order.types()];
    List<Pattern> chosen = new ArrayList<>();
    for (Pattern pattern : bestFirst) {
      if (IntStream.range(0, pattern.length()).allMatch(i -> uses[pattern.type(i)] < NEW_A_TYPE)) {
        IntStream.range(0, pattern.length()).forEach(i -> uses[pattern.type(i)]++);
        chosen.add(pattern);
      }
    }
    return chosen;
  }
}
