package io.packlab.algorithms.adaptive;

import io.packlab.api.Algorithm;
import io.packlab.api.Bins;
import io.packlab.api.Conditions;
import io.packlab.api.Packing;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Kinds of sizes, lengths and values of k. The items of a cell follow from its name. */
final class Board {
  record Kind(
      String name, long capacity, ToDoubleFunction<Random> first, ToDoubleFunction<Random> later) {
    Kind(String name, long capacity, ToDoubleFunction<Random> share) {
      this(name, capacity, share, share);
    }

    /** The second half of the items is drawn by the later rule. */
    long[] draw(int items, Random random) {
      return IntStream.range(0, items)
          .mapToLong(
              item ->
                  Math.round(
                      (2 * item < items ? first : later).applyAsDouble(random) * (double) capacity))
          .map(size -> Math.max(1, Math.min(capacity, size)))
          .toArray();
    }
  }

  record Cell(Kind kind, int items, int trials, int k, boolean knownLength) {
    /**
     * By how many allowances it is behind the reference in a trial. One is a bin and 0.15%, and
     * never over 1.5%.
     */
    double behind(long bins) {
      double best = (double) reference() / trials;
      return ((double) bins / trials - best) / Math.min(0.015 * best, 1 + 0.0015 * best);
    }

    long reference() {
      return REFERENCES.get(toString());
    }

    /** The algorithm has a parameter "length", as adaptive-fit has. */
    long bins(Algorithm algorithm) {
      Random random = new Random(31L * kind.name.hashCode() + items);
      long bins = 0;
      for (int trial = 0; trial < trials; trial++) {
        Packing packing =
            algorithm
                .with("k", k)
                .with("length", knownLength ? "known" : "unknown")
                .start(Conditions.of(kind.capacity).length(items));
        Arrays.stream(kind.draw(items, random)).forEach(packing::add);
        bins += packing.bins();
      }
      return bins;
    }

    @Override
    public String toString() {
      return kind.name
          + " "
          + items
          + " "
          + (k == Bins.UNBOUNDED ? "unbounded" : k)
          + (knownLength ? " known" : "");
    }
  }

  static final List<Kind> KINDS =
      List.of(
          new Kind("uniform", 120, between(0.004, 1.004)),
          new Kind("uniform-fine", 1 << 30, between(0, 1)),
          new Kind("no-small", 160, between(0.13, 0.67)),
          new Kind("weibull", 90, weibull(0.45)),
          new Kind("weibull-small", 450, weibull(0.09)),
          new Kind("narrow", 5000, between(0.2, 0.5)),
          new Kind("skewed", 4096, random -> 0.19 * StrictMath.exp(0.85 * random.nextGaussian())),
          new Kind("bell", 1 << 20, random -> 0.33 + 0.085 * random.nextGaussian()),
          new Kind("few-units", 12, between(0.042, 0.79)),
          new Kind("changing", 900, between(0.1, 0.3), between(0.25, 0.7)),
          new Kind("small", 100_000, between(0.02, 0.25)),
          new Kind("thirds", 3000, between(0.25, 0.4)),
          new Kind(
              "two-peaks",
              1000,
              random -> (random.nextInt(3) == 0 ? 0.6 : 0.18) + 0.05 * random.nextGaussian()),
          new Kind(
              "cut-list",
              6000,
              random -> new double[] {0.11, 0.152, 0.2, 0.265, 0.31, 0.415}[random.nextInt(6)]));

  /** Each length, and its trials. */
  private static final int[][] LENGTHS = {
    {30, 100}, {100, 50}, {300, 24}, {1000, 10}, {5000, 3}, {100_000, 1}
  };

  private static final Map<String, Long> REFERENCES = references();

  private Board() {}

  private static Map<String, Long> references() {
    try (Stream<String> lines = Files.lines(Path.of("src/test/resources/board.txt"))) {
      return lines
          .filter(line -> !line.startsWith("#"))
          .map(line -> line.split(": ", -1))
          .collect(Collectors.toMap(cells -> cells[0], cells -> Long.valueOf(cells[1])));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The length is known in further cells, of the middle lengths and of some values of k. */
  static List<Cell> cells() {
    List<Cell> cells = new ArrayList<>();
    for (Kind kind : KINDS) {
      for (int[] length : LENGTHS) {
        for (int k : List.of(3, 5, 10, 20, Bins.UNBOUNDED)) {
          cells.add(new Cell(kind, length[0], length[1], k, false));
          if (length[0] >= 100 && length[0] <= 5000 && k >= 20) {
            cells.add(new Cell(kind, length[0], length[1], k, true));
          }
        }
      }
    }
    return cells;
  }

  private static ToDoubleFunction<Random> between(double least, double most) {
    return random -> least + (most - least) * random.nextDouble();
  }

  private static ToDoubleFunction<Random> weibull(double scale) {
    return random -> scale * StrictMath.cbrt(-StrictMath.log(1 - random.nextDouble()));
  }
}
