package io.packlab.pack.cut;

import static java.util.Objects.requireNonNullElse;

import io.packlab.input.layout.InputLayout;
import io.packlab.input.layout.InputUnits;
import io.packlab.input.quantity.Amount;
import io.packlab.input.quantity.Numerals;
import io.packlab.input.quantity.Quantity;
import io.packlab.input.quantity.Unit;
import io.packlab.input.quantity.WhiteSpace;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Writes a length that packlab has worked out, in the way that the user writes lengths. */
final class LengthText {
  private static final Pattern FRACTION =
      Pattern.compile("\\d[/\u2044]\\d|[\u00bc-\u00be\u2150-\u215e]");
  private static final int FINEST_FRACTION = 64;
  private static final int DECIMALS = 4;

  private final boolean fractions;
  private final char point;
  private final Amount perUnit;

  /** Empty if the user names no unit. */
  final String unit;

  /** The examples are lengths that the user wrote. */
  LengthText(InputLayout layout, Stream<String> examples) {
    fractions = examples.anyMatch(text -> FRACTION.matcher(text).find());
    point = layout.mark() == Numerals.Mark.COMMA ? ',' : '.';
    InputUnits units = layout.units();
    Unit shown = requireNonNullElse(units.bare(), units.unit());
    perUnit = Amount.ratio(units.unit().factor(), shown.factor());
    unit = units.named() ? shown.symbol() : "";
  }

  String of(Amount length) {
    return (number(length, point) + " " + unit).strip();
  }

  /**
   * A length that has no short exact form is rounded down, so that an offcut is never overstated.
   */
  String number(Amount length, char mark) {
    Amount shown = length.times(perUnit);
    return fractions ? fraction(shown) : decimal(shown, mark);
  }

  /** A size as the user wrote it, and its unit if that stands elsewhere. */
  String written(String cell) {
    Quantity quantity = Quantity.parse(cell);
    return (WhiteSpace.strip(cell) + (quantity != null && quantity.hasUnit() ? "" : " " + unit))
        .strip();
  }

  static String decimal(Amount length, char mark) {
    BigDecimal value =
        length.isDecimal() ? length.shown() : length.shown().setScale(DECIMALS, RoundingMode.FLOOR);
    return value.toPlainString().replace('.', mark);
  }

  private static String fraction(Amount length) {
    int parts =
        IntStream.rangeClosed(1, FINEST_FRACTION)
            .filter(each -> length.times(each).isWhole())
            .findFirst()
            .orElse(FINEST_FRACTION);
    BigInteger[] whole =
        length.times(parts).shown().toBigInteger().divideAndRemainder(BigInteger.valueOf(parts));
    int common = whole[1].gcd(BigInteger.valueOf(parts)).intValue();
    String rest = whole[1].intValue() / common + "/" + parts / common;
    return whole[1].signum() == 0
        ? whole[0].toString()
        : whole[0].signum() == 0 ? rest : whole[0] + " " + rest;
  }
}
