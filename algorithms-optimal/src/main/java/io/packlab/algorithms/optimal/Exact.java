package io.packlab.algorithms.optimal;

import static java.util.Objects.requireNonNullElse;

import java.util.List;
import java.util.SplittableRandom;

/** Closes the gap by the linear program. No one search suits all orders, so they take turns. */
final class Exact {
  private static final double MOST_NOISE = 0.5;

  private final Standing standing;
  private final Effort effort;
  private final Relaxation relaxation;
  private final SplittableRandom random;
  private final Dive dive;

  Exact(Standing standing, Effort effort) {
    this(new Relaxation(), standing, effort, 1);
  }

  Exact(Relaxation relaxation, Standing standing, Effort effort, long seed) {
    this.relaxation = relaxation;
    random = new SplittableRandom(seed);
    this.standing = standing;
    this.effort = effort;
    dive = new Dive(relaxation, standing, random);
  }

  /** Solves the program for an order, which gives the bound. */
  Node relax(Order order) {
    Layout greedy = requireNonNullElse(BestFit.pack(order), Layout.EMPTY);
    Node.Start start = Node.Start.from(greedy.runs().stream().map(Layout.Run::pattern).toList());
    return relaxation.solve(order, start, 0, Relaxation.NO_TARGET, effort);
  }

  /** Finds the bound, and dives once. */
  Node approach(Order order) {
    Node root = relax(order);
    standing.relax(root.bound);
    if (standing.isOpen()) {
      dive.from(root, Relaxation.NO_TARGET, 0, effort);
    }
    return root;
  }

  void close(Order order) {
    Node root = approach(order);
    if (!order.stocks.isPlain()) {
      new StockSearch(relaxation, standing, effort).close(root);
      return;
    }
    while (!root.shares.isEmpty() && standing.isOpen() && !effort.isOver()) {
      meet(root, standing.target());
    }
  }

  /** Goes on until the target is met or refuted, or the effort is over. */
  private void meet(Node root, long target) {
    Order order = root.order.without(List.of());
    Node top =
        relaxation.solve(order, root.startOf(order, Branch.NONE), root.bound, target, effort);
    if (refutes(top, target)) {
      standing.raise(target + 1);
    }
    // A tree that was cut short proves nothing, but a packing may still turn up.
    while (standing.isOpen() && standing.target() == target && !effort.isOver()) {
      explore(top.shares.isEmpty() ? root : top, target, MOST_NOISE * random.nextDouble());
    }
  }

  /** Searches for a packing within the target, and returns whether it proved that there is none. */
  boolean refutes(Node top, long target) {
    if (!top.order.stocks.isPlain() && top.bound <= target) {
      // A solution with no two items in a bin has nothing to branch on, and is whole.
      standing.complete(top.order.without(top.floor()), effort);
    }
    Tree tree = new Tree(top, target, relaxation, standing, Tree.Aim.REFUTE);
    Beam beam = new Beam(top.order, target, standing, effort);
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
  private void explore(Node top, long target, double noise) {
    long before = effort.spent();
    List<Node> path = dive.from(top, target, noise, effort);
    Effort turn = effort.atMost(2 * (effort.spent() - before));
    for (int i = path.size() - 1; i > 0 && !turn.isOver(); i -= 1 + (path.size() - i) / 2) {
      new Tree(path.get(i), target, relaxation, standing, Tree.Aim.FIND).search(turn, effort);
    }
  }
}
