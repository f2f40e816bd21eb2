package io.packlab.pack.order;

import io.packlab.api.Algorithm;
import io.packlab.api.Conditions;
import io.packlab.api.CuttingStrategy;
import io.packlab.api.Model;
import io.packlab.api.Need;
import io.packlab.api.Oversize;

/** Takes an order to its bins. This is the one way in which a held job is solved. */
public final class Solver {
  private final Order order;
  private final Goal goal;
  private final SolveMethod method;
  private final Progress progress;

  private Solver(Order order, Goal goal, SolveMethod method, Progress progress) {
    this.order = order;
    this.goal = goal;
    this.method = method;
    this.progress = progress;
  }

  /**
   * Finds the bins, mends those with too many items, and evens them out if that is asked for.
   *
   * @throws Unsolvable if the rules cannot be met
   * @throws io.packlab.api.StockShortageException if the stock is too little; its items are entries
   * @throws io.packlab.api.AlgorithmException if the algorithm fails
   */
  public static SolverResult solve(Order order, Goal goal, SolveMethod method, Progress progress) {
    Solver solver = new Solver(order, goal, method, progress);
    SolverResult result = goal.solve(solver, Measure.ofSizes(order));
    Measure items = Measure.ofItems(order);
    if (order.hasGroups() && items.largestLevel(result.assignment()) > items.capacity()) {
      result = goal.withinItemCap(solver, result, items);
    }
    // Evening out keeps the number of bins, so it is left out where nothing else is asked of them.
    return method.balance()
            && (method.detail().includes(SolveMethod.Detail.CONTENTS) || goal.countsLargest())
        ? result.with(Balancing.even(order, result.assignment(), items.capacity()))
        : result;
  }

  /** The number of bins that the algorithm alone needs, item by item. */
  public static long countBins(Order order, SolveMethod method) {
    return ItemSolver.count(
        new Solver(order, Goal.fewestBins(), method, Progress.UNWATCHED), Measure.ofSizes(order));
  }

  /** The size in the fullest bin, leaving out those of oversize items. */
  public static long largestLevel(Order order, Assignment assignment) {
    return Measure.ofSizes(order).largestLevel(assignment);
  }

  /** Whether an algorithm takes quantities as counts, and returns patterns. */
  public static boolean takesCounts(Algorithm algorithm) {
    return algorithm.strategy() instanceof CuttingStrategy && algorithm.model() == Model.OFFLINE;
  }

  public static boolean searches(Algorithm algorithm) {
    return algorithm.needs().contains(Need.TIME);
  }

  Order order() {
    return order;
  }

  SolveMethod method() {
    return method;
  }

  Algorithm algorithm() {
    return method.algorithm();
  }

  Progress progress() {
    return progress;
  }

  /** A split is never given an oversize item, and takes no rule for one. */
  Conditions conditions(Measure measure) {
    Conditions bins =
        Conditions.of(measure.capacity())
            .kerf(measure.kerf())
            .overhead(measure.overhead())
            .oversize(goal.countsLargest() ? Oversize.FAIL : order.rules.oversize());
    return method.conditions(order.rules.limits(), bins, measure.capacity());
  }

  /** Only a failure among the sizes has bins that are worth showing. */
  void failed(Measure measure, Assignment partial) {
    if (!measure.inItems()) {
      progress.failed(partial);
    }
  }
}
