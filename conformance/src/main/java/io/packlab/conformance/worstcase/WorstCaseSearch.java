package io.packlab.conformance.worstcase;

import io.packlab.api.Algorithm;
import io.packlab.api.Bins;
import io.packlab.api.Conditions;
import io.packlab.api.Packing;
import io.packlab.api.SizeDistribution;
import java.io.IOException;
import java.io.Writer;
import java.time.Duration;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;

/** Tries the known families, then climbs from random cuttings, for as long as it is allowed. */
public final class WorstCaseSearch {
  private static final int LEAST_OPTIMUM = 120;
  private static final int MOST_OPTIMUM = 5000;
  private static final int PATIENCE = 400;

  /** The bins that an input took, and the fewest it needs. */
  public record Point(long optimum, long bins) {
    public double ratio() {
      return (double) bins / optimum;
    }

    /** Bins per optimal bin from this input to a larger one, in which any constant cancels. */
    public double slopeTo(Point larger) {
      return (double) (larger.bins - bins) / Math.max(1, larger.optimum - optimum);
    }
  }

  private final Algorithm algorithm;
  private final long capacity;
  private final int optimum;
  private InputFamily worst;
  private double worstScore;
  private long tried;

  public WorstCaseSearch(Algorithm algorithm, long capacity) {
    this.algorithm = algorithm;
    this.capacity = capacity;
    int k = algorithm.maxOpen();
    // The input must be long beside k, or the bins left open at its end would be all there is to
    // find.
    optimum =
        k == Bins.UNBOUNDED
            ? LEAST_OPTIMUM
            : (int) Math.min(MOST_OPTIMUM, Math.max(LEAST_OPTIMUM, 6L * k));
    worst = BinCuts.random(capacity, new SplittableRandom(0));
  }

  /** The inputs that are tried, in order, depend on the seed alone. */
  public void run(
      Collection<SizeDistribution> distributions, long seed, Duration time, long mostTries) {
    long start = System.nanoTime();
    distributions.forEach(
        distribution -> InputFamily.of(distribution, capacity, seed).ifPresent(this::score));
    RandomGenerator random = new SplittableRandom(seed);
    BinCuts current = BinCuts.random(capacity, random);
    double currentScore = 0;
    for (int stale = 0; tried < mostTries && System.nanoTime() - start < time.toNanos(); stale++) {
      boolean restart = stale > PATIENCE;
      BinCuts candidate = restart ? BinCuts.random(capacity, random) : current.mutate(random);
      candidate = random.nextBoolean() ? candidate.mutate(random) : candidate;
      double score = score(candidate);
      stale = restart || score > currentScore ? 0 : stale;
      if (restart || score >= currentScore) {
        current = candidate;
        currentScore = score;
      }
    }
  }

  public long tried() {
    return tried;
  }

  public String origin() {
    return worst.origin();
  }

  /** Returns the worst shape at 1, 4 and 16 times the scale it was found at. */
  public List<Point> growth() {
    return IntStream.of(1, 4, 16)
        .mapToObj(times -> pack(worst.withOptimum(times * optimum)))
        .toList();
  }

  /**
   * Writes the largest of those inputs in OR-Library layout, which carries capacity and optimum.
   */
  public void write(Writer out) throws IOException {
    InputFamily.Member member = worst.withOptimum(16 * optimum);
    out.write(
        "1\nworst-case\n" + capacity + " " + member.sizes.length + " " + member.optimum + "\n");
    for (long size : member.sizes) {
      out.write(size + "\n");
    }
  }

  /** The ratio, but no more than the slope, so that a constant cannot pass for a ratio. */
  private double score(InputFamily family) {
    tried++;
    Point small = pack(family.withOptimum(optimum));
    Point large = pack(family.withOptimum(2 * optimum));
    double score = Math.min(large.ratio(), small.slopeTo(large));
    // A slope between short inputs is noisy, so a record must stand at the final scale too.
    double lasting =
        score > worstScore ? Math.min(score, pack(family.withOptimum(16 * optimum)).ratio()) : 0;
    if (lasting > worstScore) {
      worst = family;
      worstScore = lasting;
    }
    return score;
  }

  private Point pack(InputFamily.Member member) {
    Packing packing = algorithm.start(Conditions.of(capacity).length(member.sizes.length));
    packing.expect(member.sizes, member.sizes.length);
    Arrays.stream(member.sizes).forEachOrdered(packing::add);
    packing.finish();
    return new Point(member.optimum, packing.bins());
  }
}
