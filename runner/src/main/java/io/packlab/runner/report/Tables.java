package io.packlab.runner.report;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import io.packlab.api.Bins;
import io.packlab.input.Messages;
import io.packlab.runner.output.Digits;
import io.packlab.runner.output.Table;
import io.packlab.runner.output.Table.Entry;
import io.packlab.runner.plan.Plan;
import io.packlab.runner.results.Estimate;
import io.packlab.runner.results.Manifest;
import io.packlab.runner.results.Manifest.WorkloadEntry;
import io.packlab.runner.results.Summary;
import io.packlab.runner.results.Summary.Figures;
import io.packlab.runner.results.Summary.Line;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A run's tables, laid out like the paper's: a row for each algorithm, a column for each k. */
public final class Tables {
  private Tables() {}

  public static String render(Summary summary, Table.Style style) {
    List<Table> tables = new ArrayList<>();
    summary.lines().stream()
        .collect(
            Collectors.groupingBy(
                line -> line.cell().workload(), TreeMap::new, Collectors.toList()))
        .forEach(
            (index, lines) ->
                tables.addAll(
                    of(
                        summary.manifest(),
                        summary.manifest().workloads().get(index),
                        lines,
                        style)));
    return tables.stream().map(table -> table.render(style)).collect(joining("\n"));
  }

  private static List<Table> of(
      Manifest manifest, WorkloadEntry workload, List<Line> lines, Table.Style style) {
    List<Table> tables = new ArrayList<>();
    List<String> notes = new ArrayList<>();
    if (lines.stream().anyMatch(Line::winner)) {
      notes.add(
          (style == Table.Style.TEXT ? "*" : "Bold:") + " best at its k, by paired 95% intervals.");
    }
    lines.stream()
        .filter(line -> !line.status().equals("ok"))
        .collect(
            Collectors.groupingBy(
                line ->
                    List.of(
                        line.status().equals("invalid") ? "-" : line.status() + ":",
                        line.cell().series(),
                        line.note()),
                LinkedHashMap::new,
                Collectors.mapping(line -> line.cell().limitText(), joining(", "))))
        .forEach(
            (same, limits) ->
                notes.add(
                    same.get(0)
                        + " "
                        + same.get(1)
                        + " at k = "
                        + limits
                        + ": "
                        + same.get(2)
                        + "."));
    tables.add(
        grid(
            workload.name()
                + ": mean ratio of bins to total size, "
                + Messages.count(workload.trials(), "trial"),
            lines,
            notes,
            line ->
                new Entry(
                    Digits.fixed(figures(line).ratio().mean(), 4)
                        + (line.status().equals("ok") ? "" : "?"),
                    line.winner())));
    lines.stream()
        .filter(line -> line.status().equals("ok"))
        .map(Tables::figures)
        .findFirst()
        .filter(f -> workload.fromFile() || f.bestKnown() != null)
        .ifPresent(
            f ->
                tables.add(
                    grid(
                        workload.name() + ": total bins",
                        lines,
                        List.of(bounds(f)),
                        line -> new Entry(Long.toString(figures(line).bins()), false))));
    lines.stream()
        .filter(line -> line.difference() != null)
        .findFirst()
        .ifPresent(
            first ->
                tables.add(
                    grid(
                        workload.name()
                            + ": mean ratio less that of "
                            + manifest
                                .cells()
                                .get(requireNonNull(first.cell().baseline()))
                                .algorithm()
                            + ", paired, with 95% interval",
                        lines.stream()
                            .filter(
                                line ->
                                    line.difference() != null
                                        && !line.cell()
                                            .equals(
                                                manifest
                                                    .cells()
                                                    .get(requireNonNull(line.cell().baseline()))))
                            .toList(),
                        List.of(),
                        Tables::difference)));
    List<Line> referenced =
        lines.stream()
            .filter(line -> line.cell().reference() != null && line.figures() != null)
            .toList();
    if (!referenced.isEmpty()) {
      tables.add(references(workload, referenced));
    }
    return tables.stream().filter(table -> !table.rows().isEmpty()).toList();
  }

  private static Table grid(
      String title, List<Line> lines, List<String> notes, Function<Line, Entry> value) {
    List<String> limits =
        lines.stream()
            .map(Line::cell)
            .sorted(
                Comparator.comparingInt(
                    cell -> Objects.requireNonNullElse(cell.limit(), Bins.UNBOUNDED)))
            .map(Manifest.CellEntry::limitText)
            .distinct()
            .toList();
    Map<String, List<Entry>> rows = new LinkedHashMap<>();
    for (Line line : lines) {
      List<Entry> row =
          rows.computeIfAbsent(
              line.cell().marked(),
              name -> {
                List<Entry> blank = new ArrayList<>(Table.row(name));
                blank.addAll(Collections.nCopies(limits.size(), new Entry("", false)));
                return blank;
              });
      row.set(
          1 + limits.indexOf(line.cell().limitText()),
          line.figures() != null
              ? value.apply(line)
              : new Entry(line.status().equals("failed") ? "failed" : "-", false));
    }
    return new Table(
        title,
        1,
        Stream.concat(
                Stream.of("algorithm"),
                limits.stream().map(k -> k.equals("unbounded") ? k : "k=" + k))
            .toList(),
        List.copyOf(rows.values()),
        notes);
  }

  private static Entry difference(Line line) {
    Estimate difference = requireNonNull(line.difference());
    return new Entry(
        Digits.signed(difference.mean(), 5)
            + (difference.ci95() == null ? "" : " \u00b1" + Digits.fixed(difference.ci95(), 5)),
        false);
  }

  private static String bounds(Figures f) {
    return "Lower bound L1: "
        + f.l1()
        + "."
        + (f.l2() == null ? "" : " L2: " + f.l2() + ".")
        + (f.bestKnown() == null ? "" : " Best known: " + f.bestKnown() + ".");
  }

  private static Table references(WorkloadEntry workload, List<Line> lines) {
    List<List<Entry>> rows = new ArrayList<>();
    Set<String> sources = new LinkedHashSet<>();
    for (Line line : lines) {
      Plan.Reference reference = requireNonNull(line.cell().reference());
      Estimate ours = figures(line).ratio();
      rows.add(
          Table.row(
              Stream.of(
                      List.of(line.cell().series(), line.cell().limitText()),
                      beside(ours.mean(), reference.mean()),
                      beside(ours.min(), reference.min()),
                      beside(ours.max(), reference.max()))
                  .flatMap(List::stream)
                  .toArray(String[]::new)));
      if (!reference.source().isEmpty()) {
        sources.add("Reference: " + reference.source() + ".");
      }
    }
    return new Table(
        workload.name() + ": ratios beside the reference values",
        1,
        List.of(
            "algorithm", "k", "mean", "ref", "diff", "min", "ref", "diff", "max", "ref", "diff"),
        rows,
        List.copyOf(sources));
  }

  private static List<String> beside(double ours, @Nullable Double reference) {
    return List.of(
        Digits.fixed(ours, 4),
        Digits.fixed(reference, 4),
        reference == null ? "" : Digits.signed(ours - reference, 4));
  }

  private static Figures figures(Line line) {
    return requireNonNull(line.figures());
  }
}
