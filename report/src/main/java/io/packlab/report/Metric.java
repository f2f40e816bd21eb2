package io.packlab.report;

import static java.util.Objects.requireNonNull;

import io.packlab.input.InputException;
import io.packlab.input.Messages;
import io.packlab.output.NumberText;
import io.packlab.runner.plan.FigureSpec;
import io.packlab.runner.results.Estimate;
import io.packlab.runner.results.Manifest;
import io.packlab.runner.results.Summary;
import io.packlab.runner.results.Summary.Line;
import io.packlab.runner.results.SummaryColumns;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * A number of each cell, for a table or for an axis of a figure.
 *
 * @param key the name that a figure gives
 * @param noun as it stands within a sentence
 * @param definition empty if the noun says it all
 */
public record Metric(
    String key,
    String noun,
    String definition,
    Kind kind,
    Function<Line, @Nullable Estimate> value) {
  /** How its values are written, and whether the verdicts apply to them. */
  enum Kind {
    /** It rises with the bins, and is shown in percent. */
    SHARE,

    /** It rises with the bins, and is near 1. */
    RATIO,

    /** It rises with the bins, and counts them. */
    BINS,

    /** It is in percentage points, and may be negative. */
    DIFFERENCE,

    OTHER
  }

  private static final int MOST_DECIMALS = 12;

  public static final Metric WASTE =
      ofFigures(
          "waste",
          "waste",
          "the share by which the bins exceed the total size of the items",
          Kind.SHARE,
          f -> lessOne(f.ratio()));
  static final Metric RATIO =
      ofFigures("ratio", "ratio of bins to total size", "", Kind.RATIO, Summary.Figures::ratio);
  static final Metric OPTIMUM =
      ofFigures(
          "excess-optimum",
          "excess over the optimum",
          "the share by which the bins exceed the fewest possible",
          Kind.SHARE,
          f -> f.optimum() == null ? null : lessOne(f.optimum().ratio()));
  static final Metric BINS =
      ofFigures(
          "bins",
          "number of bins",
          "the total over all trials",
          Kind.BINS,
          f -> exactly((double) f.bins()));
  static final Metric WASTED_BINS =
      ofFigures("wasted_bins", "waste in bins", "", Kind.BINS, Summary.Figures::wastedBins);
  static final Metric TIME =
      new Metric(
          "ns_per_item_min",
          "nanoseconds an item",
          "",
          Kind.OTHER,
          line -> exactly(line.leastNanos()));
  static final Metric GUARANTEE =
      new Metric(
          "guarantee",
          "guaranteed asymptotic ratio",
          "",
          Kind.OTHER,
          line -> exactly(line.cell().guarantee()));
  static final String DIFFERENCE = "baseline_diff";

  private static final List<Metric> DESCRIBED =
      List.of(
          WASTE,
          RATIO,
          excess("1", Summary.Figures::l1),
          excess("2", Summary.Figures::l2),
          OPTIMUM,
          BINS,
          WASTED_BINS,
          TIME,
          GUARANTEE,
          new Metric(
              "ns_per_item",
              "mean nanoseconds an item",
              "",
              Kind.OTHER,
              line -> exactly(line.nanos())),
          ofFigures(
              SummaryColumns.PREDICTION_ERROR,
              "error of the prediction",
              "the L1 distance between the frequencies of the sizes in the prediction and in the"
                  + " trial",
              Kind.OTHER,
              f -> f.measures().get(SummaryColumns.PREDICTION_ERROR)));

  /** Returns what {@code report --metric} names, and fails if no cell has it. */
  public static Metric named(String name, Summary summary) {
    List<String> names =
        new ArrayList<>(
            List.of(
                "waste",
                "ratio",
                "excess-l1",
                "excess-l2",
                "optimum",
                "bins",
                SummaryColumns.PREDICTION_ERROR));
    String key =
        name.equals("optimum")
            ? OPTIMUM.key
            : names.contains(name) || summary.metricColumns().contains(name)
                ? name
                : SummaryColumns.METRIC + name;
    if (!names.contains(name) && !summary.metricColumns().contains(key)) {
      summary
          .metricColumns()
          .forEach(column -> names.add(column.substring(SummaryColumns.METRIC.length())));
      throw new InputException(Messages.unknown("metric", name, names));
    }
    Metric metric = of(key, summary);
    if (metric.equals(OPTIMUM) && metric.isMissing(summary)) {
      throw new InputException(
          "these results have no optimum; put optimum = true into the plan, and run it again");
    }
    if (metric.isMissing(summary) && !WASTE.isMissing(summary)) {
      throw new InputException("no cell of these results has the " + metric.noun);
    }
    return metric;
  }

  /** Returns what a figure names: a column, or else an axis whose values are numbers. */
  static Metric of(String key, Summary summary) {
    String usual = key.equals("ratio_mean") ? RATIO.key : key.replaceFirst("^excess_", "excess-");
    Optional<Metric> described =
        DESCRIBED.stream().filter(each -> each.key.equals(usual)).findFirst();
    if (described.isPresent()) {
      return described.get();
    }
    Manifest manifest = summary.manifest();
    if (key.equals(DIFFERENCE)) {
      return new Metric(
          key,
          "waste less that of " + Baseline.name(manifest),
          "paired by trial",
          Kind.DIFFERENCE,
          line -> Baseline.compares(manifest, line) ? line.difference() : null);
    }
    if (summary.metricColumns().contains(key)) {
      return ofFigures(
          key,
          key.substring(SummaryColumns.METRIC.length()),
          "the plugin's own sum in a trial, averaged over the trials",
          Kind.OTHER,
          f -> f.measures().get(key));
    }
    SummaryColumns columns = new SummaryColumns(summary);
    int column = columns.names().indexOf(key);
    int interval = columns.names().indexOf(key + SummaryColumns.INTERVAL);
    return new Metric(
        key,
        key,
        "",
        Kind.OTHER,
        line -> {
          List<String> row = columns.row(line);
          String text =
              column >= 0
                  ? row.get(column)
                  : key.equals(FigureSpec.OPEN_BINS)
                      ? line.cell().limitText()
                      : line.cell()
                          .parameters()
                          .getOrDefault(
                              key,
                              manifest
                                  .workloads()
                                  .get(line.cell().workload())
                                  .axes()
                                  .getOrDefault(key.replace(FigureSpec.OF_WORKLOAD, ""), ""));
          Double value = CellsAlongAxis.number(text);
          return value == null || value.isInfinite()
              ? null
              : new Estimate(
                  value,
                  value,
                  value,
                  interval < 0 ? null : CellsAlongAxis.number(row.get(interval)));
        });
  }

  /** Returns null for a cell that has no such number. A total has no interval. */
  @Nullable Estimate of(Line line) {
    return line.figures() == null ? null : value.apply(line);
  }

  /** As it starts a sentence. A column's or a plugin's name keeps its case. */
  String heading() {
    return key.endsWith(noun) && kind == Kind.OTHER
        ? noun
        : Character.toUpperCase(noun.charAt(0)) + noun.substring(1);
  }

  /** The heading with its definition. */
  String explained() {
    return heading() + (definition.isEmpty() ? "" : ", which is " + definition + ",");
  }

  boolean isPercent() {
    return kind == Kind.SHARE || kind == Kind.DIFFERENCE;
  }

  /** Whether a lower value means fewer bins, so that a winner can be marked. */
  boolean ranks() {
    return kind != Kind.OTHER && kind != Kind.DIFFERENCE;
  }

  /** A value for a table, with no sign of percent. */
  String text(double number, int decimals) {
    return NumberText.fixed(isPercent() ? 100 * number : number, decimals);
  }

  /**
   * The decimals for a table: the usual ones, or as many as tell each marked cell from its rivals.
   */
  int decimals(List<Line> lines, Predicate<Line> marked) {
    List<Line> shown = lines.stream().filter(line -> of(line) != null).toList();
    int decimals =
        switch (kind) {
          case SHARE, DIFFERENCE -> 2;
          case RATIO -> 4;
          case BINS -> equals(BINS) ? 0 : 1;
          case OTHER ->
              3
                  - (int)
                      Math.floor(
                          StrictMath.log10(
                              shown.stream()
                                  .mapToDouble(line -> Math.abs(mean(line)))
                                  .filter(size -> size > 0)
                                  .max()
                                  .orElse(1000)));
        };
    for (List<Line> rivals :
        CellsAlongAxis.group(ranks() ? shown : List.of(), Line::field).values()) {
      for (Line best : rivals.stream().filter(marked).toList()) {
        for (Line rival : rivals) {
          while (decimals < MOST_DECIMALS
              && mean(rival) != mean(best)
              && text(mean(rival), decimals).equals(text(mean(best), decimals))) {
            decimals++;
          }
        }
      }
    }
    return Math.max(0, Math.min(MOST_DECIMALS, decimals));
  }

  double mean(Line line) {
    return requireNonNull(of(line)).mean();
  }

  private boolean isMissing(Summary summary) {
    return summary.lines().stream().allMatch(line -> of(line) == null);
  }

  private static Metric ofFigures(
      String key,
      String noun,
      String definition,
      Kind kind,
      Function<Summary.Figures, @Nullable Estimate> value) {
    return new Metric(
        key, noun, definition, kind, line -> value.apply(requireNonNull(line.figures())));
  }

  private static Metric excess(String number, Function<Summary.Figures, @Nullable Long> bound) {
    return ofFigures(
        "excess-l" + number,
        "excess over the L" + number + " bound",
        "the share by which the bins of all trials exceed the sum of their bounds",
        Kind.SHARE,
        f ->
            Optional.ofNullable(bound.apply(f))
                .filter(sum -> sum > 0)
                .map(sum -> exactly((double) f.bins() / sum.doubleValue() - 1))
                .orElse(null));
  }

  private static Estimate lessOne(Estimate ratio) {
    return new Estimate(ratio.mean() - 1, ratio.min() - 1, ratio.max() - 1, ratio.ci95());
  }

  private static @Nullable Estimate exactly(@Nullable Double value) {
    return value == null ? null : new Estimate(value, value, value, null);
  }
}
