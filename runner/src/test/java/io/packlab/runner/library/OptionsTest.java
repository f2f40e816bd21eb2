package io.packlab.runner.library;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.packlab.api.Algorithm;
import io.packlab.api.AlgorithmException;
import io.packlab.api.Bin;
import io.packlab.api.Bins;
import io.packlab.api.Buffer;
import io.packlab.api.Catalog;
import io.packlab.api.Conditions;
import io.packlab.api.HoldingStrategy;
import io.packlab.api.Model;
import io.packlab.api.Need;
import io.packlab.api.Oversize;
import io.packlab.api.Packer;
import io.packlab.api.Packing;
import io.packlab.api.PackingStrategy;
import io.packlab.api.Settings;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Overheads, kerfs, keys, waits and oversize items, together and under every algorithm. */
class OptionsTest {
  private static final long NONE = Long.MAX_VALUE;
  private static final Catalog CATALOG = Catalog.load();

  private record Item(int index, long size, Integer key, long time) {}

  /** First Fit by levels of its own, as a plugin may be that knows nothing of waits. */
  private static final class OwnLevels implements PackingStrategy {
    @Override
    public String name() {
      return "own-levels";
    }

    @Override
    public Placer start(Bins bins, Settings settings) {
      Map<Long, Long> gaps = new HashMap<>();
      return (size, sizeClass) -> {
        for (long bin = bins.oldest(); bin != Bins.NONE; bin = bins.nextNewer(bin)) {
          if (gaps.get(bin) >= size) {
            bins.put(bin);
            gaps.merge(bin, -size, Long::sum);
            return;
          }
        }
        if (bins.atLimit()) {
          bins.close(bins.oldest());
        }
        gaps.put(bins.open(), bins.capacity() - size);
      };
    }
  }

  /** Holds items, and cannot be asked to release one. */
  private static final class Queueing implements HoldingStrategy {
    @Override
    public String name() {
      return "queueing";
    }

    @Override
    public Holder start(Buffer buffer, Settings settings) {
      Queue<Long> held = new ArrayDeque<>();
      return new Holder() {
        @Override
        public void arrive(long item, long size) {
          held.add(item);
          while (buffer.overLimit()) {
            send();
          }
        }

        @Override
        public void finish() {
          while (!held.isEmpty()) {
            send();
          }
        }

        private void send() {
          long gap = buffer.capacity() - buffer.size(held.element());
          long bin = buffer.open(held.remove());
          for (long count = 1;
              count < buffer.maxItems() && !held.isEmpty() && buffer.size(held.element()) <= gap;
              count++) {
            gap -= buffer.size(held.element());
            buffer.put(bin, held.remove());
          }
          buffer.close(bin);
        }
      };
    }
  }

  private static List<Algorithm> algorithms() {
    List<Algorithm> all =
        new ArrayList<>(CATALOG.algorithmNames().stream().map(CATALOG::algorithm).toList());
    all.removeIf(algorithm -> algorithm.needs().contains(Need.PREDICTION));
    all.replaceAll(
        algorithm -> algorithm.name().equals("optimal") ? algorithm.with("effort", 1) : algorithm);
    all.add(CATALOG.algorithm("adaptive-fit").with("length", "known"));
    all.add(CATALOG.pair("harmonic", "adaptive-fit").with("m", 3));
    all.add(Algorithm.of(new OwnLevels()));
    all.add(Algorithm.of(new Queueing()));
    return all;
  }

  private static long any(Random random, long... choices) {
    return choices[random.nextInt(choices.length)];
  }

  @Property(seed = "1", tries = 60)
  void everyAlgorithmKeepsEveryLimit(@ForAll long seed) {
    Random random = new Random(seed);
    for (Algorithm algorithm : algorithms()) {
      boolean hasK = algorithm.parameters().stream().anyMatch(p -> p.name().equals("k"));
      Algorithm set = hasK ? algorithm.with("k", any(random, 1, 3, 12, Bins.UNBOUNDED)) : algorithm;
      check(set.problem().isEmpty() ? set : algorithm, random);
    }
  }

  private static void check(Algorithm algorithm, Random random) {
    long capacity = any(random, 20, 1000, 1L << 61);
    long kerf = any(random, 0, 0, capacity / 20);
    long overhead = any(random, 0, 0, capacity / 10);
    long maxItems = algorithm.name().equals("own-levels") ? NONE : any(random, NONE, NONE, 1, 3);
    long arrivals = any(random, NONE, 0, 1, 7, 40);
    long nanos = any(random, NONE, NONE, 30);
    int keys = (int) any(random, 1, 1, 3, 12);
    Oversize rule = List.of(Oversize.values()).get(random.nextInt(3));
    long largest = (capacity - overhead) / any(random, 1, 1, 4);
    AtomicLong now = new AtomicLong();
    TreeSet<Item> waiting = new TreeSet<>(Comparator.comparingInt(Item::index));
    List<Long> numbers = new ArrayList<>();
    Packer<Item> packer =
        Packer.of(algorithm, capacity, Item::size)
            .kerf(kerf)
            .overhead(overhead)
            .maxItems(maxItems)
            .clock(now::get);
    packer = arrivals == NONE ? packer : packer.maxWait(arrivals);
    packer = nanos == NONE ? packer : packer.maxWait(Duration.ofNanos(nanos));
    packer = keys == 1 ? packer : packer.groupBy(Item::key, 4);
    packer =
        rule == Oversize.SKIP
            ? packer.onOversize(
                item -> assertTrue(waiting.remove(item) && item.size > capacity - overhead))
            : packer.oversize(rule);
    String name = algorithm.toString();
    try (Packer.Sink<Item> sink =
        packer.into(
            bin -> {
              numbers.add(bin.number());
              long level =
                  bin.items().stream().mapToLong(item -> item.size + overhead + kerf).sum() - kerf;
              assertEquals(level, bin.level(), name);
              assertTrue(
                  level <= capacity || (rule == Oversize.OWN_BIN && bin.items().size() == 1), name);
              assertTrue(bin.items().size() <= maxItems, name);
              assertEquals(1, bin.items().stream().map(Item::key).distinct().count(), name);
              bin.items().forEach(item -> assertTrue(waiting.remove(item), name));
            })) {
      for (int index = 0; index < 150; index++) {
        int kind = random.nextInt(12);
        long size =
            kind == 0
                ? 0
                : kind == 1 && rule != Oversize.FAIL
                    ? capacity - overhead + 1
                    : random.nextLong(largest + 1);
        int key = random.nextInt(keys);
        Item item = new Item(index, size, key == 0 ? null : key, now.addAndGet(random.nextInt(5)));
        waiting.add(item);
        sink.add(item);
        if (random.nextInt(10) == 0) {
          now.addAndGet(20);
          sink.expire();
        }
        assertTrue(waiting.isEmpty() || index - waiting.first().index < arrivals, name);
        assertTrue(waiting.isEmpty() || now.get() - waiting.first().time < nanos, name);
      }
    }
    assertTrue(waiting.isEmpty(), name);
    assertEquals(
        LongStream.rangeClosed(1, numbers.size()).boxed().toList(),
        numbers.stream().sorted().toList(),
        name);
  }

  @Test
  void eachKeyIsPackedAsIfItWereAlone() {
    Random random = new Random(1);
    List<Item> items =
        IntStream.range(0, 600).mapToObj(i -> new Item(i, random.nextInt(70), i % 3, 0)).toList();
    for (Algorithm algorithm : algorithms()) {
      Packer<Item> packer = Packer.of(algorithm, 100, Item::size);
      assertEquals(
          packer.pack(items.stream().filter(item -> item.key == 1)).map(Bin::items).toList(),
          packer
              .groupBy(Item::key)
              .pack(items.stream())
              .map(Bin::items)
              .filter(bin -> bin.get(0).key == 1)
              .toList(),
          algorithm.toString());
    }
  }

  @Test
  void onlyTheOverdueBinLeavesAndItIsFilledIfItCanBe() {
    for (String name :
        List.of(
            "bounded-best-fit", "adaptive-fit", "buffered-fit", "best-fit-decreasing", "optimal")) {
      List<Long> levels = new ArrayList<>();
      Packer.Sink<Long> sink =
          Packer.<Long>of(Algorithm.named(name), 10, size -> size)
              .maxWait(3)
              .into(bin -> levels.add(bin.level()));
      LongStream.of(6, 7, 8, 4).forEach(sink::add);
      assertEquals(List.of(10L), levels, name);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {80, 200, 600, 1000})
  void holdingItemsUnderAWaitIsAboutAsTightAsBestFitOrTighter(int largest) {
    List<Long> sizes = new Random(1).longs(4000, 1, largest + 1).boxed().toList();
    for (int wait : List.of(10, 30, 50, 200)) {
      ToLongFunction<String> bins =
          name ->
              Packer.<Long>of(Algorithm.named(name), 1000, size -> size)
                  .maxWait(wait)
                  .pack(sizes.stream())
                  .count();
      for (String name : List.of("buffered-fit", "best-fit-decreasing")) {
        assertTrue(
            bins.applyAsLong(name) <= 1.015 * bins.applyAsLong("bounded-best-fit"),
            name + " at " + wait);
      }
    }
  }

  @Test
  void theStalestKeyIsFlushedPastTheLimit() {
    List<List<String>> bins = new ArrayList<>();
    Packer.Sink<String> sink =
        Packer.<String>of(Algorithm.named("first-fit"), 10, word -> 1)
            .groupBy(word -> word, 2)
            .into(bin -> bins.add(bin.items()));
    List.of("a", "b", "a", "c").forEach(sink::add);
    assertEquals(List.of(List.of("b")), bins);
  }

  @Test
  void listenersChangeNoPlacement() {
    Conditions conditions = Conditions.of(100).maxKeys(2).maxWait(9);
    Packing quiet = Algorithm.named("best-fit").start(conditions);
    Packing heard = Algorithm.named("best-fit").start(conditions);
    heard.onClose((bin, level) -> {});
    new Random(1)
        .ints(3000, 0, 60)
        .forEach(size -> assertEquals(heard.add(size % 3, size), quiet.add(size % 3, size)));
  }

  @Test
  void forgettingCappedBinsChangesNoPlacement() {
    List<Long> sizes = new Random(1).longs(40_000, 1, 45).boxed().toList();
    for (String name : List.of("first-fit", "best-fit")) {
      Packer<Long> packer = Packer.<Long>of(Algorithm.named(name), 100, size -> size).maxItems(3);
      assertEquals(
          packer.pack(sizes.stream()).toList(),
          packer.maxWait(sizes.size()).pack(sizes.stream()).toList());
    }
  }

  @Test
  void anAlgorithmThatFailsOnItsReplayLosesNoItem() {
    PackingStrategy fussy =
        new PackingStrategy() {
          @Override
          public String name() {
            return "fussy";
          }

          @Override
          public Set<Need> needs(Settings settings) {
            return Set.of(Need.LENGTH);
          }

          @Override
          public Placer start(Bins bins, Settings settings) {
            return (size, sizeClass) -> {
              bins.nextFit();
              assertTrue(size != 3);
            };
          }
        };
    List<Bin<Long>> bins = new ArrayList<>();
    Packer.Sink<Long> sink = Packer.<Long>of(Algorithm.of(fussy), 10, size -> size).into(bins::add);
    LongStream.of(8, 3, 4).forEach(sink::add);
    assertThrows(AlgorithmException.class, sink::close);
    assertEquals(List.of(new Bin<>(1, 8, List.of(8L)), new Bin<>(2, 7, List.of(3L, 4L))), bins);
  }

  @Test
  void anUnboundedStrategyIsReplacedOnceItKeepsVeryManyBinsThatLeft() {
    int[] most = {0};
    PackingStrategy hoarder =
        new PackingStrategy() {
          @Override
          public String name() {
            return "hoarder";
          }

          @Override
          public Placer start(Bins bins, Settings settings) {
            return (size, sizeClass) -> {
              bins.open();
              most[0] = Math.max(most[0], bins.count());
            };
          }
        };
    Algorithm unbounded = Algorithm.of(hoarder).with("k", "unbounded");
    assertEquals(Model.ONLINE, unbounded.model());
    assertEquals(
        20_000,
        Packer.<Integer>of(unbounded, 10, i -> 1)
            .maxWait(5)
            .pack(IntStream.range(0, 20_000).boxed())
            .count());
    assertTrue(most[0] < 5000, "" + most[0]);
  }
}
