package io.packlab.pack;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.stream.IntStream;

/**
 * Evens out the levels of each key's bins. It starts from longest-first if that fits, and then
 * trades items between two bins at a time. A trade only brings two levels closer, so it overfills
 * no bin.
 */
final class Balancing {
  /** Two bins with no more items than this are divided in every possible way. */
  private static final int FEW_ITEMS = 14;

  /** How many other bins each one is tried with before it is left as it is. */
  private static final int PARTNERS = 48;

  private static final long FIRST_STEPS = 50_000_000;
  private static final long STEPS_AN_ITEM = 300;

  private final class Bin {
    final int number;

    /** By rising size. */
    int[] items = {};

    long level;

    Bin(int number) {
      this.number = number;
    }

    void set(int[] contents) {
      items = Arrays.stream(contents).boxed().sorted(bySize).mapToInt(item -> item).toArray();
      level = Arrays.stream(items).mapToLong(item -> sizes[item]).sum();
      steps -= 20 + 10L * items.length;
    }
  }

  /** By item, with the padding. */
  private final long[] sizes;

  private final Comparator<Integer> bySize;
  private final long maxItems;
  private long steps = FIRST_STEPS;

  private Balancing(long[] sizes, long maxItems) {
    this.sizes = sizes;
    this.maxItems = maxItems;
    bySize = Comparator.comparingLong(item -> sizes[item]);
  }

  /** Moves items between the bins. Those of oversize items stay as they are. */
  static void even(HeldInstance instance, ItemAssignment assignment, long maxItems) {
    long[] sizes = new long[assignment.bins.length];
    Arrays.setAll(sizes, item -> instance.size(assignment.entryOf(item)) + instance.padding());
    Balancing balancing = new Balancing(sizes, maxItems);
    int[] next = new int[sizes.length];
    int[] first = assignment.chain(next);
    Map<String, List<Bin>> byKey = new LinkedHashMap<>();
    for (int number = 1; number < first.length; number++) {
      int entry = assignment.entryOf(first[number]);
      if (instance.size(entry) >= 0) {
        Bin bin = balancing.new Bin(number);
        bin.set(IntStream.iterate(first[number], item -> item >= 0, item -> next[item]).toArray());
        byKey
            .computeIfAbsent(String.valueOf(instance.key(entry)), key -> new ArrayList<>())
            .add(bin);
      }
    }
    for (List<Bin> bins : byKey.values()) {
      balancing.even(bins);
      bins.forEach(bin -> Arrays.stream(bin.items).forEach(i -> assignment.bins[i] = bin.number));
    }
  }

  private void even(List<Bin> bins) {
    steps = Math.max(0, steps) + STEPS_AN_ITEM * bins.stream().mapToLong(b -> b.items.length).sum();
    spreadLongestFirst(bins);
    for (int shift = 0; shift < Math.min(PARTNERS, bins.size()) && steps > 0; ) {
      bins.sort(Comparator.comparingLong(bin -> bin.level));
      steps -= 20L * bins.size();
      boolean traded = false;
      for (int low = 0; low < bins.size() && steps > 0; low++) {
        traded |= trade(bins.get(low), bins.get(bins.size() - 1 - (low + shift) % bins.size()));
      }
      shift = traded ? 0 : shift + 1;
    }
  }

  /** It leaves the bins as they are if the result would be less even, or not fit. */
  private void spreadLongestFirst(List<Bin> bins) {
    int[] all =
        bins.stream()
            .flatMapToInt(bin -> Arrays.stream(bin.items))
            .boxed()
            .sorted(bySize.reversed())
            .mapToInt(item -> item)
            .toArray();
    long[] levels = new long[bins.size()];
    int[] counts = new int[bins.size()];
    PriorityQueue<Integer> open =
        new PriorityQueue<>(
            Comparator.<Integer>comparingLong(bin -> levels[bin])
                .thenComparingInt(bin -> counts[bin]));
    IntStream.range(0, levels.length).forEach(open::add);
    long fullest = bins.stream().mapToLong(bin -> bin.level).max().orElse(0);
    int[] places = new int[all.length];
    for (int at = 0; at < all.length; at++) {
      int bin = open.remove();
      if (sizes[all[at]] > fullest - levels[bin]) {
        return;
      }
      places[at] = bin;
      levels[bin] += sizes[all[at]];
      if (++counts[bin] < maxItems) {
        open.add(bin);
      }
    }
    int[][] contents = Arrays.stream(counts).mapToObj(int[]::new).toArray(int[][]::new);
    for (int at = 0; at < all.length; at++) {
      contents[places[at]][--counts[places[at]]] = all[at];
    }
    IntStream.range(0, contents.length).forEach(bin -> bins.get(bin).set(contents[bin]));
  }

  /** Returns whether it brought the two levels closer. */
  private boolean trade(Bin low, Bin high) {
    if (high.level - low.level < 2) {
      return false;
    }
    return low.items.length + high.items.length <= FEW_ITEMS ? divide(low, high) : swap(low, high);
  }

  private boolean divide(Bin low, Bin high) {
    int[] all = IntStream.concat(Arrays.stream(low.items), Arrays.stream(high.items)).toArray();
    long[] levels = new long[1 << (all.length - 1)];
    long least = high.level;
    int best = 0;
    for (int set = 1; set < levels.length; set++) {
      levels[set] = levels[set & (set - 1)] + sizes[all[Integer.numberOfTrailingZeros(set)]];
      long larger = Math.max(levels[set], low.level - levels[set] + high.level);
      int count = Integer.bitCount(set);
      if (larger < least && Math.max(count, all.length - count) <= maxItems) {
        least = larger;
        best = set;
      }
    }
    steps -= 20 + levels.length;
    int chosen = best;
    if (chosen > 0) {
      low.set(
          IntStream.range(0, all.length)
              .filter(i -> (chosen >> i & 1) == 1)
              .map(i -> all[i])
              .toArray());
      high.set(
          IntStream.range(0, all.length)
              .filter(i -> (chosen >> i & 1) == 0)
              .map(i -> all[i])
              .toArray());
    }
    return chosen > 0;
  }

  /** Gives one item of the higher bin for a smaller one of the lower, or for none, which is -1. */
  private boolean swap(Bin low, Bin high) {
    long apart = high.level - low.level;
    long least = apart;
    int given = -1;
    int taken = -1;
    int start = low.items.length < maxItems && high.items.length > 1 ? -1 : 0;
    int below = start;
    for (int mine = 0; mine < high.items.length; mine++) {
      long size = sizes[high.items[mine]];
      while (below + 1 < low.items.length && sizeAt(low, below + 1) <= size - apart / 2) {
        below++;
      }
      for (int theirs = below; theirs <= below + 1 && theirs < low.items.length; theirs++) {
        long moved = size - sizeAt(low, theirs);
        if (moved > 0 && moved < apart && Math.abs(apart - moved - moved) < least) {
          least = Math.abs(apart - moved - moved);
          given = mine;
          taken = theirs;
        }
      }
    }
    steps -= 20 + 4L * (low.items.length + high.items.length);
    if (given >= 0) {
      int[] lower = exchanged(low, taken, high, given);
      high.set(exchanged(high, given, low, taken));
      low.set(lower);
    }
    return given >= 0;
  }

  private long sizeAt(Bin bin, int place) {
    return place < 0 ? 0 : sizes[bin.items[place]];
  }

  private static int[] exchanged(Bin bin, int lost, Bin other, int gained) {
    return IntStream.concat(
            IntStream.range(0, bin.items.length).filter(at -> at != lost).map(at -> bin.items[at]),
            gained < 0 ? IntStream.empty() : IntStream.of(other.items[gained]))
        .toArray();
  }
}
