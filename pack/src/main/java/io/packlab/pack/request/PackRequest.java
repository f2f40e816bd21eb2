package io.packlab.pack.request;

import io.packlab.api.Algorithm;
import io.packlab.api.Conditions;
import io.packlab.api.CuttingStrategy;
import io.packlab.api.Model;
import io.packlab.api.Need;
import io.packlab.api.Oversize;
import io.packlab.input.InputException;
import io.packlab.input.ReadOptions;
import io.packlab.input.Source;
import io.packlab.runner.Defaults;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;

/**
 * One job on one input. Nothing in it says whether the user gave a value or left the default.
 *
 * @param algorithms those that a comparison shows. For any other output the first is used, unless
 *     the input can be read twice and another needs fewer bins.
 * @param balance whether the levels of the bins are evened out
 * @param page where to draw the packing as well
 */
public record PackRequest(
    Source source,
    ReadOptions reading,
    Goal goal,
    List<Algorithm> algorithms,
    Limits limits,
    boolean balance,
    Output output,
    Optional<Path> page,
    Optional<GivenPrediction> prediction) {

  public PackRequest(
      Source source,
      ReadOptions reading,
      Goal goal,
      List<Algorithm> algorithms,
      Limits limits,
      boolean balance,
      Output output,
      Optional<Path> page) {
    this(source, reading, goal, algorithms, limits, balance, output, page, Optional.empty());
  }

  /** Refuses the mixes that have no meaning. */
  public PackRequest {
    boolean keysLeave = limits.heldKeys() < Integer.MAX_VALUE;
    boolean cuts = goal instanceof Goal.CheapestStock;
    boolean together = reading.columns().together().isPresent();
    boolean ownBins = reading.oversize() == Oversize.OWN_BIN;
    if (goal instanceof Goal.FixedBins) {
      refuseIf(
          !reading.bins().stock().isEmpty() || limits.maxKeys() > 0 || limits.hasWait() || ownBins,
          "--bins shares all the items among equal bins, so it does not go with --stock, several"
              + " capacities, --group-by, --max-wait or --oversize own-bin");
      refuseIf(
          reading.oversize() == Oversize.SKIP && reading.bins().capacity().isEmpty(),
          "with --bins, no item is oversize unless you give --capacity");
    }
    refuseIf(
        prediction.isPresent() && !(goal instanceof Goal.FewestBins),
        "a prediction is for bins of one capacity, so it does not go with --bins or several"
            + " stocks");
    refuseIf(
        prediction.isPresent()
            && algorithms.stream().noneMatch(each -> each.needs().contains(Need.PREDICTION)),
        algorithms.get(0).name() + " takes no prediction");
    if (output instanceof Output.AllAlgorithms) {
      refuseIf(
          cuts, "--compare is for bins of one capacity, so it does not go with several stocks");
      refuseIf(
          limits.waitTime().isPresent(),
          "--compare reads the whole input first; give --max-wait in arrivals");
    }
    refuseIf(
        (limits.hasWait() || keysLeave) && (cuts || together || balance),
        (cuts ? "cutting from stock" : together ? "--together" : "--balance")
            + " needs all the rows first, so it does not go with --max-wait or --max-keys");
    if (cuts) {
      refuseIf(
          !takesCounts(algorithms.get(0)),
          algorithms.get(0).name()
              + " cannot use several stocks; give -a "
              + Defaults.load().getString("solver")
              + ", or one --capacity");
      refuseIf(
          balance,
          "--balance evens out bins of one capacity, so it does not go with several stocks");
      refuseIf(
          ownBins,
          "no stock could be an oversize item's own bin; give --oversize skip, or a longer stock");
    }
  }

  private static void refuseIf(boolean refused, String why) {
    if (refused) {
      throw new InputException(why);
    }
  }

  /** Whether anything that is written depends on which items share a bin. */
  public boolean showsBins() {
    return output.showsBins() || page.isPresent();
  }

  /** Whether the bins are written in the order in which they closed. */
  public boolean showsClosingOrder() {
    return output instanceof Output.JsonBins
        || output instanceof Output.CutList
        || page.isPresent();
  }

  public boolean joinsRows() {
    return reading.columns().together().isPresent();
  }

  /** Whether the input is read to its end first. An offline algorithm holds bare sizes itself. */
  public boolean holdsInput() {
    Algorithm first = algorithms.get(0);
    return !(goal instanceof Goal.FewestBins)
        || joinsRows()
        || balance
        || (first.model() == Model.OFFLINE
            && !limits.hasWait()
            && (showsBins() || searches(first) || takesCounts(first)));
  }

  /** Whether an algorithm takes quantities as counts, and returns patterns. */
  public static boolean takesCounts(Algorithm algorithm) {
    return algorithm.strategy() instanceof CuttingStrategy && algorithm.model() == Model.OFFLINE;
  }

  public static boolean searches(Algorithm algorithm) {
    return algorithm.needs().contains(Need.TIME);
  }

  /** The request in the library's terms. An algorithm that does not support them is refused. */
  public Conditions conditions(Algorithm algorithm, long capacity, long kerf, long overhead) {
    Conditions given =
        Conditions.of(capacity)
            .kerf(kerf)
            .overhead(overhead)
            .maxItems(limits.maxItems())
            .seed(limits.seed())
            // A split is never given an oversize item, and takes no rule for one.
            .oversize(goal instanceof Goal.FixedBins ? Oversize.FAIL : reading.oversize());
    given = limits.maxKeys() > 0 ? given.maxKeys(limits.maxKeys()) : given;
    OptionalLong arrivals = limits.waitArrivals();
    given = arrivals.isPresent() ? given.maxWait(arrivals.getAsLong()) : given;
    given = limits.waitTime().map(given::maxWait).orElse(given);
    given = limits.timeLimit().map(given::timeLimit).orElse(given);
    if (algorithm.needs().contains(Need.PREDICTION)) {
      given =
          given.prediction(
              prediction
                  .orElseThrow(
                      () ->
                          new InputException(
                              algorithm
                                  + " needs a prediction; give -p "
                                  + GivenPrediction.PARAMETER
                                  + "=FILE"))
                  .sizesAt(capacity));
    }
    Optional<String> refusal = algorithm.support().refusal(given);
    if (refusal.isPresent()) {
      throw new InputException(algorithm + " " + refusal.get());
    }
    return given;
  }
}
