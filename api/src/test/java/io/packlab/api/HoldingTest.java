package io.packlab.api;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class HoldingTest {
  /** Does something at each arrival, and nothing at the end. */
  private static Algorithm holding(Set<Need> needs, BiConsumer<Buffer, Long> onArrival) {
    return Algorithm.of(
            new HoldingStrategy() {
              @Override
              public String name() {
                return "suspect";
              }

              @Override
              public Set<Need> needs(Settings settings) {
                return needs;
              }

              @Override
              public Holder start(Buffer buffer, Settings settings) {
                return new Holder() {
                  @Override
                  public void arrive(long item, long size) {
                    onArrival.accept(buffer, item);
                  }

                  @Override
                  public void finish() {}
                };
              }
            })
        .with("k", 2);
  }

  private static Arguments breach(String deed, BiConsumer<Buffer, Long> atSecondItem) {
    return Arguments.of(
        deed,
        holding(
            Set.of(),
            (buffer, item) -> {
              if (item == 2) {
                atSecondItem.accept(buffer, item);
              }
            }));
  }

  /** The items are 6, 6, 1, 1 and 9, in bins of 10 that take two. */
  static Stream<Arguments> breaches() {
    return Stream.of(
        breach("held more than 2 bins' worth at item 5", (buffer, item) -> {}),
        breach("held more than 2 bins' worth at item 5", Buffer::open),
        breach(
            "left item 3 without a bin at the end",
            (buffer, item) -> LongStream.of(1, 2).forEach(buffer::send)),
        breach("overfilled a bin that had 4 left", (buffer, item) -> buffer.send(1, 2)),
        breach("overfilled a bin that had 4 left", (buffer, item) -> buffer.put(buffer.open(1), 2)),
        breach("used item 1, which has a bin already", (buffer, item) -> buffer.send(1, 1)),
        breach(
            "used item 3, which has a bin already or has not arrived",
            (buffer, item) -> buffer.send(3)),
        breach("used item 0", (buffer, item) -> buffer.size(0)),
        breach("sent a bin with no item", (buffer, item) -> buffer.send()),
        breach(
            "used a bin that is closed",
            (buffer, item) -> {
              buffer.send(1);
              buffer.put(1, 2);
            }),
        breach("used a bin that is closed", (buffer, item) -> buffer.close(7)),
        breach(
            "Need.RANDOM, which its needs() does not declare", (buffer, item) -> buffer.random()),
        breach(
            "Need.LENGTH, which its needs() does not declare", (buffer, item) -> buffer.length()),
        breach(
            "threw java.lang.ArithmeticException",
            (buffer, item) -> buffer.send(Math.addExact(item, Long.MAX_VALUE))),
        Arguments.of(
            "put more than 2 items into a bin",
            holding(
                Set.of(),
                (buffer, item) -> {
                  if (item == 4) {
                    buffer.send(2, 3, 4);
                  }
                })));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("breaches")
  void aBrokenRuleIsBlamedOnTheStrategyAndLosesNoItem(String deed, Algorithm algorithm) {
    List<Long> given = new ArrayList<>();
    List<Long> delivered = new ArrayList<>();
    Packer<Long> packer = Packer.<Long>of(algorithm, 10, size -> size).maxItems(2);
    String message =
        assertThrows(
                AlgorithmException.class,
                () -> {
                  try (Packer.Sink<Long> sink = packer.into(bin -> delivered.addAll(bin.items()))) {
                    for (long size : new long[] {6, 6, 1, 1, 9}) {
                      given.add(size);
                      sink.add(size);
                    }
                  }
                })
            .getMessage();
    assertTrue(message.startsWith("strategy \"suspect\" ") && message.contains(deed), message);
    assertEquals(given.stream().sorted().toList(), delivered.stream().sorted().toList());
  }

  @Test
  void withNoLimitItIsOffline() {
    Algorithm algorithm = holding(Set.of(), Buffer::send);
    assertEquals(Model.BUFFERED, algorithm.model());
    assertEquals(Model.OFFLINE, algorithm.with("k", "unbounded").model());
    assertEquals(Packing.HELD, algorithm.start(10).add(3));
  }

  @Test
  void theLengthIsGivenEvenForAStream() {
    List<Long> lengths = new ArrayList<>();
    Algorithm algorithm =
        holding(
            Set.of(Need.LENGTH),
            (buffer, item) -> {
              lengths.add(buffer.length());
              buffer.send(item);
            });
    Packer<Long> packer = Packer.of(algorithm, 10, size -> size);
    assertEquals(2, packer.pack(Stream.of(1L, 2L)).count());
    assertEquals(List.of(3L), packer.pack(List.of(3L)).iterator().next().items());
    assertEquals(List.of(2L, 2L, 1L), lengths);
  }

  @Test
  void theGeneratorFollowsTheSeed() {
    List<Long> draws = new ArrayList<>();
    Algorithm algorithm =
        holding(Set.of(Need.RANDOM), (buffer, item) -> draws.add(buffer.random().nextLong()));
    LongStream.of(1, 1, 2).forEach(seed -> algorithm.start(Conditions.of(10).seed(seed)).add(1));
    assertEquals(draws.get(0), draws.get(1));
    assertNotEquals(draws.get(0), draws.get(2));
  }
}
