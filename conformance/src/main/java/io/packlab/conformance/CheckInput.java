package io.packlab.conformance;

import static java.util.stream.Collectors.joining;

import java.util.Arrays;
import java.util.function.Predicate;
import java.util.stream.LongStream;

/** One input to try. */
final class CheckInput {
  final long capacity;
  final long[] sizes;

  /** The optimum if it is known, and otherwise 0. */
  final long optimum;

  CheckInput(long capacity, long[] sizes, long optimum) {
    this.capacity = capacity;
    this.sizes = sizes;
    this.optimum = optimum;
  }

  CheckInput ascending() {
    return new CheckInput(capacity, Arrays.stream(sizes).sorted().toArray(), optimum);
  }

  CheckInput descending() {
    return new CheckInput(
        capacity, Arrays.stream(sizes).map(s -> -s).sorted().map(s -> -s).toArray(), optimum);
  }

  CheckInput without(int from, int to) {
    return new CheckInput(
        capacity,
        LongStream.concat(Arrays.stream(sizes, 0, from), Arrays.stream(sizes, to, sizes.length))
            .toArray(),
        0);
  }

  /**
   * The optimum, or else the bins of First Fit Decreasing. A bound broken against either is broken.
   */
  long enoughBins() {
    if (optimum > 0) {
      return optimum;
    }
    long[] levels = new long[sizes.length];
    int bins = 0;
    for (long size : descending().sizes) {
      int bin = 0;
      while (size > capacity - levels[bin]) {
        bin++;
      }
      levels[bin] += size;
      bins = Math.max(bins, bin + 1);
    }
    return bins;
  }

  /** Drops runs of items, long runs first, while the input still fails and time is left. */
  CheckInput shrink(Predicate<CheckInput> fails) {
    long start = System.nanoTime();
    CheckInput least = this;
    int run = Math.max(1, sizes.length / 2);
    while (run > 0) {
      int before = least.sizes.length;
      for (int from = 0;
          from < least.sizes.length && System.nanoTime() - start < 5_000_000_000L; ) {
        CheckInput shorter = least.without(from, Math.min(least.sizes.length, from + run));
        if (fails.test(shorter)) {
          least = shorter;
        } else {
          from += run;
        }
      }
      run = run == 1 && least.sizes.length < before ? 1 : run / 2;
    }
    return least;
  }

  @Override
  public String toString() {
    return "capacity "
        + capacity
        + ", sizes "
        + Arrays.stream(sizes).mapToObj(Long::toString).collect(joining(" "));
  }
}
