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
 * <p>Floating point only proposes a worth for each kind, which is then rounded to an integer. The
 * knapsack search gives the most that a bin of each stock can be worth, and the bins must together
 * hold the worth of all the items. That bounds their cost for any worths, and is computed exactly.
 */
final class Relaxation {
  /** For a program that allows every bin, however empty. */
  static final long NO_TARGET = Standing.NO_PACKING - 1;

  /** The knapsack's looks for each largest item; it gets more only if it finds nothing. */
  private static final long FIRST_LOOKS = 1 << 11;

  private static final long MOST_LOOKS = 1 << 17;

  /** The nodes of the search for a {@link CostBound}, once the program is solved. */
  private static final int BOUND_NODES = 1000;

  /** How many patterns are added for each kind in a round. */
  private static final int NEW_A_KIND = 6;

  private static final double MOST_DUAL = 1 << 12;

  /**
   * One round of the search for columns.
   *
   * @param value the program's own, rounded up; more columns could only lower it
   */
  private record Pricing(List<Pattern> patterns, boolean complete, long bound, long value) {}

  private final Ceilings ceilings = new Ceilings();
  private final SplittableRandom random = new SplittableRandom(1);

  /**
   * Solves the program for an order that must fit the target, starting from what a parent found.
   */
  Node solve(Order order, Node.Start start, long known, long target, Effort effort) {
    long bound = Math.max(known, QuickBound.of(order, effort));
    effort.spend(1000 + 300L * order.kinds());
    if (order.kinds() == 0 || bound > target) {
      return Node.unsolved(order, bound);
    }

    long leastLevel = order.leastLevel(target);
    MasterProgram program = new MasterProgram(order, start, leastLevel, effort, random);
    for (long looks = FIRST_LOOKS; ; ) {
      if (!program.solve()) {
        return Node.unsolved(order, bound);
      }
      Pricing pricing = price(order, program, leastLevel, looks, effort);
      boolean decided = pricing.value <= bound;
      bound = Math.max(bound, pricing.bound);
      if (bound > target || effort.isOver()) {
        return Node.unsolved(order, bound);
      }
      if (!pricing.patterns.isEmpty()) {
        program.add(pricing.patterns);
      } else if (pricing.complete || decided || looks >= MOST_LOOKS) {
        Node node = program.node(bound);
        return program.exceedsLimits() && isInfeasible(node, effort)
            ? Node.unsolved(order, Standing.NO_PACKING)
            : node;
      } else {
        looks *= 8;
      }
    }
  }

  /** With costs, a lack of bins shows only as a high price. Without them, it can be proved. */
  private boolean isInfeasible(Node node, Effort effort) {
    if (node.order.stocks.isFree()) {
      return false;
    }
    Order free = node.order.with(node.order.stocks.free());
    return solve(free, node.startOf(free, Branch.NONE), 0, NO_TARGET, effort).bound > NO_TARGET;
  }

  private Pricing price(
      Order order, MasterProgram program, long leastLevel, long looks, Effort effort) {
    Stocks stocks = order.stocks;
    double[] duals = program.duals();
    double most =
        stocks.isPlain()
            ? MasterProgram.TOO_EMPTY
            : Math.min(MOST_DUAL, Arrays.stream(duals).reduce(MasterProgram.TOO_EMPTY, Math::max));
    long one = Math.min(1L << 40, (1L << 60) / (long) Math.ceil(most) / order.items());
    long[] worth = new long[order.kinds()];
    Arrays.setAll(worth, kind -> (long) ((double) one * Math.max(0, Math.min(most, duals[kind]))));
    long total = IntStream.range(0, worth.length).mapToLong(k -> worth[k] * order.counts[k]).sum();

    Knapsack knapsack = new Knapsack(order, ceilings, worth, order.capacity - leastLevel);
    long[] floors = new long[stocks.count()];
    long[] holds = new long[stocks.count()];
    List<Pattern> patterns = new ArrayList<>();
    boolean complete = true;
    for (int stock = 0; stock < holds.length; stock++) {
      if (stocks.most[stock] > 0) {
        floors[stock] = (long) Math.ceil((double) one * program.threshold(stock)) + (one >> 28);
        Knapsack.Finds finds = knapsack.search(stock, floors[stock], looks, effort);
        holds[stock] = finds.ceiling();
        complete &= finds.complete();
        patterns.addAll(finds.patterns());
      }
    }
    patterns.sort(Comparator.comparingLong(found -> floors[found.stock] - found.total(worth)));
    int nodes = patterns.isEmpty() ? BOUND_NODES : 0;
    return new Pricing(
        varied(patterns, order),
        complete,
        order.costWith(CostBound.of(stocks, holds, total, nodes, effort)),
        order.costWith(CostBound.of(stocks, floors, total, 0, effort)));
  }

  /** The best patterns all want the same few overpriced kinds, and only some can have them. */
  private static List<Pattern> varied(List<Pattern> bestFirst, Order order) {
    int[] uses = new int[order.kinds()];
    List<Pattern> chosen = new ArrayList<>();
    for (Pattern pattern : bestFirst) {
      if (IntStream.range(0, pattern.length()).allMatch(i -> uses[pattern.kind(i)] < NEW_A_KIND)) {
        IntStream.range(0, pattern.length()).forEach(i -> uses[pattern.kind(i)]++);
        chosen.add(pattern);
      }
    }
    return chosen;
  }
}
