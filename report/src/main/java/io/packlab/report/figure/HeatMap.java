package io.packlab.report.figure;

import java.util.List;
import java.util.Map;

/**
 * A table whose cells are shaded by the number that they print. No name is cut short: names wrap,
 * and columns that do not fit go into a further block below.
 *
 * @param cells by the names of the row and the column
 * @param shades with rising limits, the last of which no value exceeds
 */
public record HeatMap(
    List<String> rows, List<String> columns, Map<List<String>, Cell> cells, List<Shade> shades)
    implements Chart {
  /** A marked cell is bold. */
  public record Cell(double value, String text, boolean marked) {}

  /** The colour of values up to a limit. A dark one takes white text. */
  public record Shade(double upTo, String label, String colour, boolean dark) {}

  private static final double LINE = TextMetrics.SMALL * TextMetrics.LEADING;
  private static final double LONGEST_UPRIGHT = 72;

  @Override
  public String svg(double width, boolean tips) {
    Svg svg = new Svg(tips);
    double left = Math.min(0.3 * width, TextMetrics.widest(rows, TextMetrics.SMALL)) + 4;
    double least =
        TextMetrics.widest(cells.values().stream().map(Cell::text).toList(), TextMetrics.SMALL) + 2;
    int most = (int) Math.max(1, (width - left) / least);
    int blocks = (columns.size() - 1) / most + 1;
    int each = (columns.size() - 1) / blocks + 1;
    double cell = Math.min(90, (width - left) / each);
    double y = key(svg, width);
    for (int first = 0; first < columns.size(); first += each) {
      List<String> block = columns.subList(first, Math.min(columns.size(), first + each));
      y = body(svg, block, left, cell, head(svg, block, left, cell, y)) + 4;
    }
    return svg.finish(width, y);
  }

  /** Names stand upright where the columns are narrow. Each step returns where it ends. */
  private static double head(Svg svg, List<String> block, double left, double cell, double top) {
    boolean upright = cell < 40;
    int across = (int) (cell / LINE);
    List<List<String>> names =
        block.stream()
            .map(
                name ->
                    upright
                        ? wrapInto(name, across)
                        : TextMetrics.wrap(name, TextMetrics.SMALL, cell - 3))
            .toList();
    double height =
        names.stream()
            .mapToDouble(
                lines ->
                    upright ? TextMetrics.widest(lines, TextMetrics.SMALL) : lines.size() * LINE)
            .max()
            .orElseThrow();
    for (int c = 0; c < names.size(); c++) {
      List<String> lines = names.get(c);
      double middle = left + (c + 0.5) * cell;
      for (int i = 0; upright && i < lines.size(); i++) {
        svg.upright(
            lines.get(i),
            middle + (i - (lines.size() - 1) / 2.0) * LINE,
            top + height,
            TextMetrics.SMALL,
            "start");
      }
      if (!upright) {
        svg.lines(
            lines,
            middle,
            top + height - lines.size() * LINE / 2,
            TextMetrics.SMALL,
            "middle",
            Svg.INK);
      }
    }
    return top + height + 2;
  }

  private static List<String> wrapInto(String name, int most) {
    double length = LONGEST_UPRIGHT;
    while (TextMetrics.wrap(name, TextMetrics.SMALL, length).size() > Math.max(1, most)) {
      length *= 1.2;
    }
    return TextMetrics.wrap(name, TextMetrics.SMALL, length);
  }

  private double body(Svg svg, List<String> block, double left, double cell, double top) {
    double y = top;
    for (String row : rows) {
      List<String> name = TextMetrics.wrap(row, TextMetrics.SMALL, left - 3.9);
      double height = name.size() * LINE + 2.5;
      svg.lines(name, left - 3, y + height / 2, TextMetrics.SMALL, "end", Svg.INK);
      for (int c = 0; c < block.size(); c++) {
        Cell found = cells.get(List.of(row, block.get(c)));
        if (found != null) {
          paint(svg, found, left + c * cell, y, cell, height);
        }
      }
      y += height;
    }
    return y;
  }

  private void paint(Svg svg, Cell cell, double x, double y, double width, double height) {
    Shade shade = shades.stream().filter(s -> cell.value <= s.upTo).findFirst().orElseThrow();
    svg.box(shade.colour, x + 0.4, y + 0.4, width - 0.8, height - 0.8, "");
    String ink = shade.dark ? "#fff" : Svg.INK;
    if (cell.marked) {
      svg.bold(cell.text, x + width / 2, y + height / 2, TextMetrics.SMALL, "middle", ink);
    } else {
      svg.text(cell.text, x + width / 2, y + height / 2, TextMetrics.SMALL, "middle", ink);
    }
  }

  private double key(Svg svg, double width) {
    double x = 0;
    double y = 1;
    for (Shade shade : shades) {
      double needed = 10 + TextMetrics.width(shade.label, TextMetrics.SMALL);
      if (x + needed > width) {
        x = 0;
        y += 10;
      }
      svg.box(shade.colour, x, y, 8, 8, "");
      svg.text(shade.label, x + 10, y + 4, TextMetrics.SMALL, "start", Svg.INK);
      x += needed + 5;
    }
    return y + 13;
  }
}
