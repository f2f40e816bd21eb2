package io.packlab.algorithms.optimal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** An order with its linear program solved, as far as effort and the target allowed. */
final class Node {
  /**
   * Where a program begins: its parent's basis, with the limits on stocks that were tight in it,
   * and other patterns worth knowing.
   */
  record Start(
      List<Pattern> basis, List<Integer> surplus, List<Integer> tight, List<Pattern> spare) {
    static Start from(List<Pattern> basis) {
      return new Start(basis, List.of(), List.of(), List.of());
    }
  }

  final Order order;

  /** The least that it costs, the settled bins included. */
  final long bound;

  /** The largest first; empty if the program was not solved. */
  final List<Share> shares;

  private final List<Pattern> spare;
  private final boolean[] surplus;
  private final List<Integer> tight;

  Node(
      Order order,
      long bound,
      List<Share> shares,
      List<Pattern> spare,
      boolean[] surplus,
      List<Integer> tight) {
    this.tight = tight;
    this.order = order;
    this.bound = bound;
    this.shares = shares;
    this.spare = spare;
    this.surplus = surplus;
  }

  static Node unsolved(Order order, long bound) {
    return new Node(order, bound, List.of(), List.of(), new boolean[order.kinds()], List.of());
  }

  /** The whole bins of its solution. */
  List<Layout.Run> floor() {
    return shares.stream()
        .filter(share -> share.whole() > 0)
        .map(share -> new Layout.Run(share.pattern(), share.whole()))
        .toList();
  }

  /** Carries what was found over to an order that comes from this one, by a branch or by none. */
  Start startOf(Order child, Branch branch) {
    int glued = order.kinds();
    int[] now = new int[glued + 1];
    Arrays.fill(now, -1);
    List<Integer> slack = new ArrayList<>();
    for (int kind = 0; kind < child.kinds(); kind++) {
      int origin = child.origins[kind];
      now[origin < 0 ? glued : origin] = kind;
      if (origin >= 0 && surplus[origin]) {
        slack.add(kind);
      }
    }
    Start start = new Start(new ArrayList<>(), slack, tight, new ArrayList<>());
    Pattern.Builder builder = new Pattern.Builder();
    for (int i = 0; i < shares.size() + spare.size(); i++) {
      boolean basic = i < shares.size();
      Pattern pattern = basic ? shares.get(i).pattern() : spare.get(i - shares.size());
      int pairs = branch.glued() == 0 ? 0 : Math.min(branch.glued(), branch.pairsIn(pattern));
      (basic ? start.basis : start.spare).add(carry(pattern, child, now, branch, pairs, builder));
      if (pairs > 0) {
        start.spare.add(carry(pattern, child, now, branch, 0, builder));
      }
    }
    return start;
  }

  private static Pattern carry(
      Pattern pattern, Order child, int[] now, Branch branch, int pairs, Pattern.Builder builder) {
    for (int i = 0; i < pattern.length(); i++) {
      int kind = pattern.kind(i);
      int taken = (kind == branch.one() ? pairs : 0) + (kind == branch.other() ? pairs : 0);
      if (now[kind] >= 0) {
        builder.add(now[kind], Math.min(pattern.copies(i) - taken, child.counts[now[kind]]));
      }
    }
    return builder.add(now[now.length - 1], pairs).take().in(pattern.stock);
  }
}
