package io.packlab.algorithms.buffered;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.packlab.api.Algorithm;
import io.packlab.api.Bin;
import io.packlab.api.Conditions;
import io.packlab.api.Packer;
import io.packlab.api.Packing;
import io.packlab.conformance.Conformance;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.LongSupplier;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class BufferedFitTest {
  private static final Algorithm FIT = Algorithm.of(new BufferedFit());
  private static final Algorithm ONLINE = Algorithm.named("bounded-best-fit");

  private static long bins(Algorithm algorithm, long capacity, long[] sizes) {
    Packing packing = algorithm.start(Conditions.of(capacity));
    Arrays.stream(sizes).forEach(packing::add);
    packing.finish();
    return packing.bins();
  }

  /** Stretches of a few sizes each: large, small, tiny or empty. */
  private static long[] stretches(Random random, long capacity) {
    return IntStream.range(0, 6)
        .mapToObj(
            stretch -> {
              long[] few =
                  random
                      .doubles(1 + random.nextInt(4))
                      .mapToLong(x -> (long) (capacity * Math.pow(x, 1 << random.nextInt(5))))
                      .toArray();
              return random.ints(random.nextInt(2500), 0, few.length).mapToLong(i -> few[i]);
            })
        .flatMapToLong(sizes -> sizes)
        .toArray();
  }

  @ParameterizedTest
  @ValueSource(strings = {"1", "2", "10", "unbounded"})
  @Tag("slow")
  void conforms(String k) {
    Conformance.require(FIT.with("k", k));
  }

  @Test
  void conformsAtOneCapacity() {
    Conformance.check(FIT.with("k", 3), 150)
        .forEach(finding -> assertTrue(finding.passed(), finding.toString()));
  }

  @Property(seed = "1", tries = 150)
  void deliversEachItemOnceWithinBothLimits(
      @ForAll long seed,
      @ForAll @IntRange(min = 1, max = 30) int k,
      @ForAll @IntRange(min = 1, max = 62) int bits) {
    Random random = new Random(seed);
    long capacity = 1L << bits;
    long maxItems = random.nextBoolean() ? Long.MAX_VALUE : 1L << random.nextInt(12);
    long[] sizes = stretches(random, capacity);
    List<Integer> items = IntStream.range(0, sizes.length).boxed().toList();
    List<Bin<Integer>> bins =
        Packer.<Integer>of(FIT.with("k", k), capacity, i -> sizes[i])
            .maxItems(maxItems)
            .pack(items.stream())
            .toList();
    assertEquals(items, bins.stream().flatMap(bin -> bin.items().stream()).sorted().toList());
    for (Bin<Integer> bin : bins) {
      assertEquals(bin.items().stream().mapToLong(i -> sizes[i]).sum(), bin.level());
      assertTrue(bin.level() <= capacity && bin.items().size() <= maxItems);
    }
  }

  @Property(seed = "2", tries = 150)
  void usesNoMoreBinsThanItsItemsWeigh(
      @ForAll long seed, @ForAll @IntRange(min = 2, max = 6) int k) {
    long capacity = 6_000_000;
    long[] sizes = stretches(new Random(seed), capacity);
    // Ten times the weight, in units of size, so that it is exact.
    long weight =
        Arrays.stream(sizes)
            .map(
                size ->
                    12 * size
                        + (2 * size > capacity
                            ? 4 * capacity
                            : Math.max(0, Math.min(capacity, 6 * size - capacity))))
            .sum();
    long bins = bins(FIT.with("k", k), capacity, sizes);
    assertTrue(
        bins <= weight / (10.0 * capacity) + 3 + Math.sqrt((double) bins) / 16, bins + " bins");
  }

  @Test
  void anItemThatFitsNothingElseStillLeaves() {
    Packing packing = FIT.with("k", 3).start(Conditions.of(100));
    long[] binOfFirst = {0};
    packing.onPlace((item, bin) -> binOfFirst[0] = item == 1 ? bin : binOfFirst[0]);
    packing.add(51);
    LongStream.range(0, 2 * 64 * 3 + 10).forEach(i -> packing.add(50));
    assertTrue(binOfFirst[0] > 0);
  }

  @Test
  void tinyItemsGetTheirBinLongBeforeItIsFull() {
    Packing packing = FIT.start(Conditions.of(1L << 40));
    long[] placed = {0};
    packing.onPlace((item, bin) -> placed[0]++);
    LongStream.range(0, 100_000).forEach(i -> packing.add(i % 3));
    assertTrue(placed[0] >= 100_000 - 1024);
    assertEquals(1, packing.bins());
  }

  @ParameterizedTest
  @ValueSource(longs = {100, 4096, 1L << 62})
  void wastesUnderAnEighthOfWhatBestFitDoesAtAnyCapacity(long capacity) {
    Random random = new Random(capacity);
    LongSupplier draw =
        () -> (long) (capacity * (0.15 + 0.25 * random.nextDouble() + 0.25 * random.nextDouble()));
    long[] sizes = LongStream.generate(draw).map(size -> size - size / 4).limit(20_000).toArray();
    double volume = Arrays.stream(sizes).asDoubleStream().sum() / (double) capacity;
    double ours = (double) bins(FIT.with("k", 10), capacity, sizes) - volume;
    assertTrue(
        8 * ours < (double) bins(ONLINE.with("k", 10), capacity, sizes) - volume, "waste " + ours);
  }

  @ParameterizedTest
  @CsvSource({"230 340 515", "501 334 143 23", "534 158 473 191"})
  void keepsTheEasySizesForTheHardOnes(String few) {
    long[] kinds = Arrays.stream(few.split(" ", -1)).mapToLong(Long::parseLong).toArray();
    long[] sizes = new Random(1).ints(40_000, 0, kinds.length).mapToLong(i -> kinds[i]).toArray();
    for (int k : new int[] {3, 10, 320}) {
      assertTrue(
          bins(FIT.with("k", k), 1000, sizes) <= 1.0005 * bins(ONLINE.with("k", k), 1000, sizes),
          "k = " + k);
    }
  }
}
