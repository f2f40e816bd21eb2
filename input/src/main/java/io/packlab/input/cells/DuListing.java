package io.packlab.input.cells;

import java.util.List;

/** A size, a tab and a path. The path is taken as it is: du neither quotes nor escapes. */
public record DuListing() implements LineDialect {
  @Override
  public String phrase() {
    return "du's output";
  }

  @Override
  public List<String> columns() {
    return List.of("size", "path");
  }

  @Override
  public Cells split(long number, String line) {
    int from = skipSpaces(line, 0);
    int tab = line.indexOf('\t');
    if (tab < 0 && from < line.length() && !Character.isDigit(line.charAt(from))) {
      return Cells.of(number, List.of(line.substring(from)), Cells.Form.LOOSE);
    }
    int end = tab >= 0 ? tab : line.indexOf(' ', from);
    if (end < 0) {
      return Cells.row(number, List.of(line.substring(from)));
    }
    return Cells.row(
        number,
        List.of(
            line.substring(from, end), line.substring(tab >= 0 ? tab + 1 : skipSpaces(line, end))));
  }

  private static int skipSpaces(String line, int from) {
    int at = from;
    while (at < line.length() && line.charAt(at) == ' ') {
      at++;
    }
    return at;
  }
}
