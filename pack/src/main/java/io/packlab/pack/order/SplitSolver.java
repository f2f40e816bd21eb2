package io.packlab.pack.order;

import io.packlab.api.AlgorithmException;
import io.packlab.api.Bounds;
import io.packlab.api.Packer;
import io.packlab.api.Solution;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Consumer;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;

/** Splits an order into a given number of bins. */
final class SplitSolver {
  private SplitSolver() {}

  static SolverResult solve(Solver solver, Measure measure, int bins) {
    ItemAssignment items = new ItemAssignment(solver.order());
    ToLongFunction<Integer> size = item -> measure.size().applyAsLong(items.entryOf(item));
    List<Integer> fitting =
        IntStream.range(0, items.items()).boxed().filter(i -> size.applyAsLong(i) >= 0).toList();
    Bounds[] latest = {new Bounds(0, 0, 0)};
    Consumer<Bounds> progress =
        bounds -> {
          latest[0] = bounds;
          solver.progress().largest(bounds, measure.inItems());
        };
    Solution<Integer> split;
    try {
      Packer<Integer> packer = Packer.of(solver.algorithm(), solver.conditions(measure), size);
      split = solver.progress().search(() -> packer.split(fitting, bins, progress));
    } catch (AlgorithmException e) {
      solver.failed(measure, items);
      throw e;
    } catch (IllegalArgumentException e) {
      requireFit(latest[0], measure, bins);
      throw new Unsolvable.Unmet(wording -> wording.noSplit(bins, String.valueOf(e.getMessage())));
    }
    split.bins().forEach(bin -> bin.items().forEach(item -> items.place(item, bin.number())));
    return new SolverResult(
        items, OptionalInt.of(split.bins().size()), Optional.of(split.bounds()));
  }

  /** Refuses a split whose largest bin is over the capacity. */
  static void requireFit(Bounds largest, Measure measure, int bins) {
    if (largest.found() > measure.capacity()) {
      throw new Unsolvable.Unmet(
          wording -> wording.overCapacity(largest, measure.capacity(), measure.inItems(), bins));
    }
  }
}
