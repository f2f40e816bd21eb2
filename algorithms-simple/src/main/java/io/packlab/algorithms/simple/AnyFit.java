package io.packlab.algorithms.simple;

import static io.packlab.api.Bins.NONE;

import io.packlab.api.Bins;
import io.packlab.api.PackingStrategy;

/** Puts an item into the bin that a rule finds, or else opens one, closing the fullest for room. */
record AnyFit(Bins bins, java.util.function.LongUnaryOperator rule)
    implements PackingStrategy.Placer {
  @Override
  public void place(long size, int sizeClass) {
    long bin = rule.applyAsLong(size);
    if (bin != NONE && bins.gap(bin) >= size) {
      bins.put(bin);
    } else {
      if (bins.atLimit()) {
        bins.close(bins.fullest());
      }
      bins.open();
    }
  }
}
