package io.packlab.report;

import static java.util.Objects.requireNonNull;

import io.packlab.runner.plan.FigureSpec;
import io.packlab.runner.plan.FigureSpec.Scale;
import io.packlab.runner.results.Manifest.WorkloadEntry;
import io.packlab.runner.results.Summary.Line;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Specifies the figures of a plan that chooses none, in the order of the page. */
final class DefaultFigures {
  private static final int MOST_PANELS = 24;
  private static final int MOST_LIMITS = 12;

  private final Metric metric;
  private final List<CellsAlongAxis> workloads;
  private final List<CellsAlongAxis> sweeps;
  private final List<PlacedFigure> figures = new ArrayList<>();
  private final Set<String> names = new HashSet<>();

  private DefaultFigures(Sweeps all, Metric metric) {
    this.metric = metric;
    workloads = all.byWorkload().stream().filter(sweep -> !sweep.measured().isEmpty()).toList();
    sweeps = all.drawable();
  }

  /** One that turns out to have nothing to show is left out later. */
  static List<PlacedFigure> of(Sweeps sweeps, Metric metric) {
    DefaultFigures all = new DefaultFigures(sweeps, metric);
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
            && !sweeps.get(0).axis().equals(CellsAlongAxis.OPEN_BINS)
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
      heatMap(single || panels ? "heat-map" : "overview", limit, metric.key());
    }
    Map<String, List<CellsAlongAxis>> byAxis =
        sweeps.stream()
            .collect(
                Collectors.groupingBy(
                    CellsAlongAxis::axis, LinkedHashMap::new, Collectors.toList()));
    byAxis.forEach(
        (axis, same) -> {
          if (same.size() > 1) {
            multiples(
                panels && axis.equals(sweeps.get(0).axis()) ? "overview" : "multiples",
                same,
                metric.key());
          }
        });
    byAxis.values().forEach(same -> multiples("differences", same, Metric.DIFFERENCE));
    limits.forEach(limit -> heatMap("differences", limit, Metric.DIFFERENCE));
    for (List<CellsAlongAxis> page : pages(workloads)) {
      add(
          "sizes",
          "from " + page.get(0).name(),
          spec("sizes", FigureSpec.Type.SIZES, "", "", page, List.of(), null));
    }
    sweeps.stream().skip(single ? 1 : 0).forEach(sweep -> sweep("waste", sweep));
    workloads.forEach(workload -> against("time", Metric.TIME, workload, null));
    workloads.forEach(workload -> against("trade-off", Metric.GUARANTEE, workload, limits.get(0)));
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

  private void sweep(String section, CellsAlongAxis sweep) {
    boolean grows = Growth.fits(sweep) && metric.equals(Metric.WASTE);
    String choice = sweep.name() + ", against " + sweep.shownAxis();
    if (grows) {
      add(
          section,
          choice + ", in bins",
          plot("growth " + sweep.name(), Metric.WASTED_BINS.key(), List.of(sweep)));
    }
    add(
        grows ? "waste" : section,
        choice,
        plot(
            word(metric.key()) + " " + sweep.name() + " by " + sweep.shownAxis(),
            metric.key(),
            List.of(sweep)));
  }

  private void multiples(String section, List<CellsAlongAxis> same, String y) {
    for (List<CellsAlongAxis> page : pages(same)) {
      String axis =
          page.get(0).shownAxis()
              + (same.size() > MOST_PANELS ? ", from " + page.get(0).name() : "");
      add(section, "against " + axis, plot(word(y) + " by " + axis, y, page));
    }
  }

  private void heatMap(String section, double limit, String y) {
    boolean any = Double.isInfinite(limit);
    add(
        section,
        any ? "at any k" : "at k \u2264 " + (long) limit,
        spec(
            word(y) + " at k " + (any ? "unbounded" : Plots.count(limit)),
            FigureSpec.Type.HEAT_MAP,
            "",
            y,
            workloads,
            List.of(),
            limit));
  }

  /** An algorithm that has no x would be a level line, so it is left out. */
  private void against(String section, Metric x, CellsAlongAxis workload, @Nullable Double limit) {
    List<String> algorithms =
        workload.lines().stream()
            .filter(line -> x.of(line) != null && (limit == null || HeatMaps.limit(line) <= limit))
            .map(line -> line.cell().algorithm())
            .distinct()
            .toList();
    if (!algorithms.isEmpty()) {
      add(
          section,
          workload.name(),
          spec(
              section + " " + workload.name(),
              FigureSpec.Type.PLOT,
              x.key(),
              metric.key(),
              List.of(workload),
              algorithms,
              limit));
    }
  }

  private FigureSpec plot(String name, String y, List<CellsAlongAxis> panels) {
    return spec(name, FigureSpec.Type.PLOT, panels.get(0).axis(), y, panels, List.of(), null);
  }

  private FigureSpec spec(
      String title,
      FigureSpec.Type type,
      String x,
      String y,
      List<CellsAlongAxis> shown,
      List<String> algorithms,
      @Nullable Double limit) {
    String words =
        title.toLowerCase(Locale.ROOT).replaceAll("[^a-z0-9]+", " ").strip().replace(' ', '-');
    String stem = words.substring(0, Math.min(80, words.length()));
    String name = stem;
    for (int copy = 2; !names.add(name); copy++) {
      name = stem + "-" + copy;
    }
    return new FigureSpec(
        name,
        type,
        x,
        y,
        shown.stream()
            .flatMap(sweep -> sweep.workloads().stream())
            .map(WorkloadEntry::name)
            .toList(),
        algorithms,
        Scale.AUTO,
        Scale.AUTO,
        limit == null ? null : limit.intValue());
  }

  /** What a file's name calls a metric. */
  private static String word(String key) {
    return key.equals(Metric.DIFFERENCE)
        ? "difference"
        : key.equals(Metric.OPTIMUM.key()) ? "optimum" : key;
  }

  private static List<List<CellsAlongAxis>> pages(List<CellsAlongAxis> all) {
    return IntStream.iterate(0, first -> first < all.size(), first -> first + MOST_PANELS)
        .mapToObj(first -> all.subList(first, Math.min(all.size(), first + MOST_PANELS)))
        .toList();
  }

  private void add(String section, String choice, FigureSpec spec) {
    figures.add(new PlacedFigure(section, choice, spec));
  }
}
