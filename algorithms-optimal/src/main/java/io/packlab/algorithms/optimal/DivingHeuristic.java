package io.packlab.algorithms.optimal;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;

/** Looks for a packing by settling the bins that the linear program favours, a few at a time. */
final class DivingHeuristic {
  /** How many patterns are tried at a node before the dive gives up. */
  private static final int TRIES = 3;

  private final ColumnGeneration columnGeneration;
  private final Incumbent incumbent;
  private final SplittableRandom random;

  DivingHeuristic(ColumnGeneration columnGeneration, Incumbent incumbent, SplittableRandom random) {
    this.columnGeneration = columnGeneration;
    this.incumbent = incumbent;
    this.random = random;
  }

  /** Returns the nodes that it passed. The more noise, the further it strays from the program. */
  List<SearchNode> from(SearchNode root, long target, double noise, Effort effort) {
    List<SearchNode> path = new ArrayList<>();
    for (SearchNode node = root; !node.shares.isEmpty() && node.bound <= target; ) {
      path.add(node);
      incumbent.complete(node.order.without(node.floor()), effort);
      if (incumbent.cost <= node.bound || effort.isOver()) {
        break;
      }
      node = next(node, target, noise, effort);
    }
    return path;
  }

  private SearchNode next(SearchNode node, long target, double noise, Effort effort) {
    List<PatternCounts.Run> sure = new ArrayList<>();
    List<FractionalBins> ranked = new ArrayList<>();
    for (FractionalBins share : node.shares) {
      int times = share.whole() - (random.nextDouble() < noise ? 1 : 0);
      if (times > 0) {
        sure.add(new PatternCounts.Run(share.pattern(), times));
      }
      if (share.bins() > 0) {
        ranked.add(
            new FractionalBins(share.pattern(), share.bins() * (1 - noise * random.nextDouble())));
      }
    }
    ranked.sort(Comparator.comparingDouble(share -> -share.bins()));
    SearchNode child = sure.isEmpty() ? node : settle(node, sure, target, effort);
    for (int i = 0;
        i < TRIES && i < ranked.size() && (child == node || child.bound > target);
        i++) {
      child =
          settle(node, List.of(new PatternCounts.Run(ranked.get(i).pattern(), 1)), target, effort);
    }
    return child;
  }

  private SearchNode settle(
      SearchNode node, List<PatternCounts.Run> runs, long target, Effort effort) {
    CuttingOrder order = node.order.without(runs);
    return columnGeneration.solve(
        order, node.startOf(order, PairBranch.NONE), node.bound, target, effort);
  }
}
