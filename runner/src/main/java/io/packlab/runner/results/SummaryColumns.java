package io.packlab.runner.results;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import io.packlab.output.NumberText;
import io.packlab.runner.plan.Plan;
import io.packlab.runner.results.Manifest.CellEntry;
import io.packlab.runner.results.Summary.Figures;
import io.packlab.runner.results.Summary.Line;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The columns of summary.csv. Users script against them, so new ones go at the end. */
public final class SummaryColumns {
  public static final String PREDICTION_ERROR = "prediction_error";

  /** Goes before the name of a plugin's metric. */
  public static final String METRIC = "metric_";

  /** Follows the name of a column, for that of its interval. */
  public static final String INTERVAL = "_ci95";

  private static final List<String> FIXED =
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
          "wasted_bins",
          PREDICTION_ERROR,
          "baseline_wins",
          "baseline_ties",
          "baseline_losses");

  private static final Set<String> TEXT =
      Set.of(
          "workload",
          "algorithm",
          "parameters",
          "offline",
          "status",
          "note",
          "winner",
          "baseline",
          "model",
          "best_algorithm",
          "blocked_by");

  /** The columns that a figure can show: those that hold numbers, and two of timings.csv. */
  public static final List<String> NUMBERS =
      Stream.concat(
              FIXED.stream().filter(name -> !TEXT.contains(name)),
              Stream.of("ns_per_item", "ns_per_item_min"))
          .toList();

  /** What else it can show, which reports work out from the columns. */
  public static final List<String> METRICS =
      List.of("waste", "ratio", "excess-l1", "excess-l2", "excess-optimum");

  private static final int DECIMALS = 8;

  private final Summary summary;
  private final List<String> metrics;

  public SummaryColumns(Summary summary) {
    this.summary = summary;
    metrics = summary.metricColumns();
  }

  public List<String> names() {
    return Stream.concat(
            FIXED.stream(), metrics.stream().flatMap(name -> Stream.of(name, name + INTERVAL)))
        .toList();
  }

  public List<String> row(Line line) {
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
    row.add(figures == null ? "" : NumberText.fixed(figures.wastedBins().mean(), 4));
    Map<String, Estimate> measures = figures == null ? Map.of() : figures.measures();
    Estimate error = measures.get(PREDICTION_ERROR);
    row.add(error == null ? "" : ratio(error.mean()));
    Summary.Tally tally = line.tally();
    row.addAll(
        tally == null
            ? Collections.nCopies(3, "")
            : Stream.of(tally.wins(), tally.ties(), tally.losses()).map(String::valueOf).toList());
    for (String name : metrics) {
      Estimate metric = measures.get(name);
      row.add(metric == null ? "" : amount(metric.mean()));
      row.add(metric == null ? "" : amount(metric.ci95()));
    }
    return row;
  }

  /** A plugin's sum may be of any magnitude. */
  static String amount(@Nullable Double value) {
    return value == null || !Double.isFinite(value) ? "" : NumberText.significant(value, 15);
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

  static List<String> naming(Manifest manifest, CellEntry cell) {
    return List.of(
        manifest.workloads().get(cell.workload()).name(),
        cell.algorithm(),
        cell.parameters().getOrDefault("k", ""),
        cell.parameters().getOrDefault("m", ""));
  }

  static String otherParameters(CellEntry cell) {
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

  static String ratio(@Nullable Double value) {
    return NumberText.fixed(value, DECIMALS);
  }
}
