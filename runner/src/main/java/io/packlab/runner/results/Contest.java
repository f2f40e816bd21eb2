package io.packlab.runner.results;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * The cells that share a workload, a model, a limit on open bins and a longest wait. Cells are
 * indexes.
 *
 * <p>The best cell surely beats another if a one-sided paired t-test says so. Any cell could have
 * come out best, so the 5% is shared among them by Bonferroni's weighted correction: equally among
 * the algorithms, and then among the settings of each. The rivals need no share, since all must be
 * beaten.
 *
 * @param best the one with the lowest mean ratio
 * @param rival of the other algorithms' cells, the next best; or, unless the best is significant,
 *     the next best of those that it does not surely beat
 * @param lead the rival's ratio less the best's, trial by trial; its interval is what the lead must
 *     exceed
 * @param significant whether the best surely beats every other algorithm
 * @param beatsAll whether it so beats every other cell, its own algorithm's too
 * @param settings how many cells the best one's algorithm has here
 * @param unbeaten the cells that it does not surely beat, the best first
 */
public record Contest(
    int best,
    @Nullable Integer rival,
    @Nullable Estimate lead,
    boolean significant,
    boolean beatsAll,
    int settings,
    List<Integer> unbeaten) {
  private static final double LEVEL = 0.05;

  /**
   * Bins are whole, so a few trials can all differ by exactly one bin, and seem to have no spread.
   * A difference is given at least the spread of two roundings, in bins.
   */
  private static final double LEAST_DEVIATION = Math.sqrt(2.0 / 12);

  static Contest of(Results results, List<Integer> cells, IntToDoubleFunction meanRatio) {
    List<Integer> ranked =
        cells.stream().sorted(Comparator.comparingDouble(meanRatio::applyAsDouble)).toList();
    int best = ranked.get(0);
    IntFunction<String> algorithm = cell -> results.manifest().cells().get(cell).algorithm();
    Predicate<Integer> ofAnother = cell -> !algorithm.apply(cell).equals(algorithm.apply(best));
    int settings = (int) cells.stream().filter(ofAnother.negate()).count();
    double level =
        LEVEL / (double) (cells.stream().map(algorithm::apply).distinct().count() * settings);
    IntFunction<Estimate> leadOver = leads(results, best, level);
    List<Integer> unbeaten =
        ranked.stream().skip(1).filter(cell -> !leadOver.apply(cell).isSurelyPositive()).toList();
    Optional<Integer> blocker = unbeaten.stream().filter(ofAnother).findFirst();
    Optional<Integer> rival = blocker.or(() -> ranked.stream().filter(ofAnother).findFirst());
    return new Contest(
        best,
        rival.orElse(null),
        rival.map(leadOver::apply).orElse(null),
        rival.isPresent() && blocker.isEmpty(),
        ranked.size() > 1 && unbeaten.isEmpty(),
        settings,
        unbeaten);
  }

  private static IntFunction<Estimate> leads(Results results, int best, double level) {
    int trials = results.bins[best].length;
    if (trials < 2) {
      return cell -> results.paired(cell, best);
    }
    double[] volumes = results.facts.get(results.manifest().cells().get(best).workload()).volume;
    double least =
        LEAST_DEVIATION / Arrays.stream(volumes).average().orElseThrow() / Math.sqrt(trials);
    double needed = Estimate.quantile(trials, level);
    return cell -> {
      Estimate lead = results.paired(cell, best);
      double error = requireNonNull(lead.ci95()) / Estimate.quantile(trials, Estimate.TAIL);
      return new Estimate(lead.mean(), lead.min(), lead.max(), needed * Math.max(least, error));
    };
  }
}
