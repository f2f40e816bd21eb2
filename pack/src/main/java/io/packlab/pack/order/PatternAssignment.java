package io.packlab.pack.order;

import io.packlab.api.Bins;
import io.packlab.api.CutPlan;
import io.packlab.pack.order.Assignment.Part;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** The bins of a cut plan, as patterns with counts. Oversize entries get the last bins. */
final class PatternAssignment implements Assignment {
  /** The fields of one use of an entry: the pattern, and the copies in each of its bins. */
  private static final int USE = 2;

  private final Order order;
  private final List<CutPlan.Pattern<Integer>> patterns;

  /**
   * These are made for the first visit of an entry: the first bin and the stock of each pattern.
   */
  private long[] firstBins = {};

  private int[] stocks = {};

  /** Each entry's uses, which start where its place in {@link #starts} says. */
  private int[] uses = {};

  private int[] starts = {};

  PatternAssignment(Order order, List<CutPlan.Pattern<Integer>> patterns) {
    this.order = order;
    this.patterns = patterns;
  }

  @Override
  public void visitCopies(int entry, CopyVisitor visitor) {
    if (starts.length == 0) {
      index();
    }
    for (int use = starts[entry]; use < starts[entry + 1]; use += USE) {
      int pattern = uses[use];
      for (long bin = firstBins[pattern]; bin < firstBins[pattern + 1]; bin++) {
        for (int copy = 0; copy < uses[use + 1]; copy++) {
          if (!visitor.placed(bin, stocks[pattern])) {
            return;
          }
        }
      }
    }
  }

  @Override
  public void visitBins(Consumer<Bins> visitor) {
    long first = 1;
    for (CutPlan.Pattern<Integer> pattern : patterns) {
      List<Part> parts =
          pattern.pieces().stream().map(p -> new Part(p.item(), p.item(), p.count())).toList();
      visitor.accept(new Bins(first, pattern.bars(), pattern.stock(), parts));
      first += pattern.bars();
    }
    for (int entry = 0; entry < order.entries(); entry++) {
      if (order.isAlone(entry)) {
        visitor.accept(new Bins(first, order.copies(entry), 0, List.of(new Part(entry, entry, 1))));
        first += order.copies(entry);
      }
    }
  }

  @Override
  public Assignment rearranged(Stream<Bins> others) {
    return new PatternAssignment(order, others.map(PatternAssignment::pattern).toList());
  }

  private static CutPlan.Pattern<Integer> pattern(Bins bins) {
    return new CutPlan.Pattern<>(
        bins.stock(),
        bins.count(),
        bins.parts().stream()
            .map(part -> new CutPlan.Pieces<>(part.entry(), part.copies()))
            .toList());
  }

  private void index() {
    starts = new int[order.entries() + 2];
    int[] count = {0};
    visitBins(
        bins -> {
          count[0]++;
          bins.parts().forEach(part -> starts[part.entry() + 2] += USE);
        });
    Arrays.parallelPrefix(starts, Integer::sum);
    uses = new int[starts[starts.length - 1]];
    firstBins = new long[count[0] + 1];
    stocks = new int[count[0]];
    count[0] = 0;
    visitBins(
        bins -> {
          int pattern = count[0]++;
          firstBins[pattern] = bins.first();
          firstBins[pattern + 1] = bins.first() + bins.count();
          stocks[pattern] = bins.stock();
          for (Part part : bins.parts()) {
            uses[starts[part.entry() + 1]++] = pattern;
            uses[starts[part.entry() + 1]++] = (int) part.copies();
          }
        });
  }
}
