package io.packlab.input.cells;

import java.util.ArrayList;
import java.util.List;

/**
 * Tab-separated values in which a quote is a character like any other.
 *
 * @param runs whether several tabs in a row only align the columns
 */
public record PlainTsv(boolean runs) implements LineDialect {
  @Override
  public String phrase() {
    return runs ? "columns aligned with tabs" : "TSV, with quotes as text";
  }

  @Override
  public Cells split(long number, String line) {
    List<String> cells = new ArrayList<>();
    for (int from = 0, end; from <= line.length(); from = end + 1) {
      end = line.indexOf('\t', from);
      end = end < 0 ? line.length() : end;
      if (end > from || !runs) {
        cells.add(line.substring(from, end));
      }
    }
    return Cells.row(number, cells);
  }
}
