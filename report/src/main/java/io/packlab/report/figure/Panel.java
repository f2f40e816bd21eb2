package io.packlab.report.figure;

import io.packlab.report.figure.Plot.Point;
import io.packlab.report.figure.Plot.Series;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;

/** A plot's axes and marks, within a rectangle. */
record Panel(Plot plot, double left, double top, double width, double height) {
  private static final double TICK = 2.5;
  private static final int MOST_DENSE = 20;
  private static final double MARKER_GAP = 9;

  /** The room that the labels of its y axis take. */
  static double gutter(Plot plot) {
    return TICK
        + 3
        + TextMetrics.widest(
            plot.y().ticks().stream().map(plot.y().format()::apply).toList(), TextMetrics.SMALL);
  }

  double x(double value) {
    return left + plot.x().place(value, width);
  }

  double y(double value) {
    return top + height - plot.y().place(value, height);
  }

  void draw(Svg svg) {
    drawY(svg);
    drawX(svg);
    plot.series().forEach(series -> draw(svg, series));
  }

  private void drawY(Svg svg) {
    double last = Double.POSITIVE_INFINITY;
    for (double tick : plot.y().ticks()) {
      if (last - y(tick) > TextMetrics.SMALL * 1.3) {
        last = y(tick);
        svg.line(tick == 0 ? "#888" : Svg.RULE, 0.5, "", left, last, left + width, last);
        svg.text(
            plot.y().format().apply(tick), left - TICK, last, TextMetrics.SMALL, "end", Svg.INK);
      }
    }
    svg.line(Svg.INK, 0.5, "", left, top, left, top + height);
  }

  /** The slots are labelled first, and then whatever ticks there is room for. */
  private void drawX(Svg svg) {
    Axis axis = plot.x();
    double floor = top + height;
    double from = left + Axis.SLOT * axis.before().size();
    double to = left + width - Axis.SLOT * axis.after().size();
    svg.line(Svg.INK, 0.5, "", from, floor, to, floor);
    List<Double> ticks = new ArrayList<>(axis.before());
    ticks.addAll(axis.after());
    for (double apart : ticks) {
      svg.line(
          Svg.INK, 0.5, "", x(apart) - 0.4 * Axis.SLOT, floor, x(apart) + 0.4 * Axis.SLOT, floor);
    }
    ticks.addAll(axis.ticks());
    List<double[]> taken = new ArrayList<>();
    for (double tick : ticks) {
      String label = axis.format().apply(tick);
      double half = TextMetrics.width(label, TextMetrics.SMALL) / 2 + 0.8;
      double at = x(tick);
      svg.line(Svg.INK, 0.5, "", at, floor, at, floor + TICK);
      if (taken.stream().allMatch(other -> Math.abs(other[0] - at) >= other[1] + half)) {
        taken.add(new double[] {at, half});
        svg.text(label, at, floor + TICK + 5, TextMetrics.SMALL, "middle", Svg.INK);
      }
    }
  }

  private void draw(Svg svg, Series series) {
    SeriesStyle look = series.look();
    List<Point> points = series.points();
    switch (series.form()) {
      case BARS -> {
        double step = 1.0 / points.size();
        for (Point bar : points) {
          double from = x(bar.x());
          svg.box(
              look.colour(),
              from,
              y(bar.y()),
              x(bar.x() + step) - from,
              y(0) - y(bar.y()),
              bar.tip());
        }
      }
      case LEVEL -> {
        double level = y(points.get(0).y());
        svg.line(
            look.colour(),
            0.7,
            look.dashes().isEmpty() ? "3 2" : look.dashes(),
            left,
            level,
            left + width,
            level);
        svg.marker(look, left + width, level, points.get(0).tip());
      }
      case LINE -> {
        double[] path =
            points.stream()
                .filter(point -> !plot.x().isApart(point.x()))
                .flatMapToDouble(point -> DoubleStream.of(x(point.x()), y(point.y())))
                .toArray();
        if (path.length > 2) {
          svg.line(look.colour(), 1, look.dashes(), path);
        }
        // Markers that stand too close would hide the line.
        double last = Double.NEGATIVE_INFINITY;
        for (Point point : points) {
          if (points.size() <= MOST_DENSE || Math.abs(x(point.x()) - last) >= MARKER_GAP) {
            mark(svg, look, point);
            last = x(point.x());
          }
        }
      }
    }
  }

  private void mark(Svg svg, SeriesStyle look, Point point) {
    double at = x(point.x());
    double low = y(point.y() - point.interval());
    double high = y(point.y() + point.interval());
    if (low - high > 4) {
      svg.line(
          look.colour(),
          0.5,
          "",
          at - 1.5,
          low,
          at + 1.5,
          low,
          at,
          low,
          at,
          high,
          at - 1.5,
          high,
          at + 1.5,
          high);
    }
    svg.marker(look, at, y(point.y()), point.tip());
  }
}
