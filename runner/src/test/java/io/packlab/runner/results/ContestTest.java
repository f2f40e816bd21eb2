package io.packlab.runner.results;

import static org.junit.jupiter.api.Assertions.assertTrue;

import io.packlab.runner.Plans;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Both error rates of a verdict, by simulation. */
class ContestTest {
  private static final int CONTESTS = 2000;

  @TempDir Path folder;

  /**
   * How often an algorithm is called the best, when `one` needs so many bins more than each setting
   * of `many`.
   */
  private double rateOfVerdicts(
      int settings, int trials, double noise, double handicap, Predicate<Contest> counts)
      throws IOException {
    Manifest manifest =
        Manifests.of(
            Plans.read(
                folder,
                """
                trials = %d, workloads = [{ distribution = uniform }]
                algorithms = [{ name = one, use = optimal }, { name = many, use = optimal, effort = 1..%d }]
                """
                    .formatted(trials, settings)));
    List<Integer> cells = IntStream.rangeClosed(0, settings).boxed().toList();
    Random random = new Random(settings + trials);
    int found = 0;
    for (int contest = 0; contest < CONTESTS; contest++) {
      Results results = new Results(manifest);
      for (int trial = 1; trial <= trials; trial++) {
        double volume = 1000 + 10 * random.nextGaussian();
        List<TrialResult.Count> bins =
            cells.stream()
                .map(
                    cell ->
                        new TrialResult.Count(
                            cell,
                            Math.round(
                                volume
                                    + 50
                                    + noise * random.nextGaussian()
                                    + (cell == 0 ? handicap : 0)),
                            1,
                            null,
                            null))
                .toList();
        results.add(
            new TrialResult(
                0, trial, new TrialResult.Facts(2000, volume, 1000, 0, 0, List.of()), bins));
      }
      double[] means =
          cells.stream()
              .mapToDouble(cell -> Estimate.of(trials, at -> results.ratio(cell, at)).mean())
              .toArray();
      found += counts.test(Contest.of(results, cells, cell -> means[cell])) ? 1 : 0;
    }
    return (double) found / CONTESTS;
  }

  @ParameterizedTest
  @CsvSource({"1, 20, 4", "1, 2, 0.7", "8, 5, 4", "72, 20, 4", "72, 3, 0.7", "72, 2, 4"})
  void amongEqualsAWinnerIsRare(int settings, int trials, double noise) throws IOException {
    double rate =
        rateOfVerdicts(
            settings, trials, noise, 0, contest -> contest.significant() || contest.beatsAll());
    assertTrue(rate <= 0.06, "" + rate);
  }

  @ParameterizedTest
  @CsvSource({"1, 6", "72, 6"})
  void aLeadOfOneAndAHalfDeviationsIsFoundInTwentyTrials(int settings, double handicap)
      throws IOException {
    double rate =
        rateOfVerdicts(
            settings, 20, 4, handicap, contest -> contest.significant() && contest.best() > 0);
    assertTrue(rate >= 0.9, "" + rate);
  }
}
