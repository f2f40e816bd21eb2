package io.packlab.report;

import static java.util.Objects.requireNonNull;

import io.packlab.report.Plots.Measure;
import io.packlab.report.figure.Chart;
import io.packlab.report.figure.HeatMap;
import io.packlab.report.figure.LabelledPlot;
import io.packlab.report.figure.Plot;
import io.packlab.report.figure.SmallMultiples;
import io.packlab.runner.results.Manifest;
import io.packlab.runner.results.Manifest.WorkloadEntry;
import io.packlab.runner.results.Results;
import io.packlab.runner.results.Summary;
import io.packlab.runner.results.Summary.Line;
import io.packlab.runner.results.Timing;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Decides which figures a run has, in the order of the page, and words their captions. */
final class Figures {
  private static final int MOST_ROWS = 200;
  private static final int MOST_PANELS = 24;
  private static final int MOST_LIMITS = 12;

  private final Results results;
  private final Manifest manifest;
  private final List<CellsAlongAxis> workloads;
  private final List<CellsAlongAxis> sweeps;
  private final Plots plots = new Plots();
  private final Metric metric;
  private final Measure main;
  private final Measure difference;
  private final Map<String, Timing> timings = new HashMap<>();
  private final List<Figure> figures = new ArrayList<>();
  private final Set<String> files = new HashSet<>();

  private Figures(Results results, Summary summary, Metric metric) {
    this.metric = metric;
    main = Measure.of(metric);
    this.results = results;
    manifest = summary.manifest();
    workloads =
        CellsAlongAxis.alongK(summary).stream()
            .filter(sweep -> !sweep.measured().isEmpty())
            .toList();
    sweeps = CellsAlongAxis.drawable(summary);
    difference =
        new Measure(
            "waste less the baseline's",
            line -> Baseline.compares(manifest, line) ? line.difference() : null,
            null,
            Plots::percent);
    IntStream.range(0, manifest.cells().size())
        .forEach(c -> timings.put(manifest.cells().get(c).key(), results.timing(c)));
  }

  static List<Figure> of(Results results, Summary summary, Metric metric) {
    Figures all = new Figures(results, summary, metric);
    if (!all.workloads.isEmpty()) {
      all.collect();
    }
    return all.figures;
  }

  /** The overview is the longest sweep if that covers the whole plan, and otherwise a heat map. */
  private void collect() {
    boolean single = !sweeps.isEmpty() && sweeps.get(0).workloads().size() >= workloads.size();
    // A heat map is at one k, so it would hide a sweep of anything else.
    boolean panels =
        !single
            && !sweeps.isEmpty()
            && !sweeps.get(0).axis().equals(CellsAlongAxis.K)
            && sweeps.stream()
                    .filter(sweep -> sweep.axis().equals(sweeps.get(0).axis()))
                    .mapToInt(sweep -> sweep.workloads().size())
                    .sum()
                >= workloads.size();
    List<Double> limits = limits();
    if (single) {
      sweep("overview", sweeps.get(0));
    }
    for (double limit : workloads.size() > 1 || !single ? limits : List.<Double>of()) {
      heatMap(single || panels ? "heat-map" : "overview", limit, main);
    }
    Map<String, List<CellsAlongAxis>> byAxis =
        sweeps.stream()
            .collect(
                Collectors.groupingBy(
                    CellsAlongAxis::axis, LinkedHashMap::new, Collectors.toList()));
    byAxis.values().stream()
        .filter(same -> same.size() > 1)
        .forEach(
            same ->
                multiples(
                    panels && same.contains(sweeps.get(0)) ? "overview" : "multiples", same, main));
    byAxis.values().forEach(same -> multiples("differences", same, difference));
    limits.forEach(limit -> heatMap("differences", limit, difference));
    sizes();
    sweeps.stream().skip(single ? 1 : 0).forEach(sweep -> sweep("waste", sweep));
    workloads.forEach(this::time);
    workloads.forEach(workload -> tradeOff(workload, limits.get(0)));
  }

  /** The limits at which most algorithms meet come first. */
  private List<Double> limits() {
    Map<Double, List<Line>> byLimit =
        CellsAlongAxis.group(
            workloads.stream()
                .flatMap(w -> w.lines().stream())
                .filter(line -> line.figures() != null)
                .toList(),
            HeatMaps::limit);
    Comparator<Double> byRivals =
        Comparator.comparing(limit -> -requireNonNull(byLimit.get(limit)).size());
    List<Double> limits =
        byLimit.keySet().stream()
            .sorted(byRivals.thenComparing(limit -> limit))
            .limit(MOST_LIMITS)
            .toList();
    // With no two at one limit, only the highest shows them all.
    boolean alone = requireNonNull(byLimit.get(limits.get(0))).size() <= workloads.size();
    return alone ? limits.stream().sorted(Comparator.reverseOrder()).toList() : limits;
  }

  private void sweep(String kind, CellsAlongAxis sweep) {
    boolean grows = Growth.fits(sweep) && metric == Metric.WASTE;
    String choice = sweep.name() + ", against " + sweep.axis();
    Plot waste = plots.along(sweep, main);
    if (waste == null) {
      return;
    }
    if (grows) {
      Plot growth = requireNonNull(plots.along(sweep, Measure.WASTED_BINS));
      add(
          kind,
          choice + ", in bins",
          "growth " + sweep.name(),
          "Waste in bins against n on "
              + sweep.name()
              + "."
              + Captions.setting(sweep.workloads())
              + " Each name is followed by its exponent. "
              + Growth.METHOD
              + Captions.BARS
              + cut(sweep),
          () -> new LabelledPlot(growth));
    }
    add(
        grows ? "waste" : kind,
        choice,
        metric.key() + " " + sweep.name() + " by " + sweep.axis(),
        metric.heading()
            + ", which is "
            + metric.definition
            + ", against "
            + sweep.axis()
            + " on "
            + sweep.name()
            + "."
            + Captions.setting(sweep.workloads())
            + remarks(List.of(sweep))
            + cut(sweep),
        () -> new LabelledPlot(waste));
  }

  private void multiples(String kind, List<CellsAlongAxis> same, Measure measure) {
    boolean waste = measure.equals(main);
    String axis = same.get(0).axis();
    for (int first = 0; first < same.size(); first += MOST_PANELS) {
      List<CellsAlongAxis> page = same.subList(first, Math.min(same.size(), first + MOST_PANELS));
      List<Plot> panels =
          page.stream().map(sweep -> plots.along(sweep, measure)).filter(Objects::nonNull).toList();
      String part = same.size() > MOST_PANELS ? ", from " + page.get(0).name() : "";
      if (!panels.isEmpty()) {
        add(
            kind,
            "against " + axis + part,
            (waste ? metric.key() : "difference") + " by " + axis + part,
            (waste ? metric.heading() : differenceText())
                + " against "
                + axis
                + (panels.size() > 1
                    ? ", for each workload on its own scale."
                    : " on " + panels.get(0).name() + ".")
                + Captions.setting(entries(page))
                + (waste
                    ? remarks(page)
                    : " A wide range is linear near 0 and logarithmic beyond." + Captions.BARS),
            () -> panels.size() > 1 ? new SmallMultiples(panels) : new LabelledPlot(panels.get(0)));
      }
    }
  }

  private void heatMap(String kind, double limit, Measure measure) {
    boolean waste = measure.equals(main);
    List<CellsAlongAxis> rows = workloads.subList(0, Math.min(MOST_ROWS, workloads.size()));
    HeatMap map = HeatMaps.of(rows, limit, measure);
    if (!map.columns().isEmpty()) {
      add(
          kind,
          "at " + atMost(limit),
          (waste ? metric.key() : "difference")
              + " at k "
              + (Double.isInfinite(limit) ? "unbounded" : Plots.count(limit)),
          (waste
                  ? metric.heading()
                      + (metric.isShare() ? " in percent" : "")
                      + ", which is "
                      + metric.definition
                      + "."
                  : differenceText() + " in percentage points.")
              + largestK(limit)
              + (waste && !metric.isShare() ? " The colours show the waste." : "")
              + Captions.setting(entries(rows))
              + (waste
                  ? " Bold marks an online algorithm that beats every other online one with that k,"
                      + " by paired 95% intervals."
                  : "")
              + (rows.size() < workloads.size()
                  ? " It shows the first " + MOST_ROWS + " workloads."
                  : ""),
          () -> map);
    }
  }

  private void time(CellsAlongAxis workload) {
    Function<Line, Timing> timing = line -> requireNonNull(timings.get(line.cell().key()));
    Map<String, List<Line>> rows = workload.measured();
    Plot plot =
        plots.against(
            main,
            rows,
            row ->
                row
                    + (rows.getOrDefault(row, List.of()).stream()
                            .allMatch(line -> timing.apply(line).kernel().equals("false"))
                        ? ""
                        : " *"),
            "nanoseconds an item",
            line -> timing.apply(line).trials() == 0 ? Double.NaN : timing.apply(line).least());
    scatter(
        "time",
        workload,
        plot,
        "time",
        " Time is that of the fastest trial, on the machine that ran it. A line joins one"
            + " algorithm's values of k."
            + (workload.lines().stream().anyMatch(line -> timing.apply(line).isTooShort())
                ? " Cells that were too short to time are left out."
                : "")
            + (plot != null
                    && plot.series().stream().anyMatch(series -> series.name().endsWith(" *"))
                ? " A star marks cells that ran on a vector kernel; for like times, set"
                    + " engine.vector = false."
                : ""));
  }

  private void tradeOff(CellsAlongAxis workload, double limit) {
    Map<String, List<Line>> rows = new LinkedHashMap<>();
    HeatMaps.within(workload, limit).forEach((row, line) -> rows.put(row, List.of(line)));
    String silent =
        rows.keySet().stream()
            .filter(row -> requireNonNull(rows.get(row)).get(0).cell().guarantee() == null)
            .limit(Plots.MOST_SERIES)
            .collect(Collectors.joining(", "));
    scatter(
        "trade-off",
        workload,
        plots.against(
            main,
            rows,
            row -> row,
            "guaranteed asymptotic ratio",
            line -> Objects.requireNonNullElse(line.cell().guarantee(), Double.NaN)),
        "the worst case",
        largestK(limit)
            + (silent.isEmpty() ? "" : " No guarantee is declared for " + silent + "."));
  }

  private void scatter(
      String kind, CellsAlongAxis workload, @Nullable Plot plot, String against, String remark) {
    if (plot != null) {
      add(
          kind,
          workload.name(),
          kind + " " + workload.name(),
          metric.heading()
              + " against "
              + against
              + " on "
              + workload.name()
              + "."
              + Captions.setting(workload.workloads())
              + remark,
          () -> new LabelledPlot(plot));
    }
  }

  private void sizes() {
    List<Integer> drawn =
        IntStream.range(0, manifest.workloads().size())
            .filter(w -> results.histogram(w).stream().anyMatch(count -> count > 0))
            .boxed()
            .toList();
    for (int first = 0; first < drawn.size(); first += MOST_PANELS) {
      List<Integer> page = drawn.subList(first, Math.min(drawn.size(), first + MOST_PANELS));
      List<WorkloadEntry> shown = page.stream().map(manifest.workloads()::get).toList();
      add(
          "sizes",
          "from " + shown.get(0).name(),
          "sizes",
          "The sizes of the items, in the first trials." + Captions.setting(shown),
          () ->
              new SmallMultiples(
                  page.stream()
                      .map(
                          w ->
                              Plots.histogram(
                                  manifest.workloads().get(w).name(), results.histogram(w)))
                      .toList()));
    }
  }

  private String differenceText() {
    return "Waste less that of " + Baseline.name(manifest) + ", paired by trial,";
  }

  private String remarks(List<CellsAlongAxis> shown) {
    List<Line> lines = shown.stream().flatMap(sweep -> sweep.lines().stream()).toList();
    if (metric != Metric.WASTE) {
      return metric == Metric.OPTIMUM ? Captions.BARS : "";
    }
    return Captions.BARS
        + (lines.stream().anyMatch(line -> line.cell().reference() != null)
            ? " Rings are the reference values."
            : "")
        + (shown.stream().anyMatch(Plots::hasBound) ? Captions.BOUND : "");
  }

  private static String cut(CellsAlongAxis sweep) {
    int rows = sweep.measured().size();
    return rows > Plots.MOST_SERIES
        ? " It shows the first " + Plots.MOST_SERIES + " of " + rows + " lines."
        : "";
  }

  private static String largestK(double limit) {
    return Double.isInfinite(limit)
        ? " Each algorithm has the most open bins that it was run with."
        : " Each algorithm has the most open bins that it was run with, up to "
            + (long) limit
            + ".";
  }

  private static String atMost(double limit) {
    return Double.isInfinite(limit) ? "any k" : "k \u2264 " + (long) limit;
  }

  private static List<WorkloadEntry> entries(List<CellsAlongAxis> shown) {
    return shown.stream().flatMap(sweep -> sweep.workloads().stream()).toList();
  }

  private void add(String kind, String choice, String name, String caption, Supplier<Chart> chart) {
    String words =
        name.toLowerCase(Locale.ROOT).replaceAll("[^a-z0-9]+", " ").strip().replace(' ', '-');
    String stem = words.substring(0, Math.min(80, words.length()));
    String file = stem;
    for (int copy = 2; !files.add(file); copy++) {
      file = stem + "-" + copy;
    }
    figures.add(new Figure(kind, choice, file + ".svg", caption, chart));
  }
}
