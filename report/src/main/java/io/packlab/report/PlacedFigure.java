package io.packlab.report;

import io.packlab.runner.plan.FigureSpec;
import java.util.List;

/**
 * A figure's specification, and where the page shows it.
 *
 * @param section the id of its place on the page
 * @param choice what tells it from the others there
 */
record PlacedFigure(String section, String choice, FigureSpec spec) {
  static final String CHOSEN = "chosen";

  /** Those that the plan chooses, or else the automatic ones. */
  static List<PlacedFigure> of(Sweeps sweeps, Metric metric) {
    List<FigureSpec> chosen = sweeps.summary.manifest().figures();
    return chosen == null
        ? DefaultFigures.of(sweeps, metric)
        : chosen.stream().map(spec -> new PlacedFigure(CHOSEN, spec.name(), spec)).toList();
  }

  String file() {
    return spec.name() + ".svg";
  }
}
