package io.packlab.algorithms.optimal;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Map;
import java.util.TreeMap;

/**
 * The complete search for a packing within a target, which can be paused. It branches as Ryan and
 * Foster do, on two kinds that the linear program puts together: either at least n pairs of them
 * share bins, or exactly some smaller number do, and the rest stay apart.
 */
final class Tree {
  /** Bounds the memory of the nodes on the path. */
  private static final int MOST_KINDS_ON_PATH = 100_000;

  /** Only so many of a pattern's kinds, the largest, are considered for a pair. */
  private static final int LARGEST_KINDS = 8;

  private static final double ROUNDING = 1e-4;

  /** Which pair to branch on. Both favour large items, whose place is hardest to change. */
  enum Aim {
    /** The one most in doubt, which moves the bound on both sides. */
    REFUTE,
    /** The likeliest, which leads to a packing soonest. */
    FIND
  }

  private static final class Fork {
    final Node node;
    Branch next;

    Fork(Node node, Branch first) {
      this.node = node;
      next = first;
    }
  }

  private final long target;

  private final Relaxation relaxation;
  private final Standing standing;
  private final Aim aim;
  private final Deque<Fork> path = new ArrayDeque<>();
  private long kindsOnPath;

  /** Whether every branch that was left is known to hold no packing. */
  private boolean exhaustive = true;

  Tree(Node root, long target, Relaxation relaxation, Standing standing, Aim aim) {
    this.target = target;
    this.relaxation = relaxation;
    this.standing = standing;
    this.aim = aim;
    enter(root);
  }

  boolean isDone() {
    return path.isEmpty() || standing.cost <= target;
  }

  /** Whether it has shown that the target cannot be met. */
  boolean refutes() {
    return path.isEmpty() && exhaustive && standing.cost > target;
  }

  /** Goes on for a turn. A node that it has begun may use more, up to the whole effort. */
  void search(Effort turn, Effort effort) {
    while (!isDone() && !turn.isOver()) {
      step(effort);
    }
  }

  private void step(Effort effort) {
    Fork fork = path.element();
    Branch branch = fork.next;
    if (branch.glued() == 0) {
      path.pop();
      kindsOnPath -= fork.node.order.kinds();
    } else {
      fork.next = new Branch(branch.one(), branch.other(), branch.glued() - 1, true);
    }
    Order order = fork.node.order.after(branch);
    Node node =
        relaxation.solve(order, fork.node.startOf(order, branch), fork.node.bound, target, effort);
    if (node.bound <= target) {
      standing.complete(order.without(node.floor()), effort);
    }
    enter(node);
  }

  private void enter(Node node) {
    if (node.bound > target) {
      return;
    }
    Branch branch = choose(node);
    if (branch.equals(Branch.NONE) || kindsOnPath > MOST_KINDS_ON_PATH) {
      exhaustive = false;
    } else {
      path.push(new Fork(node, branch));
      kindsOnPath += node.order.kinds();
    }
  }

  private Branch choose(Node node) {
    Order order = node.order;
    Map<Integer, Double> together = new TreeMap<>();
    for (Share share : node.shares) {
      Pattern pattern = share.pattern();
      int length = share.bins() > 0 ? Math.min(pattern.length(), LARGEST_KINDS) : 0;
      for (int i = 0; i < length; i++) {
        for (int j = pattern.copies(i) > 1 ? i : i + 1; j < length; j++) {
          int pairs =
              i == j ? pattern.copies(i) / 2 : Math.min(pattern.copies(i), pattern.copies(j));
          together.merge(
              pattern.kind(i) * order.kinds() + pattern.kind(j), pairs * share.bins(), Double::sum);
        }
      }
    }
    Branch best = Branch.NONE;
    double bestScore = Double.NEGATIVE_INFINITY;
    for (Map.Entry<Integer, Double> pair : together.entrySet()) {
      int one = pair.getKey() / order.kinds();
      int other = pair.getKey() % order.kinds();
      int most =
          one == other ? order.counts[one] / 2 : Math.min(order.counts[one], order.counts[other]);
      double pairs = Math.min(most, pair.getValue());
      double fraction = pairs - Math.floor(pairs + ROUNDING);
      double size = (double) order.sizes[other] / order.capacity;
      double weight = aim == Aim.FIND ? fraction : Math.min(fraction, 1 - fraction);
      double score = fraction < ROUNDING ? size - 1 : size * weight;
      if (score > bestScore) {
        bestScore = score;
        best = new Branch(one, other, (int) Math.max(1, Math.ceil(pairs - ROUNDING)), false);
      }
    }
    return best;
  }
}
