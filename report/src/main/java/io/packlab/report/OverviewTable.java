package io.packlab.report;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import io.packlab.output.Table;
import io.packlab.output.Table.Entry;
import io.packlab.runner.Models;
import io.packlab.runner.results.Estimate;
import io.packlab.runner.results.Manifest.CellEntry;
import io.packlab.runner.results.Manifest.WorkloadEntry;
import io.packlab.runner.results.Summary;
import io.packlab.runner.results.Summary.Line;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The table that a paper prints. Algorithms go down, by their model. Workloads go across, or, if
 * there is only one, the parameter that the plan sweeps.
 */
final class OverviewTable {
  /** From the model that is told the least to the one that is told the most. */
  private static final List<String> MODELS =
      List.of(
          Models.ONLINE,
          "told the length",
          "buffered",
          "buffered, told the length",
          Models.OFFLINE);

  private record Row(String model, String label) {}

  private final Summary summary;
  private final Metric metric;
  private final Table.Style style;

  /** The parameter that goes across, or the empty text if workloads do. */
  private final String axis;

  private final List<String> headings = new ArrayList<>();
  private final ToIntFunction<Line> columnOf;

  private OverviewTable(Summary summary, Metric metric, Table.Style style) {
    this.summary = summary;
    this.metric = metric;
    this.style = style;
    List<WorkloadEntry> workloads = summary.manifest().workloads();
    List<CellsAlongAxis> sweeps =
        workloads.size() > 1
            ? List.of()
            : CellsAlongAxis.drawable(summary).stream().filter(OverviewTable::isParameter).toList();
    if (sweeps.isEmpty()) {
      axis = "";
      workloads.forEach(workload -> headings.add(workload.name()));
      columnOf = line -> line.cell().workload();
    } else {
      CellsAlongAxis sweep = sweeps.get(0);
      axis = sweep.axis();
      List<String> values = sweep.values();
      values.forEach(value -> headings.add(setting(axis, value)));
      headings.add("no " + axis);
      columnOf =
          line ->
              sweep.valueOf().apply(line) == null
                  ? values.size()
                  : values.indexOf(sweep.valueOf().apply(line));
    }
  }

  /** Harmonic's m is its limit on open bins too, but is swept as m. */
  private static boolean isParameter(CellsAlongAxis sweep) {
    return sweep.lines().stream()
        .anyMatch(line -> line.cell().parameters().containsKey(sweep.axis()));
  }

  static Table of(Summary summary, Metric metric, Table.Style style) {
    return new OverviewTable(summary, metric, style).table();
  }

  private Table table() {
    Map<Row, List<Line>> byRow =
        CellsAlongAxis.group(
            summary.lines(), line -> new Row(line.cell().model(), label(line.cell())));
    byRow.values().removeIf(lines -> lines.stream().allMatch(OverviewTable::isInvalid));
    boolean models = byRow.keySet().stream().anyMatch(row -> !row.model.equals(Models.ONLINE));
    boolean means = summary.manifest().workloads().size() > 1;
    int[] columns =
        axis.isEmpty()
            ? IntStream.range(0, headings.size()).toArray()
            : summary.lines().stream()
                .filter(line -> !isInvalid(line))
                .mapToInt(columnOf)
                .distinct()
                .sorted()
                .toArray();
    List<List<Entry>> rows = new ArrayList<>();
    for (Row row :
        byRow.keySet().stream()
            .sorted(Comparator.comparing(r -> MODELS.indexOf(r.model)))
            .toList()) {
      Line[] byColumn = new Line[headings.size()];
      byRow
          .getOrDefault(row, List.of())
          .forEach(line -> byColumn[columnOf.applyAsInt(line)] = line);
      List<Entry> entries =
          new ArrayList<>(models ? Table.row(row.label, row.model) : Table.row(row.label));
      IntStream.of(columns).forEach(column -> entries.add(entry(byColumn[column])));
      if (means) {
        entries.add(mean(byColumn));
      }
      rows.add(entries);
    }
    List<String> header =
        new ArrayList<>(models ? List.of("algorithm", "model") : List.of("algorithm"));
    int textColumns = header.size();
    IntStream.of(columns).forEach(column -> header.add(headings.get(column)));
    if (means) {
      header.add("mean");
    }
    String on = axis.isEmpty() ? "" : " on " + summary.manifest().workloads().get(0).name();
    return new Table(
        metric.heading() + on + (metric.isShare() ? ", in percent" : ""),
        textColumns,
        header,
        rows,
        notes(rows));
  }

  private List<String> notes(List<List<Entry>> rows) {
    List<Entry> entries = rows.stream().flatMap(row -> row.stream().skip(1)).toList();
    List<String> notes = new ArrayList<>();
    notes.add(
        "The "
            + metric.noun
            + " is "
            + metric.definition
            + "."
            + Captions.setting(summary.manifest().workloads()));
    if (entries.stream().anyMatch(entry -> entry.text().contains("\u00b1"))) {
      notes.add("The intervals are at 95%.");
    }
    if (entries.stream().anyMatch(Entry::marked)) {
      notes.add(
          (style == Table.Style.TEXT ? "A star" : "Bold")
              + " marks an entry that beats all others with the same workload, k and model, by"
              + " paired 95% intervals.");
    }
    if (entries.stream().anyMatch(entry -> entry.text().startsWith("<="))) {
      notes.add("Where the optimum is not proved, <= marks the excess over its lower bound.");
    }
    if (entries.stream().anyMatch(entry -> entry.text().endsWith("?"))) {
      notes.add("A question mark says that some trials are not yet done.");
    }
    return notes;
  }

  /** A terminal has no room for the intervals. */
  private Entry entry(@Nullable Line line) {
    Estimate value = line == null ? null : metric.of(line);
    if (line == null || value == null) {
      return new Entry(
          line != null && line.status().equals("failed")
              ? "failed"
              : line == null && !axis.isEmpty() ? "" : "-",
          false);
    }
    Double interval = style == Table.Style.TEXT ? null : value.ci95();
    return new Entry(
        (isBound(line) ? "<=" : "")
            + metric.text(value.mean())
            + (interval == null ? "" : "\u00b1" + metric.text(interval))
            + (isDone(line) ? "" : "?"),
        line.beatsPeers());
  }

  /** Only a row that has every workload has a mean. */
  private Entry mean(Line[] row) {
    if (Stream.of(row).anyMatch(line -> line == null || !isDone(line) || metric.of(line) == null)) {
      return new Entry("-", false);
    }
    double mean =
        Stream.of(row)
            .mapToDouble(line -> requireNonNull(metric.of(line)).mean())
            .average()
            .orElseThrow();
    return new Entry(
        (Stream.of(row).anyMatch(this::isBound) ? "<=" : "") + metric.text(mean), false);
  }

  private boolean isBound(Line line) {
    Summary.Figures figures = line.figures();
    return metric == Metric.OPTIMUM
        && figures != null
        && figures.optimum() != null
        && figures.optimum().proved() < figures.trials();
  }

  private static boolean isDone(Line line) {
    return line.status().equals("ok");
  }

  private static boolean isInvalid(Line line) {
    return line.status().equals("invalid");
  }

  /** As in "harmonic (m = 10)". */
  private String label(CellEntry cell) {
    String parameters =
        cell.shownParameters().entrySet().stream()
            .filter(p -> !p.getKey().equals(axis))
            .map(p -> setting(p.getKey(), p.getValue()))
            .collect(joining(", "));
    return cell.algorithm() + (parameters.isEmpty() ? "" : " (" + parameters + ")");
  }

  private static String setting(String name, String value) {
    return name + (value.equals("unbounded") ? " " : " = ") + value;
  }
}
