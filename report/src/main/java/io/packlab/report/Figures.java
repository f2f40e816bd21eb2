package io.packlab.report;

import static java.util.stream.Collectors.joining;

import io.packlab.api.Bins;
import io.packlab.report.figure.HeatMap;
import io.packlab.report.figure.LabelledPlot;
import io.packlab.report.figure.Plot;
import io.packlab.report.figure.SeriesStyle;
import io.packlab.report.figure.SmallMultiples;
import io.packlab.runner.plan.FigureSpec;
import io.packlab.runner.plan.FigureSpec.Scale;
import io.packlab.runner.results.Manifest;
import io.packlab.runner.results.Manifest.WorkloadEntry;
import io.packlab.runner.results.Results;
import io.packlab.runner.results.Summary.Line;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Makes a figure and its caption from a specification. */
final class Figures {
  private static final int MOST_ROWS = 200;

  private final Results results;
  private final Sweeps sweeps;
  private final Manifest manifest;
  private final Map<Integer, List<Line>> byWorkload;
  private final Map<String, List<Integer>> workloadsNamed = new HashMap<>();
  private final Map<String, Metric> metrics = new HashMap<>();
  private final Set<String> onKernels = new HashSet<>();
  private final Plots plots = new Plots();

  Figures(Results results, Sweeps sweeps) {
    this.results = results;
    this.sweeps = sweeps;
    manifest = sweeps.summary.manifest();
    byWorkload = CellsAlongAxis.group(sweeps.summary.lines(), line -> line.cell().workload());
    List<WorkloadEntry> all = manifest.workloads();
    IntStream.range(0, all.size())
        .forEach(
            w ->
                workloadsNamed
                    .computeIfAbsent(all.get(w).family(), first -> new ArrayList<>())
                    .add(w));
    IntStream.range(0, all.size()).forEach(w -> workloadsNamed.put(all.get(w).name(), List.of(w)));
    IntStream.range(0, manifest.cells().size())
        .filter(
            cell ->
                results.timing(cell).trials() > 0 && !results.timing(cell).kernel().equals("false"))
        .forEach(cell -> onKernels.add(manifest.cells().get(cell).key()));
  }

  /** Returns nothing if no cell has what it asks for. */
  Optional<Figure> draw(FigureSpec spec) {
    List<Integer> workloads =
        spec.workloads().isEmpty()
            ? List.copyOf(byWorkload.keySet())
            : spec.workloads().stream()
                .flatMap(name -> workloadsNamed.getOrDefault(name, List.of()).stream())
                .distinct()
                .toList();
    List<Line> lines =
        workloads.stream()
            .flatMap(workload -> byWorkload.getOrDefault(workload, List.of()).stream())
            .filter(
                line ->
                    spec.algorithms().isEmpty()
                        || spec.algorithms().contains(line.cell().algorithm()))
            .toList();
    return switch (spec.type()) {
      case PLOT -> plot(spec, spec.maxK() == null ? lines : within(lines, limitOf(spec)));
      case HEAT_MAP -> heatMap(spec, lines);
      case SIZES -> sizes(workloads);
    };
  }

  private Optional<Figure> plot(FigureSpec spec, List<Line> lines) {
    Metric y = metric(spec.y());
    List<CellsAlongAxis> alongAxis = sweeps.along(spec.x(), lines);
    Metric x = alongAxis.isEmpty() ? metric(spec.x()) : null;
    List<CellsAlongAxis> shown = new ArrayList<>();
    List<Plot> panels = new ArrayList<>();
    for (CellsAlongAxis sweep : x == null ? alongAxis : sweeps.against(x, lines)) {
      Plot panel =
          plots.of(
              spec,
              sweep,
              x,
              y,
              row ->
                  grows(sweep, y)
                      ? ": " + Growth.exponent(sweep, row)
                      : isStarred(spec, row) ? " *" : "");
      if (panel != null) {
        shown.add(sweep);
        panels.add(panel);
      }
    }
    if (panels.isEmpty()) {
      return Optional.empty();
    }
    String caption =
        y.explained()
            + " against "
            + (x == null
                ? shown.get(0).shownAxis()
                : "the "
                    + x.noun()
                    + (x.definition().isEmpty() ? "" : ", which is " + x.definition()))
            + (panels.size() > 1
                ? ", for each workload on its own scale."
                : (x == null || x.definition().isEmpty() ? " on " : ", on ")
                    + panels.get(0).name()
                    + ".")
            + setting(shown)
            + remarks(spec, shown, panels, y);
    return Optional.of(
        new Figure(
            caption,
            () ->
                panels.size() > 1 ? new SmallMultiples(panels) : new LabelledPlot(panels.get(0))));
  }

  private String remarks(FigureSpec spec, List<CellsAlongAxis> shown, List<Plot> panels, Metric y) {
    List<Plot.Series> series = panels.stream().flatMap(panel -> panel.series().stream()).toList();
    int rows = shown.stream().mapToInt(sweep -> sweep.measured().size()).max().orElse(0);
    boolean waste = y.equals(Metric.WASTE);
    return shown.stream()
            .flatMap(sweep -> sweep.sharedModels().entrySet().stream())
            .distinct()
            .map(model -> " The algorithm " + model.getKey() + " is " + model.getValue() + ".")
            .collect(joining())
        + (spec.maxK() == null ? "" : largestK(limitOf(spec)))
        + when(grows(shown.get(0), y), " Each name is followed by its exponent. " + Growth.METHOD)
        + when(
            series.stream()
                .anyMatch(
                    each ->
                        each.form() == Plot.Form.LEVEL && !each.look().equals(SeriesStyle.GUIDE)),
            " An algorithm that has no value on the x axis is a level line.")
        + when(
            y.kind() == Metric.Kind.DIFFERENCE && spec.yScale() == Scale.AUTO,
            " A wide range is linear near 0 and logarithmic beyond.")
        + when(
            losesValues(spec, shown, y),
            " Values that are not above 0 are left out of a logarithmic scale.")
        + when(
            series.stream()
                .flatMap(each -> each.points().stream())
                .anyMatch(point -> point.interval() > 0),
            Captions.BARS)
        + when(
            waste && series.stream().anyMatch(each -> each.look().equals(SeriesStyle.REFERENCE)),
            " Rings are the reference values.")
        + when(waste && shown.stream().anyMatch(Plots::hasBound), Captions.BOUND)
        + when(
            isTimed(spec),
            " Times are those of the machine that ran the plan, and cells that were too short to"
                + " time have none.")
        + when(
            isTimed(spec) && series.stream().anyMatch(each -> each.name().endsWith(" *")),
            " A star marks cells that ran on a vector kernel; for like times, set engine.vector ="
                + " false.")
        + when(
            rows > Plots.MOST_SERIES,
            " It shows the first " + Plots.MOST_SERIES + " of " + rows + " lines.");
  }

  private static boolean losesValues(FigureSpec spec, List<CellsAlongAxis> shown, Metric y) {
    boolean ofY = linesOf(shown).stream().anyMatch(line -> y.of(line) != null && y.mean(line) <= 0);
    boolean ofX =
        shown.stream()
            .flatMap(sweep -> sweep.values().stream())
            .map(CellsAlongAxis::number)
            .anyMatch(x -> x != null && x <= 0);
    return (ofY && spec.yScale() == Scale.LOG) || (ofX && spec.xScale() == Scale.LOG);
  }

  private Optional<Figure> heatMap(FigureSpec spec, List<Line> lines) {
    Metric metric = metric(spec.y());
    List<CellsAlongAxis> all = sweeps.along(CellsAlongAxis.OPEN_BINS, lines);
    List<CellsAlongAxis> rows = all.subList(0, Math.min(MOST_ROWS, all.size()));
    HeatMap map = HeatMaps.of(rows, limitOf(spec), metric);
    String caption =
        metric.heading()
            + when(metric.isPercent(), metric.ranks() ? " in percent" : " in percentage points")
            + when(!metric.definition().isEmpty(), ", which is " + metric.definition())
            + "."
            + largestK(limitOf(spec))
            + when(!metric.isPercent(), " The colours show the waste.")
            + setting(rows)
            + when(
                metric.ranks(),
                " Bold marks an online algorithm that beats every other online one with that k, "
                    + Captions.SURELY)
            + when(rows.size() < all.size(), " It shows the first " + MOST_ROWS + " workloads.");
    return map.columns().isEmpty() ? Optional.empty() : Optional.of(new Figure(caption, () -> map));
  }

  private Optional<Figure> sizes(List<Integer> workloads) {
    List<Integer> drawn =
        workloads.stream()
            .filter(w -> results.histogram(w).stream().anyMatch(count -> count > 0))
            .toList();
    return Optional.of(drawn)
        .filter(some -> !some.isEmpty())
        .map(
            some ->
                new Figure(
                    "The sizes of the items, in the first trials."
                        + Captions.setting(some.stream().map(manifest.workloads()::get).toList()),
                    () ->
                        new SmallMultiples(
                            some.stream()
                                .map(
                                    w ->
                                        Plots.histogram(
                                            manifest.workloads().get(w).name(),
                                            results.histogram(w)))
                                .toList())));
  }

  private List<Line> within(List<Line> lines, double limit) {
    return sweeps.along(CellsAlongAxis.OPEN_BINS, lines).stream()
        .flatMap(byK -> HeatMaps.within(byK, limit).values().stream())
        .toList();
  }

  private Metric metric(String key) {
    return metrics.computeIfAbsent(key, first -> Metric.of(key, sweeps.summary));
  }

  private String setting(List<CellsAlongAxis> shown) {
    return Captions.setting(shown.stream().flatMap(sweep -> sweep.workloads().stream()).toList())
        + sweeps.labels.constants(linesOf(shown))
        + shown.stream().map(CellsAlongAxis::linked).distinct().collect(joining());
  }

  private boolean isStarred(FigureSpec spec, List<Line> row) {
    return isTimed(spec) && row.stream().anyMatch(line -> onKernels.contains(line.cell().key()));
  }

  private static boolean isTimed(FigureSpec spec) {
    return Stream.of(spec.x(), spec.y()).anyMatch(name -> name.startsWith("ns_per_item"));
  }

  private static boolean grows(CellsAlongAxis sweep, Metric y) {
    return Growth.fits(sweep) && y.equals(Metric.WASTED_BINS);
  }

  private static List<Line> linesOf(List<CellsAlongAxis> shown) {
    return shown.stream()
        .flatMap(sweep -> sweep.lines().stream())
        .filter(line -> line.figures() != null)
        .toList();
  }

  private static double limitOf(FigureSpec spec) {
    Integer limit = spec.maxK();
    return limit == null || limit == Bins.UNBOUNDED ? Double.POSITIVE_INFINITY : limit;
  }

  private static String largestK(double limit) {
    return " Each algorithm has the most open bins that it was run with"
        + (Double.isInfinite(limit) ? "." : ", up to " + (long) limit + ".");
  }

  private static String when(boolean holds, String sentence) {
    return holds ? sentence : "";
  }
}
