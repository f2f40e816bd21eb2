package io.packlab.pack.held;

import io.packlab.api.AlgorithmException;
import io.packlab.api.Bounds;
import io.packlab.api.Packer;
import io.packlab.api.Solution;
import io.packlab.input.InputException;
import io.packlab.input.Messages;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Consumer;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;

/** Splits a held instance into a given number of bins. */
final class SplitSolver {
  private SplitSolver() {}

  /** If the algorithm fails, {@code onFailure} gets the items, none of which has a bin. */
  static SolverResult solve(
      HeldSteps job, Measure measure, int bins, Consumer<Assignment> onFailure) {
    ItemAssignment items = new ItemAssignment(job.instance());
    ToLongFunction<Integer> size = item -> measure.size().applyAsLong(items.entryOf(item));
    List<Integer> fitting =
        IntStream.range(0, items.items()).boxed().filter(i -> size.applyAsLong(i) >= 0).toList();
    Bounds[] latest = {new Bounds(0, 0, 0)};
    Consumer<Bounds> progress =
        bounds -> {
          latest[0] = bounds;
          job.search().show(bounds, describe(bounds, measure));
        };
    Solution<Integer> split;
    try {
      Packer<Integer> packer =
          Packer.of(job.algorithm(), measure.conditions(job.request(), job.algorithm()), size);
      split = job.search().run(() -> packer.split(fitting, bins, progress));
    } catch (AlgorithmException e) {
      onFailure.accept(items);
      throw e;
    } catch (IllegalArgumentException e) {
      requireFit(latest[0], measure, bins);
      throw new InputException("--bins " + bins + ": " + Messages.of(e), e);
    }
    split.bins().forEach(bin -> bin.items().forEach(item -> items.place(item, bin.number())));
    return new SolverResult(
        items, OptionalInt.of(split.bins().size()), Optional.of(split.bounds()));
  }

  /** Refuses a split whose largest bin is over the capacity, and says whether every one must be. */
  static void requireFit(Bounds largest, Measure measure, int bins) {
    if (largest.found() > measure.capacity()) {
      boolean proved = largest.lower() > measure.capacity();
      throw new InputException(
          (proved ? "the items do not fit into " : "found no way to fit the items into ")
              + Messages.count(bins, "bin")
              + " of "
              + measure.show().apply(measure.capacity())
              + (proved ? ": the largest must hold at least " : ": the best that was found needs ")
              + measure.show().apply(proved ? largest.lower() : largest.found())
              + "; allow that much, or more --bins");
    }
  }

  static String describe(Bounds largest, Measure measure) {
    return "the largest holds "
        + measure.show().apply(largest.found())
        + (largest.proved()
            ? ", proved optimal"
            : ", not proved: it must hold at least " + measure.show().apply(largest.lower()));
  }
}
