package io.packlab.algorithms.optimal;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;

/** Looks for a packing by settling the bins that the linear program favours, a few at a time. */
final class Dive {
  /** How many patterns are tried at a node before the dive gives up. */
  private static final int TRIES = 3;

  private final Relaxation relaxation;
  private final Standing standing;
  private final SplittableRandom random;

  Dive(Relaxation relaxation, Standing standing, SplittableRandom random) {
    this.relaxation = relaxation;
    this.standing = standing;
    this.random = random;
  }

  /** Returns the nodes that it passed. The more noise, the further it strays from the program. */
  List<Node> from(Node root, long target, double noise, Effort effort) {
    List<Node> path = new ArrayList<>();
    for (Node node = root; !node.shares.isEmpty() && node.bound <= target; ) {
      path.add(node);
      standing.complete(node.order.without(node.floor()), effort);
      if (standing.cost <= node.bound || effort.isOver()) {
        break;
      }
      node = next(node, target, noise, effort);
    }
    return path;
  }

  private Node next(Node node, long target, double noise, Effort effort) {
    List<Layout.Run> sure = new ArrayList<>();
    List<Share> ranked = new ArrayList<>();
    for (Share share : node.shares) {
      int times = share.whole() - (random.nextDouble() < noise ? 1 : 0);
      if (times > 0) {
        sure.add(new Layout.Run(share.pattern(), times));
      }
      if (share.bins() > 0) {
        ranked.add(new Share(share.pattern(), share.bins() * (1 - noise * random.nextDouble())));
      }
    }
    ranked.sort(Comparator.comparingDouble(share -> -share.bins()));
    Node child = sure.isEmpty() ? node : settle(node, sure, target, effort);
    for (int i = 0;
        i < TRIES && i < ranked.size() && (child == node || child.bound > target);
        i++) {
      child = settle(node, List.of(new Layout.Run(ranked.get(i).pattern(), 1)), target, effort);
    }
    return child;
  }

  private Node settle(Node node, List<Layout.Run> runs, long target, Effort effort) {
    Order order = node.order.without(runs);
    return relaxation.solve(order, node.startOf(order, Branch.NONE), node.bound, target, effort);
  }
}
