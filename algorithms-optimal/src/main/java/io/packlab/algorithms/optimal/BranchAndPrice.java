package io.packlab.algorithms.optimal;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Map;
import java.util.TreeMap;

/**
 * The complete search for a packing within a target, which can be paused. It branches as Ryan and
 * Foster do, on two types that the linear program puts together: either at least n pairs of them
 * share bins, or exactly some smaller number do, and the rest stay apart.
 */
final class BranchAndPrice {
  /** Bounds the memory of the nodes on the path. */
  private static final int MOST_TYPES_ON_PATH = 100_000;

  /** Only so many of a pattern's types, the largest, are considered for a pair. */
  private static final int LARGEST_TYPES = 8;

  private static final double ROUNDING = 1e-4;

  /** Which pair to branch on. Both favour large items, whose place is hardest to change. */
  enum BranchRule {
    /** The one most in doubt, which moves the bound on both sides. */
    REFUTE,
    /** The likeliest, which leads to a packing soonest. */
    FIND
  }

  private static final class OpenNode {
    final SearchNode node;
    PairBranch next;

    OpenNode(SearchNode node, PairBranch first) {
      this.node = node;
      next = first;
    }
  }

  private final long target;

  private final ColumnGeneration columnGeneration;
  private final Incumbent incumbent;
  private final BranchRule aim;
  private final Deque<OpenNode> path = new ArrayDeque<>();
  private long typesOnPath;

  /** Whether every branch that was left is known to hold no packing. */
  private boolean exhaustive = true;

  BranchAndPrice(
      SearchNode root,
      long target,
      ColumnGeneration columnGeneration,
      Incumbent incumbent,
      BranchRule aim) {
    this.target = target;
    this.columnGeneration = columnGeneration;
    this.incumbent = incumbent;
    this.aim = aim;
    enter(root);
  }

  boolean isDone() {
    return path.isEmpty() || incumbent.cost <= target;
  }

  /** Whether it has shown that the target cannot be met. */
  boolean refutes() {
    return path.isEmpty() && exhaustive && incumbent.cost > target;
  }

  /** Goes on for a turn. A node that it has begun may use more, up to the whole effort. */
  void search(Effort turn, Effort effort) {
    while (!isDone() && !turn.isOver()) {
      step(effort);
    }
  }

  private void step(Effort effort) {
    OpenNode open = path.element();
    PairBranch branch = open.next;
    if (branch.merged() == 0) {
      path.pop();
      typesOnPath -= open.node.order.types();
    } else {
      open.next = new PairBranch(branch.one(), branch.other(), branch.merged() - 1, true);
    }
    CuttingOrder order = open.node.order.after(branch);
    SearchNode node =
        columnGeneration.solve(
            order, open.node.startOf(order, branch), open.node.bound, target, effort);
    if (node.bound <= target) {
      incumbent.complete(order.without(node.floor()), effort);
    }
    enter(node);
  }

  private void enter(SearchNode node) {
    if (node.bound > target) {
      return;
    }
    PairBranch branch = choose(node);
    if (branch.equals(PairBranch.NONE) || typesOnPath > MOST_TYPES_ON_PATH) {
      exhaustive = false;
    } else {
      path.push(new OpenNode(node, branch));
      typesOnPath += node.order.types();
    }
  }

  private PairBranch choose(SearchNode node) {
    CuttingOrder order = node.order;
    Map<Integer, Double> together = new TreeMap<>();
    for (FractionalBins share : node.shares) {
      Pattern pattern = share.pattern();
      int length = share.bins() > 0 ? Math.min(pattern.length(), LARGEST_TYPES) : 0;
      for (int i = 0; i < length; i++) {
        for (int j = pattern.copies(i) > 1 ? i : i + 1; j < length; j++) {
          int pairs =
              i == j ? pattern.copies(i) / 2 : Math.min(pattern.copies(i), pattern.copies(j));
          together.merge(
              pattern.type(i) * order.types() + pattern.type(j), pairs * share.bins(), Double::sum);
        }
      }
    }
    PairBranch best = PairBranch.NONE;
    double bestScore = Double.NEGATIVE_INFINITY;
    for (Map.Entry<Integer, Double> pair : together.entrySet()) {
      int one = pair.getKey() / order.types();
      int other = pair.getKey() % order.types();
      int most =
          one == other ? order.counts[one] / 2 : Math.min(order.counts[one], order.counts[other]);
      double pairs = Math.min(most, pair.getValue());
      double fraction = pairs - Math.floor(pairs + ROUNDING);
      double size = (double) order.sizes[other] / order.capacity;
      double weight = aim == BranchRule.FIND ? fraction : Math.min(fraction, 1 - fraction);
      double score = fraction < ROUNDING ? size - 1 : size * weight;
      if (score > bestScore) {
        bestScore = score;
        best = new PairBranch(one, other, (int) Math.max(1, Math.ceil(pairs - ROUNDING)), false);
      }
    }
    return best;
  }
}
