package io.packlab.report;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.packlab.output.NumberText;
import io.packlab.report.figure.Axis;
import io.packlab.report.figure.Plot;
import io.packlab.report.figure.Plot.Form;
import io.packlab.report.figure.Plot.Point;
import io.packlab.report.figure.Plot.Series;
import io.packlab.report.figure.SeriesStyle;
import io.packlab.runner.plan.FigureSpec;
import io.packlab.runner.plan.FigureSpec.Scale;
import io.packlab.runner.results.Estimate;
import io.packlab.runner.results.Summary;
import io.packlab.runner.results.Summary.Line;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Turns results into plots. A series keeps its look from one plot to the next. */
final class Plots {
  static final int MOST_SERIES = 40;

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
    String shortened =
        NumberText.significant(BigDecimal.valueOf(value).movePointLeft(3 * step).doubleValue(), 6);
    return step == 0 || (step == 1 && shortened.contains("."))
        ? NumberText.significant(value, 6)
        : shortened + "kMGTPE".charAt(step - 1);
  }

  static boolean hasBound(CellsAlongAxis sweep) {
    return (sweep.axis().equals(CellsAlongAxis.OPEN_BINS) || sweep.axis().equals("k"))
        && sweep.workloads().get(0).paperUniform()
        && finiteLimits(sweep).size() > 1;
  }

  /**
   * Returns null if there is no line to draw.
   *
   * @param result what the values along the sweep are, if they are results and not settings
   * @param mark what follows the label of a row with these cells
   */
  @Nullable Plot of(
      FigureSpec spec,
      CellsAlongAxis sweep,
      @Nullable Metric result,
      Metric y,
      Function<List<Line>, String> mark) {
    List<String> values = sweep.values();
    boolean numeric = values.stream().allMatch(value -> CellsAlongAxis.number(value) != null);
    ToDoubleFunction<Line> place =
        line -> {
          String value = sweep.valueOf().apply(line);
          return value == null
              ? Double.NaN
              : numeric ? requireNonNull(CellsAlongAxis.number(value)) : values.indexOf(value);
        };
    Scale xScale = numeric ? spec.xScale() : Scale.LINEAR;
    Predicate<Point> drawable =
        point ->
            !(xScale == Scale.LOG && point.x() <= 0)
                && !(spec.yScale() == Scale.LOG && point.y() <= 0);
    // Against a result such as time, a line follows k.
    Comparator<Line> order =
        Comparator.<Line>comparingDouble(line -> result == null ? 0 : HeatMaps.limit(line))
            .thenComparingDouble(place);
    Map<String, String> captioned = sweep.sharedModels();
    List<Series> series = new ArrayList<>();
    sweep
        .measured()
        .forEach(
            (name, lines) -> {
              SeriesStyle look = look(sweep.axis(), name);
              boolean level = lines.stream().allMatch(line -> sweep.valueOf().apply(line) == null);
              List<Point> points =
                  lines.stream()
                      .filter(
                          line ->
                              y.of(line) != null && (level || sweep.valueOf().apply(line) != null))
                      .sorted(order)
                      .map(line -> point(place.applyAsDouble(line), y, line))
                      .filter(drawable)
                      .toList();
              if (!points.isEmpty() && series.size() < MOST_SERIES) {
                Line first = lines.get(0);
                String label =
                    captioned.containsKey(first.cell().algorithm())
                        ? sweep.labels().of(first.cell(), sweep.hidden().apply(first))
                        : name;
                series.add(
                    new Series(
                        label + mark.apply(lines), look, level ? Form.LEVEL : Form.LINE, points));
              }
            });
    List<Double> all = xs(series.stream().filter(each -> each.form() == Form.LINE));
    if (all.isEmpty()) {
      return null;
    }
    String sign = values.stream().allMatch(value -> value.endsWith("%")) ? "%" : "";
    Axis x =
        result != null
            ? Axis.measured(result.noun(), all, format(result), xScale)
            : Axis.swept(
                switch (sweep.axis()) {
                  case CellsAlongAxis.OPEN_BINS, "k" -> "k, the most open bins";
                  case CellsAlongAxis.ITEMS -> "n, the number of items";
                  default -> sweep.shownAxis();
                },
                numeric && series.stream().anyMatch(each -> each.points().size() > 1)
                    ? xs(series.stream().filter(each -> each.points().size() > 1))
                    : all,
                all,
                numeric ? value -> count(value) + sign : index -> values.get((int) index),
                xScale);
    if (y.equals(Metric.WASTE)) {
      guides(sweep, place).stream()
          .filter(guide -> guide.points().stream().allMatch(drawable))
          .forEach(series::add);
    }
    lowerBound(sweep, y).ifPresent(series::add);
    return new Plot(sweep.name(), x, y(y, series, spec.yScale()), series);
  }

  /** A plot of bins has the better of L1 and L2, if all its cells share that. */
  static Optional<Series> lowerBound(CellsAlongAxis sweep, Metric y) {
    List<Summary.Figures> all =
        sweep.lines().stream().flatMap(line -> Stream.ofNullable(line.figures())).toList();
    List<Long> bounds =
        all.stream().map(each -> requireNonNullElse(each.l2(), each.l1())).distinct().toList();
    if (!y.equals(Metric.BINS) || bounds.size() != 1) {
      return Optional.empty();
    }
    String name = all.get(0).l2() == null ? "L1 bound" : "L2 bound";
    return Optional.of(
        new Series(
            name,
            SeriesStyle.GUIDE,
            Form.LEVEL,
            List.of(new Point(Double.NaN, bounds.get(0).doubleValue(), 0, name))));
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

  private static Point point(double x, Metric y, Line line) {
    Estimate estimate = requireNonNull(y.of(line));
    return new Point(
        x,
        estimate.mean(),
        requireNonNullElse(estimate.ci95(), 0.0),
        line.cell().label() + ": " + format(y).apply(estimate.mean()));
  }

  private static DoubleFunction<String> format(Metric metric) {
    return metric.isPercent() ? Plots::percent : Plots::count;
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

  private static Axis y(Metric metric, List<Series> series, Scale scale) {
    boolean difference = metric.kind() == Metric.Kind.DIFFERENCE && scale != Scale.LOG;
    List<Double> values = new ArrayList<>();
    for (Point point : series.stream().flatMap(each -> each.points().stream()).toList()) {
      // An interval that reaches toward 0 would stretch a logarithmic axis without end.
      double down =
          difference || point.y() < 0
              ? point.interval()
              : Math.min(point.interval(), point.y() / 2);
      values.addAll(List.of(point.y() - down, point.y() + point.interval()));
    }
    return difference && scale == Scale.AUTO
        ? Axis.signed(metric.noun(), values, format(metric))
        : Axis.measured(metric.noun(), values, format(metric), scale);
  }
}
