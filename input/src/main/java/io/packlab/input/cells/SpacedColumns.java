package io.packlab.input.cells;

import io.packlab.input.cells.Cells.Form;
import java.util.ArrayList;
import java.util.List;

/**
 * Columns between spaces. Some words at each end of a line are a cell each, and all that stands
 * between them is one cell, so a name may have spaces.
 *
 * @param units whether a unit after a number belongs to it; see {@link Words}
 */
public record SpacedColumns(int leading, int trailing, boolean units) implements LineDialect {
  @Override
  public String phrase() {
    return "columns between spaces";
  }

  @Override
  public Build build() {
    return Build.SPACED;
  }

  @Override
  public Cells split(long number, String line) {
    List<String> cells = new ArrayList<>(leading + 1 + trailing);
    Words words = new Words(line, units);
    while (cells.size() < leading && words.advance()) {
      cells.add(words.word());
    }
    int from = words.nextStart();
    if (trailing == 0) {
      cells.add(line.substring(from).stripTrailing());
      return Cells.row(number, cells);
    }
    List<int[]> rest = new ArrayList<>();
    while (words.advance()) {
      rest.add(new int[] {words.start(), words.end()});
    }
    int named = rest.size() - trailing;
    if (named < 1) {
      return Cells.of(number, List.of(line.strip()), Form.LOOSE);
    }
    cells.add(line.substring(from, rest.get(named - 1)[1]));
    for (int[] word : rest.subList(named, rest.size())) {
      cells.add(line.substring(word[0], word[1]));
    }
    return Cells.row(number, cells);
  }
}
