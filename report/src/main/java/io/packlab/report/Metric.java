package io.packlab.report;

import io.packlab.input.InputException;
import io.packlab.input.Messages;
import io.packlab.output.NumberText;
import io.packlab.runner.results.Estimate;
import io.packlab.runner.results.Summary;
import java.util.Locale;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What a report's tables and figures show for each cell. Lower is better. */
public enum Metric {
  WASTE("waste", "the share by which the bins exceed the total size of the items"),
  EXCESS_L1(
      "excess over the L1 bound",
      "the share by which the bins of all trials exceed the sum of their bounds"),
  OPTIMUM("excess over the optimum", "the share by which the bins exceed the fewest possible"),
  BINS("number of bins", "the total over all trials");

  /** As it stands within a sentence. */
  final String noun;

  final String definition;

  Metric(String noun, String definition) {
    this.noun = noun;
    this.definition = definition;
  }

  public static Metric named(String name) {
    return Stream.of(values())
        .filter(metric -> metric.key().equals(name))
        .findFirst()
        .orElseThrow(
            () ->
                new InputException(
                    Messages.unknown(
                        "metric", name, Stream.of(values()).map(Metric::key).toList())));
  }

  /** Fails if no cell has it. */
  public void require(Summary summary) {
    if (this == OPTIMUM && summary.lines().stream().allMatch(line -> of(line) == null)) {
      throw new InputException(
          "these results have no optimum; put optimum = true into the plan, and run it again");
    }
  }

  /** The name that users give. */
  String key() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /** As it starts a sentence. */
  String heading() {
    return Character.toUpperCase(noun.charAt(0)) + noun.substring(1);
  }

  /** Whether its values are shares, which are shown in percent. */
  boolean isShare() {
    return this != BINS;
  }

  /** Returns null for a cell that has no such figure. A total has no interval. */
  @Nullable Estimate of(Summary.Line line) {
    Summary.Figures figures = line.figures();
    if (figures == null) {
      return null;
    }
    return switch (this) {
      case WASTE -> lessOne(figures.ratio());
      case EXCESS_L1 ->
          figures.l1() == 0 ? null : exactly((double) figures.bins() / (double) figures.l1() - 1);
      case OPTIMUM -> figures.optimum() == null ? null : lessOne(figures.optimum().ratio());
      case BINS -> exactly((double) figures.bins());
    };
  }

  /** A value for a table, with no sign of percent. */
  String text(double value) {
    return isShare() ? NumberText.fixed(100 * value, 2) : NumberText.fixed(value, 0);
  }

  private static Estimate lessOne(Estimate ratio) {
    return new Estimate(ratio.mean() - 1, ratio.min() - 1, ratio.max() - 1, ratio.ci95());
  }

  private static Estimate exactly(double value) {
    return new Estimate(value, value, value, null);
  }
}
