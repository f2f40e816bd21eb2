package io.packlab.runner.plan;

import io.packlab.input.quantity.Numerals;
import io.packlab.input.quantity.Quantity;
import io.packlab.input.quantity.Unit;
import io.packlab.input.quantity.UnitConverter;
import io.packlab.input.quantity.UnitKind;
import java.math.BigDecimal;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/**
 * The unit in which some values of a plan are whole numbers: bytes, or else the smallest unit that
 * one of them names.
 */
record WholeNumberUnit(Unit unit) {
  static final WholeNumberUnit BYTES = new WholeNumberUnit(Unit.BYTE);

  /**
   * Returns the steps of these values. Those that are no quantities are ignored.
   *
   * @throws IllegalArgumentException if they are of several kinds
   */
  static WholeNumberUnit of(List<String> values) {
    List<Quantity> named = withUnits(values);
    Set<UnitKind> kinds = kinds(named);
    if (kinds.isEmpty()) {
      throw new IllegalArgumentException(
          "the units of "
              + String.join(
                  " and ", values.stream().filter(value -> value.matches("\\d.*\\D")).toList())
              + " are of different kinds, which cannot be mixed");
    }
    if (kinds.contains(UnitKind.BYTES)) {
      return BYTES;
    }
    UnitKind kind = kinds.iterator().next();
    return new WholeNumberUnit(
        named.stream()
            .flatMap(quantity -> quantity.terms().stream())
            .flatMap(term -> term.units().stream())
            .filter(unit -> unit.kind() == kind)
            .min(Comparator.comparing(Unit::factor))
            .orElseThrow());
  }

  /** Whether an m, g or t among these values is bytes only because nothing settles it. */
  static boolean areDoubtful(List<String> values) {
    List<Quantity> named = withUnits(values);
    return !named.isEmpty() && kinds(named).contains(UnitKind.BYTES) && kinds(named).size() > 1;
  }

  /**
   * Returns a value in steps.
   *
   * @throws NumberFormatException with a message that goes after the quoted value
   */
  BigDecimal count(String value) {
    return new UnitConverter(unit)
        .of(Quantity.require(value), Numerals.ofOptions(), unit, "a unit")
        .shown();
  }

  /** Returns the text, with a size such as 2GiB or a count such as 1_000 written out in digits. */
  String spell(String text) {
    Quantity quantity = Quantity.parse(text);
    try {
      return quantity != null && (quantity.hasUnit() || text.matches("\\d+(_\\d{3})+"))
          ? count(text).toPlainString()
          : text;
    } catch (NumberFormatException e) {
      return text;
    }
  }

  /** Writes a number of steps so that it is read back as one. */
  String write(BigDecimal steps) {
    return steps.stripTrailingZeros().toPlainString()
        + (unit.equals(Unit.BYTE) ? "" : unit.symbol());
  }

  private static List<Quantity> withUnits(List<String> values) {
    return values.stream()
        .flatMap(value -> Stream.ofNullable(Quantity.parse(value)))
        .filter(Quantity::hasUnit)
        .toList();
  }

  private static Set<UnitKind> kinds(List<Quantity> quantities) {
    Set<UnitKind> kinds = EnumSet.allOf(UnitKind.class);
    quantities.forEach(quantity -> kinds.retainAll(quantity.kinds()));
    return kinds;
  }
}
