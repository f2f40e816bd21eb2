package io.packlab.input.quantity;

import io.packlab.input.quantity.Quantity.Term;
import java.math.BigDecimal;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The grammar of quantities.
 *
 * <pre>
 * quantity = sign? (clock | term+)
 * term     = (digits exponent? | digits fraction | fraction) unit?
 * </pre>
 *
 * Terms add up only where people write them so: times, feet and inches, pounds and ounces.
 */
final class QuantityParser {
  static final int MOST_CHARACTERS = 100;
  static final int LARGEST_EXPONENT = 100;
  static final String EXPONENT_FAULT = "has an exponent past the limit of " + LARGEST_EXPONENT;

  /** Besides the point and the comma, these may stand between thousands. */
  static final String SPACERS = "'\u2019_ \u00a0\u202f";

  private static final String QUOTES = "\"'\u2032\u2033\u2019\u201d";
  private static final int FRACTION_DIGITS = 6;
  private static final Pattern CLOCK =
      Pattern.compile("(\\d{1,9}):(?:([0-5]\\d):)?([0-5]\\d(?:\\.\\d+)?)");

  private final String text;
  private int at;
  private @Nullable String fault;

  private QuantityParser(String text) {
    this.text = text;
  }

  static @Nullable Quantity scan(String cell) {
    String text = WhiteSpace.strip(cell);
    if (text.length() > MOST_CHARACTERS) {
      return text.chars().allMatch(c -> c == '.' || isDigit((char) c))
          ? Quantity.broken("is longer than the limit of " + MOST_CHARACTERS + " digits")
          : null;
    }
    return new QuantityParser(text).quantity();
  }

  private @Nullable Quantity quantity() {
    boolean negative = peek(0) == '-' || peek(0) == '\u2212';
    at += negative || peek(0) == '+' ? 1 : 0;
    if (isDigit(peek(0)) && text.indexOf(':') > 0) {
      return clock(negative);
    }
    Term first = term();
    if (first == null) {
      return null;
    }
    List<Term> terms = at == text.length() ? List.of(first) : sum(first);
    if (terms == null) {
      return null;
    }
    return fault == null ? new Quantity(terms, negative, false, null) : Quantity.broken(fault);
  }

  /** Two fields are a bare number and its sixtieths, since they may be minutes or hours. */
  private @Nullable Quantity clock(boolean negative) {
    Matcher clock = CLOCK.matcher(text).region(at, text.length());
    if (!clock.matches()) {
      return null;
    }
    BigDecimal last = new BigDecimal(clock.group(3));
    List<Term> terms =
        clock.group(2) == null
            ? List.of(
                new Term(clock.group(1), 0, Amount.ratio(last, BigDecimal.valueOf(60)), List.of()))
            : List.of(
                new Term(clock.group(1), 0, null, List.of(Unit.HOUR)),
                new Term(clock.group(2), 0, null, List.of(Unit.MINUTE)),
                new Term("", 0, Amount.of(last), List.of(Unit.SECOND)));
    return new Quantity(terms, negative, true, null);
  }

  private @Nullable List<Term> sum(Term first) {
    List<Term> terms = new ArrayList<>(List.of(first));
    for (Term larger = first; at < text.length(); larger = terms.get(terms.size() - 1)) {
      boolean feet = larger.units().contains(Unit.FOOT);
      skipSpaces();
      if (feet && peek(0) == '-') {
        at++;
        skipSpaces();
      }
      Term term = term();
      if (term == null) {
        return null;
      }
      if (feet && term.units().isEmpty() && term.digits().matches("\\d|1[01]")) {
        term = new Term(term.digits(), term.exponent(), term.exact(), List.of(Unit.INCH));
      }
      if (!follows(larger.units(), term.units())) {
        return null;
      }
      terms.add(term);
    }
    return terms;
  }

  private static boolean follows(List<Unit> larger, List<Unit> smaller) {
    for (Unit one : larger) {
      for (Unit other : smaller) {
        if ((one.equals(Unit.FOOT) && other.equals(Unit.INCH))
            || (one.equals(Unit.POUND) && other.equals(Unit.OUNCE))
            || (one.kind() == UnitKind.TIME
                && other.kind() == UnitKind.TIME
                && one.factor().compareTo(other.factor()) > 0)) {
          return true;
        }
      }
    }
    return false;
  }

  private @Nullable Term term() {
    String digits = "";
    int exponent = 0;
    Amount exact = fraction(false);
    if (exact == null) {
      digits = digits();
      if (!Numerals.isWellFormed(digits)) {
        return null;
      }
      exponent = exponent();
      int end = at;
      at += peek(0) == '-' ? 1 : 0;
      skipSpaces();
      exact = at < text.length() && Numerals.isPlain(digits) ? fraction(true) : null;
      at = exact == null ? end : at;
    }
    int end = at;
    skipSpaces();
    String word = unit();
    if (word.isEmpty()) {
      at = end;
      return new Term(digits, exponent, exact, List.of());
    }
    List<Unit> units = Unit.named(word);
    return units.isEmpty() ? null : new Term(digits, exponent, exact, units);
  }

  /** Reads 3/4 or its one character. Only a proper one can follow a whole number. */
  private @Nullable Amount fraction(boolean proper) {
    char c = peek(0);
    if ((c >= '\u00bc' && c <= '\u00be') || (c >= '\u2150' && c <= '\u215e')) {
      at++;
      return new QuantityParser(Normalizer.normalize(String.valueOf(c), Normalizer.Form.NFKC))
          .fraction(proper);
    }
    int above = run(0);
    boolean slash = peek(above) == '/' || peek(above) == '\u2044';
    int below = slash ? run(above + 1) : 0;
    if (Math.min(above, below) == 0
        || Math.max(above, below) > FRACTION_DIGITS
        || c == '0'
        || peek(above + 1) == '0') {
      return null;
    }
    BigDecimal numerator = new BigDecimal(text.substring(at, at + above));
    BigDecimal denominator = new BigDecimal(text.substring(at + above + 1, at + above + 1 + below));
    if (proper && numerator.compareTo(denominator) >= 0) {
      return null;
    }
    at += above + 1 + below;
    return Amount.ratio(numerator, denominator);
  }

  private String digits() {
    int from = at;
    at += run(0);
    while (((peek(0) == '.' || peek(0) == ',') && isDigit(peek(1))) || (at > from && isGroup())) {
      at += 1 + run(1);
    }
    at += at > from && peek(0) == '.' ? 1 : 0;
    return text.substring(from, at);
  }

  /** A spacer groups digits only before three of them, or before two and another like it. */
  private boolean isGroup() {
    int length = run(1);
    return length > 1
        && SPACERS.indexOf(peek(0)) >= 0
        && ((length == 3 && peek(4) != '/') || (length == 2 && peek(3) == peek(0)));
  }

  private int exponent() {
    int sign = peek(1) == '+' || peek(1) == '-' ? 1 : 0;
    int length = peek(0) == 'e' || peek(0) == 'E' ? run(1 + sign) : 0;
    if (length == 0) {
      return 0;
    }
    BigDecimal exponent = new BigDecimal(text.substring(at + 1, at + 1 + sign + length));
    at += 1 + sign + length;
    if (exponent.abs().compareTo(BigDecimal.valueOf(LARGEST_EXPONENT)) > 0) {
      fault = EXPONENT_FAULT;
      return 0;
    }
    return exponent.intValue();
  }

  private String unit() {
    int from = at;
    if (QUOTES.indexOf(peek(0)) >= 0) {
      at += text.startsWith("''", at) ? 2 : 1;
      return text.substring(from, at);
    }
    while (Character.isLetter(peek(0))) {
      at++;
    }
    String word = text.substring(from, at);
    at += word.length() > 1 && peek(0) == '.' && !isDigit(peek(1)) ? 1 : 0;
    return word;
  }

  private void skipSpaces() {
    while (at < text.length() && WhiteSpace.is(peek(0))) {
      at++;
    }
  }

  /** The number of digits from this far ahead. */
  private int run(int ahead) {
    int length = 0;
    while (isDigit(peek(ahead + length))) {
      length++;
    }
    return length;
  }

  private char peek(int ahead) {
    return at + ahead < text.length() ? text.charAt(at + ahead) : 0;
  }

  private static boolean isDigit(char c) {
    return c >= '0' && c <= '9';
  }
}
