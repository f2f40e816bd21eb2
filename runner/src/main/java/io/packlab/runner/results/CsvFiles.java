package io.packlab.runner.results;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import io.packlab.output.Csv;
import io.packlab.output.NumberText;
import io.packlab.runner.plan.Plan;
import io.packlab.runner.results.Manifest.CellEntry;
import io.packlab.runner.results.Summary.Figures;
import io.packlab.runner.results.Summary.Line;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The CSV files. Users script against the columns, so new ones go at the end. */
public final class CsvFiles {
  private static final int DECIMALS = 8;

  private CsvFiles() {}

  public static void summary(Summary summary, Writer out) {
    Csv csv = new Csv(out, false);
    csv.row(
        List.of(
            "workload",
            "algorithm",
            "k",
            "m",
            "trials",
            "bins",
            "ratio_mean",
            "ratio_min",
            "ratio_max",
            "ratio_ci95",
            "lower_bound",
            "lower_bound_l2",
            "best_known",
            "excess_l1",
            "excess_l2",
            "max_open",
            "parameters",
            "offline",
            "guarantee",
            "status",
            "note",
            "winner",
            "baseline",
            "baseline_diff",
            "baseline_diff_ci95",
            "reference_mean",
            "reference_mean_diff",
            "reference_min",
            "reference_min_diff",
            "reference_max",
            "reference_max_diff",
            "model",
            "optimum",
            "optimum_bound",
            "lower_bound_lp",
            "optimum_proved",
            "ratio_to_optimum",
            "ratio_to_optimum_ci95",
            "best_algorithm",
            "blocked_by",
            "wasted_bins"));
    for (Line line : summary.lines()) {
      CellEntry cell = line.cell();
      Contest led = line.led();
      List<String> row = new ArrayList<>(naming(summary.manifest(), cell));
      row.addAll(figures(line.figures()));
      row.addAll(
          List.of(
              otherParameters(cell),
              Boolean.toString(cell.offline()),
              ratio(cell.guarantee()),
              line.status(),
              line.note(),
              Boolean.toString(led != null && led.beatsAll())));
      Estimate difference = line.difference();
      row.addAll(
          difference == null
              ? Collections.nCopies(3, "")
              : List.of(
                  summary.manifest().cells().get(requireNonNull(cell.baseline())).label(),
                  ratio(difference.mean()),
                  ratio(difference.ci95())));
      Plan.Reference reference =
          Objects.requireNonNullElse(cell.reference(), new Plan.Reference(null, null, null, ""));
      row.addAll(beside(reference.mean(), line, Estimate::mean));
      row.addAll(beside(reference.min(), line, Estimate::min));
      row.addAll(beside(reference.max(), line, Estimate::max));
      row.add(cell.model());
      Figures figures = line.figures();
      row.addAll(optimum(figures == null ? null : figures.optimum()));
      row.add(Boolean.toString(line.wins()));
      Integer blocker = led == null || led.significant() ? null : led.rival();
      row.add(blocker == null ? "" : summary.manifest().cells().get(blocker).label());
      csv.row(row, figures == null ? "" : NumberText.fixed(figures.wastedBins().mean(), 4));
    }
  }

  /** A failed cell has no rows: which of its trials got done depends on timing. */
  public static void trials(Results results, Summary summary, Writer out) {
    Csv csv = new Csv(out, false);
    csv.row(
        List.of(
            "workload",
            "algorithm",
            "k",
            "m",
            "trial",
            "bins",
            "ratio",
            "items",
            "lower_bound",
            "lower_bound_l2",
            "best_known",
            "max_open",
            "instance",
            "parameters",
            "optimum",
            "optimum_bound",
            "lower_bound_lp",
            "optimum_proved",
            "ratio_to_optimum"));
    for (int c = 0; c < summary.lines().size(); c++) {
      CellEntry cell = summary.lines().get(c).cell();
      if (summary.lines().get(c).figures() == null) {
        continue;
      }
      List<String> naming = naming(summary.manifest(), cell);
      String parameters = otherParameters(cell);
      List<String> instances = summary.manifest().workloads().get(cell.workload()).instances();
      Results.FactColumns facts = results.facts.get(cell.workload());
      Optima optima = results.optima(cell.workload()).orElse(null);
      for (int at = 0; at < results.bins[c].length; at++) {
        if (results.bins[c][at] > 0) {
          Optima solved = optima != null && optima.has(at) ? optima : null;
          csv.row(
              naming,
              Integer.toString(at + 1),
              Long.toString(results.bins[c][at]),
              ratio(results.ratio(c, at)),
              Long.toString(facts.items[at]),
              Long.toString(facts.l1[at]),
              known(facts.l2[at]),
              known(facts.bestKnown[at]),
              Integer.toString(results.peaks[c][at]),
              instances.isEmpty() ? "" : instances.get(at % instances.size()),
              parameters,
              solved == null ? "" : Long.toString(solved.found[at]),
              solved == null ? "" : Long.toString(solved.lower[at]),
              solved == null ? "" : Long.toString(solved.relaxed[at]),
              solved == null ? "" : Boolean.toString(solved.isProved(at)),
              solved == null ? "" : ratio(solved.ratio(results.bins[c][at], at)));
        }
      }
    }
  }

  /** A cell has a row if it has results, and a time if some of them were stored with one. */
  public static void timings(Results results, Summary summary, Writer out) {
    Csv csv = new Csv(out, false);
    csv.row(
        List.of(
            "workload",
            "algorithm",
            "k",
            "m",
            "parameters",
            "trials",
            "ns_per_item",
            "ns_per_item_min",
            "kernel",
            "note"));
    for (int c = 0; c < summary.lines().size(); c++) {
      Line line = summary.lines().get(c);
      Timing timing = results.timing(c);
      boolean timed = timing.trials() > 0;
      if (line.figures() != null) {
        csv.row(
            naming(summary.manifest(), line.cell()),
            otherParameters(line.cell()),
            Integer.toString(timing.trials()),
            timed ? NumberText.fixed(timing.mean(), 2) : "",
            timed ? NumberText.fixed(timing.least(), 2) : "",
            timed || timing.isTooShort() ? timing.kernel() : "",
            timing.isTooShort() ? "too short to time" : "");
      }
    }
  }

  private static List<String> optimum(Summary.@Nullable Optimum optimum) {
    return optimum == null
        ? Collections.nCopies(6, "")
        : List.of(
            Long.toString(optimum.found()),
            Long.toString(optimum.lower()),
            Long.toString(optimum.relaxed()),
            Integer.toString(optimum.proved()),
            ratio(optimum.ratio().mean()),
            ratio(optimum.ratio().ci95()));
  }

  private static List<String> naming(Manifest manifest, CellEntry cell) {
    return List.of(
        manifest.workloads().get(cell.workload()).name(),
        cell.algorithm(),
        cell.parameters().getOrDefault("k", ""),
        cell.parameters().getOrDefault("m", ""));
  }

  private static String otherParameters(CellEntry cell) {
    return cell.parameters().entrySet().stream()
        .filter(p -> !p.getKey().equals("k") && !p.getKey().equals("m"))
        .map(p -> p.getKey() + "=" + p.getValue())
        .collect(joining(" "));
  }

  private static List<String> figures(@Nullable Figures f) {
    if (f == null) {
      return Stream.concat(Stream.of("0"), Collections.nCopies(11, "").stream()).toList();
    }
    return List.of(
        Integer.toString(f.trials()),
        Long.toString(f.bins()),
        ratio(f.ratio().mean()),
        ratio(f.ratio().min()),
        ratio(f.ratio().max()),
        ratio(f.ratio().ci95()),
        Long.toString(f.l1()),
        NumberText.whole(f.l2()),
        NumberText.whole(f.bestKnown()),
        excess(f.bins(), f.l1()),
        excess(f.bins(), f.l2()),
        Integer.toString(f.peakOpen()));
  }

  private static List<String> beside(
      @Nullable Double reference, Line line, ToDoubleFunction<Estimate> ours) {
    Figures figures = line.figures();
    return List.of(
        ratio(reference),
        reference == null || figures == null
            ? ""
            : ratio(ours.applyAsDouble(figures.ratio()) - reference));
  }

  private static String excess(long bins, @Nullable Long bound) {
    return bound == null ? "" : ratio((double) bins / bound - 1);
  }

  private static String ratio(@Nullable Double value) {
    return NumberText.fixed(value, DECIMALS);
  }

  private static String known(long value) {
    return value == 0 ? "" : Long.toString(value);
  }
}
