package io.packlab.report;

import io.packlab.runner.plan.Plan;
import io.packlab.runner.results.Manifest.CellEntry;
import io.packlab.runner.results.Manifest.WorkloadEntry;
import io.packlab.runner.results.Summary;
import io.packlab.runner.results.Summary.Line;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Cells that differ along one axis of a plan: a row for each algorithm, and a column for each
 * value.
 *
 * @param name the workload, or what is left of its name without the axis
 * @param valueOf null for a cell that has no such parameter
 */
record CellsAlongAxis(
    String name,
    String axis,
    List<WorkloadEntry> workloads,
    List<Line> lines,
    Function<Line, String> rowOf,
    Function<Line, @Nullable String> valueOf) {
  static final String K = "k";
  static final String ITEMS = "items";

  /** Each workload along k, whether or not that varies. */
  static List<CellsAlongAxis> alongK(Summary summary) {
    List<CellsAlongAxis> sweeps = new ArrayList<>();
    group(summary.lines(), line -> line.cell().workload())
        .forEach(
            (index, lines) -> {
              WorkloadEntry workload = summary.manifest().workloads().get(index);
              sweeps.add(
                  new CellsAlongAxis(
                      workload.name(),
                      K,
                      List.of(workload),
                      lines,
                      line -> line.cell().marked(),
                      line -> line.cell().limitText()));
            });
    return sweeps;
  }

  /** Along each axis of the workloads, for each setting of their other axes. */
  static List<CellsAlongAxis> alongWorkloads(Summary summary) {
    List<WorkloadEntry> all = summary.manifest().workloads();
    Function<Line, WorkloadEntry> workloadOf = line -> all.get(line.cell().workload());
    List<CellsAlongAxis> sweeps = new ArrayList<>();
    for (String axis : all.stream().flatMap(w -> w.axes().keySet().stream()).distinct().toList()) {
      List<Line> having =
          summary.lines().stream()
              .filter(line -> workloadOf.apply(line).axes().containsKey(axis))
              .toList();
      group(having, line -> nameWithout(workloadOf.apply(line), axis))
          .forEach(
              (name, lines) ->
                  sweeps.add(
                      new CellsAlongAxis(
                          name,
                          axis,
                          lines.stream()
                              .map(line -> line.cell().workload())
                              .distinct()
                              .map(all::get)
                              .toList(),
                          lines,
                          line -> label(line.cell(), ""),
                          line -> workloadOf.apply(line).axes().get(axis))));
    }
    return sweeps;
  }

  /** All the sweeps that have a line to draw, those with the most values first. */
  static List<CellsAlongAxis> drawable(Summary summary) {
    List<CellsAlongAxis> sweeps = new ArrayList<>();
    for (CellsAlongAxis byK : alongK(summary)) {
      sweeps.add(byK);
      byK.lines.stream()
          .flatMap(line -> line.cell().parameters().keySet().stream())
          .distinct()
          .filter(key -> !key.equals(K))
          .forEach(key -> sweeps.add(byK.along(key)));
    }
    sweeps.addAll(alongWorkloads(summary));
    return sweeps.stream()
        .filter(sweep -> sweep.length() > 1)
        .sorted(
            Comparator.comparingLong(
                sweep -> sweep.axis.equals(ITEMS) ? Long.MIN_VALUE : -sweep.length()))
        .toList();
  }

  /** For a table: the same workload along the longest wait, if the plan sweeps that. */
  CellsAlongAxis preferringWaits() {
    CellsAlongAxis waits = along(Plan.Contender.MAX_WAIT);
    return axis.equals(K) && waits.length() > 1
        ? new CellsAlongAxis(
            name,
            waits.axis,
            workloads,
            lines,
            waits.rowOf,
            line -> Objects.requireNonNullElse(waits.valueOf.apply(line), "unbounded"))
        : this;
  }

  /** The rows that have results, with those cells. */
  Map<String, List<Line>> measured() {
    return group(lines.stream().filter(line -> line.figures() != null).toList(), rowOf);
  }

  /** The values, in rising order if they are numbers. */
  List<String> values() {
    List<String> values = lines.stream().map(valueOf).filter(Objects::nonNull).distinct().toList();
    return values.stream().allMatch(value -> number(value) != null)
        ? values.stream().sorted(Comparator.comparing(CellsAlongAxis::number)).toList()
        : values;
  }

  /** Returns null for text that is no number. */
  static @Nullable Double number(String value) {
    if (value.equals("unbounded")) {
      return Double.POSITIVE_INFINITY;
    }
    return value.matches("-?\\d{1,30}(\\.\\d+)?([eE][+-]?\\d{1,2})?")
        ? Double.valueOf(value)
        : null;
  }

  private long length() {
    return measured().values().stream()
        .mapToLong(row -> row.stream().map(valueOf).distinct().count())
        .max()
        .orElse(0);
  }

  /** A wait that is not set is unbounded. */
  private CellsAlongAxis along(String parameter) {
    Set<String> waiting =
        lines.stream()
            .filter(
                line -> parameter.equals(Plan.Contender.MAX_WAIT) && line.cell().maxWait() != null)
            .map(line -> label(line.cell(), parameter))
            .collect(Collectors.toSet());
    return new CellsAlongAxis(
        name,
        parameter,
        workloads,
        lines,
        line -> label(line.cell(), parameter),
        line ->
            line.cell()
                .parameters()
                .getOrDefault(
                    parameter,
                    waiting.contains(label(line.cell(), parameter)) ? "unbounded" : null));
  }

  private static String label(CellEntry cell, String without) {
    return cell.shown(cell.labelWithout(Set.of(without))) + cell.mark();
  }

  private static String nameWithout(WorkloadEntry workload, String axis) {
    String rest =
        workload.axes().entrySet().stream()
            .filter(other -> !other.getKey().equals(axis))
            .map(other -> other.getKey() + "=" + other.getValue())
            .collect(Collectors.joining(" "));
    return workload.family() + (rest.isEmpty() ? "" : "[" + rest + "]");
  }

  static <T> Map<T, List<Line>> group(List<Line> lines, Function<Line, T> key) {
    return lines.stream()
        .collect(Collectors.groupingBy(key, LinkedHashMap::new, Collectors.toList()));
  }
}
