package io.packlab.input.cells;

import io.packlab.input.quantity.Numerals.Mark;
import io.packlab.input.quantity.Quantity;
import java.util.List;
import java.util.stream.Stream;

/** A name, a colon and a number, as in a log of test times and in the output of {@code grep -c}. */
public record NameAndNumber() implements LineDialect {
  /** Whether a line has this form, and could not be a table's row or end in a time of day. */
  public static boolean is(String line) {
    int colon = line.lastIndexOf(':');
    return colon > 0
        && line.substring(colon + 1).matches("\\d+(\\.\\d+)?([eE][-+]?\\d+)?")
        && Stream.of(line.substring(0, colon).split("[\\s,;|]", 0)).noneMatch(Quantity::is);
  }

  @Override
  public String phrase() {
    return "lines of name:number";
  }

  @Override
  public List<String> columns() {
    return List.of("name", "size");
  }

  @Override
  public Mark mark() {
    return Mark.LIKELY_POINT;
  }

  @Override
  public String delimiter() {
    return ":";
  }

  @Override
  public Cells split(long number, String line) {
    int colon = line.lastIndexOf(':');
    return colon < 0
        ? Cells.of(number, List.of(line), Cells.Form.LOOSE)
        : Cells.row(number, List.of(line.substring(0, colon), line.substring(colon + 1)));
  }
}
