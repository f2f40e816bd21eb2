package io.packlab.input.items;

import io.packlab.api.Packing;
import io.packlab.input.BinOptions;
import io.packlab.input.GivenSize;
import io.packlab.input.Messages;
import io.packlab.input.ReadContext;
import io.packlab.input.ReadOption;
import io.packlab.input.StockRow;
import io.packlab.input.layout.InputUnits;
import io.packlab.input.quantity.Amount;
import io.packlab.input.rows.Row;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** What the user says of a bin, in the input's unit: its capacity, and what items take of it. */
final class BinSettings {
  final Amount kerf;
  final Amount overhead;
  final Amount trim;

  /** Each size is rounded up to a multiple of this, unless it is 0. */
  final Amount block;

  /** One for each stock, or none. */
  final List<Amount> lengths;

  private final ReadContext reading;
  private Optional<Amount> capacity;

  BinSettings(ReadContext reading, InputUnits units) {
    this.reading = reading;
    BinOptions given = reading.bins();
    lengths =
        given.stock().stream().map(row -> units.given(reading, row.place(), row.length())).toList();
    capacity =
        lengths.stream()
            .max(Comparator.naturalOrder())
            .or(() -> units.option(reading, given.capacity()));
    block = units.option(reading, given.roundUp()).orElse(Amount.ZERO);
    given
        .capacity()
        .map(GivenSize::text)
        .filter(text -> text.matches("[1-9]\\d+(,[1-9]\\d+)+\\D*"))
        .ifPresent(
            text ->
                reading.note(
                    "capacity",
                    "the capacity "
                        + Messages.quote(text)
                        + " is read as one number; "
                        + ReadOption.SEVERAL_LENGTHS));
    kerf = units.option(reading, given.kerf()).orElse(Amount.ZERO);
    trim = units.option(reading, given.trim()).orElse(Amount.ZERO);
    overhead = units.option(reading, given.overhead()).orElse(Amount.ZERO);
  }

  Amount roundedUp(Amount size) {
    return block.decimal().signum() == 0 ? size : size.roundedUpTo(block);
  }

  /** If the items have no keys, no stock is reserved for one. */
  List<ScaledStock> stock(Scale scale, boolean keyed) {
    List<ScaledStock> scaled = new ArrayList<>();
    for (StockRow row : reading.bins().stock()) {
      Amount length = lengths.get(scaled.size());
      long units = scale.units(length) - (scale.isExact(length) ? 0 : 1);
      BigDecimal cost = row.cost() == null ? length.shown() : row.cost();
      Set<String> keys = keyed && row.key() != null ? Set.of(row.key()) : null;
      scaled.add(new ScaledStock(length, units, cost, row.quantity(), keys));
    }
    return scaled;
  }

  /** What some items take, however their size is rounded. */
  BigDecimal spanOf(Amount size, long items) {
    return roundedUp(size).shown().add(margin()).multiply(BigDecimal.valueOf(items));
  }

  private BigDecimal margin() {
    return kerf.plus(overhead).shown().add(BigDecimal.TEN);
  }

  /** Makes the capacity one that takes rows of this span in all. */
  void span(BigDecimal rows) {
    BigDecimal total = rows.add(margin());
    BigDecimal most = BigDecimal.valueOf(Packing.MAX_CAPACITY).subtract(kerf.shown());
    capacity = Optional.of(Amount.of(total.min(most).setScale(0, RoundingMode.FLOOR)));
  }

  Amount capacityOf(Row.Section section) {
    Amount found =
        capacity
            .or(() -> Optional.ofNullable(section.capacity()))
            .orElseThrow(
                () -> reading.fault("states no capacity; give " + reading.advice("capacity", "C")));
    String quoted =
        Messages.quote(reading.bins().capacity().map(GivenSize::text).orElse(found.toString()));
    if (found.decimal().signum() <= 0 || !Scale.holds(found, kerf)) {
      throw reading.fault(
          "capacity "
              + quoted
              + (reading.bins().kerf().isPresent() ? " with the kerf" : "")
              + " is over the limit: its digits, without the point, must be from 1 to 2^62");
    }
    if (overhead.compareTo(found) > 0) {
      throw reading.fault(
          reading.bins().overhead().orElseThrow().place() + " is over the capacity " + quoted);
    }
    return found;
  }
}
