package io.packlab.algorithms.optimal;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;

/**
 * For each type and each room, an upper bound on the dual value that this type and the later ones
 * can add there. It is the knapsack's dynamic program, on sizes that are rounded down to a grid if
 * the capacity is large. A cap on pieces is relaxed to a price on each.
 */
final class KnapsackBounds {
  private static final long IMPOSSIBLE = Long.MIN_VALUE / 2;

  private static final int FIRST_CELLS = 1 << 10;
  private static final int MOST_ENTRIES = 1 << 21;

  private int cells = FIRST_CELLS;
  private long[] table = {};
  private int[] rows = {};
  private int shift;
  private long piecePrice;

  /** What the last fill cost. */
  long steps;

  /** Takes a finer grid from now on, if there is one that fits in memory. */
  void refine(CuttingOrder order) {
    if (shift > 0 && 2L * cells * (order.types() + 1) <= MOST_ENTRIES) {
      cells *= 2;
    }
  }

  /** The slack is the most room that a bin may leave. */
  void fill(CuttingOrder order, long[] dualValues, long slack) {
    long allowed = Math.min(cells, MOST_ENTRIES / (order.types() + 1));
    for (shift = 0; order.capacity >> shift >= allowed; ) {
      shift++;
    }
    int width = (int) (order.capacity >> shift) + 1;
    if (table.length < width * (order.types() + 1)) {
      table = new long[width * (order.types() + 1)];
    }
    rows = new int[order.types() + 1];
    steps = width;
    piecePrice = order.maxItems < order.items() ? piecePrice(order, dualValues) : 0;
    int loose = shift == 0 ? (int) Math.min(slack + 1, width) : width;
    Arrays.fill(table, 0, loose, 0);
    Arrays.fill(table, loose, width, IMPOSSIBLE);
    for (int type = order.types() - 1, row = 0; type >= 0; type--) {
      long gain = dualValues[type] - piecePrice * order.pieces[type];
      if (gain > 0 || loose < width) {
        System.arraycopy(table, row, table, row + width, width);
        row += width;
        int left = order.most(type, order.capacity, order.maxItems);
        for (int copies = 1; left > 0; left -= copies, copies = Math.min(2 * copies, left)) {
          offer(row, width, (int) ((copies * order.sizes[type]) >> shift), copies * gain);
        }
      }
      rows[type] = row;
    }
  }

  long at(int type, long room, long free) {
    return table[rows[type] + (int) (room >> shift)] + piecePrice * free;
  }

  private void offer(int row, int width, int size, long gain) {
    long[] best = table;
    for (int cell = row + width - 1; cell >= row + size; cell--) {
      long more = best[cell - size] + gain - best[cell];
      best[cell] += more & ~(more >> 63);
    }
    steps += width - size / 2;
  }

  /** Any price gives a true bound. This is about the least at which a greedy bin keeps the cap. */
  private long piecePrice(CuttingOrder order, long[] dualValues) {
    if (greedyPieces(order, dualValues, 0) <= order.maxItems) {
      return 0;
    }
    long low = 0;
    long high = Arrays.stream(dualValues).max().orElseThrow();
    for (int round = 0; round < 16; round++) {
      long middle = (low + high) >>> 1;
      if (greedyPieces(order, dualValues, middle) > order.maxItems) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return high;
  }

  private double greedyPieces(CuttingOrder order, long[] dualValues, long tried) {
    steps += 60L * order.types();
    int[] densestFirst =
        IntStream.range(0, order.types())
            .filter(type -> dualValues[type] > tried * order.pieces[type])
            .boxed()
            .sorted(
                Comparator.comparingDouble(
                    type ->
                        (double) (tried * order.pieces[type] - dualValues[type])
                            / order.sizes[type]))
            .mapToInt(type -> type)
            .toArray();
    double room = (double) order.capacity;
    double pieces = 0;
    for (int type : densestFirst) {
      double copies =
          Math.min(order.most(type, order.capacity, order.maxItems), room / order.sizes[type]);
      room -= copies * order.sizes[type];
      pieces += copies * order.pieces[type];
    }
    return pieces;
  }
}
