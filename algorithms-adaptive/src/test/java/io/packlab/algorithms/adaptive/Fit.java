package io.packlab.algorithms.adaptive;

import io.packlab.api.Algorithm;
import io.packlab.api.Bins;
import io.packlab.api.Packing;
import io.packlab.api.PackingStrategy;
import io.packlab.api.Settings;
import java.lang.reflect.RecordComponent;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/**
 * Fits {@link Tuning} by an evolution strategy, on items that are drawn afresh in each generation.
 * Its arguments are the number of generations and a seed. docs/design/adaptive-fit.md has the
 * command.
 */
final class Fit {
  private static final long FINE = Integer.MAX_VALUE;
  private static final int ALL = Bins.UNBOUNDED;

  /** The mutants of a generation, the spread of their logarithms, and the weights of the best. */
  private static final int MUTANTS = 16;

  private static final double SPREAD = 0.2;
  private static final double[] WEIGHTS = {0.35, 0.25, 0.18, 0.12, 0.07, 0.03};

  private record Case(
      String name,
      ToDoubleFunction<Random> share,
      long capacity,
      int k,
      int items,
      int trials,
      boolean known,
      double weight) {
    /** In percent, over the total size of each trial rounded up. */
    double waste(Tuning tuning, long seed) {
      Random random = new Random(seed);
      double bins = 0;
      double bound = 0;
      for (int trial = 0; trial < trials; trial++) {
        long[] sizes =
            LongStream.generate(() -> Math.round(share.applyAsDouble(random) * (double) capacity))
                .map(size -> Math.max(1, Math.min(capacity, size)))
                .limit(items)
                .toArray();
        Packing packing =
            tuned(tuning, known ? items : WasteForecast.UNKNOWN).with("k", k).start(capacity);
        Arrays.stream(sizes).forEach(packing::add);
        bins += (double) packing.bins();
        bound += Math.ceil((double) Arrays.stream(sizes).sum() / (double) capacity);
      }
      return 100 * (bins / bound - 1);
    }
  }

  private static final List<Case> CASES =
      List.of(
          new Case("weibull", Fit::weibull, FINE, 20, 30_000, 1, false, 1),
          new Case("no-small", Fit::noSmall, 4096, ALL, 100_000, 1, false, 0.5),
          new Case("thirds", Fit::thirds, FINE, ALL, 30_000, 1, false, 1),
          new Case("uniform", Random::nextDouble, FINE, 20, 50_000, 1, false, 5),
          new Case("uniform-160", Random::nextDouble, FINE, 160, 200_000, 1, false, 2),
          new Case("very-short", Fit::noSmall, FINE, 20, 60, 200, false, 5),
          new Case("short", Fit::noSmall, 150, ALL, 500, 100, false, 5),
          new Case("coarse", Fit::weibull, 100, ALL, 5000, 12, false, 2),
          new Case("short-known", Fit::noSmall, 150, ALL, 500, 40, true, 1),
          new Case("coarse-known", Fit::weibull, 100, ALL, 5000, 12, true, 0.5));

  private Fit() {}

  private static double weibull(Random random) {
    return 0.45 * Math.cbrt(-Math.log(1 - random.nextDouble()));
  }

  private static double noSmall(Random random) {
    return random.nextDouble(0.13, 0.67);
  }

  private static double thirds(Random random) {
    return random.nextDouble(0.25, 0.4);
  }

  private static Algorithm tuned(Tuning tuning, long length) {
    return Algorithm.of(
        new PackingStrategy() {
          @Override
          public String name() {
            return "tuned";
          }

          @Override
          public Placer start(Bins bins, Settings settings) {
            return new AdaptivePlacer(tuning, bins, length);
          }
        });
  }

  public static void main(String[] args) throws ReflectiveOperationException {
    Random random = new Random(Long.parseLong(args[1]));
    RecordComponent[] names = Tuning.class.getRecordComponents();
    double[] logs = new double[names.length];
    for (int i = 0; i < logs.length; i++) {
      logs[i] = Math.log((Double) names[i].getAccessor().invoke(Tuning.FITTED));
    }
    for (int generation = Integer.parseInt(args[0]); generation > 0; generation--) {
      logs = evolve(logs, random);
    }
    Tuning found = tuning(logs);
    System.out.println(found);
    for (Case one : CASES) {
      long[] seeds = random.longs(4).toArray();
      System.out.printf(
          Locale.ROOT,
          "%s: waste %.3f%% now, %.3f%% with these%n",
          one.name(),
          Arrays.stream(seeds).mapToDouble(seed -> one.waste(Tuning.FITTED, seed)).sum() / 4,
          Arrays.stream(seeds).mapToDouble(seed -> one.waste(found, seed)).sum() / 4);
    }
  }

  private static double[] evolve(double[] logs, Random random) {
    double[][] mutants = new double[MUTANTS][logs.length];
    for (int m = 0; m < MUTANTS; m += 2) {
      for (int i = 0; i < logs.length; i++) {
        double change = SPREAD * random.nextGaussian();
        mutants[m][i] = logs[i] + change;
        mutants[m + 1][i] = logs[i] - change;
      }
    }
    long seed = random.nextLong();
    double[] losses =
        Arrays.stream(mutants)
            .parallel()
            .mapToDouble(mutant -> loss(tuning(mutant), seed))
            .toArray();
    List<Integer> ranked =
        IntStream.range(0, MUTANTS).boxed().sorted(Comparator.comparing(m -> losses[m])).toList();
    double[] next = new double[logs.length];
    for (int rank = 0; rank < WEIGHTS.length; rank++) {
      for (int i = 0; i < next.length; i++) {
        next[i] += WEIGHTS[rank] * mutants[ranked.get(rank)][i];
      }
    }
    return next;
  }

  private static double loss(Tuning tuning, long seed) {
    return CASES.stream()
        .mapToDouble(one -> one.weight() * Math.log(one.waste(tuning, seed) + 0.05))
        .sum();
  }

  private static Tuning tuning(double[] logs) {
    try {
      return (Tuning)
          Tuning.class.getDeclaredConstructors()[0].newInstance(
              Arrays.stream(logs).map(Math::exp).boxed().toArray());
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("Tuning must be a record of doubles", e);
    }
  }
}
