package io.packlab.pack;

import io.packlab.api.Algorithm;
import io.packlab.api.Conditions;
import io.packlab.api.CuttingStrategy;
import io.packlab.api.Model;
import io.packlab.api.Need;
import io.packlab.api.Oversize;
import io.packlab.input.InputException;
import io.packlab.input.items.Scale;
import java.time.Duration;
import java.util.Optional;
import java.util.OptionalLong;

/** An algorithm with the options that it runs under, for every instance of an input. */
public record PackJob(Algorithm algorithm, Terms terms) {
  /**
   * The options.
   *
   * @param maxKeys 0 if the items have no keys
   * @param leavesEarly whether the user asks for bins to leave before the input ends
   * @param bins how many to split the items into, or 0 if they have a capacity
   */
  public record Terms(
      long maxItems,
      long seed,
      Oversize oversize,
      int maxKeys,
      OptionalLong waitArrivals,
      Optional<Duration> waitTime,
      Optional<Duration> timeLimit,
      boolean leavesEarly,
      int bins,
      boolean together,
      boolean balance) {}

  public boolean searches() {
    return algorithm.needs().contains(Need.TIME);
  }

  /** Whether the algorithm is given quantities as counts, and returns patterns. */
  boolean cutsCounts() {
    return algorithm.strategy() instanceof CuttingStrategy
        && algorithm.model() == Model.OFFLINE
        && !terms.leavesEarly
        && !terms.balance
        && terms.bins == 0;
  }

  /**
   * Whether the input must be read to its end first. An offline algorithm holds bare sizes itself.
   */
  boolean holdsInput(boolean withRows) {
    return cutsCounts()
        || terms.bins > 0
        || terms.together
        || terms.balance
        || (algorithm.model() == Model.OFFLINE && !terms.leavesEarly && (withRows || searches()));
  }

  Conditions conditions(Scale scale) {
    Conditions given =
        Conditions.of(scale.capacity())
            .kerf(scale.kerf())
            .overhead(scale.overhead())
            .maxItems(terms.maxItems)
            .seed(terms.seed)
            .oversize(terms.oversize);
    given = terms.maxKeys > 0 ? given.maxKeys(terms.maxKeys) : given;
    given = terms.waitArrivals.isPresent() ? given.maxWait(terms.waitArrivals.getAsLong()) : given;
    given = terms.waitTime.map(given::maxWait).orElse(given);
    given = terms.timeLimit.map(given::timeLimit).orElse(given);
    Optional<String> refusal = algorithm.support().refusal(given);
    if (refusal.isPresent()) {
      throw new InputException(algorithm + " " + refusal.get());
    }
    return given;
  }
}
