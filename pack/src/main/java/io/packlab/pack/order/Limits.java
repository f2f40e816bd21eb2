package io.packlab.pack.order;

import io.packlab.api.Conditions;
import java.time.Duration;
import java.util.Optional;
import java.util.OptionalLong;

/**
 * What every algorithm is held to, besides the size of a bin.
 *
 * @param maxKeys the most keys that have open bins, or 0 if the items have no keys
 * @param heldKeys the most keys that are held for an offline algorithm. With more, the input is
 *     streamed after all, so that the bins of idle keys can leave.
 */
public record Limits(
    long maxItems,
    int maxKeys,
    int heldKeys,
    OptionalLong waitArrivals,
    Optional<Duration> waitTime,
    Optional<Duration> timeLimit,
    long seed) {

  /** No limit but the time of a search. */
  public static Limits ofSearch(Optional<Duration> timeLimit) {
    return ofSearch(Long.MAX_VALUE, timeLimit);
  }

  /** The same, with a cap on the items of a bin. */
  public static Limits ofSearch(long maxItems, Optional<Duration> timeLimit) {
    return new Limits(
        maxItems, 0, Integer.MAX_VALUE, OptionalLong.empty(), Optional.empty(), timeLimit, 1);
  }

  public boolean hasWait() {
    return waitArrivals.isPresent() || waitTime.isPresent();
  }

  Conditions appliedTo(Conditions bins) {
    Conditions given = bins.maxItems(maxItems).seed(seed);
    given = maxKeys > 0 ? given.maxKeys(maxKeys) : given;
    given = waitArrivals.isPresent() ? given.maxWait(waitArrivals.getAsLong()) : given;
    given = waitTime.map(given::maxWait).orElse(given);
    return timeLimit.map(given::timeLimit).orElse(given);
  }
}
