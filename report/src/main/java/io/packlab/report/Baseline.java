package io.packlab.report;

import io.packlab.runner.results.Manifest;
import io.packlab.runner.results.Summary.Line;
import java.util.Objects;

/** The algorithm that a plan compares the others with. */
final class Baseline {
  private Baseline() {}

  /** It is empty if the plan has none. */
  static String name(Manifest manifest) {
    return manifest.cells().stream()
        .map(Manifest.CellEntry::baseline)
        .filter(Objects::nonNull)
        .findFirst()
        .map(cell -> manifest.cells().get(cell).algorithm())
        .orElse("");
  }

  /** Whether a line has a difference from it, and is not the baseline itself. */
  static boolean compares(Manifest manifest, Line line) {
    Integer baseline = line.cell().baseline();
    return line.difference() != null
        && baseline != null
        && !manifest.cells().get(baseline).key().equals(line.cell().key());
  }
}
