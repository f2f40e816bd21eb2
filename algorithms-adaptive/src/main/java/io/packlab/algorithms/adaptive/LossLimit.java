package io.packlab.algorithms.adaptive;

import static io.packlab.api.Bins.NONE;

import io.packlab.api.Algorithm;
import io.packlab.api.Bins;
import io.packlab.api.Packing;
import io.packlab.api.PackingStrategy;
import io.packlab.api.Settings;

/**
 * Runs Bounded Best Fit on the same items, and allows advice only while the real packing is not far
 * behind it. Advice opens bins early in order to save more later, so it may fall a little behind.
 */
final class LossLimit {

  private static final double LEAD_KEPT = 16;

  private static final Algorithm BEST_FIT =
      Algorithm.of(
          new PackingStrategy() {
            @Override
            public String name() {
              return "loss-limit";
            }

            @Override
            public Placer start(Bins bins, Settings settings) {
              return (size, sizeClass) -> {
                long bin = bins.fullestThatFits(size);
                if (bin == NONE) {
                  if (bins.atLimit()) {
                    bins.close(bins.fullest());
                  }
                  bin = bins.open();
                } else {
                  bins.put(bin);
                }
                if (bins.gap(bin) == 0) {
                  bins.close(bin);
                }
              };
            }
          });

  private final int k;

  private final long length;
  private final Tuning tuning;
  private double volume;
  private long seen;

  private final Packing packing;

  /** The part of an old lead that no longer counts. */
  private double forgotten;

  LossLimit(Tuning tuning, int k, long capacity, long length) {
    this.length = length;
    this.k = k;
    packing = BEST_FIT.with("k", k).start(capacity);
    this.tuning = tuning;
  }

  /** The share of a bin must not depend on the unit of the sizes. */
  void add(long size, double share) {
    seen++;
    volume += share;
    packing.add(size);
  }

  /**
   * Returns whether the real packing, with this many bins, may follow advice.
   *
   * @param smallest of the recent sizes, as a share of a bin
   * @param tested whether the advice has beaten the real packing. Other advice may risk no more
   *     than half of the open bins, since only those can repay it.
   */
  boolean allowsRisk(long opened, double smallest, boolean tested) {
    double bins = (double) packing.bins();
    // A known length says how much more there will be to waste.
    double allowance =
        tuning.riskPerWaste
            * (bins - volume)
            * Math.max(1, (double) length / (double) seen)
            / Math.sqrt(bins);
    if (length == WasteForecast.UNKNOWN && smallest > tuning.smallItem) {
      allowance =
          Math.min(allowance, bins * tuning.smallItem * tuning.smallItem / (smallest * smallest));
    }
    allowance = tested ? allowance : Math.min(allowance, k / 2.0);
    // A lead is remembered only so far, or a stream that changes could squander all of it.
    forgotten = Math.max(forgotten, bins - opened - 4 * allowance - LEAD_KEPT);
    return opened + 1 - bins + forgotten <= allowance;
  }
}
