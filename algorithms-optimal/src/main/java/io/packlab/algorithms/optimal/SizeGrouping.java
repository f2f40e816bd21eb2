package io.packlab.algorithms.optimal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Stands a few types in for very many. With each group rounded up to its largest size, any packing
 * of the groups is one of the items. With each rounded down, any bound is one for the items.
 */
final class SizeGrouping {
  private final CuttingOrder order;

  /** The first type of each group, and then the number of types. */
  private final int[] starts;

  /** Makes at most so many groups, none much wider than the rest in items or in sizes. */
  SizeGrouping(CuttingOrder order, int groups) {
    this.order = order;
    double[] weights = new double[order.types()];
    double total = 0;
    for (int type = 1; type < weights.length; type++) {
      total += Math.sqrt((double) (order.sizes[type - 1] - order.sizes[type]) * order.counts[type]);
      weights[type] = total;
    }
    int[] found = new int[groups + 1];
    int count = 1;
    for (int type = 1; type < weights.length && count < groups; type++) {
      // Halves of a bin must not be grouped with what is just over a half.
      boolean edge =
          order.sizes[type] > order.capacity / 6
              && order.capacity / order.sizes[type] != order.capacity / order.sizes[type - 1];
      if (edge || weights[type] - weights[found[count - 1]] > total / groups) {
        found[count++] = type;
      }
    }
    found[count] = order.types();
    starts = Arrays.copyOf(found, count + 1);
  }

  CuttingOrder rounded(boolean up) {
    long[] sizes = new long[starts.length - 1];
    int[] counts = new int[sizes.length];
    for (int group = 0; group < sizes.length; group++) {
      sizes[group] = order.sizes[up ? starts[group] : starts[group + 1] - 1];
      counts[group] = Arrays.stream(order.counts, starts[group], starts[group + 1]).sum();
    }
    return new CuttingOrder(order.stocks, order.maxItems, sizes, counts);
  }

  /** Puts the order's own items into the places of a packing of the groups. */
  List<PatternCounts.Run> refine(PatternCounts ofGroups) {
    int[] next = starts.clone();
    int[] left = order.counts.clone();
    List<PatternCounts.Run> runs = new ArrayList<>();
    Pattern.Builder bin = new Pattern.Builder();
    for (PatternCounts.Run run : ofGroups.runs()) {
      for (int time = 0; time < run.times(); time++) {
        for (int i = 0; i < run.pattern().length(); i++) {
          int group = run.pattern().type(i);
          for (int wanted = run.pattern().copies(i); wanted > 0; ) {
            int type = next[group];
            int copies = Math.min(wanted, left[type]);
            bin.add(type, copies);
            wanted -= copies;
            left[type] -= copies;
            next[group] += left[type] == 0 ? 1 : 0;
          }
        }
        runs.add(new PatternCounts.Run(bin.take().in(run.pattern().stock), 1));
      }
    }
    return runs;
  }
}
