package io.packlab.algorithms.simple;

import static org.junit.jupiter.api.Assertions.assertEquals;

import io.packlab.api.Algorithm;
import io.packlab.api.Bin;
import io.packlab.api.Bins;
import io.packlab.api.Catalog;
import io.packlab.api.Packer;
import io.packlab.conformance.Conformance;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Holds each strategy against its definition, written over a plain list of bins, oldest first. */
class SimpleStrategiesTest {
  private static final Catalog CATALOG = Catalog.load();
  private static final Comparator<PlainBin> OLDEST = Comparator.comparingLong(bin -> bin.number);
  private static final Comparator<PlainBin> FULLEST =
      Comparator.<PlainBin>comparingLong(bin -> -bin.level).thenComparing(OLDEST);

  private static final class PlainBin {
    long number;
    long level;
  }

  record Case(long capacity, int k, List<Long> sizes) {
    List<Long> packedBy(Algorithm algorithm) {
      return sizes.stream().map(algorithm.start(capacity)::add).toList();
    }

    List<Long> packedBy(String name, int limit) {
      return packedBy(CATALOG.algorithm(name).with("k", limit));
    }
  }

  @Provide
  Arbitrary<Case> cases() {
    return Arbitraries.of(
            1L, 2L, 3L, 6L, 7L, 12L, 100L, 101L, (long) Integer.MAX_VALUE, (1L << 62) - 1, 1L << 62)
        .flatMap(
            c -> {
              Arbitrary<Long> edges =
                  Arbitraries.of(1L, c / 4, c / 3, c / 3 + 1, c / 2, c / 2 + 1, c - c / 3, c - 1, c)
                      .map(s -> Math.max(1, s));
              Arbitrary<Long> any = Arbitraries.randomValue(random -> random.nextLong(c) + 1);
              return Combinators.combine(
                      Arbitraries.of(1, 2, 3, 5, 8, 14, 40, 135, Bins.UNBOUNDED),
                      Arbitraries.oneOf(edges, any)
                          .list()
                          .ofMaxSize(700)
                          .withSizeDistribution(net.jqwik.api.RandomDistribution.uniform()))
                  .as((k, sizes) -> new Case(c, k, sizes));
            });
  }

  private static final class Plain {
    final long capacity;
    long opened;

    Plain(long capacity) {
      this.capacity = capacity;
    }

    Optional<PlainBin> choose(List<PlainBin> bins, long size, Comparator<PlainBin> order) {
      return bins.stream().filter(bin -> size <= capacity - bin.level).min(order);
    }

    long fit(
        List<PlainBin> bins,
        int k,
        long size,
        Comparator<PlainBin> choice,
        Comparator<PlainBin> victim) {
      PlainBin bin = choose(bins, size, choice).orElseGet(PlainBin::new);
      if (bin.number == 0) {
        if (bins.size() == k) {
          bins.remove(Collections.min(bins, victim));
        }
        bin.number = ++opened;
        bins.add(bin);
      }
      bin.level += size;
      return bin.number;
    }
  }

  private static List<Long> fit(
      Case c, int k, Comparator<PlainBin> choice, Comparator<PlainBin> victim) {
    Plain plain = new Plain(c.capacity());
    List<PlainBin> bins = new ArrayList<>();
    return c.sizes().stream().map(size -> plain.fit(bins, k, size, choice, victim)).toList();
  }

  private static List<Long> rom(Case c, int k, boolean closes) {
    Plain plain = new Plain(c.capacity());
    List<PlainBin> large = new ArrayList<>();
    List<PlainBin> reserved = new ArrayList<>();
    return c.sizes().stream()
        .map(
            size -> {
              boolean isLarge = size > c.capacity() - size;
              if (!isLarge && plain.choose(large, size, FULLEST).isEmpty()) {
                return plain.fit(reserved, 1, size, OLDEST, OLDEST);
              }
              long number = plain.fit(large, k - 1, size, FULLEST, FULLEST);
              large.removeIf(bin -> closes && !isLarge && bin.number == number);
              return number;
            })
        .toList();
  }

  @Property(seed = "1", tries = 400)
  void fitStrategiesPlaceEachItemAsDefined(@ForAll("cases") Case c) {
    assertEquals(fit(c, c.k(), OLDEST, OLDEST), c.packedBy("next-k-fit", c.k()));
    assertEquals(fit(c, c.k(), FULLEST, OLDEST), c.packedBy("best-k-fit", c.k()));
    assertEquals(fit(c, c.k(), FULLEST, FULLEST), c.packedBy("bounded-best-fit", c.k()));
    assertEquals(
        fit(c, Bins.UNBOUNDED, OLDEST, OLDEST), c.packedBy(CATALOG.algorithm("first-fit")));
    assertEquals(
        fit(c, Bins.UNBOUNDED, FULLEST, OLDEST), c.packedBy(CATALOG.algorithm("best-fit")));
  }

  @Property(seed = "2", tries = 400)
  void romStrategiesPlaceEachItemAsDefined(@ForAll("cases") Case c) {
    int k = Math.max(2, c.k());
    assertEquals(rom(c, k, true), c.packedBy("rom", k));
    assertEquals(rom(c, k, false), c.packedBy("nc-rom", k));
  }

  @Property(seed = "3", tries = 200)
  void withOneBinEveryFitIsNextFit(@ForAll("cases") Case c) {
    List<Long> nextFit = c.packedBy(CATALOG.algorithm("next-fit"));
    assertEquals(fit(c, 1, OLDEST, OLDEST), nextFit);
    assertEquals(nextFit, c.packedBy("next-k-fit", 1));
    assertEquals(nextFit, c.packedBy("best-k-fit", 1));
  }

  /** Any limit on items sends the library down the engine's path. */
  @Test
  void ncRomCanUseMoreBinsThanRom() {
    Case c =
        new Case(
            100,
            4,
            Stream.of(
                    "81 6 67 17 25 23 93 22 91 40 5 25 16 50 20 12 10 22 13 9 13 44".split(" ", -1))
                .map(Long::valueOf)
                .toList());
    assertEquals(8, Collections.max(c.packedBy("rom", 4)));
    assertEquals(9, Collections.max(c.packedBy("nc-rom", 4)));
  }

  @Test
  void decreasingAlgorithmsSortTheirItems() {
    Packer<Long> packer = Packer.of(CATALOG.algorithm("first-fit-decreasing"), 10, size -> size);
    assertEquals(
        List.of(List.of(7L, 3L), List.of(6L, 4L)),
        packer.pack(Stream.of(3L, 4L, 6L, 7L)).map(Bin::items).toList());
  }

  static List<String> names() {
    return CATALOG.algorithmNames();
  }

  @ParameterizedTest
  @MethodSource("names")
  void conforms(String name) {
    Conformance.require(CATALOG.algorithm(name));
  }
}
