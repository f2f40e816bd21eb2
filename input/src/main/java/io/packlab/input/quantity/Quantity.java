package io.packlab.input.quantity;

import java.math.BigDecimal;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A quantity as it is written, before its decimal mark and its units are settled.
 *
 * @param terms one, or several that add up, as in {@code 2' 6"} and {@code 1m20s}
 * @param clock whether it has the form of a time of day
 * @param fault why it has no value, although it stands for one; it follows the quoted cell
 */
public record Quantity(List<Term> terms, boolean negative, boolean clock, @Nullable String fault) {
  /**
   * A number with its unit.
   *
   * @param digits with their marks and separators; empty if there is only an exact part
   * @param exact added to the digits: a fraction, or a number that came with its type
   * @param units the meanings of its unit, or none if it is bare
   */
  public record Term(String digits, int exponent, @Nullable Amount exact, List<Unit> units) {}

  /** Returns null if the text is not a quantity. */
  public static @Nullable Quantity parse(String text) {
    return QuantityParser.scan(text);
  }

  public static boolean is(String text) {
    return parse(text) != null;
  }

  /** A number of a workbook or of JSON, which no decimal mark applies to. */
  public static Quantity of(BigDecimal number) {
    if (number.signum() != 0
        && Math.abs((long) number.precision() - number.scale() - 1)
            > QuantityParser.LARGEST_EXPONENT) {
      return broken(QuantityParser.EXPONENT_FAULT);
    }
    Amount exact = number.signum() == 0 ? Amount.ZERO : Amount.of(number.abs());
    return new Quantity(
        List.of(new Term("", 0, exact, List.of())), number.signum() < 0, false, null);
  }

  /** A time or a duration of a workbook. */
  public static Quantity ofSeconds(BigDecimal seconds) {
    Term term = new Term("", 0, Amount.of(seconds.abs()), List.of(Unit.SECOND));
    return new Quantity(List.of(term), seconds.signum() < 0, true, null);
  }

  public static Quantity broken(String fault) {
    return new Quantity(List.of(), false, false, fault);
  }

  /**
   * Reads a capacity.
   *
   * @throws NumberFormatException with a message that goes after the quoted text
   */
  public static Quantity ofCapacity(String text) {
    Quantity quantity = ofSize(text);
    if (!quantity.isPositive()) {
      throw new NumberFormatException("must be more than 0");
    }
    return quantity;
  }

  /** The same for an option that may be 0. */
  public static Quantity ofSize(String text) {
    Quantity quantity = require(text).sound();
    if (quantity.isPositive() && quantity.negative) {
      throw new NumberFormatException("is negative");
    }
    return quantity;
  }

  private boolean isPositive() {
    Numerals numerals = Numerals.ofOptions();
    boolean positive = false;
    for (Term term : terms) {
      positive |= numerals.value(term).decimal().signum() > 0;
    }
    return positive;
  }

  public static Quantity require(String text) {
    Quantity quantity = parse(text);
    if (quantity == null) {
      throw new NumberFormatException(WhiteSpace.isBlank(text) ? "is empty" : "is not a number");
    }
    return quantity;
  }

  /** Returns itself, or throws its fault. */
  Quantity sound() {
    if (fault != null) {
      throw new NumberFormatException(fault);
    }
    return this;
  }

  /** The same bare number, with these meanings of a unit. */
  public Quantity in(List<Unit> units) {
    if (units.isEmpty() || terms.isEmpty()) {
      return this;
    }
    Term bare = terms.get(0);
    return new Quantity(
        List.of(new Term(bare.digits, bare.exponent, bare.exact, units)), negative, false, fault);
  }

  public boolean hasUnit() {
    return !terms.isEmpty() && !terms.get(0).units.isEmpty();
  }

  /** The kinds that it can be of. A bare number can be of any. */
  public Set<UnitKind> kinds() {
    Set<UnitKind> kinds = clock ? EnumSet.of(UnitKind.TIME) : EnumSet.allOf(UnitKind.class);
    for (Term term : terms) {
      if (!term.units.isEmpty()) {
        kinds.retainAll(Unit.kinds(term.units));
      }
    }
    return kinds;
  }
}
