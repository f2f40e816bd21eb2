package io.packlab.output;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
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
  private final char[] digits = new char[20];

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
    try {
      int count = cells.size() + more.length;
      for (int i = 0; i < count; i++) {
        write(i < cells.size() ? cells.get(i) : more[i - cells.size()], i == 0);
        out.write(i + 1 < count ? separator : '\n');
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Writes a row that ends in a number of at least 0. */
  public void row(List<String> cells, long last) throws IOException {
    for (int i = 0; i < cells.size(); i++) {
      write(cells.get(i), i == 0);
      out.write(separator);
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
      quoted = c == separator || (c <= '"' && (c == '"' || c == '\n' || c == '\r'));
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
