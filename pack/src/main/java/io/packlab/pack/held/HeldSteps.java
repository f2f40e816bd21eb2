package io.packlab.pack.held;

import io.packlab.api.Algorithm;
import io.packlab.api.Bounds;
import io.packlab.pack.request.Goal;
import io.packlab.pack.request.Limits;
import io.packlab.pack.request.PackRequest;
import io.packlab.pack.totals.InstanceTotals;
import io.packlab.pack.totals.PackTotals;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;

/** One algorithm's steps on a held instance, in their order: solve, even out, and count. */
public record HeldSteps(
    PackRequest request, Algorithm algorithm, HeldInstance instance, SearchWatcher search) {

  /**
   * Finds the bins. If the algorithm fails, {@code onFailure} gets those that it had given by then.
   */
  public SolverResult solve(Consumer<Assignment> onFailure) {
    SolverResult bySizes = solve(Measure.ofSizes(instance), onFailure);
    long maxItems = request.limits().maxItems();
    Measure items = Measure.ofItems(instance, maxItems);
    return request.joinsRows() && items.largestLevel(bySizes.assignment()) > maxItems
        ? withinItemCap(bySizes, items)
        : bySizes;
  }

  /** It keeps the number of bins, so it is left out where nothing else is asked of them. */
  public SolverResult evenOut(SolverResult solved) {
    return request.balance() && (request.showsBins() || request.goal() instanceof Goal.FixedBins)
        ? solved.with(Balancing.even(instance, solved.assignment(), request.limits().maxItems()))
        : solved;
  }

  /** Adds the items and their final bins to the totals. Returns the capacity to show a bin with. */
  public long count(SolverResult result, PackTotals totals) {
    Measure sizes = Measure.ofSizes(instance);
    boolean splits = request.goal() instanceof Goal.FixedBins;
    long full = splits ? sizes.largestLevel(result.assignment()) : sizes.capacity();
    InstanceTotals counted =
        new InstanceTotals(totals, request, instance.scale, full, instance.bestKnown);
    for (int entry = 0; entry < instance.entries(); entry++) {
      long copies = instance.copies(entry);
      counted.addItems(
          instance.key(entry), instance.size(entry), copies, copies * instance.itemsInCopy(entry));
    }
    counted.cutFrom(instance.stock);
    result
        .assignment()
        .tally((entry, stock, count) -> counted.addBins(instance.key(entry), stock, count));
    counted.finish(result.peakOpen(), result.bounds());
    if (splits) {
      long lower = result.bounds().orElseThrow().lower();
      totals.setLargest(
          new PackTotals.Largest(
              instance.scale.amount(full),
              instance.scale.amount(lower),
              instance.show(full),
              SplitSolver.describe(new Bounds(full, lower, lower), sizes)));
    }
    return request.reading().bins().capacity().isPresent() ? sizes.capacity() : Math.max(1, full);
  }

  private SolverResult solve(Measure measure, Consumer<Assignment> onFailure) {
    if (request.goal() instanceof Goal.FixedBins fixed) {
      return SplitSolver.solve(this, measure, fixed.count(), onFailure);
    }
    Limits limits = request.limits();
    boolean binsLeaveEarly = limits.hasWait() || instance.keys() > limits.heldKeys();
    return PackRequest.takesCounts(algorithm) && !binsLeaveEarly
        ? OrderSolver.solve(this, measure)
        : ItemSolver.solve(this, measure, onFailure);
  }

  /**
   * An algorithm counts the rows that go together as one item, so its bins may hold too many. Its
   * bins by size are then mended, and so are its bins by number of items, and the better ones win.
   */
  private SolverResult withinItemCap(SolverResult bySizes, Measure items) {
    long maxItems = items.capacity();
    if (request.goal() instanceof Goal.CheapestStock) {
      return bySizes.with(BinRepair.of(instance, bySizes.assignment(), maxItems));
    }
    SolverResult byItems = solve(items, partial -> {});
    if (request.goal() instanceof Goal.FixedBins fixed) {
      Assignment even = Balancing.even(instance, byItems.assignment(), maxItems);
      Measure sizes = Measure.ofSizes(instance);
      long lower = bySizes.bounds().orElseThrow().lower();
      SplitSolver.requireFit(
          new Bounds(sizes.largestLevel(even), lower, lower), sizes, fixed.count());
      return bySizes.with(even);
    }
    List<SolverResult> both = List.of(bySizes, byItems);
    return new SolverResult(
        both.stream()
            .map(each -> BinRepair.of(instance, each.assignment(), maxItems))
            .min(Comparator.comparingLong(Assignment::count))
            .orElseThrow(),
        bySizes.peakOpen(),
        both.stream()
            .flatMap(each -> each.bounds().stream())
            .max(Comparator.comparingLong(Bounds::lower)));
  }
}
