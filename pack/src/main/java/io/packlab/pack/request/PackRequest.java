package io.packlab.pack.request;

import io.packlab.api.Algorithm;
import io.packlab.api.Conditions;
import io.packlab.api.Model;
import io.packlab.api.Need;
import io.packlab.api.Oversize;
import io.packlab.input.InputException;
import io.packlab.input.Messages;
import io.packlab.input.ReadOptions;
import io.packlab.input.Source;
import io.packlab.input.items.Scale;
import io.packlab.pack.order.Goal;
import io.packlab.pack.order.Limits;
import io.packlab.pack.order.SolveMethod;
import io.packlab.pack.order.Solver;
import io.packlab.pack.order.Unsolvable;
import io.packlab.pack.write.Output;
import io.packlab.runner.Defaults;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/**
 * One job on one input. Nothing in it says whether the user gave a value or left the default.
 *
 * @param algorithms the first is used, unless the input can be read twice and another needs fewer
 *     bins. A comparison shows them all.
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

  /** Refuses the mixes that have no meaning. */
  public PackRequest {
    boolean keysLeave = limits.heldKeys() < Integer.MAX_VALUE;
    boolean cuts = goal.countsCost();
    boolean together = reading.columns().together().isPresent();
    boolean ownBins = reading.oversize() == Oversize.OWN_BIN;
    requireSplittable(goal, reading, limits);
    refuseIf(
        prediction.isPresent() && !goal.countsBins(),
        "a prediction is for bins of one capacity, so it does not go with --bins or several"
            + " stocks");
    refuseIf(
        prediction.isPresent()
            && algorithms.stream().noneMatch(each -> each.needs().contains(Need.PREDICTION)),
        algorithms.get(0).name() + " takes no prediction");

    refuseIf(
        (limits.hasWait() || keysLeave) && (cuts || together || balance),
        (cuts ? "cutting from stock" : together ? "--together" : "--balance")
            + " needs all the rows first, so it does not go with --max-wait or --max-keys");
    if (cuts) {
      refuseIf(
          !Solver.takesCounts(algorithms.get(0)),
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

  /** Refuses what a given number of bins does not go with. */
  public static void requireSplittable(Goal goal, ReadOptions reading, Limits limits) {
    if (goal.countsLargest()) {
      refuseIf(
          !reading.bins().stock().isEmpty()
              || limits.maxKeys() > 0
              || limits.hasWait()
              || reading.oversize() == Oversize.OWN_BIN,
          "--bins shares all the items among equal bins, so it does not go with --stock, several"
              + " capacities, --group-by, --max-wait or --oversize own-bin");
      refuseIf(
          reading.oversize() == Oversize.SKIP && reading.bins().capacity().isEmpty(),
          "with --bins, no item is oversize unless you give --capacity");
    }
  }

  /** Refuses what a comparison of all the algorithms does not go with. */
  public static void requireComparable(Goal goal, ReadOptions reading, Limits limits) {
    requireSplittable(goal, reading, limits);
    refuseIf(
        goal.countsCost(),
        "--compare is for bins of one capacity, so it does not go with several stocks");
    refuseIf(
        limits.waitTime().isPresent(),
        "--compare reads the whole input first; give --max-wait in arrivals");
  }

  private static void refuseIf(boolean refused, String why) {
    if (refused) {
      throw new InputException(why);
    }
  }

  public boolean joinsRows() {
    return reading.columns().together().isPresent();
  }

  /** Whether the input is read to its end first. An offline algorithm holds bare sizes itself. */
  public boolean holdsInput() {
    Algorithm first = algorithms.get(0);
    return !goal.countsBins()
        || joinsRows()
        || balance
        || (first.model() == Model.OFFLINE
            && !limits.hasWait()
            && (output.showsBins()
                || page.isPresent()
                || Solver.searches(first)
                || Solver.takesCounts(first)));
  }

  /** How one of its algorithms is run. One that needs a prediction and has none is refused. */
  public SolveMethod method(Algorithm algorithm) {
    boolean predicts = algorithm.needs().contains(Need.PREDICTION);
    refuseIf(
        predicts && prediction.isEmpty(),
        algorithm + " needs a prediction; give -p " + GivenPrediction.PARAMETER + "=FILE");
    return new SolveMethod(
        algorithm,
        page.isPresent() ? SolveMethod.Detail.CLOSING_ORDER : output.detail,
        balance,
        prediction.filter(given -> predicts).map(given -> given::sizesAt));
  }

  /**
   * The request in the library's terms, for a stream. An algorithm that does not support them is
   * refused.
   */
  public Conditions conditions(Algorithm algorithm, Scale scale) {
    Conditions bins =
        Conditions.of(scale.capacity())
            .kerf(scale.kerf())
            .overhead(scale.overhead())
            .oversize(reading.oversize());
    try {
      return method(algorithm).conditions(limits, bins, scale.capacity());
    } catch (Unsolvable.Refused e) {
      throw new InputException(Messages.of(e), e);
    }
  }
}
