package io.packlab.pack.order;

import io.packlab.api.LongestFirst;
import io.packlab.pack.order.Assignment.Bins;
import io.packlab.pack.order.Assignment.Part;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Evens out the levels of each key's bins. It starts from longest-first if that fits, and then
 * trades items between two bins at a time. A trade only brings two levels closer, so it overfills
 * no bin. Bins that are alike stay a count, and trade in as many pairs as there are.
 */
final class Balancing {
  /** Two bins with no more copies than this are divided in every possible way. */
  private static final int FEW_COPIES = 14;

  /** How many other bins each one is tried with before it is left as it is. */
  private static final int PARTNERS = 48;

  private static final long FIRST_STEPS = 50_000_000;
  private static final long STEPS_A_PART = 300;

  /** Stands for no part in a swap. */
  private static final int NONE = -1;

  /** So many bins with the same parts, which are sorted by rising size. */
  private final class Alike {
    final long number;
    long count;
    List<Part> parts = List.of();
    long level;
    long copies;
    long items;

    Alike(long number, long count, List<Part> parts) {
      this.number = number;
      this.count = count;
      set(parts.stream());
    }

    void set(Stream<Part> contents) {
      parts = List.copyOf(contents.sorted(Comparator.comparingLong(Balancing.this::size)).toList());
      level = 0;
      copies = 0;
      items = 0;
      for (Part part : parts) {
        level += size(part) * part.copies();
        copies += part.copies();
        items += items(part) * part.copies();
      }
      steps -= 20 + 10L * parts.size();
    }

    long sizeAt(int place) {
      return place == NONE ? 0 : size(parts.get(place));
    }

    long itemsAt(int place) {
      return place == NONE ? 0 : items(parts.get(place));
    }
  }

  /** The new contents of a lower and a higher bin. */
  private record Trade(List<Part> low, List<Part> high) {}

  private final Order order;
  private final long maxItems;
  private long steps = FIRST_STEPS;

  private Balancing(Order order, long maxItems) {
    this.order = order;
    this.maxItems = maxItems;
  }

  /** The bins of oversize items stay as they are. */
  static Assignment even(Order order, Assignment assignment, long maxItems) {
    Balancing balancing = new Balancing(order, maxItems);
    List<Alike> all = new ArrayList<>();
    assignment.visitBins(
        bins -> {
          if (order.size(bins.parts().get(0).entry()) >= 0) {
            all.add(balancing.new Alike(bins.first(), bins.count(), bins.parts()));
          }
        });
    Comparator<Alike> byNumber = Comparator.comparingLong(bins -> bins.number);
    all.sort(byNumber);
    Map<String, List<Alike>> byKey = new LinkedHashMap<>();
    for (Alike bins : all) {
      String key = String.valueOf(order.key(bins.parts.get(0).entry()));
      byKey.computeIfAbsent(key, first -> new ArrayList<>()).add(bins);
    }
    byKey.values().forEach(balancing::even);
    return assignment.rearranged(
        byKey.values().stream()
            .flatMap(List::stream)
            .sorted(byNumber)
            .map(bins -> new Bins(bins.number, bins.count, 0, bins.parts)));
  }

  private void even(List<Alike> bins) {
    steps = Math.max(0, steps) + STEPS_A_PART * bins.stream().mapToLong(b -> b.parts.size()).sum();
    if (bins.stream().allMatch(bin -> bin.count == 1 && bin.copies == bin.parts.size())) {
      spreadLongestFirst(bins);
    }
    for (int shift = 0; shift < Math.min(PARTNERS, bins.size()) && steps > 0; ) {
      bins.sort(Comparator.comparingLong(bin -> bin.level));
      int count = bins.size();
      steps -= 20L * count;
      boolean traded = false;
      for (int low = 0; low < count && steps > 0; low++) {
        traded |= trade(bins.get(low), bins.get(count - 1 - (low + shift) % count), bins);
      }
      if (bins.size() > count) {
        mergeAlike(bins);
      }
      shift = traded ? 0 : shift + 1;
    }
  }

  /** It deals single items, and leaves the bins as they are if they would be less even. */
  private void spreadLongestFirst(List<Alike> bins) {
    List<Part> all = bins.stream().flatMap(bin -> bin.parts.stream()).toList();
    long[] sizes = all.stream().mapToLong(this::size).toArray();
    int[] places =
        LongestFirst.spread(sizes, bins.size(), maxItems, LongestFirst.Ties.FEWEST_ITEMS);
    long[] room = new long[bins.size()];
    long[] items = new long[bins.size()];
    Arrays.fill(room, bins.stream().mapToLong(bin -> bin.level).max().orElse(0));
    List<List<Part>> contents = bins.stream().<List<Part>>map(bin -> new ArrayList<>(2)).toList();
    for (int at = places.length - 1; at >= 0; at--) {
      room[places[at]] -= sizes[at];
      items[places[at]] += items(all.get(at));
      if (room[places[at]] < 0 || items[places[at]] > maxItems) {
        return;
      }
      contents.get(places[at]).add(all.get(at));
    }
    IntStream.range(0, bins.size()).forEach(bin -> bins.get(bin).set(contents.get(bin).stream()));
  }

  /**
   * Returns whether it brought two levels closer. Bins with no partner are added to {@code all}.
   */
  private boolean trade(Alike low, Alike high, List<Alike> all) {
    if (high.level - low.level < 2) {
      return false;
    }
    Trade trade = low.copies + high.copies <= FEW_COPIES ? divide(low, high) : swap(low, high);
    if (trade == null) {
      return false;
    }
    long pairs = Math.min(low.count, high.count);
    Alike more = low.count > pairs ? low : high;
    if (more.count > pairs) {
      all.add(new Alike(more.number, more.count - pairs, more.parts));
      more.count = pairs;
    }
    low.set(merged(trade.low));
    high.set(merged(trade.high));
    return true;
  }

  private @Nullable Trade divide(Alike low, Alike high) {
    List<Part> all = new ArrayList<>();
    for (Alike bin : List.of(low, high)) {
      bin.parts.forEach(p -> all.addAll(Collections.nCopies((int) p.copies(), copies(p, 1))));
    }
    long[] sizes = all.stream().mapToLong(this::size).toArray();
    long[] levels = new long[1 << (all.size() - 1)];
    long least = high.level;
    int best = 0;
    for (int set = 1; set < levels.length; set++) {
      levels[set] = levels[set & (set - 1)] + sizes[Integer.numberOfTrailingZeros(set)];
      long larger = Math.max(levels[set], low.level - levels[set] + high.level);
      if (larger < least && keepsCap(all, set, low.items + high.items)) {
        least = larger;
        best = set;
      }
    }
    steps -= 20 + levels.length;
    Trade trade = new Trade(new ArrayList<>(), new ArrayList<>());
    for (int at = 0; at < all.size(); at++) {
      ((best >> at & 1) == 1 ? trade.low : trade.high).add(all.get(at));
    }
    return best == 0 ? null : trade;
  }

  private boolean keepsCap(List<Part> all, int set, long total) {
    long items = 0;
    for (int left = set; left != 0 && total > maxItems; left &= left - 1) {
      items += items(all.get(Integer.numberOfTrailingZeros(left)));
    }
    return Math.max(items, total - items) <= maxItems;
  }

  /** Gives copies of one part of the higher bin for as many smaller ones of the lower, or none. */
  private @Nullable Trade swap(Alike low, Alike high) {
    long apart = high.level - low.level;
    long least = apart;
    int given = NONE;
    int taken = NONE;
    int below = low.items < maxItems && high.copies > 1 ? NONE : 0;
    for (int mine = 0; mine < high.parts.size(); mine++) {
      long size = high.sizeAt(mine);
      while (below + 1 < low.parts.size() && low.sizeAt(below + 1) <= size - apart / 2) {
        below++;
      }
      for (int theirs = below; theirs <= below + 1 && theirs < low.parts.size(); theirs++) {
        long moved = size - low.sizeAt(theirs);
        long items = high.itemsAt(mine) - low.itemsAt(theirs);
        boolean fits = Math.max(low.items + items, high.items - items) <= maxItems;
        if (fits && moved > 0 && moved < apart && Math.abs(apart - moved - moved) < least) {
          least = Math.abs(apart - moved - moved);
          given = mine;
          taken = theirs;
        }
      }
    }
    steps -= 20 + 4L * (low.parts.size() + high.parts.size());
    if (given == NONE) {
      return null;
    }
    long available = taken == NONE ? maxItems - low.items : low.parts.get(taken).copies();
    long wanted = Math.max(1, apart / 2 / (high.sizeAt(given) - low.sizeAt(taken)));
    long times = Math.min(wanted, Math.min(available, high.parts.get(given).copies()));
    Trade trade = new Trade(new ArrayList<>(low.parts), new ArrayList<>(high.parts));
    move(trade.high, given, times, trade.low);
    if (taken != NONE) {
      move(trade.low, taken, times, trade.high);
    }
    return trade;
  }

  private static void move(List<Part> from, int place, long copies, List<Part> to) {
    Part part = from.get(place);
    from.set(place, copies(part, part.copies() - copies));
    to.add(copies(part, copies));
  }

  /** Each id once, at its first place. */
  private static Stream<Part> merged(List<Part> parts) {
    Map<Integer, Part> byId = new LinkedHashMap<>();
    parts.forEach(
        part -> byId.merge(part.id(), part, (a, b) -> copies(a, a.copies() + b.copies())));
    return byId.values().stream().filter(part -> part.copies() > 0);
  }

  private void mergeAlike(List<Alike> bins) {
    Map<Set<Part>, Alike> distinct = new LinkedHashMap<>();
    for (Alike each : bins) {
      Alike earlier = distinct.putIfAbsent(Set.copyOf(each.parts), each);
      if (earlier != null) {
        earlier.count += each.count;
      }
      steps -= 50L * each.parts.size();
    }
    bins.clear();
    bins.addAll(distinct.values());
  }

  private static Part copies(Part part, long copies) {
    return copies == part.copies() ? part : new Part(part.id(), part.entry(), copies);
  }

  private long size(Part part) {
    return order.size(part.entry()) + order.rules.padding();
  }

  private long items(Part part) {
    return order.itemsInCopy(part.entry());
  }
}
