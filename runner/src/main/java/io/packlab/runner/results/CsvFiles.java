package io.packlab.runner.results;

import static io.packlab.runner.results.SummaryColumns.naming;
import static io.packlab.runner.results.SummaryColumns.otherParameters;
import static io.packlab.runner.results.SummaryColumns.ratio;

import io.packlab.output.Csv;
import io.packlab.output.NumberText;
import io.packlab.runner.results.Manifest.CellEntry;
import io.packlab.runner.results.Summary.Line;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** The CSV files. Users script against the columns, so new ones go at the end. */
public final class CsvFiles {

  private CsvFiles() {}

  public static void summary(Summary summary, Writer out) {
    Csv csv = new Csv(out, false);
    SummaryColumns columns = new SummaryColumns(summary);
    csv.row(columns.names());
    summary.lines().forEach(line -> csv.row(columns.row(line)));
  }

  /** A failed cell has no rows: which of its trials got done depends on timing. */
  public static void trials(Results results, Summary summary, Writer out) {
    Csv csv = new Csv(out, false);
    List<String> metrics = summary.metricColumns();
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
            "ratio_to_optimum",
            SummaryColumns.PREDICTION_ERROR),
        metrics.toArray(String[]::new));
    for (int c = 0; c < summary.lines().size(); c++) {
      CellEntry cell = summary.lines().get(c).cell();
      if (summary.lines().get(c).figures() == null) {
        continue;
      }
      List<String> naming = naming(summary.manifest(), cell);
      String parameters = otherParameters(cell);
      List<String> instances = summary.manifest().workloads().get(cell.workload()).instances();
      Results.FactColumns facts = results.facts.get(cell.workload());
      double[] errors = results.measures(c).get(SummaryColumns.PREDICTION_ERROR);
      Optima optima = results.optima(cell.workload()).orElse(null);
      for (int at = 0; at < results.bins[c].length; at++) {
        if (results.bins[c][at] > 0) {
          Optima solved = optima != null && optima.has(at) ? optima : null;
          List<String> row = new ArrayList<>(naming);
          Collections.addAll(
              row,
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
              solved == null ? "" : ratio(solved.ratio(results.bins[c][at], at)),
              errors == null ? "" : ratio(errors[at]));
          for (String name : metrics) {
            double[] sums = results.measures(c).get(name);
            row.add(sums == null ? "" : SummaryColumns.amount(sums[at]));
          }
          csv.row(row);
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

  private static String known(long value) {
    return value == 0 ? "" : Long.toString(value);
  }
}
