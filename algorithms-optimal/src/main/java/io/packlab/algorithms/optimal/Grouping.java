package io.packlab.algorithms.optimal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Stands a few kinds in for very many. With each group rounded up to its largest size, any packing
 * of the groups is one of the items. With each rounded down, any bound is one for the items.
 */
final class Grouping {
  private final Order order;

  /** The first kind of each group, and then the number of kinds. */
  private final int[] starts;

  /** Makes at most so many groups, none much wider than the rest in items or in sizes. */
  Grouping(Order order, int groups) {
    this.order = order;
    double[] weights = new double[order.kinds()];
    double total = 0;
    for (int kind = 1; kind < weights.length; kind++) {
      total += Math.sqrt((double) (order.sizes[kind - 1] - order.sizes[kind]) * order.counts[kind]);
      weights[kind] = total;
    }
    int[] found = new int[groups + 1];
    int count = 1;
    for (int kind = 1; kind < weights.length && count < groups; kind++) {
      // Halves of a bin must not be grouped with what is just over a half.
      boolean edge =
          order.sizes[kind] > order.capacity / 6
              && order.capacity / order.sizes[kind] != order.capacity / order.sizes[kind - 1];
      if (edge || weights[kind] - weights[found[count - 1]] > total / groups) {
        found[count++] = kind;
      }
    }
    found[count] = order.kinds();
    starts = Arrays.copyOf(found, count + 1);
  }

  Order rounded(boolean up) {
    long[] sizes = new long[starts.length - 1];
    int[] counts = new int[sizes.length];
    for (int group = 0; group < sizes.length; group++) {
      sizes[group] = order.sizes[up ? starts[group] : starts[group + 1] - 1];
      counts[group] = Arrays.stream(order.counts, starts[group], starts[group + 1]).sum();
    }
    return new Order(order.stocks, order.slots, sizes, counts);
  }

  /** Puts the order's own items into the places of a packing of the groups. */
  List<Layout.Run> refine(Layout ofGroups) {
    int[] next = starts.clone();
    int[] left = order.counts.clone();
    List<Layout.Run> runs = new ArrayList<>();
    Pattern.Builder bin = new Pattern.Builder();
    for (Layout.Run run : ofGroups.runs()) {
      for (int time = 0; time < run.times(); time++) {
        for (int i = 0; i < run.pattern().length(); i++) {
          int group = run.pattern().kind(i);
          for (int wanted = run.pattern().copies(i); wanted > 0; ) {
            int kind = next[group];
            int copies = Math.min(wanted, left[kind]);
            bin.add(kind, copies);
            wanted -= copies;
            left[kind] -= copies;
            next[group] += left[kind] == 0 ? 1 : 0;
          }
        }
        runs.add(new Layout.Run(bin.take().in(run.pattern().stock), 1));
      }
    }
    return runs;
  }
}
