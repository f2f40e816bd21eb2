package io.packlab.pack;

import io.packlab.api.Bounds;
import io.packlab.api.CutPlan;
import io.packlab.api.Cutter;
import io.packlab.api.Stock;
import io.packlab.api.StockShortageException;
import io.packlab.input.InputException;
import io.packlab.input.Messages;
import io.packlab.input.items.Scale;
import io.packlab.input.items.SizeStream;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Has a held instance cut as an order, in which quantities stay counts. */
final class OrderCutting {
  private OrderCutting() {}

  /**
   * @param fewPatterns whether anything that is printed depends on the patterns
   * @throws StockShortageException whose items are entries
   */
  static Assignment cut(
      HeldInstance instance,
      PackJob job,
      boolean fewPatterns,
      PackTotals totals,
      SearchWatcher search) {
    job.conditions(instance.scale);
    ShoppingList list = instance.stock.isEmpty() ? null : totals.shoppingList(instance.stock);
    CutPlan<Integer> plan;
    try {
      Cutter<Integer> cutter =
          list == null
              ? cutter(instance, job, List.of(Stock.of(instance.scale.capacity()).cost(1)))
                  .onProgress(search::showBins)
              : cutter(instance, job, list.stocks(instance.stock))
                  .onProgress(cost -> search.show(list.progress(cost)));
      Iterable<Integer> fitting =
          () ->
              IntStream.range(0, instance.entries()).filter(e -> instance.size(e) >= 0).iterator();
      plan = search.run(() -> (fewPatterns ? cutter : cutter.anyPatterns()).cut(fitting));
    } catch (StockShortageException e) {
      throw e;
    } catch (IllegalArgumentException e) {
      throw new InputException(Messages.of(e), e);
    }

    InstanceTotals counted = InstanceTotals.of(job, instance, totals);
    long bins = counted.alone();
    for (CutPlan.Pattern<Integer> pattern : plan.patterns()) {
      bins += pattern.bars();
      if (counted.keys != null) {
        counted.keys.addBins(
            String.valueOf(instance.key(pattern.pieces().get(0).item())), pattern.bars());
      }
    }
    for (int entry = 0; counted.keys != null && entry < instance.entries(); entry++) {
      if (instance.size(entry) == SizeStream.ALONE) {
        counted.keys.addBins(String.valueOf(instance.key(entry)), instance.copies(entry));
      }
    }
    Bounds cost = plan.cost();
    counted.finish(
        bins,
        counted.largestVolume(),
        list != null
            ? Optional.empty()
            : Optional.of(
                new Bounds(
                    bins, counted.alone() + cost.lower(), counted.alone() + cost.relaxed())));
    if (list != null) {
      list.add(plan);
    }
    return new PatternAssignment(instance, plan.patterns());
  }

  private static Cutter<Integer> cutter(HeldInstance instance, PackJob job, List<Stock> stocks) {
    Scale scale = instance.scale;
    Cutter<Integer> cutter =
        Cutter.<Integer>of(job.algorithm(), stocks, instance::size)
            .quantity(instance::copies)
            .groupBy(instance::key)
            .kerf(scale.kerf())
            .overhead(scale.overhead())
            .maxItems(job.terms().maxItems());
    return job.terms().timeLimit().map(cutter::timeLimit).orElse(cutter);
  }
}
