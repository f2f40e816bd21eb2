package io.packlab.report;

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
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The table that a paper prints: algorithms down, by their model, and workloads across. */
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

  private record Contest(String model, int workload) {}

  private final Summary summary;
  private final Metric metric;
  private final Map<Contest, Double> lowest = new HashMap<>();

  private OverviewTable(Summary summary, Metric metric) {
    this.summary = summary;
    this.metric = metric;
    for (Line line : summary.lines()) {
      Estimate value = metric.of(line);
      if (value != null && line.status().equals("ok")) {
        lowest.merge(contest(line), value.mean(), Math::min);
      }
    }
  }

  static Table of(Summary summary, Metric metric, Table.Style style) {
    return new OverviewTable(summary, metric).table(style);
  }

  private Table table(Table.Style style) {
    List<WorkloadEntry> workloads = summary.manifest().workloads();
    Map<Row, List<Line>> byRow =
        CellsAlongAxis.group(
            summary.lines(), line -> new Row(line.cell().model(), label(line.cell())));
    byRow
        .values()
        .removeIf(lines -> lines.stream().allMatch(line -> line.status().equals("invalid")));
    boolean models = byRow.keySet().stream().anyMatch(row -> !row.model.equals(Models.ONLINE));
    List<List<Entry>> rows = new ArrayList<>();
    for (Row row :
        byRow.keySet().stream()
            .sorted(Comparator.comparing(r -> MODELS.indexOf(r.model)))
            .toList()) {
      Line[] byWorkload = new Line[workloads.size()];
      byRow.getOrDefault(row, List.of()).forEach(line -> byWorkload[line.cell().workload()] = line);
      List<Entry> entries =
          new ArrayList<>(models ? Table.row(row.label, row.model) : Table.row(row.label));
      Stream.of(byWorkload).map(this::entry).forEach(entries::add);
      rows.add(entries);
    }
    List<String> header =
        new ArrayList<>(models ? List.of("algorithm", "model") : List.of("algorithm"));
    int textColumns = header.size();
    workloads.forEach(workload -> header.add(workload.name()));
    return new Table(
        metric.heading() + (metric.isShare() ? ", in percent" : ""),
        textColumns,
        header,
        rows,
        notes(style, models, rows));
  }

  private List<String> notes(Table.Style style, boolean models, List<List<Entry>> rows) {
    List<String> notes = new ArrayList<>();
    notes.add(
        "The "
            + metric.noun
            + " is "
            + metric.definition
            + "."
            + Captions.setting(summary.manifest().workloads()));
    notes.add(
        (style == Table.Style.TEXT ? "A star" : "Bold")
            + " marks the lowest value for each workload"
            + (models ? " within each model." : "."));
    List<String> texts =
        rows.stream().flatMap(row -> row.stream().skip(1)).map(Entry::text).toList();
    if (texts.stream().anyMatch(text -> text.startsWith("<="))) {
      notes.add("Where the optimum is not proved, <= marks the excess over its lower bound.");
    }
    if (texts.stream().anyMatch(text -> text.endsWith("?"))) {
      notes.add("A question mark says that some trials are not yet done.");
    }
    return notes;
  }

  private Entry entry(@Nullable Line line) {
    Estimate value = line == null ? null : metric.of(line);
    if (line == null || value == null) {
      return new Entry(line != null && line.status().equals("failed") ? "failed" : "-", false);
    }
    boolean done = line.status().equals("ok");
    Summary.Figures figures = line.figures();
    boolean bound =
        metric == Metric.OPTIMUM
            && figures != null
            && figures.optimum() != null
            && figures.optimum().proved() < figures.trials();
    return new Entry(
        (bound ? "<=" : "") + metric.text(value.mean()) + (done ? "" : "?"),
        done && value.mean() <= lowest.getOrDefault(contest(line), Double.NaN));
  }

  private static Contest contest(Line line) {
    return new Contest(line.cell().model(), line.cell().workload());
  }

  /** As in "harmonic (m = 10)". */
  private static String label(CellEntry cell) {
    String parameters =
        cell.shownParameters().entrySet().stream()
            .map(p -> p.getKey() + (p.getValue().equals("unbounded") ? " " : " = ") + p.getValue())
            .collect(joining(", "));
    return cell.algorithm() + (parameters.isEmpty() ? "" : " (" + parameters + ")");
  }
}
