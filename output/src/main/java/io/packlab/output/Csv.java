package io.packlab.output;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Pattern;

/**
 * Writes CSV as RFC 4180 has it, with LF, in which text stays text. A library's writer took a third
 * of the time that packing a file takes.
 */
public final class Csv {
  private static final Pattern NUMBER =
      Pattern.compile("[+-]?(\\d[\\d.,]*|\\.\\d+)([eE][+-]?\\d+)?");

  private final Writer out;
  private final boolean raw;
  private char separator = ',';
  private Runnable onProtected = () -> {};

  /** A row is put together here, and reaches the writer in one call. */
  private char[] line = new char[256];

  private int length;

  /** The latest number that ended a row, with its digits. Rows in turn mostly share a bin. */
  private long number;

  private String numeral = "0";

  /** With {@code raw}, cells that a spreadsheet would run as formulas are left as they are. */
  public Csv(Writer out, boolean raw) {
    this.out = out;
    this.raw = raw;
  }

  /** Another character takes the place of the comma. */
  public Csv separatedBy(char other) {
    separator = other;
    return this;
  }

  /** The user is told, with this advice, of the first cell that gets a ' in front. */
  public Csv noting(Consumer<String> notes, String advice) {
    onProtected =
        () -> {
          onProtected = () -> {};
          notes.accept(
              "a cell that a spreadsheet would run as a formula has a ' put before it" + advice);
        };
    return this;
  }

  public void row(List<String> cells, String... more) {
    length = 0;
    for (int i = 0; i < cells.size(); i++) {
      append(cells.get(i));
    }
    for (String cell : more) {
      append(cell);
    }
    try {
      endRow();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Writes a row that ends in a number of at least 0. */
  public void row(List<String> cells, long last) throws IOException {
    length = 0;
    for (int i = 0; i < cells.size(); i++) {
      append(cells.get(i));
    }
    if (last != number) {
      number = last;
      numeral = Long.toString(last);
    }
    length = copy(numeral) + 1;
    endRow();
  }

  /** The end of the line takes the place of the last separator. */
  private void endRow() throws IOException {
    if (length > 0) {
      line[length - 1] = '\n';
      out.write(line, 0, length);
    }
  }

  /** A first cell that starts with # is quoted, since some readers would take it for a comment. */
  private void append(String cell) {
    char start = cell.isEmpty() ? '.' : cell.charAt(0);
    boolean harmless = raw || (start >= '.' && start <= 'z' && start != '=' && start != '@');
    String text = cell;
    if (!harmless && isFormula(cell)) {
      text = "'" + cell;
      onProtected.run();
    }
    int end = copy(text);
    if ((length == 0 && start == '#') || needsQuotes(line, length, end, separator)) {
      end = copy('"' + text.replace("\"", "\"\"") + '"');
    }
    line[end] = separator;
    length = end + 1;
  }

  /** Puts a text after the row so far, with room for one more character. Returns where it ends. */
  private int copy(String text) {
    int end = length + text.length();
    if (end >= line.length) {
      line = Arrays.copyOf(line, 2 * end);
    }
    text.getChars(0, text.length(), line, length);
    return end;
  }

  private static boolean needsQuotes(char[] text, int from, int to, char separator) {
    for (int i = from; i < to; i++) {
      char c = text[i];
      if (c == separator || (c <= '"' && (c == '"' || c == '\n' || c == '\r'))) {
        return true;
      }
    }
    return false;
  }

  private static boolean isFormula(String cell) {
    String start = cell.stripLeading();
    return (cell.charAt(0) == '\t'
            || cell.charAt(0) == '\r'
            || (!start.isEmpty() && "=+-@".indexOf(start.charAt(0)) >= 0))
        && !NUMBER.matcher(cell.strip()).matches();
  }
}
