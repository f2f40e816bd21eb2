package io.packlab.algorithms.adaptive;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.packlab.api.Algorithm;
import io.packlab.api.Bins;
import io.packlab.api.Catalog;
import io.packlab.api.Conditions;
import io.packlab.api.Packing;
import io.packlab.api.PackingStrategy;
import io.packlab.api.Settings;
import io.packlab.api.SizeDistribution;
import io.packlab.conformance.Conformance;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.ServiceLoader;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class AdaptiveFitTest {
  private static final Catalog CATALOG = Catalog.load();

  /**
   * An adversary's input, a random stretch, or a run of one size just over 1/j; several in a row.
   */
  private static long[] switching(long capacity, SplittableRandom random) {
    List<SizeDistribution> adversaries =
        ServiceLoader.load(SizeDistribution.class).stream()
            .map(ServiceLoader.Provider::get)
            .filter(d -> capacity > 1000 || !d.name().startsWith("best"))
            .toList();
    return IntStream.range(0, 6)
        .boxed()
        .flatMapToLong(
            phase -> {
              int kind = random.nextInt(adversaries.size() + 2);
              int length = random.nextInt(50, kind < adversaries.size() ? 4000 : 400);
              if (kind == adversaries.size()) {
                return random.longs(length, 1, capacity + 1);
              }
              long size = capacity / random.nextInt(2, 14) + 1;
              if (kind > adversaries.size()) {
                return LongStream.range(0, length).map(i -> i % 2 == 0 ? size : 1);
              }
              SizeDistribution family = adversaries.get(kind);
              var sizes =
                  family.start(capacity, length, Settings.defaults(family.parameters()), random);
              return LongStream.generate(sizes::next).limit(sizes.count().orElseThrow());
            })
        .toArray();
  }

  /**
   * Checks the proof's invariant after every item, in exact arithmetic. Returns the most reserved
   * bins.
   */
  private static int checkInvariant(int k, long capacity, long[] sizes) {
    AdaptivePlacer[] placer = new AdaptivePlacer[1];
    Packing packing =
        Algorithm.of(
                new PackingStrategy() {
                  @Override
                  public String name() {
                    return "observed";
                  }

                  @Override
                  public Placer start(Bins bins, Settings settings) {
                    placer[0] =
                        new AdaptivePlacer(
                            Tuning.FITTED, bins, k % 2 == 0 ? WasteForecast.UNKNOWN : sizes.length);
                    return placer[0];
                  }
                })
            .with("k", k)
            .start(capacity);
    Guard guard = placer[0].guard();
    BigInteger one = BigInteger.valueOf(Guard.ONE).multiply(BigInteger.valueOf(capacity));
    BigInteger weight = BigInteger.ZERO;
    int mostReserved = 0;
    for (long size : sizes) {
      packing.add(size);
      weight =
          weight.add(
              capacity / size <= 10
                  ? one.divide(BigInteger.valueOf(capacity / size))
                  : BigInteger.valueOf(size).multiply(BigInteger.valueOf(Guard.ONE / 10 * 11)));
      BigInteger spent =
          one.multiply(BigInteger.valueOf(packing.bins() - guard.count() - Guard.ADVANCE))
              .add(BigInteger.valueOf(guard.credit()).multiply(BigInteger.valueOf(capacity)));
      assertTrue(guard.credit() >= 0 && guard.count() <= 10 && spent.compareTo(weight) <= 0);
      mostReserved = Math.max(mostReserved, guard.count());
    }
    return mostReserved;
  }

  @Provide
  Arbitrary<Long> capacities() {
    return Arbitraries.of(100L, 253L, 1_000_003L, 1L << 62);
  }

  @Provide
  Arbitrary<Integer> limits() {
    return Arbitraries.of(11, 12, 20, 200, Bins.UNBOUNDED);
  }

  @Provide
  Arbitrary<Integer> anyLimits() {
    return Arbitraries.oneOf(limits(), Arbitraries.of(2, 3, 5));
  }

  @Property(seed = "1", tries = 60)
  void theProofsInvariantHoldsAfterEveryItem(
      @ForAll("limits") int k, @ForAll("capacities") long capacity, @ForAll long seed) {
    checkInvariant(k, capacity, switching(capacity, new SplittableRandom(seed)));
  }

  /** Best Fit packs these five, two and one to a bin, which is more than their Harmonic weight. */
  @Property(seed = "2", tries = 10)
  void theGuardActsWhereBestFitWouldPassTheWeight(@ForAll("limits") int k, @ForAll long seed) {
    long capacity = 1L << 62;
    SizeDistribution family =
        ServiceLoader.load(SizeDistribution.class).stream()
            .map(ServiceLoader.Provider::get)
            .filter(d -> d.name().equals("best-fit-adversary"))
            .findFirst()
            .orElseThrow();
    var sizes =
        family.start(capacity, 20_000, Settings.defaults(List.of()), new SplittableRandom(seed));
    LongStream hard = LongStream.generate(sizes::next).limit(8000);
    assertTrue(
        checkInvariant(
                k,
                capacity,
                LongStream.concat(hard, new SplittableRandom(seed).longs(3000, 1, capacity))
                    .toArray())
            > 0);
  }

  private static long[] numbers(String name, int k, long capacity, long[] sizes) {
    return Arrays.stream(sizes)
        .map(CATALOG.algorithm(name).with("k", k).start(capacity)::add)
        .toArray();
  }

  private static long bins(String name, int k, long capacity, long[] sizes) {
    return Arrays.stream(numbers(name, k, capacity, sizes)).max().orElseThrow();
  }

  @Test
  void wastesFarLessThanBoundedBestFitOnUniformSizes() {
    long[] sizes = new SplittableRandom(1).longs(400_000, 1, 1L << 31).toArray();
    double volume = Arrays.stream(sizes).sum() / 0x1p31;
    assertTrue(
        bins("adaptive-fit", 40, 1L << 31, sizes) - volume
            < 0.8 * (bins("bounded-best-fit", 40, 1L << 31, sizes) - volume));
  }

  @ParameterizedTest
  @ValueSource(ints = {3, 5})
  void learnsHowGapsCombineWithFewOpenBins(int k) {
    long[] sizes = new SplittableRandom(k).longs(300_000, 1, 101).toArray();
    assertTrue(
        bins("adaptive-fit", k, 100, sizes) < 0.993 * bins("bounded-best-fit", k, 100, sizes));
  }

  @Test
  void learnsWhichGapsNoItemFills() {
    long[] sizes = new SplittableRandom(1).longs(5000, 20, 101).toArray();
    assertTrue(
        bins("adaptive-fit", 80, 150, sizes) < 0.98 * bins("bounded-best-fit", 80, 150, sizes));
  }

  @ParameterizedTest
  @ValueSource(longs = {100, 257, 4096, 1L << 62})
  void wastesUnderAThirdOfWhatBestFitDoesAtAnyCapacity(long capacity) {
    long[] sizes =
        new SplittableRandom(capacity).longs(40_000, capacity / 7, capacity / 3 * 2).toArray();
    double volume = Arrays.stream(sizes).asDoubleStream().sum() / (double) capacity;
    for (int k : new int[] {20, Bins.UNBOUNDED}) {
      double ours = (double) bins("adaptive-fit", k, capacity, sizes) - volume;
      double theirs = (double) bins("bounded-best-fit", k, capacity, sizes) - volume;
      assertTrue(3 * ours < theirs, "k = " + k + ": " + ours + " against " + theirs);
    }
  }

  @ParameterizedTest
  @CsvSource({"250, 500", "300, 400", "133, 667", "1, 1000"})
  void losesLittleToBestFitOnShortStreams(long least, long most) {
    SplittableRandom random = new SplittableRandom(least);
    for (int length : new int[] {10, 30, 70, 150}) {
      long ours = 0;
      long theirs = 0;
      for (int trial = 0; trial < 150; trial++) {
        long[] sizes = random.longs(length, least, most).toArray();
        ours += bins("adaptive-fit", 20, 1000, sizes);
        theirs += bins("bounded-best-fit", 20, 1000, sizes);
      }
      assertTrue(1000 * ours <= 1015 * theirs, length + " items: " + ours + " for " + theirs);
    }
  }

  @Test
  void wastesLessWhenToldTheLength() {
    long[] sizes = new SplittableRandom(2).longs(5000, 200, 1000).toArray();
    double volume = (double) Arrays.stream(sizes).sum() / 1500;
    Packing told =
        CATALOG
            .algorithm("adaptive-fit")
            .with("k", "unbounded")
            .with("length", "known")
            .start(Conditions.of(1500).length(sizes.length));
    Arrays.stream(sizes).forEach(told::add);
    assertTrue(
        (double) told.bins() - volume
            < 0.6 * ((double) bins("adaptive-fit", Bins.UNBOUNDED, 1500, sizes) - volume));
  }

  @Property(seed = "4", tries = 40)
  void copesWithEmptyItemsThatFillABinsCount(
      @ForAll("anyLimits") int k, @ForAll("capacities") long capacity, @ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    long[] sizes =
        random
            .longs(3000, capacity / 7, capacity / 3 * 2)
            .map(size -> size % 5 == 0 ? 0 : size)
            .toArray();
    long[] used = new long[2];
    for (int i = 0; i < used.length; i++) {
      Packing packing =
          CATALOG
              .algorithm(i == 0 ? "adaptive-fit" : "bounded-best-fit")
              .with("k", k)
              .start(capacity, 3);
      Arrays.stream(sizes).forEach(packing::add);
      used[i] = packing.bins();
    }
    assertTrue((double) used[0] <= 1.05 * (double) used[1], Arrays.toString(used));
  }

  @Test
  void staysCloseToBestFitWhereLearningDoesNotPay() {
    long[] sizes = new SplittableRandom(1).longs(50_000, 1, 250_000).toArray();
    assertTrue(
        bins("adaptive-fit", 20, 1_000_000, sizes)
            <= 1.0005 * bins("bounded-best-fit", 20, 1_000_000, sizes));
  }

  /** The command line scales a stream's sizes by a power of ten that a file's may not get. */
  @Property(seed = "3", tries = 20)
  void placesItemsAlikeInAnyUnit(
      @ForAll("anyLimits") int k,
      @ForAll @IntRange(min = 2, max = 600) int capacity,
      @ForAll long seed) {
    long[] sizes = new SplittableRandom(seed).longs(4000, 1, capacity + 1L).toArray();
    long factor = 1_000_000_000_000_000L;
    assertArrayEquals(
        numbers("adaptive-fit", k, capacity, sizes),
        numbers(
            "adaptive-fit",
            k,
            capacity * factor,
            Arrays.stream(sizes).map(size -> size * factor).toArray()));
  }

  @ParameterizedTest
  @CsvSource({"3, unknown", "11, unknown", "unbounded, known"})
  void conforms(String k, String length) {
    Conformance.require(CATALOG.algorithm("adaptive-fit").with("k", k).with("length", length));
  }

  @Test
  void risksLittleOnSortedSizesOfAKnownLength() {
    long[] sizes = Board.KINDS.get(7).draw(20_000, new Random(1));
    Arrays.sort(sizes);
    List<Packing> packings =
        Stream.of(
                Algorithm.named("adaptive-fit").with("length", "known"),
                Algorithm.named("bounded-best-fit"))
            .map(
                each ->
                    each.with("k", Bins.UNBOUNDED)
                        .start(Conditions.of(1 << 20).length(sizes.length)))
            .toList();
    for (int at = sizes.length - 1; at >= 0; at--) {
      for (Packing packing : packings) {
        packing.add(sizes[at]);
      }
    }
    assertTrue(
        packings.get(0).bins() < 1.03 * packings.get(1).bins(),
        packings.get(0).bins() + " " + packings.get(1).bins());
  }

  @Test
  void theFirstItemsGoByBestFit() {
    Packing adaptive =
        Algorithm.named("adaptive-fit").with("k", 20).with("first-items", 500).start(1000);
    Packing plain = Algorithm.named("bounded-best-fit").with("k", 20).start(1000);
    Random random = new Random(2);
    random.longs(500, 200, 500).forEach(size -> assertEquals(plain.add(size), adaptive.add(size)));
    assertTrue(random.longs(500, 200, 500).anyMatch(size -> plain.add(size) != adaptive.add(size)));
  }
}
