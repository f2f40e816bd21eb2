package io.packlab.api;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.mockito.Mockito.doThrow;
import static org.mockito.Mockito.mock;
import static org.mockito.Mockito.verify;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class PackerTest {
  private final Packer<String> words = Packer.of(Strategies.eager(1), 5, String::length);

  @Test
  void readsOnlyAsFarAsTheNextBinNeeds() {
    assertEquals(
        List.of(new Bin<>(1, 4, List.of("ab", "ab"))),
        words.pack(Stream.generate(() -> "ab")).limit(1).toList());
  }

  @Test
  void numbersBinsOnAfterAFlush() {
    List<Bin<String>> bins = new ArrayList<>();
    try (Packer.Sink<String> sink = words.into(bins::add)) {
      sink.add("a");
      sink.flush();
      sink.add("b");
    }
    assertEquals(List.of(new Bin<>(1, 1, List.of("a")), new Bin<>(2, 1, List.of("b"))), bins);
  }

  @Test
  void passesOnAFaultOfTheCallbackAndKeepsTheOtherBins() {
    Consumer<Bin<String>> callback = mock();
    doThrow(new IllegalStateException("disk"))
        .when(callback)
        .accept(new Bin<>(1, 3, List.of("abc")));
    Packer.Sink<String> sink = words.into(callback);
    sink.add("abc");
    assertThrows(IllegalStateException.class, () -> sink.add("def"));
    sink.flush();
    verify(callback).accept(new Bin<>(2, 3, List.of("def")));
  }

  @Property(seed = "2", tries = 500)
  void deliversEachItemOnceWhateverTheCallbackThrows(
      @ForAll long seed, @ForAll @IntRange(min = 1, max = 6) int k) {
    Random random = new Random(seed);
    List<Integer> delivered = new ArrayList<>();
    Packer.Sink<Integer> sink =
        Packer.<Integer>of(Strategies.eager(k), 10, item -> item * 7 % 11)
            .into(
                bin -> {
                  delivered.addAll(bin.items());
                  if (random.nextBoolean()) {
                    throw new IllegalStateException("the callback's");
                  }
                });
    Consumer<Runnable> call =
        action -> {
          try {
            action.run();
          } catch (IllegalStateException e) {
            assertEquals("the callback's", e.getMessage());
          }
        };
    List<Integer> items = IntStream.range(0, 60).boxed().toList();
    for (int item : items) {
      call.accept(() -> sink.add(item));
      if (random.nextInt(5) == 0) {
        call.accept(sink::flush);
      }
    }
    call.accept(sink::close);
    assertEquals(items, delivered.stream().sorted().toList());
  }

  @Property(seed = "1", tries = 600)
  void deliversEachItemOnceWithinBothLimits(
      @ForAll long seed,
      @ForAll @IntRange(min = 1, max = 20) int k,
      @ForAll @IntRange(min = 1, max = 6) int maxItems,
      @ForAll boolean closesFullBins) {
    long[] sizes = new Random(seed).longs(120, -4, 11).map(size -> Math.max(0, size)).toArray();
    List<Integer> items = IntStream.range(0, sizes.length).boxed().toList();
    Algorithm algorithm =
        closesFullBins
            ? Strategies.eager(k)
            : Strategies.of(k, bins -> (size, c) -> bins.nextFit());
    Packing bare = algorithm.start(10, maxItems);
    long[] numbers = Arrays.stream(sizes).map(bare::add).toArray();
    List<Bin<Integer>> bins =
        Packer.<Integer>of(algorithm, 10, i -> sizes[i])
            .maxItems(maxItems)
            .pack(items.stream())
            .toList();
    assertEquals(items, bins.stream().flatMap(bin -> bin.items().stream()).sorted().toList());
    assertEquals(
        LongStream.rangeClosed(1, bare.bins()).boxed().toList(),
        bins.stream().map(Bin::number).sorted().toList());
    assertTrue(bare.peakOpen() <= k);
    for (Bin<Integer> bin : bins) {
      assertEquals(bin.items().stream().mapToLong(i -> sizes[i]).sum(), bin.level());
      assertTrue(bin.level() <= 10 && bin.items().size() <= maxItems);
      bin.items().forEach(i -> assertEquals(bin.number(), numbers[i]));
    }
  }
}
