package io.packlab.pack.order;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;

/** The rows that must go together. Each group is a chain of rows, and has an entry's number. */
final class RowGroups {
  private static final int NONE = -1;

  private final Map<String, Integer> entries = new HashMap<>();
  private int[] firstRows = new int[16];
  private int[] lastRows = new int[16];
  private long[] items = new long[16];
  private int count;

  private int[] entryOf = new int[16];
  private int[] next = new int[16];
  private int[] quantities = new int[16];
  private long[] sizes = new long[16];
  private int rows;

  /** The entry that has this value, or else the next new one. A blank value joins no group. */
  int entryFor(String value) {
    return entries.getOrDefault(value, count);
  }

  void add(String value, int entry, long size, long quantity) {
    if (rows == next.length) {
      int length = rows + rows / 2;
      firstRows = Arrays.copyOf(firstRows, length);
      lastRows = Arrays.copyOf(lastRows, length);
      items = Arrays.copyOf(items, length);
      entryOf = Arrays.copyOf(entryOf, length);
      next = Arrays.copyOf(next, length);
      quantities = Arrays.copyOf(quantities, length);
      sizes = Arrays.copyOf(sizes, length);
    }
    if (entry < count) {
      next[lastRows[entry]] = rows;
    } else {
      firstRows[count++] = rows;
      if (!value.isBlank()) {
        entries.put(value, entry);
      }
    }
    items[entry] += quantity;
    lastRows[entry] = rows;
    entryOf[rows] = entry;
    next[rows] = NONE;
    quantities[rows] = (int) quantity;
    sizes[rows++] = size;
  }

  boolean isEmpty() {
    return rows == 0;
  }

  int rows() {
    return rows;
  }

  int entryOf(int row) {
    return entryOf[row];
  }

  int firstRow(int entry) {
    return firstRows[entry];
  }

  long items(int entry) {
    return items[entry];
  }

  int nextRow(int row) {
    return next[row];
  }

  long size(int row) {
    return sizes[row];
  }

  long quantity(int row) {
    return quantities[row];
  }
}
