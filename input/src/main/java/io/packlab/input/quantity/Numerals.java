package io.packlab.input.quantity;

import io.packlab.input.quantity.Quantity.Term;
import java.math.BigDecimal;
import java.util.function.Consumer;
import java.util.regex.Pattern;

/**
 * Reads digits as people write them, with either decimal mark and with thousands separators. One
 * file has one decimal mark, which the first number that can be read only one way settles. A fault
 * is a NumberFormatException whose message goes after the quoted value.
 */
public final class Numerals {
  /** What the marks in a file's numbers mean. */
  public enum Mark {
    POINT,
    COMMA,
    /** Unsettled. 1.234 has a decimal point, and 1,234 a comma for thousands. */
    LIKELY_POINT,
    /** Unsettled. 1,234 has a decimal comma, and 1.234 is refused. */
    LIKELY_COMMA,
    /** Unsettled. 1.234 has a decimal point, and 1,234 is refused. */
    UNKNOWN;

    public boolean isSettled() {
      return this == POINT || this == COMMA;
    }

    /** Returns the mark once these digits have been seen. */
    public Mark after(String digits) {
      if (isSettled() || isPlain(digits)) {
        return this;
      }
      boolean point = fits(digits, '.');
      return point == fits(digits, ',') ? this : point ? POINT : COMMA;
    }
  }

  private static final int LONG_DIGITS = 18;
  private static final Pattern WITH_POINT = grouped(",", "\\.");
  private static final Pattern WITH_COMMA = grouped("\\.", ",");

  private final String advice;
  private final Consumer<String> notes;
  private Mark mark;

  /** The advice says how to settle the mark. */
  public Numerals(Mark mark, String advice, Consumer<String> notes) {
    this.mark = mark;
    this.advice = advice;
    this.notes = notes;
  }

  /** For the value of an option or of a plan's key. */
  public static Numerals ofOptions() {
    return new Numerals(Mark.UNKNOWN, "write it without the comma", note -> {});
  }

  /** Whether the text is digits alone, and few enough for a long. */
  public static boolean isPlain(String text) {
    return plain(text) >= 0;
  }

  /** Returns the value of such a text, or -1 for any other. */
  public static long plain(String text) {
    long value = 0;
    for (int i = 0; i < text.length(); i++) {
      int digit = text.charAt(i) - '0';
      if (digit < 0 || digit > 9) {
        return -1;
      }
      value = 10 * value + digit;
    }
    return text.isEmpty() || text.length() > LONG_DIGITS ? -1 : value;
  }

  static boolean isWellFormed(String digits) {
    return !digits.isEmpty() && (fits(digits, '.') || fits(digits, ','));
  }

  /** Returns a term's number, without its unit. */
  public Amount value(Term term) {
    Amount exact = term.exact();
    if (exact != null && term.digits().isEmpty()) {
      return exact;
    }
    Amount written = Amount.of(decimal(term.digits()).scaleByPowerOfTen(term.exponent()));
    return exact == null ? written : written.plus(exact);
  }

  /** Reads a whole number from 0 to {@code most}. */
  public long count(Quantity quantity, long most) {
    Amount value = value(quantity.sound().terms().get(0));
    if (!value.isWhole() || quantity.hasUnit() || quantity.clock()) {
      throw new NumberFormatException("is not a whole number");
    }
    if (quantity.negative() && value.decimal().signum() != 0) {
      throw new NumberFormatException("is negative");
    }
    if (value.decimal().compareTo(BigDecimal.valueOf(most)) > 0) {
      throw new NumberFormatException("is over the limit of " + most);
    }
    return value.decimal().longValue();
  }

  private BigDecimal decimal(String digits) {
    if (isPlain(digits)) {
      return BigDecimal.valueOf(Long.parseLong(digits));
    }
    mark = mark.after(digits);
    if (!mark.isSettled() && (digits.contains(".") || digits.contains(","))) {
      mark = byHabit(digits);
    }
    char point = mark == Mark.COMMA ? ',' : '.';
    if (!fits(digits, point)) {
      throw new NumberFormatException(
          "does not use the decimal "
              + (point == ',' ? "comma" : "point")
              + " that the other numbers use");
    }
    if (digits.length() > LONG_DIGITS) {
      return new BigDecimal(digits.replaceAll("[^\\d" + point + "]", "").replace(point, '.'));
    }
    long unscaled = 0;
    int scale = -1;
    for (int i = 0; i < digits.length(); i++) {
      char c = digits.charAt(i);
      if (c >= '0' && c <= '9') {
        unscaled = 10 * unscaled + (c - '0');
        scale += scale < 0 ? 0 : 1;
      } else if (c == point) {
        scale = 0;
      }
    }
    return BigDecimal.valueOf(unscaled, Math.max(0, scale));
  }

  private Mark byHabit(String digits) {
    boolean comma = digits.contains(",");
    if (mark == (comma ? Mark.UNKNOWN : Mark.LIKELY_COMMA)) {
      throw new NumberFormatException(
          "can be read as "
              + digits.replace(',', '.')
              + " or as "
              + digits.replaceAll("[.,]", "")
              + "; "
              + advice);
    }
    if (comma || mark == Mark.UNKNOWN) {
      notes.accept(
          "the "
              + (comma ? "comma" : "point")
              + " in "
              + digits
              + " is read as "
              + (mark == Mark.LIKELY_POINT ? "a thousands separator" : "a decimal mark")
              + "; if that is wrong, "
              + advice);
    }
    return mark == Mark.LIKELY_COMMA ? Mark.COMMA : Mark.POINT;
  }

  /** Whether the digits are a number with this decimal mark. Only groups need the pattern. */
  private static boolean fits(String digits, char point) {
    int points = 0;
    for (int i = 0; i < digits.length(); i++) {
      char c = digits.charAt(i);
      if (c == point) {
        points++;
      } else if (c < '0' || c > '9') {
        return (point == ',' ? WITH_COMMA : WITH_POINT).matcher(digits).matches();
      }
    }
    return points <= 1;
  }

  private static Pattern grouped(String thousands, String decimal) {
    return Pattern.compile(
        "[1-9]\\d{0,2}(["
            + thousands
            + QuantityParser.SPACERS
            + "])(?:\\d{2,3}\\1)*\\d{3}(?:"
            + decimal
            + "\\d*)?");
  }
}
