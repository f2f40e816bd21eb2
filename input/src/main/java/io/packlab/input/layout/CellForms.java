package io.packlab.input.layout;

import io.packlab.input.quantity.WhiteSpace;
import java.util.regex.Pattern;

/** What a cell that is no quantity looks like. */
public final class CellForms {
  private static final String NO_VALUE = "null|none|nil|n\\.?/?a\\.?|#n/a|tb[acd]|unknown|missing";

  private static final Pattern MISSING =
      Pattern.compile(
          "(?i)[-+]?(nan|inf|infinity)|" + NO_VALUE + "|error|#\\S+[!?]|[-?#*.\u2013\u2014]+");

  /** What tools and people write where there is no size. Some lists give a folder the size -1. */
  private static final Pattern ABSENT =
      Pattern.compile("(?i)|nan|" + NO_VALUE + "|<dir>|-1|[-?\u2013\u2014]+");

  /** A number with something wrong in it, before it or after it. */
  private static final Pattern BOTCHED =
      Pattern.compile(
          "(?s)[^\\p{L}\\p{Nd}]{0,3}\\p{Nd}.*|\\p{L}[\\p{Nd}.,]{2,}\\S*|(?i:ca\\.?|approx\\.?|about)"
              + " ?\\p{Nd}.*");

  private static final Pattern SENTENCE =
      Pattern.compile(
          "(?is).*\\s.*[.!?]|[*(\u2020].*\\s.*|(notes?|source|remarks?|nb|n\\.b\\.) ?:.*");

  private CellForms() {}

  /** Whether it stands where a size was meant: a mistyped number, or the mark of a missing one. */
  public static boolean damaged(String cell) {
    String text = WhiteSpace.strip(cell);
    return MISSING.matcher(text).matches() || BOTCHED.matcher(text).matches();
  }

  /** Whether it is empty, or says that there is no size. */
  public static boolean missing(String cell) {
    return ABSENT.matcher(WhiteSpace.strip(cell)).matches();
  }

  public static boolean sentence(String line) {
    return SENTENCE.matcher(line).matches();
  }

  public static int words(String text) {
    int words = 0;
    for (int i = 0; i < text.length(); i++) {
      words +=
          !WhiteSpace.is(text.charAt(i)) && (i == 0 || WhiteSpace.is(text.charAt(i - 1))) ? 1 : 0;
    }
    return words;
  }

  /** The text with each run of capitals, small letters or digits as one A, a or 9. */
  public static String shape(String cell) {
    StringBuilder shape = new StringBuilder();
    for (char c : WhiteSpace.strip(cell).toCharArray()) {
      char kind =
          Character.isUpperCase(c)
              ? 'A'
              : Character.isLetter(c) ? 'a' : Character.isDigit(c) ? '9' : c;
      if (shape.isEmpty() || shape.charAt(shape.length() - 1) != kind) {
        shape.append(kind);
      }
    }
    return shape.toString();
  }
}
