package io.packlab.input.cells;

import io.packlab.input.cells.Cells.Form;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Columns that spaces line up, so that a cell may be empty or hold several words. */
public record AlignedColumns(List<Span> spans) implements LineDialect {
  private static final Pattern WIDE_GAP = Pattern.compile(" {2,}");

  /** The characters that a column takes up in the sample. */
  public record Span(int from, int to) {
    /** The characters between it and a word. It is negative if they overlap. */
    public int distance(int start, int end) {
      return Math.max(from - end, start - to);
    }
  }

  @Override
  public String phrase() {
    return "aligned columns";
  }

  @Override
  public Build build() {
    return Build.SPACED;
  }

  /** Wide gaps decide where they give each column a cell: a long name may have shifted the rest. */
  @Override
  public Cells split(long number, String line) {
    String[] apart = WIDE_GAP.split(line.strip(), -1);
    if (apart.length == spans.size()
        && indent(line) < spans.get(0).to()
        && line.stripTrailing().length() > spans.get(spans.size() - 1).from()) {
      return Cells.row(number, List.of(apart));
    }
    List<String> cells = new ArrayList<>();
    int column = 0;
    int from = 0;
    for (Words words = new Words(line, false); words.advance(); ) {
      while (column + 1 < spans.size() && distance(column + 1, words) < distance(column, words)) {
        cells.add(line.substring(from, words.start()).strip());
        from = words.start();
        column++;
      }
      if ((column + 1 < spans.size() && distance(column + 1, words) < 0)
          || (column > 0 && distance(column - 1, words) < 0)) {
        return Cells.of(number, List.of(line.strip()), Form.LOOSE);
      }
    }
    cells.add(line.substring(from).strip());
    Cells row = Cells.row(number, cells);
    // Running text may chance to have its spaces in the gutters.
    return apart.length == 1 && row.filled() > 1 && hasWideGutters()
        ? Cells.of(number, List.of(line.strip()), Form.LOOSE)
        : row;
  }

  private int distance(int column, Words word) {
    return spans.get(column).distance(word.start(), word.end());
  }

  private static int indent(String line) {
    return line.length() - line.stripLeading().length();
  }

  private boolean hasWideGutters() {
    return IntStream.range(1, spans.size())
        .allMatch(i -> spans.get(i).from() - spans.get(i - 1).to() > 1);
  }
}
