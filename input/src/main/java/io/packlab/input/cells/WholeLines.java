package io.packlab.input.cells;

import java.util.List;

/** Each line as one cell, for the formats that split a line themselves. */
public record WholeLines() implements LineDialect {
  @Override
  public String phrase() {
    return "lines";
  }

  @Override
  public Cells split(long number, String line) {
    return Cells.row(number, List.of(line));
  }
}
