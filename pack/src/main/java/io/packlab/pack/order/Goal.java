package io.packlab.pack.order;

import io.packlab.api.Bounds;
import java.util.Comparator;
import java.util.List;

/** What makes one packing better than another. Each goal knows how it is solved. */
public abstract sealed class Goal {
  private Goal() {}

  /** As few bins of one capacity as can be. */
  public static Goal fewestBins() {
    return new FewestBins();
  }

  /** So many bins, with the largest as small as it can be. The capacity is a ceiling. */
  public static Goal fixedBins(int count) {
    return new FixedBins(count);
  }

  /**
   * The least cost. If {@code partial}, pieces are left out where the stock is too little for them.
   */
  public static Goal cheapestStock(boolean partial) {
    return new CheapestStock(partial);
  }

  /**
   * Whether it is judged by the number of bins. Only then may a bin leave before all items have
   * come.
   */
  public abstract boolean countsBins();

  /** Whether it is judged by the level of the fullest bin. */
  public abstract boolean countsLargest();

  /** Whether it is judged by the cost of the stock. */
  public abstract boolean countsCost();

  abstract SolverResult solve(Solver solver, Measure measure);

  /**
   * An algorithm counts the rows that go together as one item, so its bins by size may hold too
   * many.
   */
  abstract SolverResult withinItemCap(Solver solver, SolverResult bySizes, Measure items);

  private static final class FewestBins extends Goal {
    @Override
    public boolean countsBins() {
      return true;
    }

    @Override
    public boolean countsLargest() {
      return false;
    }

    @Override
    public boolean countsCost() {
      return false;
    }

    @Override
    SolverResult solve(Solver solver, Measure measure) {
      Limits limits = solver.order().rules.limits();
      boolean binsLeaveEarly = limits.hasWait() || solver.order().keys().size() > limits.heldKeys();
      return Solver.takesCounts(solver.algorithm()) && !binsLeaveEarly
          ? PatternSolver.solve(solver, measure, false)
          : ItemSolver.solve(solver, measure);
    }

    /** The bins by size are mended, and so are the bins by number of items, and the fewer win. */
    @Override
    SolverResult withinItemCap(Solver solver, SolverResult bySizes, Measure items) {
      List<SolverResult> both = List.of(bySizes, solve(solver, items));
      return new SolverResult(
          both.stream()
              .map(each -> BinRepair.of(solver.order(), each.assignment(), items.capacity()))
              .min(Comparator.comparingLong(Assignment::count))
              .orElseThrow(),
          bySizes.peakOpen(),
          both.stream()
              .flatMap(each -> each.bounds().stream())
              .max(Comparator.comparingLong(Bounds::lower)));
    }
  }

  private static final class FixedBins extends Goal {
    private final int count;

    FixedBins(int count) {
      this.count = count;
    }

    @Override
    public boolean countsBins() {
      return false;
    }

    @Override
    public boolean countsLargest() {
      return true;
    }

    @Override
    public boolean countsCost() {
      return false;
    }

    @Override
    SolverResult solve(Solver solver, Measure measure) {
      return SplitSolver.solve(solver, measure, count);
    }

    /** The split by number of items keeps the cap, and is then evened out by size. */
    @Override
    SolverResult withinItemCap(Solver solver, SolverResult bySizes, Measure items) {
      Assignment even =
          Balancing.even(solver.order(), solve(solver, items).assignment(), items.capacity());
      Measure sizes = Measure.ofSizes(solver.order());
      long lower = bySizes.bounds().orElseThrow().lower();
      SplitSolver.requireFit(new Bounds(sizes.largestLevel(even), lower, lower), sizes, count);
      return bySizes.with(even);
    }
  }

  private static final class CheapestStock extends Goal {
    private final boolean partial;

    CheapestStock(boolean partial) {
      this.partial = partial;
    }

    @Override
    public boolean countsBins() {
      return false;
    }

    @Override
    public boolean countsLargest() {
      return false;
    }

    @Override
    public boolean countsCost() {
      return true;
    }

    @Override
    SolverResult solve(Solver solver, Measure measure) {
      return PatternSolver.solve(solver, measure, partial);
    }

    @Override
    SolverResult withinItemCap(Solver solver, SolverResult bySizes, Measure items) {
      return bySizes.with(BinRepair.of(solver.order(), bySizes.assignment(), items.capacity()));
    }
  }
}
