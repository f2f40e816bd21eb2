package io.packlab.algorithms.optimal;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * What is still to be packed: kinds of item by falling size, each with a count. Immutable.
 *
 * <p>The search derives orders from the first one. It sets bins aside, glues two kinds into one,
 * and keeps two kinds apart. So each kind knows which of the first order's items it stands for.
 */
final class Order {
  /** The bins that are set aside, their cost, and the bins that are left. */
  private record Bins(Layout settled, long spent, Stocks left) {}

  final Stocks stocks;

  /** The length of the longest stock. */
  final long capacity;

  /** The most pieces in a bin. */
  final long slots;

  final long[] sizes;
  final int[] counts;

  /** For each kind, how many of the first order's items it is. */
  final long[] pieces;

  /** The bins that were set aside, in the first order's kinds. */
  final Layout settled;

  /** What those bins cost. */
  final long spent;

  /** For each kind, its index in the order that this one came from; -1 for a glued one. */
  final int[] origins;

  private final IntFunction<Pattern> contents;

  /** For each kind, those that may not share its bin; null while there are none. */
  private final BitSet @Nullable [] apart;

  /** The sizes are distinct and positive, and fall. */
  Order(Stocks stocks, long slots, long[] sizes, int[] counts) {
    this.stocks = stocks;
    capacity = stocks.lengths[stocks.longest];
    this.slots = slots;
    this.sizes = sizes;
    this.counts = counts;
    pieces = new long[sizes.length];
    Arrays.fill(pieces, 1);
    settled = Layout.EMPTY;
    spent = 0;
    origins = new int[0];
    contents = kind -> Pattern.of(kind, 1);
    apart = null;
  }

  /** Keeps the parent's kinds in {@code origins}, where -1 stands for the glued pair. */
  private Order(Order parent, int[] origins, int[] counts, Bins bins, Branch branch) {
    stocks = bins.left;
    spent = bins.spent;
    capacity = parent.capacity;
    slots = parent.slots;
    this.origins = origins;
    this.counts = counts;
    settled = bins.settled;
    Pattern[] parts = new Pattern[origins.length];
    Arrays.setAll(parts, kind -> origins[kind] < 0 ? branch.pair() : Pattern.of(origins[kind], 1));
    sizes = Arrays.stream(parts).mapToLong(part -> part.total(parent.sizes)).toArray();
    pieces = Arrays.stream(parts).mapToLong(part -> part.total(parent.pieces)).toArray();
    Pattern[] items = new Pattern[origins.length];
    Arrays.setAll(
        items,
        kind ->
            origins[kind] < 0 ? parent.items(parts[kind]) : parent.contents.apply(origins[kind]));
    contents = kind -> items[kind];
    apart = parent.apart == null && !branch.parts() ? null : parent.apartAfter(origins, branch);
  }

  int kinds() {
    return sizes.length;
  }

  /** The cost of the settled bins and some more, or {@link Standing#NO_PACKING}. */
  long costWith(long more) {
    return Math.min(Standing.NO_PACKING, spent + more);
  }

  long items() {
    long items = 0;
    for (int kind = 0; kind < sizes.length; kind++) {
      items += counts[kind] * pieces[kind];
    }
    return items;
  }

  BigInteger volume(int kind) {
    return BigInteger.valueOf(sizes[kind]).multiply(BigInteger.valueOf(counts[kind]));
  }

  BigInteger volume() {
    BigInteger volume = BigInteger.ZERO;
    for (int kind = 0; kind < sizes.length; kind++) {
      volume = volume.add(volume(kind));
    }
    return volume;
  }

  /** The lowest level that a bin can have if all is packed in this many, the settled included. */
  long leastLevel(long bins) {
    if (!stocks.isPlain()) {
      return 0;
    }
    BigInteger whole = BigInteger.valueOf(capacity);
    BigInteger others = whole.multiply(BigInteger.valueOf(bins - settled.bins - 1));
    return volume().subtract(others).max(BigInteger.ZERO).min(whole).longValue();
  }

  /** The first kind from {@code from} on that fits this room, or the number of kinds. */
  int firstFitting(long room, int from) {
    int low = from;
    for (int high = sizes.length; low < high; ) {
      int middle = (low + high) >>> 1;
      if (sizes[middle] > room) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  /** The most copies of a kind that a bin with this room and these free slots can take. */
  int most(int kind, long room, long free) {
    if (counts[kind] == 1 || isApart(kind, kind)) {
      return sizes[kind] <= room && pieces[kind] <= free ? 1 : 0;
    }
    return (int) Math.min(counts[kind], Math.min(room / sizes[kind], free / pieces[kind]));
  }

  /** The room that a pattern leaves in its bin. */
  long offcut(Pattern pattern) {
    return stocks.lengths[pattern.stock] - pattern.total(sizes);
  }

  boolean isApart(int one, int other) {
    return apart != null && apart[one].get(other);
  }

  /** Whether the pattern keeps apart what must be. */
  boolean allows(Pattern pattern) {
    for (int i = 0; apart != null && i < pattern.length(); i++) {
      for (int j = pattern.copies(i) > 1 ? i : i + 1; j < pattern.length(); j++) {
        if (isApart(pattern.kind(i), pattern.kind(j))) {
          return false;
        }
      }
    }
    return true;
  }

  /** The same pattern in the first order's kinds. */
  Pattern items(Pattern pattern) {
    Pattern.Builder items = new Pattern.Builder();
    for (int i = 0; i < pattern.length(); i++) {
      items.add(contents.apply(pattern.kind(i)), pattern.copies(i));
    }
    return items.take().in(pattern.stock);
  }

  /** Sets some bins aside. A bin goes without the items that have run out, if its stock has not. */
  Order without(Iterable<Layout.Run> runs) {
    int[] left = counts.clone();
    Layout more = settled;
    Pattern.Builder builder = new Pattern.Builder();
    long[] used = new long[stocks.count()];
    long cost = spent;
    for (Layout.Run run : runs) {
      int stock = run.pattern().stock;
      for (int wanted = (int) Math.min(run.times(), stocks.most[stock] - used[stock]);
          wanted > 0; ) {
        int times = wanted;
        for (int i = 0; i < run.pattern().length(); i++) {
          int kind = run.pattern().kind(i);
          int copies = Math.min(left[kind], run.pattern().copies(i));
          builder.add(kind, copies);
          times = copies == 0 ? times : Math.min(times, left[kind] / copies);
        }
        Pattern bin = builder.take().in(stock);
        for (int i = 0; i < bin.length(); i++) {
          left[bin.kind(i)] -= times * bin.copies(i);
        }
        if (bin.length() > 0) {
          more = more.plus(items(bin), times);
          used[stock] += times;
          cost += times * stocks.costs[stock];
        }
        wanted -= times;
      }
    }
    return derive(left, new Bins(more, cost, stocks.without(used)), Branch.NONE);
  }

  /** The same items with other limits on the stocks. */
  Order with(Stocks limited) {
    return derive(counts, new Bins(settled, spent, limited), Branch.NONE);
  }

  /** Follows a branch of the search. */
  Order after(Branch branch) {
    int[] left = counts.clone();
    left[branch.one()] -= branch.glued();
    left[branch.other()] -= branch.glued();
    return derive(left, new Bins(settled, spent, stocks), branch);
  }

  private Order derive(int[] left, Bins bins, Branch branch) {
    int place =
        branch.glued() == 0 ? -1 : firstFitting(sizes[branch.one()] + sizes[branch.other()], 0);
    int[] kept = new int[left.length + 1];
    int[] keptCounts = new int[kept.length];
    int count = 0;
    for (int kind = 0; kind < left.length; kind++) {
      if (kind == place) {
        kept[count] = -1;
        keptCounts[count++] = branch.glued();
      }
      if (left[kind] > 0) {
        kept[count] = kind;
        keptCounts[count++] = left[kind];
      }
    }
    return new Order(
        this, Arrays.copyOf(kept, count), Arrays.copyOf(keptCounts, count), bins, branch);
  }

  /** A glued pair is kept from whatever either half was. The new rule binds only the unglued. */
  private BitSet[] apartAfter(int[] kept, Branch branch) {
    int[] now = new int[sizes.length];
    Arrays.fill(now, -1);
    int glued = -1;
    for (int kind = 0; kind < kept.length; kind++) {
      if (kept[kind] < 0) {
        glued = kind;
      } else {
        now[kept[kind]] = kind;
      }
    }
    BitSet[] rules = new BitSet[kept.length];
    Arrays.setAll(rules, kind -> new BitSet(0));
    for (int kind = 0; apart != null && kind < sizes.length; kind++) {
      for (int other = -1; (other = apart[kind].nextSetBit(other + 1)) >= 0; ) {
        part(rules, now[kind], now[other]);
        if (branch.involves(kind)) {
          part(rules, glued, now[other]);
          part(rules, glued, branch.involves(other) ? glued : -1);
        }
      }
    }
    if (branch.parts()) {
      part(rules, now[branch.one()], now[branch.other()]);
    }
    return rules;
  }

  private static void part(BitSet[] rules, int one, int other) {
    if (one >= 0 && other >= 0) {
      rules[one].set(other);
      rules[other].set(one);
    }
  }
}
