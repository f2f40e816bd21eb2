package io.packlab.api.internal.table;

import static io.packlab.api.internal.table.BinTable.NO_ROW;

import io.packlab.api.internal.Rules;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Many bins by level. Gaps fall into buckets by their leading bits, about one bin to a bucket, so
 * the usual search is O(1). Each bucket is a treap, so equal gaps cost O(log n).
 */
final class LevelIndex extends LevelOrder {
  private static final int MOST_BITS = 12;
  private static final int LEFT = 0;
  private static final int RIGHT = 1;

  private final int bits;
  private final long capacity;
  private final int[] roots;
  private final Bitmap occupied;

  LevelIndex(BinTable table, int count) {
    super(table, bits(count) < MOST_BITS ? 1 << bits(count) : Rules.UNBOUNDED);
    bits = bits(count);
    capacity = table.rules.paddedCapacity();
    roots = new int[bucket(capacity) + 2];
    Arrays.fill(roots, NO_ROW);
    occupied = new Bitmap(roots.length);
  }

  @Override
  void add(long handle, long gap) {
    int row = (int) handle;
    if (2 * row >= table.children.length) {
      table.children = Arrays.copyOf(table.children, 4 * row + 2);
    }
    setChild(row, LEFT, NO_ROW);
    setChild(row, RIGHT, NO_ROW);
    int bucket = bucket(gap);
    roots[bucket] = roots[bucket] == NO_ROW ? row : insert(roots[bucket], row, gap);
    occupied.set(bucket);
  }

  @Override
  void remove(long handle, long gap) {
    int bucket = bucket(gap);
    roots[bucket] = delete(roots[bucket], (int) handle, gap);
    if (roots[bucket] == NO_ROW) {
      occupied.clear(bucket);
    }
  }

  @Override
  long atLeast(long gap) {
    if (gap > capacity) {
      return BinTable.NO_BIN;
    }
    int found = first(bucket(gap), gap, 0);
    int later = found == NO_ROW ? occupied.next(bucket(gap) + 1) : -1;
    for (int node = later < 0 ? NO_ROW : roots[later]; node != NO_ROW; node = child(node, LEFT)) {
      found = node;
    }
    return found == NO_ROW ? BinTable.NO_BIN : table.handle(found);
  }

  @Override
  long nextEqual(int row) {
    long gap = table.gap(row);
    int next = first(bucket(gap), gap, table.age(row) + 1);
    return next != NO_ROW && table.gap(next) == gap ? table.handle(next) : BinTable.NO_BIN;
  }

  @Override
  long largestGapBelow(long gap) {
    long found = -1;
    int bucket = bucket(gap) + 1;
    while (found < 0 && (bucket = occupied.previous(bucket - 1)) >= 0) {
      for (int node = roots[bucket]; node != NO_ROW; node = child(node, side(node, gap, 0))) {
        found = table.gap(node) < gap ? table.gap(node) : found;
      }
    }
    return found;
  }

  @Override
  long[] handles() {
    return IntStream.of(roots).flatMap(this::rows).mapToLong(table::handle).toArray();
  }

  private IntStream rows(int root) {
    return root == NO_ROW
        ? IntStream.empty()
        : IntStream.concat(
            IntStream.of(root), IntStream.of(LEFT, RIGHT).flatMap(side -> rows(child(root, side))));
  }

  private static int bits(int count) {
    return Math.min(MOST_BITS, 33 - Integer.numberOfLeadingZeros(count));
  }

  /** Like a floating-point number: the position of the top bit, then the bits after it. */
  private int bucket(long gap) {
    int dropped = 63 - bits - Long.numberOfLeadingZeros(gap | (1L << bits));
    return (dropped << bits) + (int) (gap >>> dropped);
  }

  /** The first row of a bucket that is at or after this gap and age. */
  private int first(int bucket, long gap, long age) {
    int found = NO_ROW;
    for (int node = roots[bucket]; node != NO_ROW; ) {
      int side = side(node, gap, age);
      found = side == LEFT ? node : found;
      node = child(node, side);
    }
    return found;
  }

  /** On which side of a node this gap and age belong. */
  private int side(int node, long gap, long age) {
    long own = table.gap(node);
    return own < gap || (own == gap && table.age(node) < age) ? RIGHT : LEFT;
  }

  private int child(int row, int side) {
    return table.children[2 * row + side];
  }

  private void setChild(int row, int side, int child) {
    table.children[2 * row + side] = child;
  }

  private boolean outranks(int row, int other) {
    return priority(row) > priority(other);
  }

  private long priority(int row) {
    long mixed = table.age(row) * 0x9E3779B97F4A7C15L;
    return (mixed ^ (mixed >>> 32)) * 0xD6E8FEB86659FD93L;
  }

  private int insert(int root, int row, long gap) {
    if (root == NO_ROW) {
      return row;
    }
    int side = side(root, gap, table.age(row));
    int child = insert(child(root, side), row, gap);
    if (outranks(child, root)) {
      setChild(root, side, child(child, 1 - side));
      setChild(child, 1 - side, root);
      return child;
    }
    setChild(root, side, child);
    return root;
  }

  private int delete(int root, int row, long gap) {
    if (root == row) {
      return merge(child(row, LEFT), child(row, RIGHT));
    }
    int side = side(root, gap, table.age(row));
    setChild(root, side, delete(child(root, side), row, gap));
    return root;
  }

  private int merge(int low, int high) {
    if (low == NO_ROW || high == NO_ROW) {
      return Math.max(low, high);
    }
    if (outranks(low, high)) {
      setChild(low, RIGHT, merge(child(low, RIGHT), high));
      return low;
    }
    setChild(high, LEFT, merge(low, child(high, LEFT)));
    return high;
  }
}
