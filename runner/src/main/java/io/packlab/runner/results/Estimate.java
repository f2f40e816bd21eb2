package io.packlab.runner.results;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntToDoubleFunction;
import org.apache.commons.statistics.distribution.TDistribution;
import org.jspecify.annotations.Nullable;

/**
 * A sample's mean and range.
 *
 * @param ci95 half the width of Student's 95% interval, or null for a single value
 */
public record Estimate(double mean, double min, double max, @Nullable Double ci95) {
  /** What a 95% interval leaves out on each side. */
  static final double TAIL = 0.025;

  private static final Map<List<Number>, Double> QUANTILES = new ConcurrentHashMap<>();

  /** Sums in order of index, so that the result does not depend on when each trial finished. */
  static Estimate of(int count, IntToDoubleFunction value) {
    double mean = 0;
    double squares = 0;
    double min = Double.POSITIVE_INFINITY;
    double max = Double.NEGATIVE_INFINITY;
    for (int i = 0; i < count; i++) {
      double x = value.applyAsDouble(i);
      double step = x - mean;
      mean += step / (i + 1);
      squares += step * (x - mean);
      min = Math.min(min, x);
      max = Math.max(max, x);
    }
    if (count < 2) {
      return new Estimate(mean, min, max, null);
    }
    return new Estimate(
        mean, min, max, quantile(count, TAIL) * Math.sqrt(squares / (count - 1) / count));
  }

  /** The value of Student's t for a sample of this size that has such a tail above it. */
  static double quantile(int count, double tail) {
    return QUANTILES.computeIfAbsent(
        List.of(count, tail),
        first -> TDistribution.of(count - 1).inverseCumulativeProbability(1 - tail));
  }

  /** Whether the whole interval lies above zero. */
  boolean isSurelyPositive() {
    return ci95 != null && mean - ci95 > 0;
  }
}
