package io.packlab.report;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.packlab.output.NumberText;
import io.packlab.runner.results.Estimate;
import io.packlab.runner.results.Summary.Line;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** How waste grows with the number of items. */
final class Growth {
  static final String METHOD =
      "The exponent is the slope of log waste on log n, by least squares: 1 is linear, and 0.5 a"
          + " square root. Its 95% interval allows for the sampling of the trials, and not for a"
          + " curve that is no power law.";

  private Growth() {}

  static boolean fits(CellsAlongAxis sweep) {
    return sweep.axis().equals(CellsAlongAxis.ITEMS)
        && sweep.workloads().size() > 1
        && sweep.workloads().stream()
            .allMatch(
                workload ->
                    CellsAlongAxis.number(String.valueOf(workload.axes().get(sweep.shownAxis())))
                        != null);
  }

  /**
   * Returns it to two decimals, or "-" unless the row has waste at two numbers of items. The slope
   * is a weighted sum of the logarithms of independent means, so their relative intervals add in
   * squares.
   */
  static String exponent(CellsAlongAxis sweep, List<Line> row) {
    List<Line> points = row.stream().filter(line -> Metric.WASTED_BINS.mean(line) > 0).toList();
    ToDoubleFunction<Line> x =
        line -> StrictMath.log(Double.parseDouble(String.valueOf(sweep.valueOf().apply(line))));
    double meanX = points.stream().mapToDouble(x).average().orElse(0);
    double spread = 0;
    double rise = 0;
    double squares = 0;
    for (Line line : points) {
      Estimate waste = requireNonNull(Metric.WASTED_BINS.of(line));
      double weight = x.applyAsDouble(line) - meanX;
      double interval = weight * requireNonNullElse(waste.ci95(), Double.NaN) / waste.mean();
      spread += weight * weight;
      rise += weight * StrictMath.log(waste.mean());
      squares += interval * interval;
    }
    return spread > 0
        ? NumberText.fixed(rise / spread, 2)
            + (Double.isNaN(squares)
                ? ""
                : "\u00b1"
                    + NumberText.fixed(Math.ceil(100 * Math.sqrt(squares) / spread) / 100, 2))
        : "-";
  }
}
