package io.packlab.conformance;

import io.packlab.api.Bins;
import io.packlab.api.Packing;
import io.packlab.api.Settings;
import io.packlab.api.SizeDistribution;
import io.packlab.conformance.adversary.BestFitAdversary;
import io.packlab.conformance.adversary.NextFitAdversary;
import io.packlab.conformance.adversary.PerfectPacking;
import io.packlab.conformance.adversary.SylvesterAdversary;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** The boundary, random and adversarial inputs of a check. They are the same every time. */
final class CheckInputs {
  private static final List<Long> CAPACITIES =
      List.of(
          10L,
          100L,
          1L,
          2L,
          3L,
          7L,
          150L,
          1001L,
          65_536L,
          (long) Integer.MAX_VALUE,
          Packing.MAX_CAPACITY - 1,
          Packing.MAX_CAPACITY);

  private CheckInputs() {}

  /** Returns the usual capacities that lie in a range, and its ends. */
  static List<Long> capacities(long least, long most) {
    return Stream.concat(CAPACITIES.stream(), Stream.of(least, most))
        .filter(capacity -> capacity >= least && capacity <= most)
        .distinct()
        .toList();
  }

  /** Returns inputs long enough to close bins at this k, shortest first. */
  static List<CheckInput> forLimit(int k, List<Long> capacities) {
    RandomGenerator random = new SplittableRandom(1);
    int longest = k == Bins.UNBOUNDED ? 2000 : (int) Math.min(40_000, Math.max(2000, 40L * k));
    List<CheckInput> inputs = new ArrayList<>();
    for (int length : new int[] {8, 64, 400, longest}) {
      for (long capacity : capacities) {
        long[] edges = boundaries(capacity, 13);
        List<CheckInput> unsorted = new ArrayList<>();
        unsorted.add(
            new CheckInput(
                capacity,
                random.ints(length, 0, edges.length).mapToLong(i -> edges[i]).toArray(),
                0));
        unsorted.add(new CheckInput(capacity, random.longs(length, 1, capacity + 1).toArray(), 0));
        unsorted.add(
            new CheckInput(capacity, random.longs(length, 1, capacity / 4 + 2).toArray(), 0));
        for (SizeDistribution family :
            List.of(
                new NextFitAdversary(),
                new BestFitAdversary(),
                new SylvesterAdversary(),
                new PerfectPacking())) {
          draw(family, capacity, length, random).ifPresent(unsorted::add);
        }
        unsorted.forEach(
            input -> inputs.addAll(List.of(input, input.ascending(), input.descending())));
      }
    }
    return inputs;
  }

  /** Returns the sizes at and beside C/j and C - C/j, where classes and fits change. */
  static long[] boundaries(long capacity, int upTo) {
    return LongStream.rangeClosed(1, upTo)
        .map(j -> capacity / j)
        .flatMap(edge -> LongStream.of(edge, capacity - edge))
        .flatMap(edge -> LongStream.of(edge - 1, edge, edge + 1))
        .filter(size -> size >= 1 && size <= capacity)
        .distinct()
        .toArray();
  }

  private static Optional<CheckInput> draw(
      SizeDistribution family, long capacity, int length, RandomGenerator random) {
    SizeDistribution.Sizes sizes;
    try {
      sizes = family.start(capacity, length, Settings.defaults(family.parameters()), random);
    } catch (IllegalArgumentException tooSmallForThisFamily) {
      return Optional.empty();
    }
    return Optional.of(
        new CheckInput(
            capacity,
            LongStream.generate(sizes::next).limit(sizes.count().orElseThrow()).toArray(),
            sizes.optimum().orElseThrow()));
  }
}
