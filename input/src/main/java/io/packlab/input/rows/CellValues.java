package io.packlab.input.rows;

import io.packlab.input.GivenSize;
import io.packlab.input.InputException;
import io.packlab.input.Messages;
import io.packlab.input.ReadContext;
import io.packlab.input.cells.Cells;
import io.packlab.input.layout.InputLayout;
import io.packlab.input.layout.InputUnits;
import io.packlab.input.quantity.Amount;
import io.packlab.input.quantity.Numerals;
import io.packlab.input.quantity.Quantity;
import io.packlab.input.quantity.Unit;
import io.packlab.input.quantity.UnitConverter;
import io.packlab.input.quantity.UnitKind;
import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Reads cells as sizes and counts, by a layout's decimal mark and units. */
final class CellValues {
  private static final double[] TENTHS = {1, 1e-1, 1e-2, 1e-3, 1e-4, 1e-5, 1e-6, 1e-7, 1e-8, 1e-9};

  private final ReadContext reading;
  private final InputUnits units;
  private final UnitConverter measure;
  private final Numerals sizes;
  private final Numerals counts;
  private final String unitAdvice;
  private final @Nullable Amount bareFactor;
  private final double bareStep;
  private @Nullable Unit doubtful;

  /** What one in the last digit of the latest size is worth. */
  private double step;

  private boolean whole;

  CellValues(ReadContext reading, InputLayout layout) {
    this.reading = reading;
    units = layout.units();
    measure = new UnitConverter(units.unit());
    String advice = "say which with " + reading.advice("decimal-mark", "point") + " or comma";
    sizes = new Numerals(layout.mark(), advice, note -> reading.note("mark", note));
    counts = new Numerals(layout.mark(), advice, note -> reading.note("mark", note));
    unitAdvice = reading.advice("unit", "UNIT");
    bareFactor = units.bare() == null ? null : measure.factor(units.bare());
    bareStep = bareFactor == null ? 1 : bareFactor.approximate();
    doubt(units.doubtful());
  }

  /** Reads a size that is digits alone, as most are. Returns null for any other. */
  @Nullable Amount plainSize(Cells cells, int column) {
    long digits = Numerals.plain(cells.cell(column));
    if (bareFactor == null || digits < 0 || !cells.typed().isEmpty()) {
      return null;
    }
    step = bareStep;
    whole = true;
    return Amount.of(BigDecimal.valueOf(digits)).times(bareFactor);
  }

  Amount size(Cells cells, int column, @Nullable Quantity parsed) {
    try {
      Quantity quantity = parsed == null ? Quantity.require(cells.cell(column)) : parsed;
      Amount size = measure.of(quantity, sizes, units.bare(), unitAdvice);
      Quantity.Term last = quantity.terms().get(quantity.terms().size() - 1);
      Unit named = UnitConverter.meaning(last.units(), units.unit().kind());
      Amount number = measure.lastNumber();
      whole = named == null && number.decimal().scale() <= 0;
      step =
          TENTHS[Math.min(TENTHS.length - 1, Math.max(0, number.decimal().scale()))]
              * (named != null ? measure.factor(named).approximate() : bareStep);
      if (!units.settled()) {
        doubt(last.units().size() > 1 ? named : null);
        if (doubtful != null && !units.uniform() && !number.isWhole()) {
          throw new NumberFormatException("is fractional, and " + doubtAbout(doubtful));
        }
      }
      return size;
    } catch (NumberFormatException e) {
      throw fault(cells, "size " + Messages.quote(cells.cell(column)) + " " + e.getMessage());
    }
  }

  Optional<Amount> sizeIfAny(Cells cells, int column) {
    try {
      return Optional.of(size(cells, column, cells.quantity(column)));
    } catch (InputException none) {
      return Optional.empty();
    }
  }

  /** A size that the user gave for this column, and so in the column's unit if it names none. */
  Amount option(GivenSize given) {
    try {
      return measure.of(given.value(), Numerals.ofOptions(), units.bare(), unitAdvice);
    } catch (NumberFormatException e) {
      throw reading.fault(given.place() + " " + e.getMessage());
    }
  }

  long count(Cells cells, int column, String what, long most) {
    try {
      Quantity quantity = cells.quantity(column);
      return counts.count(quantity == null ? Quantity.require(cells.cell(column)) : quantity, most);
    } catch (NumberFormatException e) {
      throw fault(cells, what + " " + Messages.quote(cells.cell(column)) + " " + e.getMessage());
    }
  }

  /** How far the latest size may have been rounded before it was written. */
  double step() {
    return step;
  }

  /** Whether the latest size was a bare whole number, which is rarely a rounded one. */
  boolean wasWhole() {
    return whole;
  }

  InputException fault(Cells cells, String message) {
    return reading.fault(
        cells.line(), (cells.element() > 0 ? "element " + cells.element() + ": " : "") + message);
  }

  private void doubt(@Nullable Unit unit) {
    if (unit != null && doubtful == null) {
      doubtful = unit;
      reading.note("unit", doubtAbout(unit));
    }
  }

  private String doubtAbout(Unit unit) {
    String letter = String.valueOf(Character.toLowerCase(unit.symbol().charAt(0)));
    List<String> others =
        Unit.named(letter).stream()
            .filter(u -> u.kind() != UnitKind.BYTES)
            .map(Unit::symbol)
            .toList();
    return Messages.quote(letter)
        + " is read as "
        + unit.symbol()
        + ", since no other unit settles it; if you mean "
        + String.join(" or ", others)
        + ", write the capacity's unit out, or give "
        + reading.advice("unit", others.get(0))
        + "; if you mean bytes, as du does, give "
        + reading.advice("unit", "B");
  }
}
