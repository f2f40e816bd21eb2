package io.packlab.pack.held;

import io.packlab.api.Algorithm;
import io.packlab.api.AlgorithmException;
import io.packlab.api.Packing;
import io.packlab.pack.request.PackRequest;
import java.util.OptionalInt;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Gives a held instance to an algorithm item by item. The engine keeps the keys apart. */
public final class ItemSolver {
  private ItemSolver() {}

  /** Gives a run a size that may be {@link SizeStream#ALONE} or {@link SizeStream#SKIPPED}. */
  public static void add(Packing packing, @Nullable String key, long size) {
    long given = size < 0 ? Long.MAX_VALUE : size;
    if (key == null) {
      packing.add(given);
    } else {
      packing.add(key, given);
    }
  }

  /** Runs the algorithm alone, and returns the number of bins. */
  public static long count(PackRequest request, Algorithm algorithm, HeldInstance instance) {
    HeldSteps job = new HeldSteps(request, algorithm, instance, SearchWatcher.UNWATCHED);
    return run(job, Measure.ofSizes(instance), packing -> {}).bins();
  }

  /** If the algorithm fails, {@code onFailure} gets the bins that it had given by then. */
  static SolverResult solve(HeldSteps job, Measure measure, Consumer<Assignment> onFailure) {
    ItemAssignment items = new ItemAssignment(job.instance());
    Consumer<Packing> follow =
        packing -> {
          packing.onPlace((item, bin) -> items.place((int) item - 1, Math.max(0, bin)));
          packing.onBounds(job.search()::showBins);
          // It costs the engine memory to put the closed bins in order.
          if (job.request().showsClosingOrder()) {
            packing.onClose((bin, level) -> items.closed(bin));
          }
        };
    try {
      Packing packing = run(job, measure, follow);
      return new SolverResult(items, OptionalInt.of(packing.peakOpen()), packing.bounds());
    } catch (AlgorithmException e) {
      onFailure.accept(items);
      throw e;
    }
  }

  /** A comparison interrupts an algorithm that takes too long. */
  private static Packing run(HeldSteps job, Measure measure, Consumer<Packing> follow) {
    HeldInstance instance = job.instance();
    Algorithm algorithm = job.algorithm();
    Packing packing =
        algorithm.start(
            measure.conditions(job.request(), algorithm).length(instance.totalCopies()));
    follow.accept(packing);
    for (int entry = 0; entry < instance.entries(); entry++) {
      for (int left = instance.copies(entry);
          left > 0 && !Thread.currentThread().isInterrupted();
          left--) {
        add(packing, instance.key(entry), measure.size().applyAsLong(entry));
      }
    }
    return (PackRequest.searches(algorithm) ? job.search() : SearchWatcher.UNWATCHED)
        .run(
            () -> {
              packing.finish();
              return packing;
            });
  }
}
