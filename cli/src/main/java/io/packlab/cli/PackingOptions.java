package io.packlab.cli;

import static java.util.Objects.requireNonNullElse;

import io.packlab.api.Algorithm;
import io.packlab.input.InputException;
import io.packlab.input.Messages;
import io.packlab.input.ReadOptions;
import io.packlab.pack.order.Limits;
import io.packlab.runner.Defaults;
import io.packlab.runner.Durations;
import java.time.Duration;
import java.util.Optional;
import java.util.OptionalLong;

/** The options of {@code pack} that hold for any algorithm. */
final class PackingOptions {
  static final String TIME_LIMIT = "pack.time-limit";

  private static final String NO_LIMIT = "none";
  private static final String NO_WAIT = "unbounded";

  private static final String ARRIVALS = "\\d{1,18}";

  private final Argument<Long> maxItems;
  private final Argument<String> maxWait;
  private final Argument<Integer> maxKeys;
  private final Argument<String> timeLimit;
  private final Argument<Long> seed;
  final Argument<Boolean> balance;

  PackingOptions(CommandSyntax syntax) {
    maxItems =
        syntax
            .option("--max-items=N", Long.class, "The most items in a bin.")
            .orElse(Long.MAX_VALUE);
    balance =
        syntax.flag(
            "--balance",
            "Use as few bins as the algorithm finds, and fill them as evenly as possible.");

    maxWait =
        syntax
            .option(
                "--max-wait=WAIT",
                String.class,
                "The longest that an item waits for its bin to close, in arrivals (200) or in time"
                    + " (2s).")
            .orElse(NO_WAIT);
    maxKeys =
        syntax.option(
            "--max-keys=N",
            Integer.class,
            "The most values of --group-by that have open bins. Past that, the one that has been"
                + " idle longest has its bins closed. Default: 20000.");
    timeLimit =
        syntax.option(
            "--time-limit=TIME",
            String.class,
            "How long optimal may search. With none, it stops after a fixed amount of work, so its"
                + " result repeats. Default: 10s.");
    seed =
        syntax
            .option("--seed=N", Long.class, "The seed of a randomised algorithm. Default: 1.")
            .orElse(1L);
  }

  /** It reads reference.conf only where it must, since that is slow to load. */
  Limits settle(ReadOptions reading, Optional<Duration> searchTime) {
    Subcommand.requireRange("--max-items", maxItems.get(), 1, Long.MAX_VALUE);
    boolean keyed = reading.columns().key().isPresent();
    int usualKeys = keyed || maxKeys.given() != null ? Defaults.load().getInt("pack.max-keys") : 0;
    int keys = requireNonNullElse(maxKeys.given(), usualKeys);
    if (keyed) {
      Subcommand.requireRange("--max-keys", keys, 1, Integer.MAX_VALUE);
    } else if (keys != usualKeys) {
      throw new InputException("--max-keys limits the keys of --group-by; give that too");
    }
    boolean arrivals = maxWait.get().matches(ARRIVALS);
    return new Limits(
        maxItems.get(),
        keyed ? keys : 0,
        keys < usualKeys ? keys : Integer.MAX_VALUE,
        arrivals ? OptionalLong.of(Long.parseLong(maxWait.get())) : OptionalLong.empty(),
        arrivals || maxWait.get().equals(NO_WAIT)
            ? Optional.empty()
            : Optional.of(
                time(
                    "--max-wait",
                    maxWait.get(),
                    "a number of arrivals or a time, such as 200 or 2s")),
        searchTime,
        seed.get());
  }

  /** The time for a search, which is by default the setting of this name. */
  Optional<Duration> searchTime(String setting) {
    return timeLimit(
        timeLimit.given() != null ? timeLimit.given() : Defaults.load().getString(setting));
  }

  /** An algorithm that does not search has no use for any time but the default. */
  Optional<Duration> noSearchTime(Algorithm algorithm) {
    if (timeLimit.given() != null
        && !timeLimit(timeLimit.given()).equals(timeLimit(Defaults.load().getString(TIME_LIMIT)))) {
      throw new InputException(
          "--time-limit is for an algorithm that searches, which "
              + algorithm.name()
              + " does not; give -a "
              + Defaults.load().getString("solver"));
    }
    return Optional.empty();
  }

  static Optional<Duration> timeLimit(String text) {
    return text.equals(NO_LIMIT)
        ? Optional.empty()
        : Optional.of(
            time(
                "--time-limit",
                text.matches("[\\d.]+") ? text + "s" : text,
                "a time, such as 10s or 2m, or none"));
  }

  private static Duration time(String option, String text, String expected) {
    return Durations.parse(text)
        .orElseThrow(
            () ->
                new InputException(
                    option + " must be " + expected + ", not " + Messages.quote(text)));
  }
}
