package io.packlab.algorithms.optimal;

import java.math.BigInteger;
import java.util.Arrays;

/** Bounds that need no linear program. None exceeds the program's. */
final class QuickBound {
  private static final int NODES = 100;

  private QuickBound() {}

  /** The least that an order costs, the settled bins included. */
  static long of(CuttingOrder order, Effort effort) {
    if (!order.stocks.isPlain()) {
      return order.costWith(byLength(order, effort));
    }
    long byCount = order.types() == 0 ? 0 : (order.items() - 1) / order.maxItems + 1;
    return order.spent + Math.max(Math.max(byCount, byLargest(order)), byVolume(order));
  }

  /** Sizes are rounded down and lengths up, so far that the total fits a long. */
  private static long byLength(CuttingOrder order, Effort effort) {
    BigInteger volume = order.volume();
    int shift = Math.max(0, volume.bitLength() - 60);
    long[] holds = order.stocks.lengths.clone();
    Arrays.setAll(holds, stock -> (holds[stock] >> shift) + Integer.signum(shift));
    return CostBound.of(order.stocks, holds, volume.shiftRight(shift).longValue(), NODES, effort);
  }

  private static long roundedUp(BigInteger dividend, long divisor) {
    return dividend
        .add(BigInteger.valueOf(divisor - 1))
        .divide(BigInteger.valueOf(divisor))
        .longValueExact();
  }

  /** A bin holds only so many items of a size or larger. */
  private static long byLargest(CuttingOrder order) {
    long best = 0;
    long items = 0;
    for (int type = 0; type < order.types(); type++) {
      items += order.counts[type];
      best = Math.max(best, (items - 1) / (order.capacity / order.sizes[type]) + 1);
    }
    return best;
  }

  /** Martello and Toth's L2: an item that leaves no room for a size counts as a whole bin. */
  private static long byVolume(CuttingOrder order) {
    BigInteger between = order.volume();
    long best = roundedUp(between, order.capacity);
    long whole = 0;
    int large = 0;
    for (int small = order.types() - 1;
        small >= 0 && order.sizes[small] <= order.capacity / 2;
        small--) {
      long before = whole;
      for (; order.sizes[large] > order.capacity - order.sizes[small]; large++) {
        whole += order.counts[large];
        between = between.subtract(order.volume(large));
      }
      best = whole == before ? best : Math.max(best, whole + roundedUp(between, order.capacity));
      between = between.subtract(order.volume(small));
    }
    return best;
  }
}
