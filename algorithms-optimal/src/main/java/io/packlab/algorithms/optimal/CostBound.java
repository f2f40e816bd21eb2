package io.packlab.algorithms.optimal;

import java.util.Comparator;

/**
 * The least cost of bins that can hold a total value, where one bin of each stock holds at most so
 * much. With one stock that is a quotient, rounded up. With several it is a small knapsack problem,
 * which is searched for a while, and otherwise bounded by allowing parts of bins.
 */
final class CostBound {
  /** Makes a quotient in floating point a true lower bound. */
  private static final double ROUNDED_DOWN = 1 - 0x1p-40;

  private final StockLimits stocks;
  private final long[] holds;

  /** The stocks that hold anything and are not used up, the cheapest for their value first. */
  private final int[] ranked;

  /** For each rank, the common divisor of the costs from there on. */
  private final long[] divisors;

  private long best = Incumbent.NO_PACKING;
  private int nodesLeft;

  /** By stock: the bins on the search's path, and those of the best cover. */
  private final long[] chosen;

  private long[] bestBins;

  private CostBound(StockLimits stocks, long[] holds, int nodes) {
    this.stocks = stocks;
    this.holds = holds;
    nodesLeft = nodes;
    chosen = new long[holds.length];
    bestBins = chosen.clone();
    ranked =
        stocks
            .indexes()
            .filter(stock -> holds[stock] > 0 && stocks.most[stock] > stocks.least[stock])
            .boxed()
            .sorted(Comparator.comparingDouble(s -> (double) stocks.costs[s] / (double) holds[s]))
            .mapToInt(stock -> stock)
            .toArray();
    divisors = new long[ranked.length + 1];
    for (int rank = ranked.length - 1; rank >= 0; rank--) {
      divisors[rank] = Divisors.gcd(divisors[rank + 1], stocks.costs[ranked[rank]]);
    }
  }

  /** Returns {@link Incumbent#NO_PACKING} if all the bins together hold too little. */
  static long of(StockLimits stocks, long[] holds, long total, int nodes, Effort effort) {
    if (stocks.isPlain()) {
      return Math.floorDiv(total - 1, holds[0]) + 1;
    }
    long paid = 0;
    long need = total;
    for (int stock = 0; stock < holds.length; stock++) {
      paid += stocks.least[stock] * stocks.costs[stock];
      if (need > 0 && holds[stock] > 0) {
        need -= Math.min(stocks.least[stock], (need - 1) / holds[stock] + 1) * holds[stock];
      }
    }
    CostBound search = new CostBound(stocks, holds, nodes);
    search.cover(0, need, 0);
    effort.spend(300 + 15L * holds.length * (10 + nodes - search.nodesLeft));
    long more = search.nodesLeft > 0 ? search.best : search.rounded(0, search.inParts(0, need));
    return Math.min(Incumbent.NO_PACKING, paid + more);
  }

  /** The cheapest bins that it finds for a total, by stock; or none. No bin may be paid for yet. */
  static long[] bins(StockLimits stocks, long[] holds, long total, int nodes) {
    CostBound search = new CostBound(stocks, holds, nodes);
    search.cover(0, total, 0);
    return search.bestBins;
  }

  private void cover(int rank, long need, long cost) {
    if (need <= 0) {
      if (cost < best) {
        best = cost;
        bestBins = chosen.clone();
      }
      return;
    }
    long bound = cost + rounded(rank, inParts(rank, need));
    if (bound >= best) {
      return;
    }
    int stock = ranked[rank];
    long enough = (need - 1) / holds[stock] + 1;
    for (long bins = Math.min(enough, spare(stock));
        bins >= 0 && bound < best && --nodesLeft > 0;
        bins--) {
      long rest = need - bins * holds[stock];
      long spent = cost + bins * stocks.costs[stock];
      if (bins < enough && spent + inParts(rank + 1, rest) >= best) {
        // Still fewer bins of this stock could only leave more to the dearer ones.
        break;
      }
      chosen[stock] = bins;
      cover(rank + 1, rest, spent);
      chosen[stock] = 0;
    }
  }

  /** The cost if the last bin may be bought in part. */
  private long inParts(int from, long total) {
    long cost = 0;
    long need = total;
    for (int rank = from; rank < ranked.length && need > 0; rank++) {
      int stock = ranked[rank];
      if (spare(stock) > (need - 1) / holds[stock]) {
        double part = (double) need / (double) holds[stock] * (double) stocks.costs[stock];
        return (long) Math.min(0x1p61, Math.ceil(((double) cost + part) * ROUNDED_DOWN));
      }
      cost += spare(stock) * stocks.costs[stock];
      need -= spare(stock) * holds[stock];
    }
    return need > 0 ? Incumbent.NO_PACKING : cost;
  }

  private long rounded(int rank, long cost) {
    long divisor = Math.max(1, divisors[rank]);
    return cost >= Incumbent.NO_PACKING ? cost : (cost + divisor - 1) / divisor * divisor;
  }

  private long spare(int stock) {
    return stocks.most[stock] - stocks.least[stock];
  }
}
