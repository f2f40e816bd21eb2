package io.packlab.report.figure;

import java.util.List;

/** Some series on two axes. The name heads it when it is one panel of several. */
public record Plot(String name, Axis x, Axis y, List<Series> series) {
  /** A value with half the width of its interval. */
  public record Point(double x, double y, double interval, String tip) {}

  /** How a series is drawn. */
  public enum Form {
    /** Its points are joined, in their order. */
    LINE,
    /** Its one point does not depend on x, and is drawn across the plot. */
    LEVEL,
    /** Each point is a bar from its x to the next one's. */
    BARS
  }

  /** A series without a name gets no label. */
  public record Series(String name, SeriesStyle look, Form form, List<Point> points) {}
}
