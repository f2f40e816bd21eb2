package io.packlab.output;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Breaks a name or a heading into lines. Nothing is cut off, and no number is broken. */
public final class LineBreaks {
  /**
   * After a space or a joining sign, or before a bracket, but not within 1,000 or 1e-3 or after a
   * minus.
   */
  private static final Pattern WORDS =
      Pattern.compile("(?<=[ /_])|(?<=,)(?!\\d)|(?<=[^\\s=(][+-])(?!\\d)|(?<=\\p{L}{2}-)|(?=\\[)");

  /**
   * A number is one piece, unless it is too long to be meant as one. Any other character is a
   * piece.
   */
  private static final Pattern PIECE =
      Pattern.compile("(?s)[-+]?\\d(?:[.,]?\\d){0,23}(?:[eE][-+]?\\d{1,3})?%?[\\])]?|.");

  private LineBreaks() {}

  /** A line is wider than {@code most} only if one number is. */
  public static List<String> of(String text, double most, ToDoubleFunction<String> width) {
    List<String> lines = new ArrayList<>();
    String line = "";
    for (String part : parts(text, most, width)) {
      if (!line.isBlank() && width.applyAsDouble((line + part).strip()) > most + 0.01) {
        lines.add(line.strip());
        line = "";
      }
      line += part;
    }
    lines.add(line.strip());
    return lines;
  }

  /** Words, of which one that is too wide is divided after = and then into pieces. */
  private static List<String> parts(String text, double most, ToDoubleFunction<String> width) {
    Predicate<String> fits = part -> width.applyAsDouble(part.strip()) <= most + 0.01;
    return WORDS
        .splitAsStream(text)
        .flatMap(word -> fits.test(word) ? Stream.of(word) : Stream.of(word.split("(?<==)", 0)))
        .flatMap(
            part ->
                fits.test(part)
                    ? Stream.of(part)
                    : PIECE.matcher(part).results().map(MatchResult::group))
        .toList();
  }

  /** The width of the widest word, where = also ends one. */
  static double widestWord(String text, ToDoubleFunction<String> width) {
    return WORDS
        .splitAsStream(text)
        .flatMap(word -> Stream.of(word.split("(?<==)", 0)))
        .map(String::strip)
        .mapToDouble(width)
        .max()
        .orElse(0);
  }
}
