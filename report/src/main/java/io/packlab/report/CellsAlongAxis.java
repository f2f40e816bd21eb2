package io.packlab.report;

import io.packlab.runner.plan.FigureSpec;
import io.packlab.runner.results.Manifest.WorkloadEntry;
import io.packlab.runner.results.Summary.Line;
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
 * @param axis as a figure names it
 * @param valueOf null for a cell that has no such parameter
 * @param linked sentences on the other axes that move with this one
 */
record CellsAlongAxis(
    String name,
    String axis,
    List<WorkloadEntry> workloads,
    List<Line> lines,
    Function<Line, Set<String>> hidden,
    Function<Line, @Nullable String> valueOf,
    Labels labels,
    String linked) {
  static final String OPEN_BINS = FigureSpec.OPEN_BINS;
  static final String ITEMS = FigureSpec.OF_WORKLOAD + "items";

  /** The label of a cell's row. */
  String rowOf(Line line) {
    return labels.withModel(line.cell(), hidden.apply(line));
  }

  /** The axis as tables and captions name it. */
  String shownAxis() {
    return axis.equals(OPEN_BINS) ? "k" : axis.replace(FigureSpec.OF_WORKLOAD, "");
  }

  /** The rows that have results, with those cells. */
  Map<String, List<Line>> measured() {
    return group(lines.stream().filter(line -> line.figures() != null).toList(), this::rowOf);
  }

  /** By algorithm, a model that all of its several rows have. A caption says that once. */
  Map<String, String> sharedModels() {
    Map<String, String> shared = new LinkedHashMap<>();
    group(lines, line -> line.cell().algorithm())
        .forEach(
            (algorithm, own) -> {
              if (!own.get(0).cell().competes()
                  && group(own, line -> line.cell().model()).size() == 1
                  && group(own, this::rowOf).size() > 1) {
                shared.put(algorithm, own.get(0).cell().model());
              }
            });
    return shared;
  }

  /** The values, in rising order if they are numbers. */
  List<String> values() {
    List<String> values = lines.stream().map(valueOf).filter(Objects::nonNull).distinct().toList();
    return values.stream().allMatch(value -> number(value) != null)
        ? values.stream().sorted(Comparator.comparing(CellsAlongAxis::number)).toList()
        : values;
  }

  /** The most values that a row has results at. */
  long length() {
    return measured().values().stream()
        .mapToLong(row -> row.stream().map(valueOf).distinct().count())
        .max()
        .orElse(0);
  }

  /** Returns null for text that is no number. A share of the capacity counts in percent. */
  static @Nullable Double number(String value) {
    if (value.equals("unbounded")) {
      return Double.POSITIVE_INFINITY;
    }
    return value.matches("-?\\d{1,30}(\\.\\d+)?([eE][+-]?\\d{1,3})?%?")
        ? Double.valueOf(value.replace("%", ""))
        : null;
  }

  static <T> Map<T, List<Line>> group(List<Line> lines, Function<Line, T> key) {
    return lines.stream()
        .collect(Collectors.groupingBy(key, LinkedHashMap::new, Collectors.toList()));
  }
}
