package io.packlab.algorithms.optimal;

import io.packlab.api.Stock;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalLong;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** The true answers for a dozen items, from every subset. */
record BruteForce(List<Long> sizes, long kerf, long maxItems) {
  long fewestBins(long capacity) {
    boolean[] fits = fitting(capacity);
    int[] bins = new int[fits.length];
    for (int set = 1; set < bins.length; set++) {
      bins[set] = sizes.size() + 1;
      for (int bin = set; bin > 0; bin = (bin - 1) & set) {
        bins[set] = fits[bin] ? Math.min(bins[set], 1 + bins[set ^ bin]) : bins[set];
      }
    }
    return bins[bins.length - 1];
  }

  /** Adds one bar at a time to what every subset may be cut from. */
  OptionalLong cheapest(List<Stock> stocks) {
    long none = Long.MAX_VALUE / 2;
    long[] cost = new long[1 << sizes.size()];
    Arrays.fill(cost, 1, cost.length, none);
    for (Stock stock : stocks) {
      boolean[] fits = fitting(stock.length());
      for (long bar = Math.min(stock.quantity(), sizes.size()); bar > 0; bar--) {
        for (int set = cost.length - 1; set > 0; set--) {
          for (int bin = set; bin > 0; bin = (bin - 1) & set) {
            cost[set] = fits[bin] ? Math.min(cost[set], stock.cost() + cost[set ^ bin]) : cost[set];
          }
        }
      }
    }
    return LongStream.of(cost[cost.length - 1]).filter(least -> least < none).findFirst();
  }

  private boolean[] fitting(long capacity) {
    boolean[] fits = new boolean[1 << sizes.size()];
    for (int set = 1; set < fits.length; set++) {
      fits[set] =
          Integer.bitCount(set) <= maxItems
              && level(set).compareTo(BigInteger.valueOf(capacity)) <= 0;
    }
    return fits;
  }

  long lowestLevel(int bins) {
    long[] levels =
        IntStream.range(1, 1 << sizes.size())
            .mapToLong(set -> level(set).longValueExact())
            .sorted()
            .distinct()
            .toArray();
    int low = 0;
    for (int high = levels.length - 1; low < high; ) {
      int middle = (low + high) / 2;
      if (fewestBins(levels[middle]) <= Math.min(bins, sizes.size())) {
        high = middle;
      } else {
        low = middle + 1;
      }
    }
    return levels[low];
  }

  private BigInteger level(int set) {
    return IntStream.range(0, sizes.size())
        .filter(i -> (set >> i & 1) == 1)
        .mapToObj(i -> BigInteger.valueOf(sizes.get(i)).add(BigInteger.valueOf(kerf)))
        .reduce(BigInteger.valueOf(-kerf), BigInteger::add);
  }
}
