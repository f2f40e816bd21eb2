package io.packlab.input.cells;

import io.packlab.input.quantity.Quantity;
import io.packlab.input.quantity.WhiteSpace;
import java.util.ArrayList;
import java.util.List;

/** The words of a line. A quantity that has spaces in it, as {@code 35 1/2 in} has, is one word. */
public final class Words {
  private static final int MOST_JOINED = 6;

  private final String line;
  private final boolean units;
  private int start;
  private int end;

  /**
   * Without {@code units}, a unit joins its number only at the end of a line that has a name before
   * it. So {@code 600 b} is a file named b.
   */
  public Words(String line, boolean units) {
    this.line = line;
    this.units = units;
  }

  public static List<String> of(String line, boolean units) {
    List<String> all = new ArrayList<>();
    for (Words words = new Words(line, units); words.advance(); ) {
      all.add(words.word());
    }
    return all;
  }

  /** Moves to the next word, and returns whether there is one. */
  public boolean advance() {
    boolean first = end == 0;
    start = nextStart();
    end = endOf(start);
    if (start < line.length() && isNumeral(line.charAt(start))) {
      join(first);
    } else if (start < line.length() && line.startsWith(" (", end)) {
      // A heading keeps its unit, as in "length (mm)".
      int close = endOf(end + 1);
      end = line.charAt(close - 1) == ')' && isLast(close) && !first ? close : end;
    }
    return start < line.length();
  }

  public String word() {
    return line.substring(start, end);
  }

  public int start() {
    return start;
  }

  public int end() {
    return end;
  }

  /** Where the word after this one starts. */
  int nextStart() {
    int at = end;
    while (at < line.length() && isGap(line.charAt(at))) {
      at++;
    }
    return at;
  }

  private void join(boolean first) {
    int reach = end;
    for (int joined = 1; joined < MOST_JOINED; joined++) {
      if (reach + 1 >= line.length()
          || line.charAt(reach) != ' '
          || isGap(line.charAt(reach + 1))) {
        return;
      }
      boolean numeral = isNumeral(line.charAt(reach + 1));
      if (!numeral && !units && first) {
        return;
      }
      int next = endOf(reach + 1);
      // Two plain numbers are two words, although a space may stand between thousands.
      if (numeral
          ? isNumeral(line.charAt(reach - 1)) && !isFraction(reach + 1, next)
          : !units && !isLast(next)) {
        return;
      }
      reach = next;
      if (Quantity.is(line.substring(start, reach))) {
        end = reach;
      } else if (!numeral) {
        return;
      }
    }
  }

  private boolean isFraction(int from, int to) {
    return line.charAt(from) > '9' || line.substring(from, to).indexOf('/') > 0;
  }

  private boolean isLast(int from) {
    return WhiteSpace.isBlank(line.substring(from));
  }

  private int endOf(int from) {
    int at = from;
    while (at < line.length() && !isGap(line.charAt(at))) {
      at++;
    }
    return at;
  }

  private static boolean isGap(char c) {
    return c == ' ' || c == '\t';
  }

  private static boolean isNumeral(char c) {
    return (c >= '0' && c <= '9')
        || (c >= '\u00bc' && c <= '\u00be')
        || (c >= '\u2150' && c <= '\u215e');
  }
}
