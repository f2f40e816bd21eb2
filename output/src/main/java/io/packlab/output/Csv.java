package io.packlab.output;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.List;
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
  private Runnable onProtected = () -> {};
  private final char[] digits = new char[20];

  /** With {@code raw}, cells that a spreadsheet would run as formulas are left as they are. */
  public Csv(Writer out, boolean raw) {
    this.out = out;
    this.raw = raw;
  }

  /** The action runs each time that a cell gets a ' in front. */
  public Csv whenProtecting(Runnable action) {
    onProtected = action;
    return this;
  }

  public void row(List<String> cells, String... more) {
    try {
      int count = cells.size() + more.length;
      for (int i = 0; i < count; i++) {
        write(i < cells.size() ? cells.get(i) : more[i - cells.size()], i == 0);
        out.write(i + 1 < count ? ',' : '\n');
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Writes a row that ends in a number of at least 0. */
  public void row(List<String> cells, long last) throws IOException {
    for (int i = 0; i < cells.size(); i++) {
      write(cells.get(i), i == 0);
      out.write(',');
    }
    int from = digits.length - 1;
    digits[from] = '\n';
    long rest = last;
    do {
      digits[--from] = (char) ('0' + rest % 10);
      rest /= 10;
    } while (rest > 0);
    out.write(digits, from, digits.length - from);
  }

  /** A first cell that starts with # is quoted, since some readers would take it for a comment. */
  private void write(String cell, boolean first) throws IOException {
    if (cell.isEmpty()) {
      return;
    }
    char start = cell.charAt(0);
    boolean harmless = raw || (start >= '.' && start <= 'z' && start != '=' && start != '@');
    String text = cell;
    if (!harmless && isFormula(cell)) {
      text = "'" + cell;
      onProtected.run();
    }
    boolean quoted = first && start == '#';
    for (int i = 0; i < text.length() && !quoted; i++) {
      char c = text.charAt(i);
      quoted = c <= ',' && (c == ',' || c == '"' || c == '\n' || c == '\r');
    }
    out.write(quoted ? '"' + text.replace("\"", "\"\"") + '"' : text);
  }

  private static boolean isFormula(String cell) {
    String start = cell.stripLeading();
    return (cell.charAt(0) == '\t'
            || cell.charAt(0) == '\r'
            || (!start.isEmpty() && "=+-@".indexOf(start.charAt(0)) >= 0))
        && !NUMBER.matcher(cell.strip()).matches();
  }
}
