package io.packlab.api.internal.table;

import static io.packlab.api.internal.table.BinTable.NO_ROW;

import io.packlab.api.internal.Rules;
import java.util.Arrays;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/**
 * Many bins by level. Gaps fall into buckets by their leading bits, about one bin to a bucket, so
 * the usual search is O(1). Each bucket is a treap, so equal gaps cost O(log n).
 */
final class LevelIndex extends LevelOrder {
  /** With more leading bits than this, there are at most so many buckets for each bin. */
  private static final int CHEAP_BITS = 12;

  private static final int BUCKETS_PER_BIN = 4;

  private final int bits;
  private final long capacity;
  private final int[] roots;
  private final Bitmap occupied;

  LevelIndex(BinTable table, int count) {
    super(table, Rules.UNBOUNDED);
    capacity = table.rules.paddedCapacity();
    bits = bits(count, capacity);
    // Once each gap has a bucket of its own, more bits would change nothing.
    if (capacity >>> (bits + 1) != 0) {
      mostBins = bits < CHEAP_BITS ? 1 << bits : (int) Math.min(Rules.UNBOUNDED, 8L * count);
    }
    roots = new int[bucket(capacity) + 2];
    Arrays.fill(roots, NO_ROW);
    occupied = new Bitmap(roots.length);
  }

  @Override
  void add(BinRow bin) {
    bin.left = NO_ROW;
    bin.right = NO_ROW;
    int bucket = bucket(bin.gap);
    roots[bucket] = roots[bucket] == NO_ROW ? bin.index : insert(roots[bucket], bin);
    occupied.set(bucket);
  }

  @Override
  void remove(BinRow bin, long gap) {
    int bucket = bucket(gap);
    if (roots[bucket] == bin.index && (bin.left & bin.right) == NO_ROW) {
      roots[bucket] = NO_ROW;
      occupied.clear(bucket);
    } else {
      roots[bucket] = delete(roots[bucket], bin, gap);
    }
  }

  @Override
  long atLeast(long gap) {
    if (gap > capacity) {
      return BinTable.NO_BIN;
    }
    int bucket = bucket(gap);
    BinRow found = first(bucket, gap, 0);
    int later = found == null ? occupied.next(bucket + 1) : -1;
    for (int node = later < 0 ? NO_ROW : roots[later]; node != NO_ROW; node = found.left) {
      found = table.row(node);
    }
    return found == null ? BinTable.NO_BIN : found.handle;
  }

  @Override
  long nextEqual(BinRow bin) {
    BinRow next = first(bucket(bin.gap), bin.gap, bin.age + 1);
    return next != null && next.gap == bin.gap ? next.handle : BinTable.NO_BIN;
  }

  @Override
  long largestGapBelow(long gap) {
    long found = -1;
    int bucket = bucket(gap) + 1;
    while (found < 0 && (bucket = occupied.previous(bucket - 1)) >= 0) {
      for (int node = roots[bucket]; node != NO_ROW; ) {
        BinRow bin = table.row(node);
        found = bin.gap < gap ? bin.gap : found;
        node = bin.gap < gap ? bin.right : bin.left;
      }
    }
    return found;
  }

  @Override
  long[] handles() {
    LongStream.Builder handles = LongStream.builder();
    for (int root : roots) {
      collect(root, handles);
    }
    return handles.build().toArray();
  }

  private void collect(int root, LongStream.Builder handles) {
    for (int node = root; node != NO_ROW; node = table.row(node).right) {
      handles.add(table.row(node).handle);
      collect(table.row(node).left, handles);
    }
  }

  private static int bits(int count, long capacity) {
    int bits = 33 - Integer.numberOfLeadingZeros(count);
    long most = Math.min(1 << 24, (long) BUCKETS_PER_BIN * count);
    while (bits > CHEAP_BITS
        && (long) (65 - Long.numberOfLeadingZeros(capacity >>> bits)) << bits > most) {
      bits--;
    }
    return bits;
  }

  /** Like a floating-point number: the position of the top bit, then the bits after it. */
  private int bucket(long gap) {
    int dropped = 63 - bits - Long.numberOfLeadingZeros(gap | (1L << bits));
    return (dropped << bits) + (int) (gap >>> dropped);
  }

  /** The first bin of a bucket that is at or after this gap and age. */
  private @Nullable BinRow first(int bucket, long gap, long age) {
    BinRow found = null;
    for (int node = roots[bucket]; node != NO_ROW; ) {
      BinRow bin = table.row(node);
      if (precedes(bin, gap, age)) {
        node = bin.right;
      } else {
        found = bin;
        node = bin.left;
      }
    }
    return found;
  }

  private static boolean precedes(BinRow bin, long gap, long age) {
    return bin.gap < gap || (bin.gap == gap && bin.age < age);
  }

  private static boolean outranks(BinRow bin, BinRow other) {
    return priority(bin) > priority(other);
  }

  private static long priority(BinRow bin) {
    long mixed = bin.age * 0x9E3779B97F4A7C15L;
    return (mixed ^ (mixed >>> 32)) * 0xD6E8FEB86659FD93L;
  }

  private int insert(int top, BinRow bin) {
    if (top == NO_ROW) {
      return bin.index;
    }
    BinRow root = table.row(top);
    if (precedes(root, bin.gap, bin.age)) {
      root.right = insert(root.right, bin);
      if (root.right == bin.index && outranks(bin, root)) {
        root.right = bin.left;
        bin.left = top;
        return bin.index;
      }
    } else {
      root.left = insert(root.left, bin);
      if (root.left == bin.index && outranks(bin, root)) {
        root.left = bin.right;
        bin.right = top;
        return bin.index;
      }
    }
    return top;
  }

  private int delete(int top, BinRow bin, long gap) {
    if (top == bin.index) {
      return merge(bin.left, bin.right);
    }
    BinRow root = table.row(top);
    if (precedes(root, gap, bin.age)) {
      root.right = delete(root.right, bin, gap);
    } else {
      root.left = delete(root.left, bin, gap);
    }
    return top;
  }

  private int merge(int low, int high) {
    if (low == NO_ROW || high == NO_ROW) {
      return Math.max(low, high);
    }
    BinRow before = table.row(low);
    BinRow after = table.row(high);
    if (outranks(before, after)) {
      before.right = merge(before.right, high);
      return low;
    }
    after.left = merge(low, after.left);
    return high;
  }
}
