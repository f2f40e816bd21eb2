package io.packlab.pack.held;

import io.packlab.api.Bounds;
import io.packlab.api.Conditions;
import io.packlab.api.CutPlan;
import io.packlab.api.Cutter;
import io.packlab.api.Stock;
import io.packlab.api.StockShortageException;
import io.packlab.input.InputException;
import io.packlab.input.Messages;
import io.packlab.input.items.SizeStream;
import io.packlab.pack.request.Goal;
import io.packlab.pack.request.Output;
import io.packlab.pack.totals.ShoppingList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;

/** Has a held instance cut as an order, key by key. Quantities stay counts. */
final class OrderSolver {
  private OrderSolver() {}

  /** One capacity is a stock of cost 1, so that the cost is the number of bins. */
  static List<Stock> stocks(HeldInstance instance, Measure measure) {
    return instance.stock.isEmpty()
        ? List.of(Stock.of(measure.capacity()).cost(1))
        : new ShoppingList(instance.stock).stocks();
  }

  /** The items of a {@link StockShortageException} are entries. */
  static SolverResult solve(HeldSteps job, Measure measure) {
    HeldInstance instance = job.instance();
    SearchWatcher search = job.search();
    ShoppingList prices = new ShoppingList(instance.stock);
    Conditions conditions = measure.conditions(job.request(), job.algorithm());
    // Evening out undoes the search for few patterns, except where bins stay alike by their counts.
    boolean fewPatterns =
        (job.request().showsBins() || !instance.stock.isEmpty())
            && !job.request().output().equals(new Output.Returned(false))
            && (!job.request().balance() || instance.totalCopies() > instance.entries());
    Iterable<Integer> fitting =
        () -> IntStream.range(0, instance.entries()).filter(e -> instance.size(e) >= 0).iterator();
    CutPlan<Integer> plan;
    try {
      Cutter<Integer> cutter =
          Cutter.<Integer>of(
                  job.algorithm(),
                  stocks(instance, measure),
                  conditions,
                  measure.size()::applyAsLong)
              .quantity(instance::copies)
              .trim(instance.trim)
              .groupBy(instance::key)
              .onProgress(
                  instance.stock.isEmpty()
                      ? search::showBins
                      : cost -> search.showCost(cost, prices));
      plan = search.run(() -> (fewPatterns ? cutter : cutter.anyPatterns()).cut(fitting));
    } catch (StockShortageException e) {
      plan = rest(job, e);
    } catch (IllegalArgumentException e) {
      throw new InputException(Messages.of(e), e);
    }
    long alone =
        IntStream.range(0, instance.entries())
            .filter(entry -> instance.size(entry) == SizeStream.ALONE)
            .mapToLong(instance::copies)
            .sum();
    Bounds cost = plan.cost();
    return new SolverResult(
        new PatternAssignment(instance, plan.patterns()),
        OptionalInt.empty(),
        Optional.of(
            new Bounds(alone + cost.found(), alone + cost.lower(), alone + cost.relaxed())));
  }

  @SuppressWarnings("unchecked") // The items are those that the cutter was given.
  private static CutPlan<Integer> rest(HeldSteps job, StockShortageException shortage) {
    if (!job.request().goal().equals(new Goal.CheapestStock(true))) {
      throw shortage;
    }
    return (CutPlan<Integer>) shortage.rest();
  }
}
