package io.packlab.api;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.Arrays;
import org.junit.jupiter.api.Test;

class LongestFirstTest {
  private static int[] spread(int bins, long maxItems, LongestFirst.Ties ties, long... sizes) {
    return LongestFirst.spread(sizes, bins, maxItems, ties);
  }

  @Test
  void theLongestItemGoesToTheLowestBinWithAFreePlace() {
    assertArrayEquals(
        new int[] {1, 0, 1, 1}, spread(2, 9, LongestFirst.Ties.FIRST_BIN, 2, 9, 3, 1));
    assertArrayEquals(
        new int[] {1, 0, 1, 0}, spread(2, 2, LongestFirst.Ties.FIRST_BIN, 2, 9, 3, 1));
    assertThrows(
        IllegalArgumentException.class, () -> spread(2, 1, LongestFirst.Ties.ANY, 1, 1, 1));
  }

  @Test
  void emptyItemsCanBeSpreadToo() {
    assertEquals(
        3, Arrays.stream(spread(3, 9, LongestFirst.Ties.FEWEST_ITEMS, 0, 0, 0)).distinct().count());
  }
}
