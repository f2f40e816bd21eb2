package io.packlab.input.cells;

import java.util.List;

/**
 * A size, one space and a name that is taken as it is, as {@code find -printf '%s %p\0'} writes
 * them.
 */
public record SizeAndName() implements LineDialect {
  @Override
  public String phrase() {
    return "sizes and names";
  }

  @Override
  public List<String> columns() {
    return List.of("size", "name");
  }

  @Override
  public Cells split(long number, String line) {
    return Cells.row(number, List.of(line.split(" ", 2)));
  }
}
