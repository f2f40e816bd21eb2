package io.packlab.runner.workload;

import static java.util.stream.Collectors.joining;

import io.packlab.api.Settings;
import io.packlab.api.SizeDistribution;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;

/** A distribution made of other distributions or of a file, which only a plan can put together. */
public final class Composite implements SizeDistribution {
  /** The composite distributions, and what each takes in place of parameters. */
  public static final Map<String, String> KINDS =
      Collections.unmodifiableMap(
          new TreeMap<>(
              Map.of(
                  "categorical",
                  "the listed `sizes`, chosen by their `weights`",
                  "mixture",
                  "each item from one of `parts`, chosen by its `weight`",
                  "phases",
                  "`parts` one after another, each for its `weight`'s share of the items",
                  "drift",
                  "shifts gradually from each of `parts` to the next",
                  "resample",
                  "draws with replacement from the sizes in `file`")));

  private interface Starter {
    Sizes start(long capacity, long items, RandomGenerator random);
  }

  private final String name;
  private final Starter starter;

  private Composite(String name, Starter starter) {
    this.name = name;
    this.starter = starter;
  }

  /** Returns a mixture, phases or a drift. */
  public static ConfiguredDistribution blend(
      String kind, List<ConfiguredDistribution> parts, List<Double> weights) {
    double[] upTo = runningSums(weights);
    Starter starter =
        (capacity, items, random) -> {
          requireSomeWeight(upTo);
          List<Sizes> streams =
              parts.stream().map(part -> part.start(capacity, items, random)).toList();
          if (streams.stream().anyMatch(stream -> stream.count().isPresent())) {
            throw new IllegalArgumentException("cannot take an adversarial family as a part");
          }
          long[] drawn = {0};
          return () -> {
            double progress = Math.min(drawn[0]++, items - 1) / (double) items;
            int part =
                switch (kind) {
                  case "mixture" -> partAt(upTo, random.nextDouble());
                  case "phases" -> partAt(upTo, progress);
                  default ->
                      Math.min(
                          upTo.length - 1,
                          (int) (progress * (upTo.length - 1) + random.nextDouble()));
                };
            return streams.get(part).next();
          };
        };
    String definition =
        IntStream.range(0, parts.size())
            .mapToObj(i -> Double.toHexString(weights.get(i)) + " " + parts.get(i).definition())
            .collect(joining(", ", kind + "[", "]"));
    return new ConfiguredDistribution(
        new Composite(kind, starter),
        Settings.defaults(List.of()),
        definition,
        parts.stream().map(ConfiguredDistribution::code).collect(joining()));
  }

  /** Returns draws from a pool of sizes, which must be in the units of the capacity. */
  public static ConfiguredDistribution resample(long[] pool, Map<String, String> reading) {
    Starter starter = (capacity, items, random) -> () -> pool[random.nextInt(pool.length)];
    return new ConfiguredDistribution(
        new Composite("resample", starter),
        Settings.defaults(List.of()),
        "resample" + new TreeMap<>(reading),
        "");
  }

  /** Returns draws from some sizes. */
  public static ConfiguredDistribution categorical(long[] sizes, List<Double> weights) {
    double[] upTo = runningSums(weights);
    Starter starter =
        (capacity, items, random) -> {
          requireSomeWeight(upTo);
          if (Arrays.stream(sizes).anyMatch(size -> size > capacity)) {
            throw new IllegalArgumentException("needs all of its sizes to be at most the capacity");
          }
          return () -> sizes[partAt(upTo, random.nextDouble())];
        };
    return new ConfiguredDistribution(
        new Composite("categorical", starter),
        Settings.defaults(List.of()),
        "categorical" + Arrays.toString(sizes) + weights.stream().map(Double::toHexString).toList(),
        "");
  }

  private static double[] runningSums(List<Double> weights) {
    double[] upTo = weights.stream().mapToDouble(weight -> weight).toArray();
    for (int i = 1; i < upTo.length; i++) {
      upTo[i] += upTo[i - 1];
    }
    return upTo;
  }

  private static void requireSomeWeight(double[] upTo) {
    if (upTo[upTo.length - 1] == 0) {
      throw new IllegalArgumentException("needs a weight above 0");
    }
  }

  /** The first part whose running sum is above a share, less than 1, of the total. */
  private static int partAt(double[] upTo, double share) {
    double target = share * upTo[upTo.length - 1];
    int low = 0;
    for (int high = upTo.length - 1; low < high; ) {
      int middle = (low + high) >>> 1;
      if (target >= upTo[middle]) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public Sizes start(long capacity, long items, Settings settings, RandomGenerator random) {
    return starter.start(capacity, items, random);
  }
}
