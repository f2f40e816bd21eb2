package io.packlab.runner.results;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * The cells that share a workload, a model, a limit on open bins and a longest wait. Cells are
 * indexes.
 *
 * @param best the one with the lowest mean ratio
 * @param rival of the other algorithms' cells, the next best; or, unless the best is significant,
 *     the next best of those that it does not surely beat
 * @param lead the rival's ratio less the best's, trial by trial
 * @param significant whether the best beats every other algorithm with 95% confidence
 * @param beatsAll whether it so beats every other cell, its own algorithm's too
 */
public record Contest(
    int best,
    @Nullable Integer rival,
    @Nullable Estimate lead,
    boolean significant,
    boolean beatsAll) {
  static Contest of(Results results, List<Integer> cells, IntToDoubleFunction meanRatio) {
    List<Integer> ranked =
        cells.stream().sorted(Comparator.comparingDouble(meanRatio::applyAsDouble)).toList();
    int best = ranked.get(0);
    List<Manifest.CellEntry> entries = results.manifest().cells();
    List<Integer> unbeaten =
        ranked.stream()
            .skip(1)
            .filter(cell -> !results.paired(cell, best).isSurelyPositive())
            .toList();
    Optional<Integer> blocker = firstOfAnother(unbeaten, best, entries);
    Optional<Integer> rival = blocker.or(() -> firstOfAnother(ranked, best, entries));
    return new Contest(
        best,
        rival.orElse(null),
        rival.map(cell -> results.paired(cell, best)).orElse(null),
        rival.isPresent() && blocker.isEmpty(),
        ranked.size() > 1 && unbeaten.isEmpty());
  }

  private static Optional<Integer> firstOfAnother(
      List<Integer> cells, int best, List<Manifest.CellEntry> entries) {
    String own = entries.get(best).algorithm();
    return cells.stream().filter(cell -> !entries.get(cell).algorithm().equals(own)).findFirst();
  }
}
