package io.packlab.api.internal.engine;

import io.packlab.api.internal.RuleViolation;
import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The named sums that a strategy keeps over a stream. */
final class Metrics {
  private static final int MOST_NAMES = 32;

  private final Map<String, double[]> sums = new HashMap<>();

  void add(String name, double amount) {
    double[] sum = sums.get(name);
    double total = (sum == null ? 0 : sum[0]) + amount;
    if (!Double.isFinite(total)) {
      throw new RuleViolation(
          "added " + amount + " to the metric \"" + name + "\", whose sum must stay finite,");
    }
    (sum == null ? begin(name) : sum)[0] = total;
  }

  /** A name becomes part of two columns' names, of which the second ends in _ci95. */
  private double[] begin(@Nullable String name) {
    if (name == null || !name.matches("[a-zA-Z][a-zA-Z0-9_-]{0,39}") || name.endsWith("_ci95")) {
      throw new RuleViolation(
          "named a metric \""
              + name
              + "\" (a name has up to 40 letters, digits, - and _, starts with a letter, and does"
              + " not end in _ci95)");
    }
    if (sums.size() == MOST_NAMES) {
      throw new RuleViolation(
          "went over the limit of " + MOST_NAMES + " metrics with \"" + name + "\"");
    }
    double[] sum = new double[1];
    sums.put(name, sum);
    return sum;
  }

  Map<String, Double> sums() {
    Map<String, Double> sorted = new TreeMap<>();
    sums.forEach((name, sum) -> sorted.put(name, sum[0]));
    return Collections.unmodifiableMap(sorted);
  }
}
