package io.packlab.report.figure;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Small plots of one kind in a grid, under one key. */
public record SmallMultiples(List<Plot> plots) implements Chart {
  private static final double LEAST_WIDTH = 112;
  private static final double HEIGHT = 66;
  private static final double AXIS_NAME = 11;
  private static final double SWATCH = 17;
  private static final double LINE = TextMetrics.SMALL * TextMetrics.LEADING;

  @Override
  public String svg(double width, boolean tips) {
    Svg svg = new Svg(tips);
    int columns = (int) Math.max(1, Math.min(plots.size(), (width - AXIS_NAME) / LEAST_WIDTH));
    double cell = (width - AXIS_NAME) / columns;
    double height = Math.min(2 * HEIGHT, Math.max(HEIGHT, cell / 2));
    double gutter = plots.stream().mapToDouble(Panel::gutter).max().orElseThrow();
    double top = key(svg, width);
    double y = top;
    for (int first = 0; first < plots.size(); first += columns) {
      List<Plot> row = plots.subList(first, Math.min(plots.size(), first + columns));
      List<List<String>> names =
          row.stream()
              .map(plot -> TextMetrics.wrap(plot.name(), TextMetrics.SMALL, cell - 8))
              .toList();
      double head = LINE * names.stream().mapToInt(List::size).max().orElseThrow() + 3;
      for (int i = 0; i < row.size(); i++) {
        double left = AXIS_NAME + i * cell;
        svg.lines(names.get(i), left + cell - 6, y + head / 2, TextMetrics.SMALL, "end", Svg.INK);
        new Panel(row.get(i), left + gutter, y + head, cell - gutter - 6, height).draw(svg);
      }
      y += head + height + 16;
    }
    svg.upright(plots.get(0).y().name(), 4.5, (top + y) / 2, TextMetrics.NORMAL, "middle");
    svg.text(
        plots.get(0).x().name(),
        (width + AXIS_NAME) / 2,
        y + 2,
        TextMetrics.NORMAL,
        "middle",
        Svg.INK);
    return svg.finish(width, y + 8);
  }

  /** Returns its height. */
  private double key(Svg svg, double width) {
    Map<String, SeriesStyle> looks = new LinkedHashMap<>();
    plots.forEach(plot -> plot.series().forEach(series -> looks.put(series.name(), series.look())));
    looks.remove("");
    double x = 0;
    double y = 0;
    double rowHeight = 0;
    for (Map.Entry<String, SeriesStyle> entry : looks.entrySet()) {
      List<String> lines = TextMetrics.wrap(entry.getKey(), TextMetrics.SMALL, width - SWATCH);
      double needed = SWATCH + TextMetrics.widest(lines, TextMetrics.SMALL);
      if (x > 0 && x + needed > width) {
        x = 0;
        y += rowHeight;
      }
      rowHeight = lines.size() * LINE + 2;
      SeriesStyle look = entry.getValue();
      double middle = y + rowHeight / 2;
      svg.line(look.colour(), 1, look.dashes(), x + 1, middle, x + SWATCH - 3, middle);
      svg.marker(look, x + SWATCH / 2 - 1, middle, "");
      svg.lines(lines, x + SWATCH, middle, TextMetrics.SMALL, "start", look.colour());
      x += lines.size() > 1 ? width : needed + 7;
    }
    return y + rowHeight + 2;
  }
}
