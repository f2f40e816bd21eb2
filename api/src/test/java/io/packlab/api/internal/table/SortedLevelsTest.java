package io.packlab.api.internal.table;

import static org.junit.jupiter.api.Assertions.assertEquals;

import io.packlab.api.internal.Rules;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SortedLevelsTest {
  @ParameterizedTest
  @CsvSource({"20, 1, true", "20, 30, false", "3, 1, false"})
  void theScanAsksForAnIndexOnlyWhereManyBinsOftenClose(int open, int itemsInABin, boolean asks) {
    SortedLevels levels = new SortedLevels(new BinTable(new Rules(), 0, false));
    for (int index = 1; index < open; index++) {
      levels.add(bin(index, index));
    }
    for (int round = 0; round < 1000; round++) {
      BinRow emptiest = bin(open, 1000);
      levels.add(emptiest);
      for (int item = 0; item < itemsInABin; item++) {
        long before = emptiest.gap--;
        levels.move(emptiest, before);
      }
      levels.remove(emptiest, emptiest.gap);
    }
    assertEquals(asks ? 0 : SortedLevels.MOST_BINS, levels.mostBins);
  }

  private static BinRow bin(int index, long gap) {
    BinRow bin = new BinRow(index);
    bin.handle = index;
    bin.gap = gap;
    return bin;
  }
}
