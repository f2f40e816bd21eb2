package io.packlab.conformance.worstcase;

import io.packlab.api.Settings;
import io.packlab.api.SizeDistribution;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.LongFunction;
import java.util.stream.LongStream;

/** Inputs of one shape, at any scale, each with a known optimum. */
interface InputFamily {
  /** One input. */
  final class Member {
    final long[] sizes;
    final long optimum;

    Member(long[] sizes, long optimum) {
      this.sizes = sizes;
      this.optimum = optimum;
    }
  }

  /** Says where the shape came from. */
  String origin();

  /** Returns an input whose optimum is at least this many bins, and not many more. */
  Member withOptimum(int bins);

  /** Returns a distribution as a family, if it knows its optimum. */
  static Optional<InputFamily> of(SizeDistribution distribution, long capacity, long seed) {
    LongFunction<SizeDistribution.Sizes> start =
        items ->
            distribution.start(
                capacity,
                items,
                Settings.defaults(distribution.parameters()),
                new SplittableRandom(seed));
    try {
      if (start.apply(100).optimum().isEmpty()) {
        return Optional.empty();
      }
    } catch (RuntimeException | LinkageError | AssertionError | StackOverflowError unsuited) {
      // A plugin's distribution is not what the search was asked about.
      return Optional.empty();
    }
    return Optional.of(
        new InputFamily() {
          @Override
          public String origin() {
            return "the " + distribution.name() + " family";
          }

          @Override
          public Member withOptimum(int bins) {
            long items = 2L * bins;
            while (items < 1000L * bins && start.apply(items).optimum().orElseThrow() < bins) {
              items += items / 8;
            }
            SizeDistribution.Sizes sizes = start.apply(items);
            return new Member(
                LongStream.generate(sizes::next).limit(sizes.count().orElse(items)).toArray(),
                sizes.optimum().orElseThrow());
          }
        });
  }
}
