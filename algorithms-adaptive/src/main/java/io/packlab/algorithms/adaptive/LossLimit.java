package io.packlab.algorithms.adaptive;

import static io.packlab.api.Bins.NONE;

import io.packlab.api.Algorithm;
import io.packlab.api.Bins;
import io.packlab.api.Packing;
import io.packlab.api.PackingStrategy;
import io.packlab.api.Settings;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Runs Bounded Best Fit on the same items, and allows advice only while the real packing is not far
 * behind it. Advice opens bins early in order to save more later, so it may fall a little behind.
 */
final class LossLimit {
  /** The share of all bins that advice may risk. */
  private static final double SHARE = 0.0003;

  /**
   * Where Best Fit leaves gaps that no item fits, it is easily beaten, and more may be risked: this
   * multiple of the bins, times the square of that share of a bin.
   */
  private static final double GAIN_FACTOR = 200;

  /** The most bins that this adds: for each open bin, and in all unless the length is known. */
  private static final double EXTRA_A_BIN = 0.125;

  private static final double MOST_EXTRA = 8;

  /** Never more than this share of the stream's bins is risked, so none of its first ten. */
  private static final double MOST_SHARE = 0.1;

  /**
   * Large items are slow to repay an early bin. If the length is unknown, that share is halved
   * where the smallest item takes this much of a bin, and it falls to a quarter at the least.
   */
  private static final double LARGE = 0.22;

  private static final double LEAD_KEPT = 16;
  private static final int MOST_EARLY = 16;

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
  private final long capacity;
  private final long length;
  private final double mostExtra;
  private long seen;

  /** It starts when it is first asked, or has been given a few sizes. */
  private @Nullable Packing packing;

  private long[] early = {};

  /** The part of an old lead that no longer counts. */
  private double forgotten;

  LossLimit(int k, long capacity, long length) {
    this.length = length;
    this.k = k;
    this.capacity = capacity;
    mostExtra =
        length != WasteForecast.UNKNOWN ? EXTRA_A_BIN * k : Math.min(MOST_EXTRA, EXTRA_A_BIN * k);
  }

  void add(long size) {
    seen++;
    if (packing != null || early.length == MOST_EARLY) {
      packing().add(size);
    } else {
      early = Arrays.copyOf(early, early.length + 1);
      early[early.length - 1] = size;
    }
  }

  /**
   * Whether the stream is too short to risk even one bin. No forecast is needed until it is not.
   */
  boolean isShort() {
    return MOST_SHARE * (double) Math.max(seen, length) < 1 || mostAtRisk() < 1;
  }

  /**
   * Returns whether the real packing, with this many bins, may open one that Best Fit would not.
   *
   * @param unusable the share of a bin that is too small for every recent item
   */
  boolean allowsRisk(long opened, double unusable) {
    double bins = (double) packing().bins();
    double allowance =
        Math.max(SHARE * bins, Math.min(mostExtra, GAIN_FACTOR * bins * unusable * unusable));
    double large = length == WasteForecast.UNKNOWN ? unusable * unusable / (LARGE * LARGE) : 0;
    allowance = Math.min(allowance, mostAtRisk() / Math.min(4, 1 + large * large));
    // A lead is remembered only so far, or a stream that changes could squander all of it.
    forgotten = Math.max(forgotten, bins - opened - 4 * allowance - LEAD_KEPT);
    return opened + 1 - bins + forgotten <= allowance;
  }

  /** A known length says how many bins there will be in the end. */
  private double mostAtRisk() {
    return MOST_SHARE * (double) packing().bins() * Math.max(1, (double) length / (double) seen);
  }

  private Packing packing() {
    if (packing == null) {
      packing = BEST_FIT.with("k", k).start(capacity);
      Arrays.stream(early).forEachOrdered(packing::add);
    }
    return packing;
  }
}
