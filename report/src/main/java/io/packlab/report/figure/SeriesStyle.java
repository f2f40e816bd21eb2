package io.packlab.report.figure;

import java.util.List;

/**
 * A series' colour, marker and dashes. The first sixty differ, and the first fifteen in grey too.
 */
public record SeriesStyle(String colour, int marker, String dashes) {
  static final int MARKERS = 5;
  static final int NO_MARKER = -1;
  static final int RING = -2;

  /** For a curve that is no result. */
  public static final SeriesStyle GUIDE = new SeriesStyle("#666", NO_MARKER, "1 2");

  /** For values from elsewhere, around the results that they go with. */
  public static final SeriesStyle REFERENCE = new SeriesStyle("#666", RING, "0 999");

  /** From the schemes of Okabe and Ito and of Tol, which allow for colour blindness. */
  private static final List<String> COLOURS =
      List.of(
          "#0072b2", "#d55e00", "#008560", "#b5578c", "#b07800", "#332288", "#222222", "#2e93c9",
          "#882255", "#77771f", "#117733", "#7f7f7f");

  private static final List<String> DASHES = List.of("", "5 2", "2 1.5");

  public static SeriesStyle of(int index) {
    return new SeriesStyle(
        COLOURS.get(index % COLOURS.size()),
        index % MARKERS,
        DASHES.get(index / MARKERS % DASHES.size()));
  }
}
