package io.packlab.api;

import java.util.List;

/**
 * How to cut an order, and how far that can be from the cheapest way.
 *
 * @param <T> the type of the items
 * @param patterns unmodifiable. Patterns that differ only in which items of a size they hold stand
 *     next to each other, and are one set-up of the saw.
 * @param cost the total cost of the bars, and a bound under the cost of any plan
 */
public record CutPlan<T>(List<Pattern<T>> patterns, Bounds cost) {
  /**
   * Some bars that are cut alike.
   *
   * @param <T> the type of the items
   * @param stock its index in the list of stocks, from 0
   * @param pieces what one bar gives, the longest first
   */
  public record Pattern<T>(int stock, long bars, List<Pieces<T>> pieces) {}

  /**
   * So many pieces of one item.
   *
   * @param <T> the type of the item
   */
  public record Pieces<T>(T item, long count) {}

  /** Returns how many bars of the stock with this index the plan takes. */
  public long bars(int stock) {
    return patterns.stream().filter(p -> p.stock == stock).mapToLong(Pattern::bars).sum();
  }
}
