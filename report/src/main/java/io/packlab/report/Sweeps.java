package io.packlab.report;

import static io.packlab.report.CellsAlongAxis.OPEN_BINS;
import static io.packlab.report.CellsAlongAxis.group;

import io.packlab.runner.plan.FigureSpec;
import io.packlab.runner.plan.Plan;
import io.packlab.runner.results.Estimate;
import io.packlab.runner.results.Manifest.WorkloadEntry;
import io.packlab.runner.results.Summary;
import io.packlab.runner.results.Summary.Line;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Arranges the cells of a run along the axes of its plan. */
final class Sweeps {
  private static final String MAX_WAIT = Plan.Contender.MAX_WAIT;

  final Summary summary;
  final Labels labels;

  Sweeps(Summary summary) {
    this.summary = summary;
    labels = new Labels(summary.manifest());
  }

  /** Each workload along the limit on open bins, whether or not that varies. */
  List<CellsAlongAxis> byWorkload() {
    return alongParameter(OPEN_BINS, summary.lines());
  }

  /** Along each axis of the workloads, for each setting of their other axes. */
  List<CellsAlongAxis> alongWorkloads() {
    return workloadAxes(summary.lines()).stream()
        .flatMap(axis -> alongWorkloads(axis, summary.lines()).stream())
        .toList();
  }

  /** All the sweeps that have a line to draw, those with the most values first. */
  List<CellsAlongAxis> drawable() {
    List<CellsAlongAxis> sweeps = new ArrayList<>();
    for (CellsAlongAxis byK : byWorkload()) {
      sweeps.add(byK);
      byK.lines().stream()
          .flatMap(line -> line.cell().parameters().keySet().stream())
          .distinct()
          .filter(key -> !key.equals("k"))
          .forEach(key -> sweeps.addAll(alongParameter(key, byK.lines())));
    }
    sweeps.addAll(alongWorkloads());
    return sweeps.stream()
        .map(sweep -> Map.entry(sweep, sweep.length()))
        .filter(each -> each.getValue() > 1)
        .sorted(
            Comparator.comparingLong(
                each ->
                    each.getKey().axis().equals(CellsAlongAxis.ITEMS)
                        ? Long.MIN_VALUE
                        : -each.getValue()))
        .map(Map.Entry::getKey)
        .toList();
  }

  /** For a table: a workload along the longest wait, if the plan sweeps that. */
  CellsAlongAxis preferringWaits(CellsAlongAxis byK) {
    CellsAlongAxis waits = alongParameter(MAX_WAIT, byK.lines()).get(0);
    return waits.length() > 1
        ? new CellsAlongAxis(
            waits.name(),
            MAX_WAIT,
            waits.workloads(),
            waits.lines(),
            waits.hidden(),
            line -> Objects.requireNonNullElse(waits.valueOf().apply(line), "unbounded"),
            labels,
            waits.linked())
        : byK;
  }

  /** Some cells along the axis of this name. There are none if it names no axis of theirs. */
  List<CellsAlongAxis> along(String axis, List<Line> lines) {
    String ofWorkloads = axis.replace(FigureSpec.OF_WORKLOAD, "");
    long values =
        lines.stream()
            .map(line -> line.cell().parameters().get(axis))
            .filter(Objects::nonNull)
            .distinct()
            .count();
    if (values < 2 && workloadAxes(lines).contains(ofWorkloads)) {
      return alongWorkloads(ofWorkloads, lines);
    }
    return values > 0 || axis.equals(OPEN_BINS) ? alongParameter(axis, lines) : List.of();
  }

  /**
   * Some cells for a plot against a result, such as the error of a prediction. Each algorithm's are
   * joined along its longest axis on which that result changes, or else along such an axis of the
   * workloads.
   */
  List<CellsAlongAxis> against(Metric result, List<Line> lines) {
    Function<Line, List<Object>> kind =
        line -> List.of(line.cell().algorithm(), line.cell().parameters().keySet());
    Map<List<Object>, Function<Line, Set<String>>> hidden = new HashMap<>();
    group(lines, kind)
        .forEach(
            (same, own) ->
                own.get(0).cell().parameters().keySet().stream()
                    .map(key -> alongParameter(key, own))
                    .filter(sweeps -> changes(result, sweeps))
                    .max(
                        Comparator.comparingLong(
                            sweeps ->
                                2 * sweeps.get(0).length()
                                    + (sweeps.get(0).axis().equals("k") ? 1 : 0)))
                    .ifPresent(sweeps -> hidden.put(same, sweeps.get(0).hidden())));
    List<CellsAlongAxis> panels =
        workloadAxes(lines).stream()
            .filter(axis -> hidden.isEmpty())
            .map(axis -> alongWorkloads(axis, lines))
            .filter(sweeps -> changes(result, sweeps))
            .max(Comparator.comparingLong(sweeps -> sweeps.get(0).length()))
            .orElseGet(() -> alongParameter("", lines));
    return panels.stream()
        .map(
            panel ->
                new CellsAlongAxis(
                    panel.name(),
                    result.key(),
                    panel.workloads(),
                    panel.lines(),
                    line -> hidden.getOrDefault(kind.apply(line), panel.hidden()).apply(line),
                    line ->
                        Optional.ofNullable(result.of(line))
                            .map(value -> Double.toString(value.mean()))
                            .orElse(null),
                    labels,
                    panel.linked()))
        .toList();
  }

  private static boolean changes(Metric result, List<CellsAlongAxis> sweeps) {
    return sweeps.stream()
        .flatMap(sweep -> sweep.measured().values().stream())
        .anyMatch(
            row ->
                row.stream()
                        .map(result::of)
                        .filter(Objects::nonNull)
                        .map(Estimate::mean)
                        .distinct()
                        .count()
                    > 1);
  }

  /** A wait that is not set is unbounded, for an algorithm that has one in other cells. */
  private List<CellsAlongAxis> alongParameter(String axis, List<Line> cells) {
    boolean limit = axis.equals(OPEN_BINS);
    String key = limit ? "k" : axis;
    List<CellsAlongAxis> sweeps = new ArrayList<>();
    group(cells, line -> line.cell().workload())
        .forEach(
            (index, lines) -> {
              Set<String> waiting =
                  lines.stream()
                      .filter(line -> axis.equals(MAX_WAIT) && line.cell().maxWait() != null)
                      .map(line -> labels.withModel(line.cell(), Set.of(axis)))
                      .collect(Collectors.toSet());
              Function<Line, @Nullable String> valueOf =
                  line ->
                      limit
                          ? line.cell().limitText()
                          : line.cell()
                              .parameters()
                              .getOrDefault(
                                  axis,
                                  !waiting.isEmpty()
                                          && waiting.contains(
                                              labels.withModel(line.cell(), Set.of(axis)))
                                      ? "unbounded"
                                      : null);
              Map<String, Set<String>> hidden = new HashMap<>();
              StringBuilder linked = new StringBuilder();
              group(lines, line -> line.cell().algorithm())
                  .forEach(
                      (algorithm, own) -> {
                        Map<String, List<String>> others =
                            linkedTo(key, own, valueOf, line -> line.cell().parameters());
                        hidden.put(
                            algorithm,
                            Stream.concat(Stream.of(key), others.keySet().stream())
                                .collect(Collectors.toSet()));
                        linked.append(describe(others, key, algorithm));
                      });
              WorkloadEntry workload = summary.manifest().workloads().get(index);
              sweeps.add(
                  new CellsAlongAxis(
                      workload.name(),
                      axis,
                      List.of(workload),
                      lines,
                      line -> hidden.getOrDefault(line.cell().algorithm(), Set.of()),
                      valueOf,
                      labels,
                      linked.toString()));
            });
    return sweeps;
  }

  private List<CellsAlongAxis> alongWorkloads(String axis, List<Line> cells) {
    Function<Line, @Nullable String> valueOf = line -> workloadOf(line).axes().get(axis);
    List<CellsAlongAxis> sweeps = new ArrayList<>();
    group(
            cells.stream().filter(line -> valueOf.apply(line) != null).toList(),
            line -> workloadOf(line).family())
        .forEach(
            (family, ofFamily) -> {
              Map<String, List<String>> others =
                  linkedTo(axis, ofFamily, valueOf, line -> workloadOf(line).axes());
              group(ofFamily, line -> nameWithout(workloadOf(line), axis, others.keySet()))
                  .forEach(
                      (name, lines) ->
                          sweeps.add(
                              new CellsAlongAxis(
                                  name,
                                  FigureSpec.OF_WORKLOAD + axis,
                                  lines.stream()
                                      .map(line -> line.cell().workload())
                                      .distinct()
                                      .map(summary.manifest().workloads()::get)
                                      .toList(),
                                  lines,
                                  line -> Set.of(),
                                  valueOf,
                                  labels,
                                  describe(others, axis, family))));
            });
    return sweeps;
  }

  /** The other axes that have exactly one value for each value of this one, with those values. */
  private static Map<String, List<String>> linkedTo(
      String axis,
      List<Line> lines,
      Function<Line, @Nullable String> valueOf,
      Function<Line, Map<String, String>> axesOf) {
    Map<String, List<String>> linked = new LinkedHashMap<>();
    long steps = lines.stream().map(valueOf).distinct().count();
    for (String other : steps < 2 ? Set.<String>of() : axesOf.apply(lines.get(0)).keySet()) {
      List<String> values =
          lines.stream()
              .map(line -> axesOf.apply(line).getOrDefault(other, ""))
              .distinct()
              .toList();
      if (!other.equals(axis)
          && values.size() == steps
          && !values.contains("")
          && lines.stream().allMatch(line -> valueOf.apply(line) != null)
          && lines.stream()
                  .map(line -> valueOf.apply(line) + " " + axesOf.apply(line).get(other))
                  .distinct()
                  .count()
              == steps) {
        linked.put(other, values);
      }
    }
    return linked;
  }

  private static String describe(Map<String, List<String>> linked, String axis, String owner) {
    return linked.entrySet().stream()
        .map(
            other ->
                " For "
                    + owner
                    + ", "
                    + other.getKey()
                    + " moves with "
                    + axis
                    + " from "
                    + other.getValue().get(0)
                    + " to "
                    + other.getValue().get(other.getValue().size() - 1)
                    + ".")
        .collect(Collectors.joining());
  }

  private List<String> workloadAxes(List<Line> lines) {
    return lines.stream()
        .flatMap(line -> workloadOf(line).axes().keySet().stream())
        .distinct()
        .toList();
  }

  private WorkloadEntry workloadOf(Line line) {
    return summary.manifest().workloads().get(line.cell().workload());
  }

  private static String nameWithout(WorkloadEntry workload, String axis, Set<String> linked) {
    String rest =
        workload.axes().entrySet().stream()
            .filter(other -> !other.getKey().equals(axis) && !linked.contains(other.getKey()))
            .map(other -> other.getKey() + "=" + other.getValue())
            .collect(Collectors.joining(" "));
    return workload.family() + (rest.isEmpty() ? "" : "[" + rest + "]");
  }
}
