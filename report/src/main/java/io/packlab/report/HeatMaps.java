package io.packlab.report;

import io.packlab.report.figure.HeatMap;
import io.packlab.report.figure.HeatMap.Cell;
import io.packlab.report.figure.HeatMap.Shade;
import io.packlab.runner.results.Summary.Line;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;

/** Compares workloads and algorithms at one limit on open bins. */
final class HeatMaps {
  private static final double ALL = Double.POSITIVE_INFINITY;

  private static final List<Shade> WASTE =
      List.of(
          new Shade(0.001, "\u2264 0.1%", "#f4f9fd", false),
          new Shade(0.01, "\u2264 1%", "#d6e7f5", false),
          new Shade(0.03, "\u2264 3%", "#a9cfe8", false),
          new Shade(0.1, "\u2264 10%", "#74b2d9", false),
          new Shade(0.3, "\u2264 30%", "#276aa6", true),
          new Shade(ALL, "more", "#0a3d75", true));

  private static final List<Shade> DIFFERENCE =
      List.of(
          new Shade(-0.01, "\u2264 \u22121", "#276aa6", true),
          new Shade(-0.001, "\u2264 \u22120.1", "#a9cfe8", false),
          new Shade(0.001, "about 0", "#f3f3f3", false),
          new Shade(0.01, "\u2264 +1", "#f6c9a5", false),
          new Shade(ALL, "more, in points", "#b34e00", true));

  private HeatMaps() {}

  static double limit(Line line) {
    Integer limit = line.cell().limit();
    return limit == null ? ALL : limit;
  }

  /** For each row, its cell with the most open bins within the limit. */
  static Map<String, Line> within(CellsAlongAxis byK, double limit) {
    Map<String, Line> chosen = new LinkedHashMap<>();
    byK.measured()
        .forEach(
            (row, lines) ->
                lines.stream()
                    .filter(line -> limit(line) <= limit)
                    .max(Comparator.comparingDouble(HeatMaps::limit))
                    .ifPresent(line -> chosen.put(row, line)));
    return chosen;
  }

  static HeatMap of(List<CellsAlongAxis> workloads, double limit, Metric metric) {
    boolean difference = metric.kind() == Metric.Kind.DIFFERENCE;
    Predicate<Line> marked = line -> metric.ranks() && line.wins() && limit(line) == limit;
    Set<String> columns = new LinkedHashSet<>();
    Map<List<String>, Cell> cells = new HashMap<>();
    for (CellsAlongAxis workload : workloads) {
      Map<String, Line> row = within(workload, limit);
      int decimals = metric.decimals(List.copyOf(row.values()), marked);
      row.forEach(
          (name, line) -> {
            if (metric.of(line) != null
                && (columns.contains(name) || columns.size() < Plots.MOST_SERIES)) {
              columns.add(name);
              double value = metric.mean(line);
              // A large share gives up a decimal to save room, unless the row has a close call.
              boolean large =
                  metric.isPercent()
                      && Math.abs(value) >= 0.09995
                      && row.values().stream()
                          .filter(marked)
                          .allMatch(
                              best ->
                                  best.equals(line) || Math.abs(metric.mean(best) - value) > 0.001);
              String text =
                  (difference && value >= 0 ? "+" : "")
                      + metric.text(value, large && decimals == 2 ? 1 : decimals);
              cells.put(
                  List.of(workload.name(), name),
                  new Cell(
                      metric.isPercent() ? value : Metric.WASTE.mean(line),
                      text.replace('-', '\u2212'),
                      marked.test(line)));
            }
          });
    }
    return new HeatMap(
        workloads.stream().map(CellsAlongAxis::name).toList(),
        List.copyOf(columns),
        cells,
        difference ? DIFFERENCE : WASTE);
  }
}
