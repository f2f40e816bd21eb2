package io.packlab.cli;

import io.packlab.api.Oversize;
import io.packlab.input.InputException;
import io.packlab.input.Messages;
import io.packlab.input.ReadOptions;
import io.packlab.pack.PackJob;
import io.packlab.runner.Defaults;
import io.packlab.runner.Durations;
import java.time.Duration;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of {@code pack} that hold for any algorithm. */
final class PackingOptions {
  static final String NO_LIMIT = "none";

  private static final String ARRIVALS = "\\d{1,18}";

  @Option(
      names = "--max-items",
      order = 7,
      paramLabel = "N",
      description = "The most items in a bin.")
  long maxItems = Long.MAX_VALUE;

  @Option(
      names = "--max-wait",
      order = 12,
      paramLabel = "WAIT",
      description =
          "The longest that an item waits for its bin to close, in arrivals (200) or in time (2s).")
  @Nullable String maxWait;

  @Option(
      names = "--max-keys",
      order = 13,
      paramLabel = "N",
      description =
          "The most values of --group-by that have open bins. Past that, the one that has been idle"
              + " longest has its bins closed. Default: 20000.")
  @Nullable Integer maxKeys;

  @Option(
      names = "--time-limit",
      order = 14,
      paramLabel = "TIME",
      description =
          "How long optimal may search. With none, it stops after a fixed amount of work, so its"
              + " result repeats. Default: 10s.")
  @Nullable String timeLimit;

  @Option(
      names = "--seed",
      order = 15,
      paramLabel = "N",
      description = "The seed of a randomised algorithm. Default: ${DEFAULT-VALUE}.")
  long seed = 1;

  @Option(
      names = "--balance",
      order = 11,
      description = "Use as few bins as the algorithm finds, and fill them as evenly as possible.")
  boolean balance;

  /**
   * The time limit's default is asked for only if it is needed, since reference.conf is slow to
   * load.
   */
  PackJob.Terms terms(ReadOptions read, Supplier<String> defaultLimit) {
    Subcommand.requireRange("--max-items", maxItems, 1, Long.MAX_VALUE);
    boolean arrivals = maxWait != null && maxWait.matches(ARRIVALS);
    boolean leavesEarly = maxKeys != null || (maxWait != null && !maxWait.equals("unbounded"));
    boolean together = read.get("together").isPresent();
    requireAgreement(read, leavesEarly, together);
    return new PackJob.Terms(
        maxItems,
        seed,
        read.is("oversize", "own-bin")
            ? Oversize.OWN_BIN
            : read.is("oversize", "skip") ? Oversize.SKIP : Oversize.FAIL,
        keys(read),
        arrivals ? OptionalLong.of(Long.parseLong(maxWait)) : OptionalLong.empty(),
        arrivals || maxWait == null || maxWait.equals("unbounded")
            ? Optional.empty()
            : Optional.of(
                time("--max-wait", maxWait, "a number of arrivals or a time, such as 200 or 2s")),
        limit(timeLimit == null ? defaultLimit.get() : timeLimit),
        leavesEarly,
        read.get("bins").map(Integer::parseInt).orElse(0),
        together,
        balance);
  }

  private void requireAgreement(ReadOptions read, boolean leavesEarly, boolean together) {
    boolean stock = !read.stock().isEmpty();
    if (leavesEarly && (stock || together || balance)) {
      throw new InputException(
          (stock ? "cutting from stock" : together ? "--together" : "--balance")
              + " needs all the rows first, so it does not go with --max-wait or --max-keys");
    }
    if (stock && (balance || read.is("oversize", "own-bin"))) {
      throw new InputException(
          balance
              ? "--balance evens out bins of one capacity, so it does not go with several stocks"
              : "no stock could be an oversize item's own bin; give --oversize skip, or a longer"
                  + " stock");
    }
    if (together && maxItems != Long.MAX_VALUE) {
      throw new InputException(
          "--together packs some rows as one item, so --max-items could not count them; give only"
              + " one of the two");
    }
  }

  private int keys(ReadOptions read) {
    if (read.get("group-by").isEmpty()) {
      if (maxKeys != null) {
        throw new InputException("--max-keys limits the keys of --group-by; give that too");
      }
      return 0;
    }
    int most = maxKeys == null ? Defaults.load().getInt("pack.max-keys") : maxKeys;
    Subcommand.requireRange("--max-keys", most, 1, Integer.MAX_VALUE);
    return most;
  }

  private static Optional<Duration> limit(String text) {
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
