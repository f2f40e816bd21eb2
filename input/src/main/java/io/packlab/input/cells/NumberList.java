package io.packlab.input.cells;

import io.packlab.input.Messages;
import io.packlab.input.ReadContext;
import io.packlab.input.cells.Cells.Form;
import io.packlab.input.quantity.Numerals;
import io.packlab.input.quantity.Quantity;
import io.packlab.input.quantity.WhiteSpace;
import io.packlab.input.text.Text;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A bare list of sizes, one or more to a line. Each is a record of one cell.
 *
 * @param onePerLine whether the sample has one to a line, so that 1 500 may be one too
 */
public record NumberList(boolean onePerLine) implements Dialect {
  private static final Pattern SEPARATOR = Pattern.compile("[,;][ \\t]+|;");
  private static final Pattern UNITS_IN_LIST = Pattern.compile(".*\\p{L},.*\\p{L}");
  private static final Pattern SPACED_THOUSANDS =
      Pattern.compile("[1-9]\\d{0,2}( \\d{3})+([.,]\\d+)?");

  /** Splits a line into sizes. One that does not start with a size stays whole. */
  public static List<String> words(String line) {
    String text = WhiteSpace.strip(line);
    if (Numerals.isPlain(text)) {
      return List.of(text);
    }
    Quantity whole = Quantity.parse(text);
    if (whole != null && (whole.hasUnit() || text.indexOf(' ') < 0)) {
      return List.of(text);
    }
    List<String> words = new ArrayList<>();
    for (String part : SEPARATOR.split(text, 0)) {
      for (String word : Words.of(part, true)) {
        boolean commaList =
            word.indexOf(',') >= 0
                && !Quantity.is(word)
                && (word.indexOf(',') != word.lastIndexOf(',')
                    || UNITS_IN_LIST.matcher(word).matches());
        words.addAll(commaList ? List.of(word.split(",", 0)) : List.of(word));
      }
    }
    return words.isEmpty() || !Quantity.is(words.get(0)) ? List.of(text) : words;
  }

  @Override
  public String phrase() {
    return "a list";
  }

  @Override
  public Records open(ReadContext reading, Text text) {
    Records lines = new WholeLines().open(reading, text);
    return new Records() {
      private Iterator<String> rest = Collections.emptyIterator();
      private long number;

      @Override
      public @Nullable Cells next() throws IOException {
        if (!rest.hasNext()) {
          Cells line = lines.next();
          if (line == null || line.form() != Form.ROW || Numerals.isPlain(line.cell(0))) {
            return line;
          }
          number = line.line();
          rest = split(reading, number, line.cell(0)).iterator();
        }
        return Cells.row(number, List.of(rest.next()));
      }
    };
  }

  private List<String> split(ReadContext reading, long number, String line) {
    if (onePerLine && line.indexOf(' ') > 0 && SPACED_THOUSANDS.matcher(line.strip()).matches()) {
      throw reading.fault(
          number,
          Messages.quote(line)
              + " can be read as one size or several; give "
              + reading.advice("format", "csv")
              + " for one, or "
              + reading.advice("format", "list")
              + " for several");
    }
    return words(line);
  }
}
