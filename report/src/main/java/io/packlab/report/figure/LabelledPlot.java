package io.packlab.report.figure;

import io.packlab.report.figure.Plot.Series;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** One plot, with each series named in the right margin. It grows until no label is left out. */
public record LabelledPlot(Plot plot) implements Chart {
  private static final double TOP = 5;
  private static final double BOTTOM = 25;
  private static final double LEADER = 15;
  private static final double GAP = 2;

  private record Label(Series series, List<String> lines) {
    double height() {
      return lines.size() * TextMetrics.SMALL * TextMetrics.LEADING + GAP;
    }

    Plot.Point end() {
      return series.points().get(series.points().size() - 1);
    }
  }

  @Override
  public String svg(double width, boolean tips) {
    List<Label> labels =
        plot.series().stream()
            .filter(series -> !series.name().isEmpty())
            .map(
                series ->
                    new Label(
                        series, TextMetrics.wrap(series.name(), TextMetrics.SMALL, 0.29 * width)))
            .sorted(Comparator.comparingDouble(label -> -label.end().y()))
            .toList();
    double margin =
        LEADER
            + 2
            + labels.stream()
                .mapToDouble(l -> TextMetrics.widest(l.lines, TextMetrics.SMALL))
                .max()
                .orElse(0);
    double left = 11 + Panel.gutter(plot);
    double stack = labels.stream().mapToDouble(Label::height).sum();
    double height = Math.max(Math.min(230, 0.62 * width), stack);
    Panel panel = new Panel(plot, left, TOP, width - left - margin, height);
    Svg svg = new Svg(tips);
    double right = left + panel.width();
    double[] places = spread(labels, panel);
    for (int i = 0; i < places.length; i++) {
      Label label = labels.get(i);
      SeriesStyle look = label.series.look();
      double y = panel.y(label.end().y());
      double x = label.series.form() == Plot.Form.LEVEL ? right : panel.x(label.end().x());
      svg.line(look.colour(), 0.3, "0.6 1.4", x, y, right, y, right + LEADER - 7, places[i]);
      svg.marker(look, right + LEADER - 5, places[i], "");
      svg.lines(label.lines, right + LEADER, places[i], TextMetrics.SMALL, "start", look.colour());
    }
    panel.draw(svg);
    svg.upright(plot.y().name(), 4.5, TOP + height / 2, TextMetrics.NORMAL, "middle");
    svg.text(
        plot.x().name(),
        left + panel.width() / 2,
        TOP + height + 19,
        TextMetrics.NORMAL,
        "middle",
        Svg.INK);
    return svg.finish(width, TOP + height + BOTTOM);
  }

  /** Labels that would overlap form a block, which is centred on where they want to be. */
  private static double[] spread(List<Label> labels, Panel panel) {
    record Block(int count, double height, double sumOfTops) {
      double top(Panel panel) {
        return Math.max(
            panel.top(), Math.min(panel.top() + panel.height() - height, sumOfTops / count));
      }
    }
    List<Block> blocks = new ArrayList<>();
    for (Label label : labels) {
      Block block = new Block(1, label.height(), panel.y(label.end().y()) - label.height() / 2);
      while (!blocks.isEmpty()) {
        Block above = blocks.get(blocks.size() - 1);
        if (above.top(panel) + above.height <= block.top(panel)) {
          break;
        }
        blocks.remove(blocks.size() - 1);
        block =
            new Block(
                above.count + block.count,
                above.height + block.height,
                above.sumOfTops + block.sumOfTops - block.count * above.height);
      }
      blocks.add(block);
    }
    double[] places = new double[labels.size()];
    int index = 0;
    for (Block block : blocks) {
      double y = block.top(panel);
      for (int i = 0; i < block.count; i++, index++) {
        places[index] = y + labels.get(index).height() / 2;
        y += labels.get(index).height();
      }
    }
    return places;
  }
}
