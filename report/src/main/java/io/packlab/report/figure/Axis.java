package io.packlab.report.figure;

import io.packlab.runner.plan.FigureSpec.Scale;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;

/**
 * A scale. Values that lie far outside the rest each get a narrow slot behind a break, so that they
 * take no room from the others and are never joined to them.
 *
 * @param before the values in slots below the range, rising; and {@code after}, those above it
 */
public record Axis(
    String name,
    DoubleUnaryOperator scale,
    double low,
    double high,
    List<Double> ticks,
    List<Double> before,
    List<Double> after,
    DoubleFunction<String> format) {
  static final double SLOT = 15;

  private static final int MOST_SLOTS = 2;
  private static final int MOST_SWEPT_TICKS = 20;
  private static final double MARGIN = 0.05;

  /** An axis for results, with round ticks. It is logarithmic if they span a factor of 8. */
  public static Axis measured(
      String name, Collection<Double> values, DoubleFunction<String> format) {
    return measured(name, values, format, Scale.AUTO);
  }

  /** On a logarithmic scale, all values must be above 0. */
  public static Axis measured(
      String name, Collection<Double> values, DoubleFunction<String> format, Scale scale) {
    DoubleSummaryStatistics range = values.stream().mapToDouble(v -> v).summaryStatistics();
    double low = range.getMin();
    double high = range.getMax();
    if (scale != Scale.LINEAR && low > 0 && high >= 8 * low) {
      return padded(name, true, low, high, decades(low, high), List.of(), List.of(), format);
    }
    double spread =
        high - low > 1e-12 ? 0 : Math.max(Math.abs(high) / 10, scale == Scale.LOG ? 0 : 1e-4);
    return padded(
        name,
        scale == Scale.LOG,
        low - spread,
        high + spread,
        steps(low - spread, high + spread),
        List.of(),
        List.of(),
        format);
  }

  /**
   * An axis that takes in 0. Where the largest value dwarfs the usual one, it is linear near 0 and
   * logarithmic beyond.
   */
  public static Axis signed(String name, Collection<Double> values, DoubleFunction<String> format) {
    double[] sizes = values.stream().mapToDouble(Math::abs).sorted().toArray();
    double largest = sizes[sizes.length - 1];
    List<Double> all = Stream.concat(values.stream(), Stream.of(0.0)).toList();
    if (largest <= 6 * sizes[sizes.length / 2]) {
      return measured(name, all, format);
    }
    int power = (int) Math.floor(StrictMath.log10(largest));
    List<Double> ticks = new ArrayList<>(List.of(0.0));
    for (int each = power - 1; each <= power; each++) {
      ticks.add(0, BigDecimal.valueOf(-1, -each).doubleValue());
      ticks.add(BigDecimal.valueOf(1, -each).doubleValue());
    }
    double knee = StrictMath.pow(10, power - 1) / 2;
    double low = 1.2 * Collections.min(all) - knee / 4;
    double high = 1.2 * Collections.max(all) + knee / 4;
    ticks.removeIf(tick -> tick < low || tick > high);
    return new Axis(
        name,
        value -> Math.signum(value) * StrictMath.log1p(Math.abs(value) / knee),
        low,
        high,
        ticks,
        List.of(),
        List.of(),
        format);
  }

  /**
   * An axis for a setting, with a tick at each value if they are few. The range is that of the
   * joined values.
   */
  public static Axis swept(
      String name,
      Collection<Double> joined,
      Collection<Double> all,
      DoubleFunction<String> format,
      Scale scale) {
    SortedSet<Double> values = new TreeSet<>(all);
    SortedSet<Double> core = new TreeSet<>(joined);
    core.removeIf(value -> value.isInfinite());
    if (core.isEmpty()) {
      core.add(values.first().isInfinite() ? 1 : values.first());
    }
    List<Double> before = List.copyOf(values.headSet(core.first()));
    List<Double> after = values.stream().filter(value -> value > core.last()).toList();
    before = before.subList(0, Math.min(MOST_SLOTS, before.size()));
    after = after.subList(Math.max(0, after.size() - MOST_SLOTS), after.size());
    values.removeAll(before);
    values.removeAll(after);
    double low = values.isEmpty() ? 1 : values.first();
    double high = values.isEmpty() ? 1 : values.last();
    boolean log =
        scale == Scale.AUTO
            ? low > 0 && high >= 8 * low && !isEven(List.copyOf(values))
            : scale == Scale.LOG;
    double spread = low < high ? 0 : log ? low / 2 : 1;
    List<Double> ticks =
        values.size() <= MOST_SWEPT_TICKS
            ? List.copyOf(values)
            : log && high >= 8 * low ? decades(low, high) : steps(low, high);
    return padded(name, log, low - spread, high + spread, ticks, before, after, format);
  }

  /** Returns where a value lies, from 0 to the length. */
  double place(double value, double length) {
    if (before.contains(value)) {
      return SLOT * (before.indexOf(value) + 0.4);
    }
    if (after.contains(value)) {
      return length - SLOT * (after.size() - after.indexOf(value) - 0.6);
    }
    double within = Math.max(low, Math.min(high, value));
    double share =
        (scale.applyAsDouble(within) - scale.applyAsDouble(low))
            / (scale.applyAsDouble(high) - scale.applyAsDouble(low));
    return SLOT * before.size() + share * (length - SLOT * (before.size() + after.size()));
  }

  boolean isApart(double value) {
    return before.contains(value) || after.contains(value);
  }

  private static Axis padded(
      String name,
      boolean log,
      double low,
      double high,
      List<Double> ticks,
      List<Double> before,
      List<Double> after,
      DoubleFunction<String> format) {
    double factor = log ? StrictMath.pow(high / low, MARGIN) : 1;
    double margin = log ? 0 : MARGIN * (high - low);
    double from = low / factor - margin;
    double to = high * factor + margin;
    return new Axis(
        name,
        log ? StrictMath::log : value -> value,
        from,
        to,
        ticks.stream().filter(t -> t >= from && t <= to).toList(),
        before,
        after,
        format);
  }

  private static boolean isEven(List<Double> values) {
    int last = values.size() - 1;
    return last > 1
        && values.get(last) - values.get(last - 1) < 1.5 * (values.get(1) - values.get(0));
  }

  private static List<Double> decades(double low, double high) {
    List<Integer> leads =
        high > 3000 * low ? List.of(1) : high > 150 * low ? List.of(1, 3) : List.of(1, 2, 5);
    List<Double> ticks = new ArrayList<>();
    for (int power = (int) Math.floor(StrictMath.log10(low)) - 1;
        power <= StrictMath.log10(high) + 1;
        power++) {
      for (int lead : leads) {
        ticks.add(BigDecimal.valueOf(lead, -power).doubleValue());
      }
    }
    return ticks;
  }

  private static List<Double> steps(double low, double high) {
    double rough = (high - low) / 5;
    int power = (int) Math.floor(StrictMath.log10(rough));
    double lead = rough / StrictMath.pow(10, power);
    BigDecimal step =
        BigDecimal.valueOf(lead <= 1.2 ? 1 : lead <= 2.5 ? 2 : lead <= 6 ? 5 : 10, -power);
    List<Double> ticks = new ArrayList<>();
    for (long i = (long) Math.floor(low / step.doubleValue());
        i <= high / step.doubleValue() + 1;
        i++) {
      ticks.add(step.multiply(BigDecimal.valueOf(i)).doubleValue());
    }
    return ticks;
  }
}
