package io.packlab.report;

import static java.util.Objects.requireNonNull;

import io.packlab.output.NumberText;
import io.packlab.runner.results.Summary.Line;
import java.util.List;

/** How waste grows with the number of items. */
final class Growth {
  static final String METHOD =
      "The exponent is the slope of log waste on log n, by least squares: 1 is linear, and 0.5 a"
          + " square root.";

  private Growth() {}

  static boolean fits(CellsAlongAxis sweep) {
    return sweep.axis().equals(CellsAlongAxis.ITEMS)
        && sweep.workloads().size() > 1
        && sweep.workloads().stream()
            .allMatch(
                workload ->
                    CellsAlongAxis.number(String.valueOf(workload.axes().get(CellsAlongAxis.ITEMS)))
                        != null);
  }

  /** Returns it to two decimals, or "-" unless the row has waste at two numbers of items. */
  static String exponent(CellsAlongAxis sweep, List<Line> row) {
    List<double[]> points =
        row.stream()
            .map(
                line ->
                    new double[] {
                      StrictMath.log(
                          Double.parseDouble(String.valueOf(sweep.valueOf().apply(line)))),
                      StrictMath.log(requireNonNull(line.figures()).wastedBins().mean())
                    })
            .filter(point -> Double.isFinite(point[1]))
            .toList();
    double meanX = points.stream().mapToDouble(point -> point[0]).average().orElse(0);
    double spread =
        points.stream().mapToDouble(point -> (point[0] - meanX) * (point[0] - meanX)).sum();
    double rise = points.stream().mapToDouble(point -> (point[0] - meanX) * point[1]).sum();
    return spread > 0 ? NumberText.fixed(rise / spread, 2) : "-";
  }
}
