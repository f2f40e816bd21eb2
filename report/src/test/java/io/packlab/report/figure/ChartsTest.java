package io.packlab.report.figure;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ChartsTest {
  private static final double UNBOUNDED = Double.POSITIVE_INFINITY;

  @Test
  void loneAndUnboundedValuesTakeLittleRoom() {
    Axis axis =
        Axis.swept(
            "k",
            List.of(80.0, 320.0, UNBOUNDED),
            List.of(1.0, 80.0, 320.0, UNBOUNDED),
            String::valueOf,
            io.packlab.runner.plan.FigureSpec.Scale.AUTO);
    assertTrue(axis.isApart(1) && axis.isApart(UNBOUNDED));
    assertTrue(axis.place(320, 300) - axis.place(80, 300) > 240);
  }

  @Test
  void fortySeriesAtOnePointAreAllLabelledWithoutOverlap() {
    List<Plot.Series> series =
        IntStream.range(0, 40)
            .mapToObj(
                i ->
                    new Plot.Series(
                        "s" + i,
                        SeriesStyle.of(i),
                        Plot.Form.LINE,
                        List.of(new Plot.Point(1, 1, 0, ""))))
            .toList();
    Axis axis = Axis.measured("", List.of(1.0), String::valueOf);
    String svg = new LabelledPlot(new Plot("", axis, axis, series)).svg(Chart.COLUMN, false);
    double[] heights =
        Pattern.compile("y=\"([\\d.]+)\"[^>]*>s\\d+<")
            .matcher(svg)
            .results()
            .mapToDouble(label -> Double.parseDouble(label.group(1)))
            .toArray();
    assertEquals(40, heights.length);
    IntStream.range(1, 40)
        .forEach(i -> assertTrue(heights[i] - heights[i - 1] >= TextMetrics.SMALL));
    assertEquals(40, series.stream().map(Plot.Series::look).distinct().count());
  }

  @Test
  void wrappingLosesNoLetter() {
    String name = "bounded-harmonic-match[m=10]" + "x".repeat(60);
    List<String> lines = TextMetrics.wrap(name, TextMetrics.SMALL, 50);
    assertEquals(name, String.join("", lines));
    assertTrue(TextMetrics.widest(lines, TextMetrics.SMALL) <= 50);
  }
}
