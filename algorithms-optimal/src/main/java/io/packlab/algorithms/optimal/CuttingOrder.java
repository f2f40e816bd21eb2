package io.packlab.algorithms.optimal;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * What is still to be packed: item types by falling size, each with a count. Immutable.
 *
 * <p>The search derives orders from the first one. It sets bins aside, merges two types into one,
 * and keeps two types apart. So each type knows which of the first order's items it stands for.
 */
final class CuttingOrder {
  /** The bins that are set aside, their cost, and the bins that are left. */
  private record Bins(PatternCounts settled, long spent, StockLimits left) {}

  final StockLimits stocks;

  /** The length of the longest stock. */
  final long capacity;

  /** The most pieces in a bin. */
  final long maxItems;

  final long[] sizes;
  final int[] counts;

  /** For each type, how many of the first order's items it is. */
  final long[] pieces;

  /** The bins that were set aside, in the first order's types. */
  final PatternCounts settled;

  /** What those bins cost. */
  final long spent;

  /** For each type, its index in the order that this one came from; -1 for a merged one. */
  final int[] origins;

  private final IntFunction<Pattern> contents;

  /** For each type, those that may not share its bin; null while there are none. */
  private final BitSet @Nullable [] apart;

  /** The sizes are distinct and positive, and fall. */
  CuttingOrder(StockLimits stocks, long maxItems, long[] sizes, int[] counts) {
    this.stocks = stocks;
    capacity = stocks.lengths[stocks.longest];
    this.maxItems = maxItems;
    this.sizes = sizes;
    this.counts = counts;
    pieces = new long[sizes.length];
    Arrays.fill(pieces, 1);
    settled = PatternCounts.EMPTY;
    spent = 0;
    origins = new int[0];
    contents = type -> Pattern.of(type, 1);
    apart = null;
  }

  /** Keeps the parent's types in {@code origins}, where -1 stands for the merged pair. */
  private CuttingOrder(
      CuttingOrder parent, int[] origins, int[] counts, Bins bins, PairBranch branch) {
    stocks = bins.left;
    spent = bins.spent;
    capacity = parent.capacity;
    maxItems = parent.maxItems;
    this.origins = origins;
    this.counts = counts;
    settled = bins.settled;
    Pattern[] parts = new Pattern[origins.length];
    Arrays.setAll(parts, type -> origins[type] < 0 ? branch.pair() : Pattern.of(origins[type], 1));
    sizes = Arrays.stream(parts).mapToLong(part -> part.total(parent.sizes)).toArray();
    pieces = Arrays.stream(parts).mapToLong(part -> part.total(parent.pieces)).toArray();
    Pattern[] items = new Pattern[origins.length];
    Arrays.setAll(
        items,
        type ->
            origins[type] < 0 ? parent.items(parts[type]) : parent.contents.apply(origins[type]));
    contents = type -> items[type];
    apart = parent.apart == null && !branch.parts() ? null : parent.apartAfter(origins, branch);
  }

  int types() {
    return sizes.length;
  }

  /** The cost of the settled bins and some more, or {@link Incumbent#NO_PACKING}. */
  long costWith(long more) {
    return Math.min(Incumbent.NO_PACKING, spent + more);
  }

  long items() {
    long items = 0;
    for (int type = 0; type < sizes.length; type++) {
      items += counts[type] * pieces[type];
    }
    return items;
  }

  BigInteger volume(int type) {
    return BigInteger.valueOf(sizes[type]).multiply(BigInteger.valueOf(counts[type]));
  }

  BigInteger volume() {
    BigInteger volume = BigInteger.ZERO;
    for (int type = 0; type < sizes.length; type++) {
      volume = volume.add(volume(type));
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

  /** The first type from {@code from} on that fits this room, or the number of types. */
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

  /** The most copies of a type that a bin with this room and these free slots can take. */
  int most(int type, long room, long free) {
    if (counts[type] == 1 || isApart(type, type)) {
      return sizes[type] <= room && pieces[type] <= free ? 1 : 0;
    }
    return (int) Math.min(counts[type], Math.min(room / sizes[type], free / pieces[type]));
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
        if (isApart(pattern.type(i), pattern.type(j))) {
          return false;
        }
      }
    }
    return true;
  }

  /** The same pattern in the first order's types. */
  Pattern items(Pattern pattern) {
    Pattern.Builder items = new Pattern.Builder();
    for (int i = 0; i < pattern.length(); i++) {
      items.add(contents.apply(pattern.type(i)), pattern.copies(i));
    }
    return items.take().in(pattern.stock);
  }

  /** Sets some bins aside. A bin goes without the items that have run out, if its stock has not. */
  CuttingOrder without(Iterable<PatternCounts.Run> runs) {
    int[] left = counts.clone();
    PatternCounts more = settled;
    Pattern.Builder builder = new Pattern.Builder();
    long[] used = new long[stocks.count()];
    long cost = spent;
    for (PatternCounts.Run run : runs) {
      int stock = run.pattern().stock;
      for (int wanted = (int) Math.min(run.times(), stocks.most[stock] - used[stock]);
          wanted > 0; ) {
        int times = wanted;
        for (int i = 0; i < run.pattern().length(); i++) {
          int type = run.pattern().type(i);
          int copies = Math.min(left[type], run.pattern().copies(i));
          builder.add(type, copies);
          times = copies == 0 ? times : Math.min(times, left[type] / copies);
        }
        Pattern bin = builder.take().in(stock);
        for (int i = 0; i < bin.length(); i++) {
          left[bin.type(i)] -= times * bin.copies(i);
        }
        if (bin.length() > 0) {
          more = more.plus(items(bin), times);
          used[stock] += times;
          cost += times * stocks.costs[stock];
        }
        wanted -= times;
      }
    }
    return derive(left, new Bins(more, cost, stocks.without(used)), PairBranch.NONE);
  }

  /** The same items with other limits on the stocks. */
  CuttingOrder with(StockLimits limited) {
    return derive(counts, new Bins(settled, spent, limited), PairBranch.NONE);
  }

  /** Follows a branch of the search. */
  CuttingOrder after(PairBranch branch) {
    int[] left = counts.clone();
    left[branch.one()] -= branch.merged();
    left[branch.other()] -= branch.merged();
    return derive(left, new Bins(settled, spent, stocks), branch);
  }

  private CuttingOrder derive(int[] left, Bins bins, PairBranch branch) {
    int place =
        branch.merged() == 0 ? -1 : firstFitting(sizes[branch.one()] + sizes[branch.other()], 0);
    int[] kept = new int[left.length + 1];
    int[] keptCounts = new int[kept.length];
    int count = 0;
    for (int type = 0; type < left.length; type++) {
      if (type == place) {
        kept[count] = -1;
        keptCounts[count++] = branch.merged();
      }
      if (left[type] > 0) {
        kept[count] = type;
        keptCounts[count++] = left[type];
      }
    }
    return new CuttingOrder(
        this, Arrays.copyOf(kept, count), Arrays.copyOf(keptCounts, count), bins, branch);
  }

  /** A merged pair is kept from whatever either half was. The new rule binds only the unmerged. */
  private BitSet[] apartAfter(int[] kept, PairBranch branch) {
    int[] now = new int[sizes.length];
    Arrays.fill(now, -1);
    int merged = -1;
    for (int type = 0; type < kept.length; type++) {
      if (kept[type] < 0) {
        merged = type;
      } else {
        now[kept[type]] = type;
      }
    }
    BitSet[] rules = new BitSet[kept.length];
    Arrays.setAll(rules, type -> new BitSet(0));
    for (int type = 0; apart != null && type < sizes.length; type++) {
      for (int other = -1; (other = apart[type].nextSetBit(other + 1)) >= 0; ) {
        part(rules, now[type], now[other]);
        if (branch.involves(type)) {
          part(rules, merged, now[other]);
          part(rules, merged, branch.involves(other) ? merged : -1);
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
