package io.packlab.api;

import io.packlab.api.internal.Rules;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/**
 * A typed setting with a default and a valid range.
 *
 * @param <T> the type of its values
 */
public final class Parameter<T> {
  private static final String K = "k";
  private static final int DEFAULT_K = 20;
  private static final int MAX_K = 10_000_000;
  private static final String UNBOUNDED = "unbounded";

  private static final String TEXT = "any text";
  private static final String FILE = "a file that exists";

  private final String name;
  private final String summary;
  private final String range;
  private final T defaultValue;
  private final Function<String, Optional<T>> reader;
  private final int leastK;

  private Parameter(
      String name,
      String summary,
      String range,
      T defaultValue,
      Function<String, Optional<T>> reader,
      int leastK) {
    if (!name.matches("[a-zA-Z][a-zA-Z0-9_-]*")) {
      throw new IllegalArgumentException(
          "\"" + name + "\" cannot name a parameter; use letters, digits, - and _");
    }
    this.name = name;
    this.summary = summary;
    this.range = range;
    this.reader = reader;
    this.leastK = leastK;
    this.defaultValue = defaultValue;
    parse(format(defaultValue));
  }

  /** Returns k, the limit on open bins, valid from {@code least} up and by default 20 or that. */
  public static Parameter<Integer> k(int least) {
    return k(least, Math.max(least, DEFAULT_K));
  }

  /** Returns k with a default of its own, which may be {@link Bins#UNBOUNDED}. */
  public static Parameter<Integer> k(int least, int defaultValue) {
    // A k below the least still parses: in a sweep it is an invalid cell, not a faulty plan.
    return new Parameter<>(
        K,
        "most bins open at once",
        wholeRange(least, MAX_K) + ", or " + UNBOUNDED,
        defaultValue,
        text ->
            text.equals(UNBOUNDED) || text.equals(Integer.toString(Rules.UNBOUNDED))
                ? Optional.of(Rules.UNBOUNDED)
                : whole(text, 1, MAX_K).map(Long::intValue),
        Math.max(1, least));
  }

  /** Returns a whole number from {@code min} to {@code max}, both included. */
  public static Parameter<Long> integer(
      String name, String summary, long defaultValue, long min, long max) {
    return new Parameter<>(
        name, summary, wholeRange(min, max), defaultValue, text -> whole(text, min, max), 0);
  }

  /** Returns a finite number from {@code min} to {@code max}, both included. */
  public static Parameter<Double> decimal(
      String name, String summary, double defaultValue, double min, double max) {
    return new Parameter<>(
        name,
        summary,
        "a number from " + plain(min) + " to " + plain(max),
        defaultValue,
        text ->
            number(text)
                .map(BigDecimal::doubleValue)
                .filter(x -> x >= min && x <= max && Double.isFinite(x)),
        0);
  }

  /** Returns a switch. */
  public static Parameter<Boolean> flag(String name, String summary, boolean defaultValue) {
    return new Parameter<>(
        name,
        summary,
        "true or false",
        defaultValue,
        text ->
            Optional.of(text)
                .filter(t -> t.equals("true") || t.equals("false"))
                .map(Boolean::valueOf),
        0);
  }

  /** Returns one of several words. The first is the default. */
  public static Parameter<String> choice(String name, String summary, String... options) {
    List<String> words = List.of(options);
    return new Parameter<>(
        name,
        summary,
        "one of " + String.join(", ", words),
        words.get(0),
        text -> Optional.of(text).filter(words::contains),
        0);
  }

  /** Returns any text. */
  public static Parameter<String> text(String name, String summary, String defaultValue) {
    return new Parameter<>(name, summary, TEXT, defaultValue, Optional::of, 0);
  }

  /**
   * Returns a file, which is empty unless set. In a plan it is relative to the plan; its checksum
   * becomes part of the results' identity, and a cluster gets a copy.
   */
  public static Parameter<Optional<Path>> file(String name, String summary) {
    return new Parameter<>(name, summary, FILE, Optional.empty(), Parameter::readFile, 0);
  }

  private static Optional<Optional<Path>> readFile(String text) {
    if (text.isEmpty()) {
      return Optional.of(Optional.empty());
    }
    Path path = Path.of(text);
    return Files.isRegularFile(path) ? Optional.of(Optional.of(path)) : Optional.empty();
  }

  /** Returns whether it was made by {@link #text}, so that a value is never read as a number. */
  public boolean isText() {
    return range.equals(TEXT);
  }

  /** Returns whether it was made by {@link #file}. */
  public boolean isFile() {
    return range.equals(FILE);
  }

  /** Returns the key that sets it in a plan. */
  public String name() {
    return name;
  }

  /** Returns one line for listings. */
  public String summary() {
    return summary;
  }

  /** Returns the valid values, in words. */
  public String range() {
    return range;
  }

  boolean isK() {
    return leastK > 0;
  }

  int leastK() {
    return leastK;
  }

  T defaultValue() {
    return defaultValue;
  }

  T parse(String text) {
    return reader
        .apply(text)
        .orElseThrow(
            () ->
                new IllegalArgumentException(
                    name + " must be " + range + ", not \"" + text + "\""));
  }

  String format(Object value) {
    if (isK() && value.equals(Rules.UNBOUNDED)) {
      return UNBOUNDED;
    }
    if (value instanceof Optional<?> file) {
      return file.map(Object::toString).orElse("");
    }
    return value instanceof Double x ? plain(x) : value.toString();
  }

  private static String wholeRange(long min, long max) {
    return "a whole number from " + min + " to " + max;
  }

  private static Optional<Long> whole(String text, long min, long max) {
    try {
      return number(text).map(BigDecimal::longValueExact).filter(x -> x >= min && x <= max);
    } catch (ArithmeticException e) {
      return Optional.empty();
    }
  }

  private static Optional<BigDecimal> number(String text) {
    try {
      return text.length() > 400
          ? Optional.empty()
          : Optional.of(new BigDecimal(text)).filter(x -> Math.abs((long) x.scale()) <= 400);
    } catch (NumberFormatException e) {
      return Optional.empty();
    }
  }

  /** The shortest digits that read back as x. Double.toString differs between JDK releases. */
  private static String plain(double x) {
    if (!Double.isFinite(x)) {
      return Double.toString(x);
    }
    for (int digits = 1; ; digits++) {
      BigDecimal rounded = new BigDecimal(x).round(new MathContext(digits)).stripTrailingZeros();
      if (rounded.doubleValue() == x) {
        return Math.abs(rounded.scale()) > 12 ? rounded.toString() : rounded.toPlainString();
      }
    }
  }
}
