package io.packlab.algorithms.optimal;

import static java.util.Objects.requireNonNullElse;

import java.util.List;
import java.util.SplittableRandom;

/** Closes the gap by the linear program. No one search suits all orders, so they take turns. */
final class ExactSearch {
  private static final double MOST_NOISE = 0.5;

  private final Incumbent incumbent;
  private final Effort effort;
  private final ColumnGeneration columnGeneration;
  private final SplittableRandom random;
  private final DivingHeuristic dive;

  ExactSearch(Incumbent incumbent, Effort effort) {
    this(new ColumnGeneration(), incumbent, effort, 1);
  }

  ExactSearch(ColumnGeneration columnGeneration, Incumbent incumbent, Effort effort, long seed) {
    this.columnGeneration = columnGeneration;
    random = new SplittableRandom(seed);
    this.incumbent = incumbent;
    this.effort = effort;
    dive = new DivingHeuristic(columnGeneration, incumbent, random);
  }

  /** Solves the program for an order, which gives the bound. */
  SearchNode relax(CuttingOrder order) {
    PatternCounts greedy = requireNonNullElse(GreedyPacking.pack(order), PatternCounts.EMPTY);
    SearchNode.Start start =
        SearchNode.Start.from(greedy.runs().stream().map(PatternCounts.Run::pattern).toList());
    return columnGeneration.solve(order, start, 0, ColumnGeneration.NO_TARGET, effort);
  }

  /** Finds the bound, and dives once. */
  SearchNode approach(CuttingOrder order) {
    SearchNode root = relax(order);
    incumbent.relax(root.bound);
    if (incumbent.isOpen()) {
      dive.from(root, ColumnGeneration.NO_TARGET, 0, effort);
    }
    return root;
  }

  void close(CuttingOrder order) {
    SearchNode root = approach(order);
    if (!order.stocks.isPlain()) {
      new StockSearch(columnGeneration, incumbent, effort).close(root);
      return;
    }
    while (!root.shares.isEmpty() && incumbent.isOpen() && !effort.isOver()) {
      meet(root, incumbent.target());
    }
  }

  /** Goes on until the target is met or refuted, or the effort is over. */
  private void meet(SearchNode root, long target) {
    CuttingOrder order = root.order.without(List.of());
    SearchNode top =
        columnGeneration.solve(
            order, root.startOf(order, PairBranch.NONE), root.bound, target, effort);
    if (refutes(top, target)) {
      incumbent.raise(target + 1);
    }
    // A tree that was cut short proves nothing, but a packing may still turn up.
    while (incumbent.isOpen() && incumbent.target() == target && !effort.isOver()) {
      explore(top.shares.isEmpty() ? root : top, target, MOST_NOISE * random.nextDouble());
    }
  }

  /** Searches for a packing within the target, and returns whether it proved that there is none. */
  boolean refutes(SearchNode top, long target) {
    if (!top.order.stocks.isPlain() && top.bound <= target) {
      // A solution with no two items in a bin has nothing to branch on, and is whole.
      incumbent.complete(top.order.without(top.floor()), effort);
    }
    BranchAndPrice tree =
        new BranchAndPrice(
            top, target, columnGeneration, incumbent, BranchAndPrice.BranchRule.REFUTE);
    BeamSearch beam = new BeamSearch(top.order, target, incumbent, effort);
    long begun = effort.spent();
    long beamed = 0;
    for (double noise = 0; !tree.isDone() && !effort.isOver(); ) {
      long before = effort.spent();
      if (beam.canSearch() && 3 * beamed <= before - begun) {
        beam.search(effort);
        beamed += effort.spent() - before;
      } else {
        explore(top, target, noise);
        noise = MOST_NOISE * random.nextDouble();
        tree.search(effort.atMost(effort.spent() - before + 1), effort);
      }
    }
    return tree.refutes();
  }

  /** Dives, and then searches what was left at ever earlier points, for twice as long. */
  private void explore(SearchNode top, long target, double noise) {
    long before = effort.spent();
    List<SearchNode> path = dive.from(top, target, noise, effort);
    Effort turn = effort.atMost(2 * (effort.spent() - before));
    for (int i = path.size() - 1; i > 0 && !turn.isOver(); i -= 1 + (path.size() - i) / 2) {
      new BranchAndPrice(
              path.get(i), target, columnGeneration, incumbent, BranchAndPrice.BranchRule.FIND)
          .search(turn, effort);
    }
  }
}
