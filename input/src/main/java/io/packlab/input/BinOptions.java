package io.packlab.input;

import io.packlab.input.quantity.Quantity;
import java.util.List;
import java.util.Optional;

/**
 * What the user says of the bins, and of what an item takes of one.
 *
 * @param stock in place of a capacity, or empty
 * @param fixedCount whether the number of bins is given, so that they need no capacity
 */
public record BinOptions(
    Optional<GivenSize> capacity,
    List<StockRow> stock,
    boolean fixedCount,
    Optional<GivenSize> kerf,
    Optional<GivenSize> overhead,
    Optional<GivenSize> roundUp,
    Optional<GivenSize> trim) {

  /** The capacity, or the length of each stock. */
  public List<Quantity> lengths() {
    return stock.isEmpty()
        ? capacity.map(GivenSize::value).stream().toList()
        : stock.stream().map(StockRow::length).toList();
  }

  /** The first of the lengths that names a unit, or else the first. */
  public Optional<Quantity> leadingLength() {
    List<Quantity> all = lengths();
    return all.stream().filter(Quantity::hasUnit).findFirst().or(() -> all.stream().findFirst());
  }
}
