package io.packlab.report.figure;

/** Something that can be drawn at any width. */
public interface Chart {
  /** A journal's column of 85 mm and page of 178 mm, in points. */
  double COLUMN = 85 * 72 / 25.4;

  double PAGE = 178 * 72 / 25.4;

  /** Returns an SVG file. With {@code tips}, marks tell their values under the pointer. */
  String svg(double width, boolean tips);
}
