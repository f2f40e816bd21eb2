package io.packlab.report;

import io.packlab.runner.results.Summary.Line;
import java.util.List;
import java.util.function.Function;

/** Says under a table why some of its cells have no result. */
final class Reasons {
  private static final int MOST_PLACES = 6;

  private Reasons() {}

  /** The cells of a row that share a reason share a sentence. */
  static List<String> of(
      List<Line> lines, Function<Line, String> rowOf, Function<Line, String> columnOf) {
    return CellsAlongAxis.group(
            lines.stream().filter(line -> !line.status().equals("ok")).toList(),
            line ->
                List.of(
                    line.status().equals("invalid") ? "-" : line.status() + ":",
                    rowOf.apply(line),
                    line.note()))
        .entrySet()
        .stream()
        .map(
            same ->
                same.getKey().get(0)
                    + " "
                    + same.getKey().get(1)
                    + " at "
                    + Captions.listed(same.getValue().stream().map(columnOf).toList(), MOST_PLACES)
                    + ": "
                    + same.getKey().get(2)
                    + ".")
        .toList();
  }
}
