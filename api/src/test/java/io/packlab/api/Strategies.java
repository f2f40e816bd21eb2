package io.packlab.api;

import io.packlab.api.PackingStrategy.Placer;
import java.util.function.Function;

/** Strategies written in place. */
final class Strategies {
  private Strategies() {}

  static Algorithm of(int k, Function<Bins, Placer> start) {
    return Algorithm.of(
            new PackingStrategy() {
              @Override
              public String name() {
                return "suspect";
              }

              @Override
              public Placer start(Bins bins, Settings settings) {
                return start.apply(bins);
              }
            })
        .with("k", k);
  }

  /** First Fit that closes the oldest bin for room, and any bin as soon as it is full. */
  static Algorithm eager(int k) {
    return of(
        k,
        bins ->
            (size, sizeClass) -> {
              long bin = firstFit(bins, size);
              if (bins.gap(bin) == 0) {
                bins.close(bin);
              }
            });
  }

  /** Places the item by First Fit, closing the oldest bin for room, and returns its bin. */
  static long firstFit(Bins bins, long size) {
    long bin = bins.oldestThatFits(size);
    if (bin != Bins.NONE) {
      bins.put(bin);
      return bin;
    }
    if (bins.atLimit()) {
      bins.close(bins.oldest());
    }
    return bins.open();
  }
}
