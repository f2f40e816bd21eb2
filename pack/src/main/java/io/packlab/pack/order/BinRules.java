package io.packlab.pack.order;

import io.packlab.api.Oversize;
import io.packlab.api.Stock;
import java.util.List;

/**
 * What every bin of an order is held to, in the engine's units.
 *
 * @param capacity with several stocks, the longest
 * @param trim what is lost at each end of a stock
 * @param stocks in place of one capacity, or empty
 */
public record BinRules(
    long capacity,
    long kerf,
    long overhead,
    long trim,
    List<Stock> stocks,
    Oversize oversize,
    Limits limits) {
  /** Bins of one capacity that lose nothing. */
  public static BinRules of(long capacity, Oversize oversize, Limits limits) {
    return new BinRules(capacity, 0, 0, 0, List.of(), oversize, limits);
  }

  /** What the algorithm sees added to each size. */
  long padding() {
    return kerf + overhead;
  }
}
