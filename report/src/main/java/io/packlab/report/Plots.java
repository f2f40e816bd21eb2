package io.packlab.report;

import static java.util.Objects.requireNonNull;

import io.packlab.output.NumberText;
import io.packlab.report.figure.Axis;
import io.packlab.report.figure.Plot;
import io.packlab.report.figure.Plot.Form;
import io.packlab.report.figure.Plot.Point;
import io.packlab.report.figure.Plot.Series;
import io.packlab.report.figure.SeriesStyle;
import io.packlab.runner.results.Estimate;
import io.packlab.runner.results.Summary.Line;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Turns results into plots. A series keeps its look from one plot to the next. */
final class Plots {
  static final int MOST_SERIES = 40;

  /**
   * What goes on the y axis.
   *
   * @param of null for a cell that has no such figure
   * @param metric null unless it is the report's own
   */
  record Measure(
      String name,
      Function<Line, @Nullable Estimate> of,
      @Nullable Metric metric,
      DoubleFunction<String> format) {
    static Measure of(Metric metric) {
      return new Measure(
          metric.noun, metric::of, metric, metric.isShare() ? Plots::percent : Plots::count);
    }

    static final Measure WASTED_BINS =
        new Measure(
            "waste in bins",
            line -> requireNonNull(line.figures()).wastedBins(),
            null,
            Plots::count);

    Point point(double x, Line line) {
      Estimate estimate = requireNonNull(of.apply(line));
      double y = estimate.mean();
      Double interval = estimate.ci95();
      return new Point(
          x, y, interval == null ? 0 : interval, line.cell().label() + ": " + format.apply(y));
    }
  }

  /** By the axis that is swept, since the names of series depend on it. */
  private final Map<String, Map<String, SeriesStyle>> looks = new HashMap<>();

  static String percent(double share) {
    return NumberText.significant(100 * share, 4).replace('-', '\u2212') + "%";
  }

  /** Large round numbers are written short, as 2M is. */
  static String count(double value) {
    if (Double.isInfinite(value)) {
      return "\u221e";
    }
    int step =
        Math.abs(value) < 10_000 ? 0 : (int) Math.min(6, StrictMath.log10(Math.abs(value)) / 3);
    return NumberText.significant(
            BigDecimal.valueOf(value).movePointLeft(3 * step).doubleValue(), step == 0 ? 5 : 3)
        + (step == 0 ? "" : "kMGTPE".charAt(step - 1));
  }

  static boolean hasBound(CellsAlongAxis sweep) {
    return sweep.axis().equals(CellsAlongAxis.K)
        && sweep.workloads().get(0).paperUniform()
        && finiteLimits(sweep).size() > 1;
  }

  /** Returns null if no cell has the measure. */
  @Nullable Plot along(CellsAlongAxis sweep, Measure measure) {
    List<String> values = sweep.values();
    boolean numeric = values.stream().allMatch(value -> CellsAlongAxis.number(value) != null);
    ToDoubleFunction<Line> place =
        line -> {
          String value = sweep.valueOf().apply(line);
          return value == null
              ? Double.NaN
              : numeric ? requireNonNull(CellsAlongAxis.number(value)) : values.indexOf(value);
        };
    List<Series> series = new ArrayList<>();
    sweep
        .measured()
        .forEach(
            (name, lines) -> {
              SeriesStyle look = look(sweep.axis(), name);
              List<Point> points = points(lines, place, measure);
              if (!points.isEmpty() && series.size() < MOST_SERIES) {
                boolean grows = measure.equals(Measure.WASTED_BINS);
                series.add(
                    new Series(
                        grows ? name + ": " + Growth.exponent(sweep, lines) : name,
                        look,
                        Double.isNaN(points.get(0).x()) ? Form.LEVEL : Form.LINE,
                        points));
              }
            });
    List<Double> all = xs(series.stream().filter(each -> each.form() == Form.LINE));
    if (all.isEmpty()) {
      return null;
    }
    Axis x =
        Axis.swept(
            switch (sweep.axis()) {
              case CellsAlongAxis.K -> "k, the most open bins";
              case CellsAlongAxis.ITEMS -> "n, the number of items";
              default -> sweep.axis();
            },
            numeric ? xs(series.stream().filter(each -> each.points().size() > 1)) : all,
            all,
            numeric ? Plots::count : index -> values.get((int) index));
    if (measure.metric == Metric.WASTE) {
      series.addAll(guides(sweep, place));
    }
    return new Plot(sweep.name(), x, y(measure, series), series);
  }

  /** A measure against another figure of each cell, which is NaN where a cell lacks it. */
  @Nullable Plot against(
      Measure measure,
      Map<String, List<Line>> rows,
      Function<String, String> label,
      String name,
      ToDoubleFunction<Line> figure) {
    List<Series> series = new ArrayList<>();
    rows.forEach(
        (row, lines) -> {
          List<Point> points =
              lines.stream()
                  .sorted(Comparator.comparingDouble(HeatMaps::limit))
                  .filter(line -> measure.of.apply(line) != null)
                  .map(line -> measure.point(figure.applyAsDouble(line), line))
                  .filter(point -> !Double.isNaN(point.x()))
                  .toList();
          if (!points.isEmpty() && series.size() < MOST_SERIES) {
            series.add(
                new Series(label.apply(row), look(CellsAlongAxis.K, row), Form.LINE, points));
          }
        });
    return series.isEmpty()
        ? null
        : new Plot(
            "", Axis.measured(name, xs(series.stream()), Plots::count), y(measure, series), series);
  }

  static Plot histogram(String name, List<Long> counts) {
    double total = (double) counts.stream().mapToLong(count -> count).sum();
    List<Point> bars =
        IntStream.range(0, counts.size())
            .mapToObj(i -> new Point((double) i / counts.size(), counts.get(i) / total, 0, ""))
            .toList();
    return new Plot(
        name,
        Axis.measured("size over capacity", List.of(0.0, 1.0), Plots::count),
        Axis.measured(
            "share of the items",
            Stream.concat(Stream.of(0.0), bars.stream().map(Point::y)).toList(),
            Plots::percent),
        List.of(new Series("", SeriesStyle.of(0), Form.BARS, bars)));
  }

  private SeriesStyle look(String axis, String series) {
    Map<String, SeriesStyle> known = looks.computeIfAbsent(axis, key -> new HashMap<>());
    SeriesStyle next = SeriesStyle.of(known.size());
    return known.computeIfAbsent(series, key -> next);
  }

  private static List<Point> points(
      List<Line> lines, ToDoubleFunction<Line> place, Measure measure) {
    return lines.stream()
        .filter(line -> measure.of.apply(line) != null)
        .map(line -> measure.point(place.applyAsDouble(line), line))
        .sorted(Comparator.comparingDouble(Point::x))
        .toList();
  }

  private static List<Series> guides(CellsAlongAxis sweep, ToDoubleFunction<Line> place) {
    List<Series> guides = new ArrayList<>();
    List<Point> references = new ArrayList<>();
    for (Line line : sweep.lines()) {
      Double mean = line.cell().reference() == null ? null : line.cell().reference().mean();
      if (mean != null && line.figures() != null && !Double.isNaN(place.applyAsDouble(line))) {
        references.add(
            new Point(
                place.applyAsDouble(line),
                mean - 1,
                0,
                line.cell().label() + ", reference: " + percent(mean - 1)));
      }
    }
    if (!references.isEmpty()) {
      guides.add(new Series("", SeriesStyle.REFERENCE, Form.LINE, references));
    }
    if (hasBound(sweep)) {
      List<Point> bound =
          finiteLimits(sweep).stream().map(k -> new Point(k, 1 / (4 * (k + 1)), 0, "")).toList();
      guides.add(new Series("bound 1/(4(k+1))", SeriesStyle.GUIDE, Form.LINE, bound));
    }
    return guides;
  }

  /** The values of k that lines run through. */
  private static List<Double> finiteLimits(CellsAlongAxis sweep) {
    return sweep.measured().values().stream()
        .filter(row -> row.size() > 1)
        .flatMap(List::stream)
        .flatMap(line -> Stream.ofNullable(line.cell().limit()))
        .map(Integer::doubleValue)
        .distinct()
        .sorted()
        .toList();
  }

  private static List<Double> xs(Stream<Series> series) {
    return series.flatMap(each -> each.points().stream()).map(Point::x).toList();
  }

  private static Axis y(Measure measure, List<Series> series) {
    boolean difference = measure.metric == null && !measure.equals(Measure.WASTED_BINS);
    List<Double> values = new ArrayList<>();
    for (Point point : series.stream().flatMap(each -> each.points().stream()).toList()) {
      // An interval that reaches toward 0 would stretch a logarithmic axis without end.
      double down = difference ? point.interval() : Math.min(point.interval(), point.y() / 2);
      values.addAll(List.of(point.y() - down, point.y() + point.interval()));
    }
    return difference
        ? Axis.signed(measure.name, values, measure.format)
        : Axis.measured(measure.name, values, measure.format);
  }
}
