package io.packlab.algorithms.optimal;

import io.packlab.api.LongestFirst;
import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Tries for a given number of bins by spreading the items evenly: longest first, and then trades
 * between a bin that overflows and emptier ones. It is strong where a bin holds many items, which
 * is where the linear program is slow.
 */
final class LevellingHeuristic {
  private static final int MOST_ITEMS = 1 << 20;

  /** So many of a bin's items are also offered in pairs. */
  private static final int PAIRED = 40;

  private static final int PARTNERS = 64;
  private static final int NONE = -1;

  /** Up to two of a bin's items, by their places in it. */
  private record Offer(long size, int first, int second) {
    int items() {
      return (first == NONE ? 0 : 1) + (second == NONE ? 0 : 1);
    }
  }

  private record Trade(Offer given, Offer taken) {}

  private final class Bin {
    int[] types = new int[4];
    int count;

    /** From minus the capacity up. */
    long gap = order.capacity;

    Offer @Nullable [] offers;

    void add(int type) {
      types = count == types.length ? Arrays.copyOf(types, 2 * count) : types;
      types[count++] = type;
      gap -= order.sizes[type];
      offers = null;
    }

    /** The later place goes first, so that the earlier keeps its item. */
    int[] remove(Offer offer) {
      int[] removed = new int[offer.items()];
      for (int i = 0; i < removed.length; i++) {
        int place = i == 0 ? offer.first : offer.second;
        removed[i] = types[place];
        gap += order.sizes[types[place]];
        types[place] = types[--count];
      }
      offers = null;
      return removed;
    }

    Offer[] offers() {
      if (offers == null) {
        Offer[] all = new Offer[1 + count + PAIRED * PAIRED / 2];
        int length = 0;
        all[length++] = new Offer(0, NONE, NONE);
        int stride = (count + PAIRED - 1) / PAIRED;
        for (int i = 0; i < count; i++) {
          long size = order.sizes[types[i]];
          all[length++] = new Offer(size, i, NONE);
          for (int j = 0; i % stride == 0 && j < i; j += stride) {
            long both = size + Math.min(order.capacity - size + 1, order.sizes[types[j]]);
            all[length] = new Offer(both, i, j);
            length += both <= order.capacity ? 1 : 0;
          }
        }
        offers = Arrays.copyOf(all, length);
        Arrays.sort(offers, Comparator.comparingLong(Offer::size));
        effort.spend(300 + 120L * length);
      }
      return offers;
    }
  }

  private final CuttingOrder order;
  private final Effort effort;
  private final Bin[] bins;

  private LevellingHeuristic(CuttingOrder order, int count, Effort effort) {
    this.order = order;
    this.effort = effort;
    bins = new Bin[count];
    Arrays.setAll(bins, index -> new Bin());
  }

  /** Returns a packing in at most so many bins, or null. No type of the order may be merged. */
  static @Nullable PatternCounts pack(CuttingOrder order, long bins, Effort effort) {
    if (bins < 1 || order.items() > MOST_ITEMS || effort.isOver()) {
      return null;
    }
    LevellingHeuristic leveller = new LevellingHeuristic(order, (int) bins, effort);
    return leveller.spread() && leveller.level() ? leveller.layout() : null;
  }

  private boolean spread() {
    effort.spend(100 * order.items());
    if ((order.items() - 1) / bins.length >= order.maxItems) {
      return false;
    }
    int[] types =
        IntStream.range(0, order.types())
            .flatMap(type -> IntStream.range(0, order.counts[type]).map(copy -> type))
            .toArray();
    long[] sizes = Arrays.stream(types).mapToLong(type -> order.sizes[type]).toArray();
    int[] spread = LongestFirst.spread(sizes, bins.length, order.maxItems, LongestFirst.Ties.ANY);
    for (int item = 0; item < types.length; item++) {
      // The emptiest bin is over its capacity, so no trade could help.
      if (bins[spread[item]].gap < 0) {
        return false;
      }
      bins[spread[item]].add(types[item]);
    }
    return true;
  }

  /** Each round pairs the fullest bins with the emptiest. Every trade brings two levels closer. */
  private boolean level() {
    for (int shift = 0; shift < Math.min(PARTNERS, bins.length) && !effort.isOver(); ) {
      Arrays.sort(bins, Comparator.comparingLong(bin -> bin.gap));
      effort.spend(50L * bins.length);
      if (bins[0].gap >= 0) {
        return true;
      }
      boolean traded = false;
      for (int full = 0; full < bins.length && bins[full].gap < 0 && !effort.isOver(); full++) {
        traded |= trade(bins[full], bins[bins.length - 1 - (full + shift) % bins.length]);
      }
      shift = traded ? 0 : shift + 1;
    }
    return false;
  }

  private boolean trade(Bin full, Bin other) {
    if (other.gap <= full.gap) {
      return false;
    }
    long half = (other.gap >> 1) - (full.gap >> 1);
    long miss = half;
    Trade best = null;
    Offer[] theirs = other.offers();
    int below = 0;
    for (Offer given : full.offers()) {
      while (below + 1 < theirs.length && theirs[below + 1].size <= given.size - half) {
        below++;
      }
      for (int i = below; i <= below + 1 && i < theirs.length; i++) {
        long moved = given.size - theirs[i].size;
        int more = given.items() - theirs[i].items();
        if (moved > 0
            && Math.abs(moved - half) < miss
            && other.gap - moved > full.gap
            && Math.max(other.count + more, full.count - more) <= order.maxItems) {
          miss = Math.abs(moved - half);
          best = new Trade(given, theirs[i]);
        }
      }
    }
    effort.spend(20 + 8L * (full.offers().length + theirs.length));
    if (best != null) {
      int[] given = full.remove(best.given);
      Arrays.stream(other.remove(best.taken)).forEach(full::add);
      Arrays.stream(given).forEach(other::add);
    }
    return best != null;
  }

  private PatternCounts layout() {
    PatternCounts layout = PatternCounts.EMPTY;
    Pattern.Builder pattern = new Pattern.Builder();
    for (Bin bin : bins) {
      Arrays.stream(bin.types, 0, bin.count).forEach(type -> pattern.add(type, 1));
      layout = bin.count == 0 ? layout : layout.plus(pattern.take(), 1);
    }
    return layout;
  }
}
