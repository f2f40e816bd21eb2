package io.packlab.algorithms.optimal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** An order with its linear program solved, as far as effort and the target allowed. */
final class SearchNode {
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

  final CuttingOrder order;

  /** The least that it costs, the settled bins included. */
  final long bound;

  /** The largest first; empty if the program was not solved. */
  final List<FractionalBins> shares;

  private final List<Pattern> spare;
  private final boolean[] surplus;
  private final List<Integer> tight;

  SearchNode(
      CuttingOrder order,
      long bound,
      List<FractionalBins> shares,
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

  static SearchNode unsolved(CuttingOrder order, long bound) {
    return new SearchNode(
        order, bound, List.of(), List.of(), new boolean[order.types()], List.of());
  }

  /** The whole bins of its solution. */
  List<PatternCounts.Run> floor() {
    return shares.stream()
        .filter(share -> share.whole() > 0)
        .map(share -> new PatternCounts.Run(share.pattern(), share.whole()))
        .toList();
  }

  /** Carries what was found over to an order that comes from this one, by a branch or by none. */
  Start startOf(CuttingOrder child, PairBranch branch) {
    int merged = order.types();
    int[] now = new int[merged + 1];
    Arrays.fill(now, -1);
    List<Integer> slack = new ArrayList<>();
    for (int type = 0; type < child.types(); type++) {
      int origin = child.origins[type];
      now[origin < 0 ? merged : origin] = type;
      if (origin >= 0 && surplus[origin]) {
        slack.add(type);
      }
    }
    Start start = new Start(new ArrayList<>(), slack, tight, new ArrayList<>());
    Pattern.Builder builder = new Pattern.Builder();
    for (int i = 0; i < shares.size() + spare.size(); i++) {
      boolean basic = i < shares.size();
      Pattern pattern = basic ? shares.get(i).pattern() : spare.get(i - shares.size());
      int pairs = branch.merged() == 0 ? 0 : Math.min(branch.merged(), branch.pairsIn(pattern));
      (basic ? start.basis : start.spare).add(carry(pattern, child, now, branch, pairs, builder));
      if (pairs > 0) {
        start.spare.add(carry(pattern, child, now, branch, 0, builder));
      }
    }
    return start;
  }

  private static Pattern carry(
      Pattern pattern,
      CuttingOrder child,
      int[] now,
      PairBranch branch,
      int pairs,
      Pattern.Builder builder) {
    for (int i = 0; i < pattern.length(); i++) {
      int type = pattern.type(i);
      int taken = (type == branch.one() ? pairs : 0) + (type == branch.other() ? pairs : 0);
      if (now[type] >= 0) {
        builder.add(now[type], Math.min(pattern.copies(i) - taken, child.counts[now[type]]));
      }
    }
    return builder.add(now[now.length - 1], pairs).take().in(pattern.stock);
  }
}
