package io.packlab.pack.order;

import io.packlab.api.AlgorithmException;
import io.packlab.api.Packing;
import java.util.OptionalInt;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Gives an order to an algorithm item by item. The engine keeps the keys apart. */
public final class ItemSolver {
  private ItemSolver() {}

  /** Gives a run a size that is negative if it is oversize. */
  public static void add(Packing packing, @Nullable String key, long size) {
    long given = size < 0 ? Long.MAX_VALUE : size;
    if (key == null) {
      packing.add(given);
    } else {
      packing.add(key, given);
    }
  }

  static long count(Solver solver, Measure measure) {
    return run(solver, measure, packing -> {}).bins();
  }

  static SolverResult solve(Solver solver, Measure measure) {
    ItemAssignment items = new ItemAssignment(solver.order());
    Consumer<Packing> follow =
        packing -> {
          packing.onPlace((item, bin) -> items.place((int) item - 1, Math.max(0, bin)));
          packing.onBounds(solver.progress()::bins);
          // It costs the engine memory to put the closed bins in order.
          if (solver.method().detail().includes(SolveMethod.Detail.CLOSING_ORDER)) {
            packing.onClose((bin, level) -> items.closed(bin));
          }
        };
    try {
      Packing packing = run(solver, measure, follow);
      return new SolverResult(items, OptionalInt.of(packing.peakOpen()), packing.bounds());
    } catch (AlgorithmException e) {
      solver.failed(measure, items);
      throw e;
    }
  }

  /** A comparison interrupts an algorithm that takes too long. */
  private static Packing run(Solver solver, Measure measure, Consumer<Packing> follow) {
    Order order = solver.order();
    Packing packing =
        solver.algorithm().start(solver.conditions(measure).length(order.totalCopies()));
    follow.accept(packing);
    for (int entry = 0; entry < order.entries(); entry++) {
      for (int left = order.copies(entry);
          left > 0 && !Thread.currentThread().isInterrupted();
          left--) {
        add(packing, order.key(entry), measure.size().applyAsLong(entry));
      }
    }
    return (Solver.searches(solver.algorithm()) ? solver.progress() : Progress.UNWATCHED)
        .search(
            () -> {
              packing.finish();
              return packing;
            });
  }
}
