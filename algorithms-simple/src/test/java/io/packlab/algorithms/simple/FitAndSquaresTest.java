package io.packlab.algorithms.simple;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.packlab.api.Algorithm;
import io.packlab.api.Catalog;
import io.packlab.api.Conditions;
import io.packlab.api.Packing;
import io.packlab.api.ScoringStrategy;
import io.packlab.conformance.Conformance;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FitAndSquaresTest {
  private static final Catalog CATALOG = Catalog.load();

  private static long[] numbers(Algorithm algorithm, long capacity, long... sizes) {
    return Arrays.stream(sizes).map(algorithm.start(capacity)::add).toArray();
  }

  @Property(seed = "1", tries = 100)
  void sumOfSquaresMinimisesTheSumAtEachItem(
      @ForAll long seed, @ForAll @IntRange(min = 2, max = 30) int capacity) {
    Packing packing = CATALOG.algorithm("sum-of-squares").start(capacity);
    List<Integer> levels = new ArrayList<>();
    for (int size : new Random(seed).ints(120, 1, capacity + 1).toArray()) {
      levels.add(0);
      ToLongFunction<Integer> sumAfter =
          chosen -> {
            long[] counts = new long[capacity + 1];
            IntStream.range(0, levels.size())
                .forEach(bin -> counts[levels.get(bin) + (bin == chosen ? size : 0)]++);
            return Arrays.stream(counts, 1, capacity).map(n -> n * n).sum();
          };
      int best =
          IntStream.range(0, levels.size())
              .filter(bin -> levels.get(bin) + size <= capacity)
              .boxed()
              .min(Comparator.comparingLong(sumAfter).thenComparing(bin -> -levels.get(bin)))
              .orElseThrow();
      levels.set(best, levels.get(best) + size);
      levels.removeIf(level -> level == 0);
      assertEquals(best + 1, packing.add(size));
    }
  }

  @Property(seed = "3", tries = 100)
  void weightedSquaresMinimisesItsSumUntilItTurnsToBestFit(
      @ForAll long seed, @ForAll @IntRange(min = 2, max = 30) int capacity) {
    int[] sizes = new Random(seed).ints(120, 1, capacity + 1).toArray();
    Packing packing =
        CATALOG.algorithm("weighted-squares").start(Conditions.of(capacity).length(sizes.length));
    List<Integer> gaps = new ArrayList<>();
    boolean ending = false;
    for (int i = 0; i < sizes.length; i++) {
      int[] seen = Arrays.copyOf(sizes, i + 1);
      int size = sizes[i];
      ending |=
          (sizes.length - i) * (double) Arrays.stream(seen).sum() / seen.length
              <= 1.5 * gaps.stream().mapToInt(gap -> gap).sum();
      gaps.add(capacity);
      ToDoubleFunction<Integer> sumAfter =
          chosen -> {
            long[] counts = new long[capacity + 1];
            IntStream.range(0, gaps.size())
                .forEach(bin -> counts[gaps.get(bin) - (bin == chosen ? size : 0)]++);
            return IntStream.range(1, capacity)
                .mapToDouble(
                    g ->
                        Math.pow((double) counts[g], 2)
                            / Math.pow(1.0 + Arrays.stream(seen).filter(s -> s <= g).count(), 1.5))
                .sum();
          };
      ToDoubleFunction<Integer> cost = ending ? gaps::get : sumAfter;
      double least =
          IntStream.range(0, gaps.size())
              .filter(bin -> gaps.get(bin) >= size)
              .boxed()
              .mapToDouble(cost)
              .min()
              .orElseThrow();
      int bin = (int) packing.add(size) - 1;
      assertEquals(least, cost.applyAsDouble(bin), 1e-9);
      gaps.set(bin, gaps.get(bin) - size);
      gaps.removeIf(gap -> gap == capacity);
    }
  }

  @Test
  void theFitRulesChooseTheirBins() {
    assertArrayEquals(
        new long[] {1, 2, 3, 2, 3}, numbers(CATALOG.algorithm("worst-fit"), 10, 8, 6, 7, 2, 3));
    assertArrayEquals(
        new long[] {1, 2, 3, 3, 2},
        numbers(CATALOG.algorithm("almost-worst-fit"), 10, 8, 6, 7, 2, 3));
    assertArrayEquals(
        new long[] {1, 2, 3, 1},
        numbers(CATALOG.algorithm("first-fit-close-fullest").with("k", 2), 10, 6, 8, 7, 2));
  }

  @Property(seed = "2", tries = 50)
  void aScoreOfTightnessIsBestFit(@ForAll long seed, @ForAll @IntRange(min = 1, max = 20) int k) {
    Algorithm scored =
        Algorithm.of(
            new ScoringStrategy() {
              @Override
              public String name() {
                return "tightest";
              }

              @Override
              protected double score(long size, long gap, long capacity) {
                return (double) (size - gap);
              }
            });
    long[] sizes = new Random(seed).longs(300, 1, 51).toArray();
    assertArrayEquals(
        numbers(CATALOG.algorithm("bounded-best-fit").with("k", k), 50, sizes),
        numbers(scored.with("k", k), 50, sizes));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "sum-of-squares",
        "weighted-squares",
        "worst-fit",
        "almost-worst-fit",
        "first-fit-close-fullest"
      })
  @Tag("slow")
  void conforms(String name) {
    Conformance.require(CATALOG.algorithm(name));
  }
}
