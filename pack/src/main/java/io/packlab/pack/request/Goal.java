package io.packlab.pack.request;

/** What makes one packing better than another. */
public sealed interface Goal {
  /** As few bins of one capacity as can be. */
  record FewestBins() implements Goal {}

  /** So many bins, with the largest as small as it can be. Any capacity is a ceiling. */
  record FixedBins(int count) implements Goal {}

  /**
   * The least cost, from the stock that the reader was given.
   *
   * @param partial whether pieces are left out if the stock is too little for them
   */
  record CheapestStock(boolean partial) implements Goal {}
}
