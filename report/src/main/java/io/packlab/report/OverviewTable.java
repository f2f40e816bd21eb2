package io.packlab.report;

import io.packlab.output.Table;
import io.packlab.output.Table.Entry;
import io.packlab.runner.Models;
import io.packlab.runner.results.Estimate;
import io.packlab.runner.results.Manifest.WorkloadEntry;
import io.packlab.runner.results.Summary;
import io.packlab.runner.results.Summary.Line;
import io.packlab.runner.results.SummaryColumns;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The table that a paper prints. Algorithms go down, by their model. Workloads go across, or, if
 * there is only one, the parameter that the plan sweeps. A table that would be much wider than long
 * is turned.
 */
final class OverviewTable {
  /** A table with more columns of numbers than this is turned, if it has fewer rows. */
  private static final int MOST_COLUMNS = 8;

  private static final int MOST_REASONS = 12;

  private record Row(String model, String label) {
    /** From the model that is told the least to the one that is told the most. */
    int rank() {
      return model.equals(Models.OFFLINE)
          ? 4
          : (model.startsWith("buffered") ? 2 : 0) + (model.matches("online|buffered") ? 0 : 1);
    }
  }

  private final Sweeps sweeps;
  private final Summary summary;
  private final Metric metric;
  private final Table.Style style;
  private final int decimals;

  /** The parameter that goes across, or null if workloads do. */
  private final @Nullable CellsAlongAxis across;

  private final List<String> headings = new ArrayList<>();
  private final ToIntFunction<Line> columnOf;

  private OverviewTable(Sweeps sweeps, Metric metric, Table.Style style) {
    this.sweeps = sweeps;
    this.summary = sweeps.summary;
    this.metric = metric;
    this.style = style;
    decimals = metric.decimals(summary.lines(), Line::beatsPeers);
    List<WorkloadEntry> workloads = summary.manifest().workloads();
    CellsAlongAxis sweep =
        workloads.size() > 1 ? null : sweeps.drawable().stream().findFirst().orElse(null);
    across = sweep;
    if (sweep == null) {
      workloads.forEach(workload -> headings.add(workload.name()));
      columnOf = line -> line.cell().workload();
    } else {
      List<String> values = sweep.values();
      values.forEach(value -> headings.add(Tables.heading(sweep, value)));
      headings.add("no " + sweep.shownAxis());
      columnOf =
          line ->
              sweep.valueOf().apply(line) == null
                  ? values.size()
                  : values.indexOf(sweep.valueOf().apply(line));
    }
  }

  static Table of(Sweeps sweeps, Metric metric, Table.Style style) {
    return new OverviewTable(sweeps, metric, style).table();
  }

  private Table table() {
    Map<Row, List<Line>> byRow =
        CellsAlongAxis.group(summary.lines(), line -> new Row(line.cell().model(), label(line)));
    byRow.values().removeIf(lines -> lines.stream().allMatch(OverviewTable::isInvalid));
    boolean means = summary.manifest().workloads().size() > 1;
    int[] columns =
        across == null
            ? IntStream.range(0, headings.size()).toArray()
            : summary.lines().stream()
                .filter(line -> !isInvalid(line))
                .mapToInt(columnOf)
                .distinct()
                .sorted()
                .toArray();
    List<String> header = new ArrayList<>(IntStream.of(columns).mapToObj(headings::get).toList());
    if (means) {
      header.add("mean");
    }
    Map<Row, List<Entry>> rows = new LinkedHashMap<>();
    for (Row row :
        byRow.keySet().stream()
            .sorted(Comparator.comparing(Row::rank).thenComparing(Row::model))
            .toList()) {
      Line[] byColumn = new Line[headings.size()];
      byRow
          .getOrDefault(row, List.of())
          .forEach(line -> byColumn[columnOf.applyAsInt(line)] = line);
      List<Entry> entries =
          new ArrayList<>(
              IntStream.of(columns).mapToObj(column -> entry(byColumn[column])).toList());
      if (means) {
        entries.add(mean(byColumn));
      }
      rows.put(row, entries);
    }
    String title =
        metric.heading()
            + (across == null ? "" : " on " + across.name())
            + (metric.isPercent() ? ", in percent" : "");
    List<String> notes = notes(rows.values().stream().flatMap(List::stream).toList());
    return columns.length > MOST_COLUMNS && columns.length > rows.size()
        ? turned(title, header, rows, notes)
        : upright(title, header, rows, notes);
  }

  private static Table upright(
      String title, List<String> header, Map<Row, List<Entry>> rows, List<String> notes) {
    boolean models = rows.keySet().stream().anyMatch(row -> !row.model.equals(Models.ONLINE));
    List<List<Entry>> body = new ArrayList<>();
    rows.forEach(
        (row, entries) ->
            body.add(
                joined(models ? Table.row(row.label, row.model) : Table.row(row.label), entries)));
    return new Table(
        title,
        models ? 2 : 1,
        joined(models ? List.of("algorithm", "model") : List.of("algorithm"), header),
        body,
        notes);
  }

  private Table turned(
      String title, List<String> header, Map<Row, List<Entry>> rows, List<String> notes) {
    String corner = across == null ? "workload" : across.shownAxis();
    List<String> names =
        rows.keySet().stream()
            .map(row -> row.label + (row.model.equals(Models.ONLINE) ? "" : " (" + row.model + ")"))
            .toList();
    List<List<Entry>> body =
        IntStream.range(0, header.size())
            .mapToObj(
                at ->
                    joined(
                        Table.row(
                            header
                                .get(at)
                                .substring(
                                    header.get(at).startsWith(corner + "=")
                                        ? corner.length() + 1
                                        : 0)),
                        rows.values().stream().map(entries -> entries.get(at)).toList()))
            .toList();
    return new Table(title, 1, joined(List.of(corner), names), body, notes);
  }

  private static <T> List<T> joined(List<T> first, List<T> rest) {
    return Stream.concat(first.stream(), rest.stream()).toList();
  }

  private List<String> notes(List<Entry> entries) {
    List<String> notes = new ArrayList<>();
    notes.add(
        ((metric.definition().isEmpty()
                    ? ""
                    : "The "
                        + (metric.key().startsWith(SummaryColumns.METRIC) ? "metric " : "")
                        + metric.noun()
                        + " is "
                        + metric.definition()
                        + ".")
                + Captions.setting(summary.manifest().workloads()))
            .strip());
    String setting =
        sweeps.labels.constants(summary.lines()) + (across == null ? "" : across.linked());
    if (!setting.isEmpty()) {
      notes.add(setting.strip());
    }
    if (entries.stream().anyMatch(entry -> entry.text().contains("\u00b1"))) {
      notes.add("The intervals are at 95%.");
    }
    if (entries.stream().anyMatch(Entry::marked)) {
      notes.add(
          (style == Table.Style.TEXT ? "A star" : "Bold")
              + " marks an entry that beats all others with the same workload, k and model, "
              + Captions.SURELY);
    }
    if (entries.stream().anyMatch(entry -> entry.text().startsWith("<="))) {
      notes.add("Where the optimum is not proved, <= marks the excess over its lower bound.");
    }
    if (entries.stream().anyMatch(entry -> entry.text().endsWith("?"))) {
      notes.add("A question mark says that some trials are not yet done.");
    }
    if (metric.ranks()) {
      notes.addAll(Verdicts.tuning(sweeps));
    }
    List<String> reasons =
        Reasons.of(summary.lines(), this::label, line -> headings.get(columnOf.applyAsInt(line)));
    notes.addAll(reasons.subList(0, Math.min(MOST_REASONS, reasons.size())));
    if (reasons.size() > MOST_REASONS) {
      notes.add("The column note of summary.csv gives the reasons for the other cells.");
    }
    return notes;
  }

  /** A terminal has no room for the intervals, unless they are all that shows a metric's spread. */
  private Entry entry(@Nullable Line line) {
    Estimate value = line == null ? null : metric.of(line);
    if (line == null || value == null) {
      return new Entry(
          line != null && line.status().equals("failed")
              ? "failed"
              : line == null && across != null ? "" : "-",
          false);
    }
    Double interval = style == Table.Style.TEXT && metric.ranks() ? null : value.ci95();
    return new Entry(
        (isBound(line) ? "<=" : "")
            + metric.text(value.mean(), decimals)
            + (interval == null || !Double.isFinite(interval)
                ? ""
                : "\u00b1" + metric.text(interval, decimals))
            + (isDone(line) ? "" : "?"),
        metric.ranks() && line.beatsPeers());
  }

  /** Only a row that has every workload has a mean. */
  private Entry mean(Line[] row) {
    if (Stream.of(row).anyMatch(line -> line == null || !isDone(line) || metric.of(line) == null)) {
      return new Entry("-", false);
    }
    double mean = Stream.of(row).mapToDouble(metric::mean).average().orElseThrow();
    return new Entry(
        (Stream.of(row).anyMatch(this::isBound) ? "<=" : "") + metric.text(mean, decimals), false);
  }

  private boolean isBound(Line line) {
    Summary.Figures figures = line.figures();
    return metric.equals(Metric.OPTIMUM)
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

  private String label(Line line) {
    return sweeps.labels.of(line.cell(), across == null ? Set.of() : across.hidden().apply(line));
  }
}
