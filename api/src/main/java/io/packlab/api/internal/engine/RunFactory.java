package io.packlab.api.internal.engine;

import io.packlab.api.HoldingStrategy;
import io.packlab.api.Need;
import io.packlab.api.internal.Rules;

/**
 * Starts the runs of an algorithm. The starters make the objects whose constructors the API hides.
 */
public record RunFactory(
    BoundAlgorithm algorithm, OnlineRun.Starter online, StrategyHolder.Starter holding) {
  /** Starts a run whose bins leave only when the algorithm says so. */
  Run start(RunContext context, long seed, long length) {
    return replays(context.rules, length)
        ? new HoldingRun(
            context,
            seed,
            length,
            run -> new ReplayHolder(run, count -> startInOrder(context, seed, count)))
        : startInOrder(context, seed, length);
  }

  /** Whether the algorithm must see all of its items first, to sort them or to count them. */
  boolean replays(Rules rules, long length) {
    return (algorithm.decreasing() && !rules.presorted)
        || (length == Rules.UNKNOWN && algorithm.needs().contains(Need.LENGTH));
  }

  private Run startInOrder(RunContext context, long seed, long length) {
    return algorithm.strategy() instanceof HoldingStrategy
        ? new HoldingRun(context, seed, length, run -> new StrategyHolder(run, holding))
        : new OnlineRun(context, seed, length, online);
  }
}
