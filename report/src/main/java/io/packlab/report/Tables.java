package io.packlab.report;

import static java.util.Objects.requireNonNull;

import io.packlab.input.Messages;
import io.packlab.output.NumberText;
import io.packlab.output.Table;
import io.packlab.output.Table.Entry;
import io.packlab.runner.plan.Plan;
import io.packlab.runner.results.Estimate;
import io.packlab.runner.results.Manifest;
import io.packlab.runner.results.Manifest.WorkloadEntry;
import io.packlab.runner.results.Summary;
import io.packlab.runner.results.Summary.Figures;
import io.packlab.runner.results.Summary.Line;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A run's tables. The overview comes first. If there are several workloads and k is swept, each is
 * then laid out like the paper's tables: a row for each algorithm, a column for each k. Workloads
 * that differ only in their number of items share a table, with a column for each.
 */
public final class Tables {
  private Tables() {}

  public static String render(Summary summary, Metric metric, Table.Style style) {
    Sweeps sweeps = new Sweeps(summary);
    Map<String, CellsAlongAxis> growing = new HashMap<>();
    sweeps.alongWorkloads().stream()
        .filter(Growth::fits)
        .forEach(
            sweep -> sweep.workloads().forEach(workload -> growing.put(workload.name(), sweep)));
    List<Table> tables = new ArrayList<>(List.of(OverviewTable.of(sweeps, metric, style)));
    for (CellsAlongAxis byK : sweeps.byWorkload()) {
      CellsAlongAxis sweep =
          growing.containsKey(byK.name()) ? growing.get(byK.name()) : sweeps.preferringWaits(byK);
      if (sweep.workloads().get(0).name().equals(byK.name())) {
        tables.addAll(of(summary.manifest(), sweep, metric, style));
      }
    }
    return Table.render(tables, style);
  }

  private static List<Table> of(
      Manifest manifest, CellsAlongAxis sweep, Metric metric, Table.Style style) {
    WorkloadEntry workload = sweep.workloads().get(0);
    List<Line> lines = sweep.lines();
    List<Table> tables = new ArrayList<>();
    String trials = Messages.count(workload.trials(), "trial");
    boolean waste = metric.equals(Metric.WASTE);
    if (waste && Growth.fits(sweep)) {
      tables.add(growth(sweep, trials, style));
    } else if (manifest.workloads().size() > 1 && sweep.length() > 1) {
      // Otherwise the overview is this table already.
      Metric shown = waste ? Metric.RATIO : metric;
      tables.add(
          judged(
              (waste ? "mean " : "")
                  + shown.noun()
                  + (shown.isPercent() ? " in percent, " : ", ")
                  + trials,
              sweep,
              shown,
              style));
    }
    lines.stream()
        .filter(line -> waste && !Growth.fits(sweep) && line.status().equals("ok"))
        .map(Tables::figures)
        .findFirst()
        .filter(f -> workload.fromFile() || f.bestKnown() != null)
        .map(
            f ->
                grid(sweep.name() + ": total bins", sweep, lines, List.of(bounds(f)), Tables::bins))
        .ifPresent(tables::add);
    tables.add(toOptimum(sweep));
    tables.add(toBaseline(manifest, sweep));
    if (workload.fromFile()) {
      tables.add(tallies(manifest, sweep));
    }
    CellsAlongAxis.group(
            lines.stream()
                .filter(line -> line.cell().reference() != null && line.figures() != null)
                .toList(),
            line -> line.cell().workload())
        .forEach(
            (index, referenced) ->
                tables.add(
                    references(manifest.workloads().get(index), sweep.labels(), referenced)));
    return tables.stream().filter(table -> !table.rows().isEmpty()).toList();
  }

  private static Table judged(
      String title, CellsAlongAxis sweep, Metric metric, Table.Style style) {
    List<Line> lines =
        sweep.lines().stream()
            .filter(line -> line.figures() == null || metric.of(line) != null)
            .toList();
    List<String> notes = new ArrayList<>();
    if (metric.ranks() && lines.stream().anyMatch(Line::wins)) {
      notes.add(
          (style == Table.Style.TEXT ? "A star" : "Bold")
              + " marks an online algorithm that beats every other online one with the same k, "
              + Captions.SURELY);
    }
    notes.addAll(
        Reasons.of(
            lines,
            sweep::rowOf,
            line -> heading(sweep, String.valueOf(sweep.valueOf().apply(line)))));
    int decimals = metric.decimals(lines, Line::wins);
    return grid(
        sweep.name() + ": " + title,
        sweep,
        lines,
        notes,
        line ->
            new Entry(
                metric.text(metric.mean(line), decimals) + (line.status().equals("ok") ? "" : "?"),
                metric.ranks() && line.wins()));
  }

  private static Table growth(CellsAlongAxis sweep, String trials, Table.Style style) {
    Table wasted =
        judged(
            "mean waste in bins against the number of items, " + trials,
            sweep,
            Metric.WASTED_BINS,
            style);
    Map<String, List<Line>> measured = sweep.measured();
    List<List<Entry>> rows = new ArrayList<>();
    for (List<Entry> row : wasted.rows()) {
      String exponent = Growth.exponent(sweep, measured.getOrDefault(row.get(0).text(), List.of()));
      rows.add(Stream.concat(row.stream(), Table.row(exponent).stream()).toList());
    }
    return new Table(
        wasted.title(),
        1,
        Stream.concat(wasted.header().stream(), Stream.of("exponent")).toList(),
        rows,
        Stream.concat(Stream.of(Growth.METHOD), wasted.notes().stream()).toList());
  }

  private static Table toOptimum(CellsAlongAxis sweep) {
    List<Line> lines =
        sweep.lines().stream()
            .filter(line -> line.figures() != null && figures(line).optimum() != null)
            .toList();
    List<Line> ofEachWorkload =
        CellsAlongAxis.group(lines, line -> line.cell().workload()).values().stream()
            .map(same -> same.get(0))
            .toList();
    long trials = ofEachWorkload.stream().mapToLong(line -> figures(line).trials()).sum();
    long open = trials - ofEachWorkload.stream().mapToLong(line -> optimum(line).proved()).sum();
    long lower = ofEachWorkload.stream().mapToLong(line -> optimum(line).lower()).sum();
    long found = ofEachWorkload.stream().mapToLong(line -> optimum(line).found()).sum();
    String note =
        open == 0
            ? "The optimum is proved in every trial: " + Messages.count(found, "bin") + " in all."
            : "The sign <= says that the optimum is not proved in "
                + open
                + " of "
                + Messages.count(trials, "trial")
                + ", where the ratio is to the bound. In all the optimum is from "
                + lower
                + " to "
                + found
                + " bins.";
    return grid(
        sweep.name() + ": mean ratio of bins to the optimum",
        sweep,
        lines,
        List.of(note),
        line ->
            new Entry(
                (optimum(line).proved() < figures(line).trials() ? "<=" : "")
                    + NumberText.fixed(optimum(line).ratio().mean(), 4),
                false));
  }

  private static Table toBaseline(Manifest manifest, CellsAlongAxis sweep) {
    List<Line> lines =
        sweep.lines().stream().filter(line -> Baseline.compares(manifest, line)).toList();
    return grid(
        sweep.name()
            + ": difference in mean ratio from "
            + Baseline.name(manifest)
            + ", paired by trial, with its 95% interval",
        sweep,
        lines,
        List.of(),
        Tables::difference);
  }

  private static Table tallies(Manifest manifest, CellsAlongAxis sweep) {
    return grid(
        sweep.name() + ": wins / ties / losses against " + Baseline.name(manifest),
        sweep,
        sweep.lines().stream().filter(line -> Baseline.compares(manifest, line)).toList(),
        List.of("A win is a trial with fewer bins than the baseline's."),
        line -> {
          Summary.Tally tally = requireNonNull(line.tally());
          return new Entry(tally.wins() + " / " + tally.ties() + " / " + tally.losses(), false);
        });
  }

  private static Table grid(
      String title,
      CellsAlongAxis sweep,
      List<Line> lines,
      List<String> notes,
      Function<Line, Entry> value) {
    List<String> columns = new ArrayList<>(sweep.values());
    columns.retainAll(lines.stream().map(sweep.valueOf()).collect(Collectors.toSet()));
    Map<String, List<Entry>> rows = new LinkedHashMap<>();
    for (Line line : lines) {
      List<Entry> row =
          rows.computeIfAbsent(
              sweep.rowOf(line),
              name -> {
                List<Entry> blank = new ArrayList<>(Table.row(name));
                blank.addAll(Collections.nCopies(columns.size(), new Entry("", false)));
                return blank;
              });
      row.set(
          1 + columns.indexOf(sweep.valueOf().apply(line)),
          line.figures() != null
              ? value.apply(line)
              : new Entry(line.status().equals("failed") ? "failed" : "-", false));
    }
    String setting = (sweep.labels().constants(lines) + sweep.linked()).strip();
    return new Table(
        title,
        1,
        Stream.concat(
                Stream.of("algorithm"), columns.stream().map(column -> heading(sweep, column)))
            .toList(),
        List.copyOf(rows.values()),
        Stream.concat(notes.stream(), Stream.of(setting).filter(text -> !text.isEmpty())).toList());
  }

  /** The heading of a column for one value of the axis. */
  static String heading(CellsAlongAxis sweep, String value) {
    String name =
        Growth.fits(sweep)
            ? "n"
            : sweep.axis().equals(Plan.Contender.MAX_WAIT) ? "wait" : sweep.shownAxis();
    return value.equals("unbounded") ? value : name + "=" + value;
  }

  private static Entry bins(Line line) {
    return new Entry(Long.toString(figures(line).bins()), false);
  }

  private static Summary.Optimum optimum(Line line) {
    return requireNonNull(figures(line).optimum());
  }

  private static Entry difference(Line line) {
    Estimate difference = requireNonNull(line.difference());
    return new Entry(
        NumberText.signed(difference.mean(), 5)
            + (difference.ci95() == null ? "" : " \u00b1" + NumberText.fixed(difference.ci95(), 5)),
        false);
  }

  private static String bounds(Figures f) {
    return "Lower bound L1: "
        + f.l1()
        + "."
        + (f.l2() == null ? "" : " L2: " + f.l2() + ".")
        + (f.bestKnown() == null ? "" : " Best known: " + f.bestKnown() + ".");
  }

  private static Table references(WorkloadEntry workload, Labels labels, List<Line> lines) {
    List<List<Entry>> rows = new ArrayList<>();
    Set<String> sources = new LinkedHashSet<>();
    for (Line line : lines) {
      Plan.Reference reference = requireNonNull(line.cell().reference());
      Estimate ours = figures(line).ratio();
      rows.add(
          Table.row(
              Stream.of(
                      List.of(labels.of(line.cell(), Set.of("k")), line.cell().limitText()),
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
        NumberText.fixed(ours, 4),
        NumberText.fixed(reference, 4),
        reference == null ? "" : NumberText.signed(ours - reference, 4));
  }

  private static Figures figures(Line line) {
    return requireNonNull(line.figures());
  }
}
