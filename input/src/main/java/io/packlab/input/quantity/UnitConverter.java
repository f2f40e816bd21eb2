package io.packlab.input.quantity;

import io.packlab.input.quantity.Quantity.Term;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Turns quantities of one kind into amounts of one unit. */
public final class UnitConverter {
  private final Unit unit;
  private final Map<Unit, Amount> factors = new HashMap<>();
  private @Nullable Unit latest;
  private Amount latestFactor = Amount.ONE;

  private Amount lastNumber = Amount.ZERO;

  public UnitConverter(Unit unit) {
    this.unit = unit;
  }

  /** Returns the meaning that is of this kind, or null. */
  public static @Nullable Unit meaning(List<Unit> meanings, UnitKind kind) {
    for (int i = 0; i < meanings.size(); i++) {
      if (meanings.get(i).kind() == kind) {
        return meanings.get(i);
      }
    }
    return null;
  }

  /**
   * Returns a quantity's amount.
   *
   * @param bare the unit of a number that names none, or null if nothing says
   * @param advice how to give that unit
   * @throws NumberFormatException with a message that goes after the quoted value
   */
  public Amount of(Quantity quantity, Numerals numerals, @Nullable Unit bare, String advice) {
    Amount sum = Amount.ZERO;
    List<Term> terms = quantity.sound().terms();
    for (int i = 0; i < terms.size(); i++) {
      Term term = terms.get(i);
      Amount value = numerals.value(term);
      lastNumber = value;
      if (value.decimal().signum() != 0) {
        Amount amount = value.times(factor(unitOf(quantity, term, bare, advice)));
        sum = i == 0 ? amount : sum.plus(amount);
      }
    }
    if (quantity.negative() && sum.decimal().signum() != 0) {
      throw new NumberFormatException("is negative");
    }
    return sum;
  }

  /** The number of the last term that was read, as it was written. */
  public Amount lastNumber() {
    return lastNumber;
  }

  /** How many of this measure's units the other one is. */
  public Amount factor(Unit other) {
    if (!other.equals(latest)) {
      latest = other;
      latestFactor = factors.computeIfAbsent(other, o -> Amount.ratio(o.factor(), unit.factor()));
    }
    return latestFactor;
  }

  private Unit unitOf(Quantity quantity, Term term, @Nullable Unit bare, String advice) {
    if (!term.units().isEmpty()) {
      Unit named = meaning(term.units(), unit.kind());
      if (named == null) {
        throw new NumberFormatException(
            "is "
                + quantity.kinds().iterator().next().phrase()
                + ", but the other values are read as "
                + unit.kind().phrase()
                + "; kinds cannot be mixed");
      }
      return named;
    }
    if (quantity.clock() && !Unit.MINUTE.equals(bare) && !Unit.HOUR.equals(bare)) {
      throw new NumberFormatException(
          "can be minutes and seconds, or hours and minutes; say min or h with " + advice);
    }
    if (bare == null) {
      throw new NumberFormatException(
          "names no unit, and the other values have several; say which with " + advice);
    }
    return bare;
  }
}
