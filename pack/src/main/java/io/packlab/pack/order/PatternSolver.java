package io.packlab.pack.order;

import io.packlab.api.Bounds;
import io.packlab.api.CutPlan;
import io.packlab.api.Cutter;
import io.packlab.api.Stock;
import io.packlab.api.StockShortageException;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;

/** Has an order cut into patterns, key by key. Quantities stay counts. */
final class PatternSolver {
  private PatternSolver() {}

  /** One capacity is a stock of cost 1, so that the cost is the number of bins. */
  static List<Stock> stocks(Order order, Measure measure) {
    return order.rules.stocks().isEmpty()
        ? List.of(Stock.of(measure.capacity()).cost(1))
        : order.rules.stocks();
  }

  @SuppressWarnings("unchecked") // The items of a shortage are those that the cutter was given.
  static SolverResult solve(Solver solver, Measure measure, boolean partial) {
    Order order = solver.order();
    Progress progress = solver.progress();
    Iterable<Integer> fitting =
        () -> IntStream.range(0, order.entries()).filter(e -> order.size(e) >= 0).iterator();
    CutPlan<Integer> plan;
    try {
      Cutter<Integer> cutter =
          Cutter.<Integer>of(
                  solver.algorithm(),
                  stocks(order, measure),
                  solver.conditions(measure),
                  measure.size()::applyAsLong)
              .quantity(order::copies)
              .trim(order.rules.trim())
              .groupBy(order::key)
              .onProgress(order.rules.stocks().isEmpty() ? progress::bins : progress::cost);
      plan =
          progress.search(
              () -> (wantsFewPatterns(solver) ? cutter : cutter.anyPatterns()).cut(fitting));
    } catch (StockShortageException e) {
      if (!partial) {
        throw e;
      }
      plan = (CutPlan<Integer>) e.rest();
    } catch (IllegalArgumentException e) {
      throw new Unsolvable.Refused(String.valueOf(e.getMessage()));
    }
    long alone =
        IntStream.range(0, order.entries()).filter(order::isAlone).mapToLong(order::copies).sum();
    Bounds cost = plan.cost();
    return new SolverResult(
        new PatternAssignment(order, plan.patterns()),
        OptionalInt.empty(),
        Optional.of(
            new Bounds(alone + cost.found(), alone + cost.lower(), alone + cost.relaxed())));
  }

  /**
   * With several stocks that search also decides how many of each are used. Evening out undoes it,
   * except where bins stay alike by their counts.
   */
  private static boolean wantsFewPatterns(Solver solver) {
    Order order = solver.order();
    return (solver.method().detail().includes(SolveMethod.Detail.PATTERNS)
            || !order.rules.stocks().isEmpty())
        && (!solver.method().balance() || order.totalCopies() > order.entries());
  }
}
