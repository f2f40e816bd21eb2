package io.packlab.api;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.packlab.api.CutPlan.Pattern;
import io.packlab.api.CutPlan.Pieces;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The order is four pieces of size 4, and the stock is two bars of length 10. */
class CutterChecksTest {
  private static CutPlan<String> cut(long bars, long size, long each, long found, long lower) {
    CuttingStrategy strategy =
        new CuttingStrategy() {
          @Override
          public String name() {
            return "fixed";
          }

          @Override
          public Holder start(Buffer buffer, Settings settings) {
            throw new UnsupportedOperationException();
          }

          @Override
          public CutPlan<Long> cut(Job job, Settings settings) {
            return new CutPlan<>(
                List.of(new Pattern<>(0, bars, List.of(new Pieces<>(size, each)))),
                new Bounds(found, lower, 0));
          }
        };
    return Cutter.<String>of(Algorithm.of(strategy), List.of(Stock.of(10).quantity(2)), name -> 4)
        .quantity(String::length)
        .cut(List.of("aaa", "b"));
  }

  @Test
  void itemsOfOneSizeTakeItsPlacesInOrder() {
    assertEquals(
        List.of(
            new Pattern<>(0, 1, List.of(new Pieces<>("aaa", 2))),
            new Pattern<>(0, 1, List.of(new Pieces<>("aaa", 1), new Pieces<>("b", 1)))),
        cut(2, 4, 2, 20, 20).patterns());
  }

  @ParameterizedTest
  @CsvSource({
    "1, 4, 4, 10, 10, overfilled a bar",
    "4, 4, 1, 40, 10, not in stock",
    "1, 4, 2, 10, 10, uncut",
    "2, 3, 2, 20, 10, not ordered",
    "2, 4, 2, 10, 10, costs 20",
    "2, 4, 2, 20, 30, reported"
  })
  void aPlanThatCannotBeCutFailsInTheStrategysName(
      long bars, long size, long each, long found, long lower, String fault) {
    String message =
        assertThrows(AlgorithmException.class, () -> cut(bars, size, each, found, lower))
            .getMessage();
    assertTrue(message.contains("\"fixed\"") && message.contains(fault), message);
  }
}
