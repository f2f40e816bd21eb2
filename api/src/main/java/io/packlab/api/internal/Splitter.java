package io.packlab.api.internal;

import io.packlab.api.Bounds;
import io.packlab.api.LongestFirst;
import io.packlab.api.Packing;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * Splits sizes into so many bins with the fullest as low as it can be. It starts from longest
 * first, and bisects on the capacity with the algorithm. Only a bound that the algorithm reports
 * raises the lower one; a capacity that it merely fails at is tried again while there is time.
 */
public final class Splitter {
  /** The first pass gives each try one in so many parts of the time; each later pass, more. */
  private static final int FIRST_SHARE = 256;

  /** The bound itself can often be met, and is worth a longer try before that. */
  private static final int BOUND_SHARE = 8;

  private final Function<Rules, Packing> algorithm;
  private final boolean searches;
  private final Rules rules;
  private final int count;
  private final Consumer<Bounds> progress;

  /** With their padding, in units of their common divisor. */
  private final long[] sizes;

  private final long unit;
  private final long relaxed;
  private final long start = System.nanoTime();
  private int[] bins;
  private long fullest;
  private long lower;

  public Splitter(
      Function<Rules, Packing> algorithm,
      boolean searches,
      Rules given,
      long[] bare,
      int count,
      Consumer<Bounds> progress) {
    Rules.requireAtLeast(1, count, "the number of bins");
    if (!given.isSingleRun()) {
      throw new IllegalArgumentException("a split takes no keys, waits or rule for oversize items");
    }

    this.algorithm = algorithm;
    this.searches = searches;
    this.rules = given;
    this.count = Math.max(1, Math.min(count, bare.length));
    this.progress = progress;
    long[] padded = Arrays.stream(bare).map(size -> size + given.padding()).toArray();
    unit = Math.max(1, Arrays.stream(padded).reduce(0, Splitter::gcd));
    sizes = Arrays.stream(padded).map(size -> size / unit).toArray();
    bins = LongestFirst.spread(sizes, this.count, given.maxItems, LongestFirst.Ties.FIRST_BIN);
    fullest = fullest(bins);
    relaxed = bound();
    lower = relaxed;
  }

  /** Returns each bin's items, by their indexes, in order of each bin's first item. */
  public List<List<Integer>> split() {
    long ceiling = rules.paddedCapacity() / unit;
    long limit = rules.searchNanos;
    boolean repeats = limit != Rules.NO_LIMIT && searches;
    long nanos = repeats ? limit / FIRST_SHARE + 1 : limit;
    if (repeats && lower < fullest && lower <= ceiling) {
      attempt(lower, limit / BOUND_SHARE);
    }
    do {
      long low = lower;
      for (long tried = low; low < fullest && low <= ceiling && timeLeft() > 0; ) {
        low = attempt(tried, Math.min(nanos, timeLeft())) ? low : tried + 1;
        tried = low + (Math.min(fullest - 1, ceiling) - low) / 2;
      }
      nanos = Math.min(nanos, Long.MAX_VALUE / 4) * 4;
    } while (repeats && lower < fullest && lower <= ceiling && timeLeft() > 0);
    if (fullest > ceiling) {
      progress.accept(bounds());
      throw new IllegalArgumentException(
          "found no split into " + count + " bins within the capacity " + rules.capacity);
    }
    return noneEmpty();
  }

  public Bounds bounds() {
    return new Bounds(level(fullest), level(lower), level(relaxed));
  }

  private long level(long units) {
    return Math.max(0, Math.min(units, Long.MAX_VALUE / unit) * unit - rules.kerf);
  }

  /** An interrupt ends the search. */
  private long timeLeft() {
    if (Thread.currentThread().isInterrupted()) {
      return 0;
    }
    long limit = rules.searchNanos;
    return limit == Rules.NO_LIMIT ? limit : limit - (System.nanoTime() - start);
  }

  /** Returns whether the algorithm needs no more bins than there are, at this capacity. */
  private boolean attempt(long capacity, long nanos) {
    progress.accept(bounds());
    Packing packing =
        algorithm.apply(
            rules
                .forTrial()
                .with(
                    copy -> {
                      copy.capacity = capacity;
                      copy.length = sizes.length;
                      copy.enough = count;
                      copy.searchNanos = nanos;
                    }));
    int[] found = new int[sizes.length];
    packing.onPlace((item, bin) -> found[(int) item - 1] = (int) bin - 1);
    Arrays.stream(sizes).forEachOrdered(packing::add);
    packing.finish();
    if (packing.bins() <= count) {
      bins = found;
      fullest = fullest(found);
    } else if (packing.bounds().filter(bounds -> bounds.lower() > count).isPresent()) {
      lower = capacity + 1;
    }
    return packing.bins() <= count;
  }

  /** The mean; and among the j n + 1 longest items, some j + 1 share a bin. */
  private long bound() {
    long[] rising = sizes.clone();
    Arrays.sort(rising);
    BigInteger[] sums = new BigInteger[sizes.length + 1];
    sums[0] = BigInteger.ZERO;
    for (int i = 0; i < sizes.length; i++) {
      sums[i + 1] = sums[i].add(BigInteger.valueOf(rising[sizes.length - 1 - i]));
    }
    BigInteger bound =
        sums[sizes.length].add(BigInteger.valueOf(count - 1L)).divide(BigInteger.valueOf(count));
    for (int last = 0; last < sizes.length; last += count) {
      bound = bound.max(sums[last + 1].subtract(sums[last - last / count]));
    }
    return bound.min(BigInteger.valueOf(Long.MAX_VALUE)).longValue();
  }

  private long fullest(int[] assignment) {
    long[] levels = new long[count];
    for (int item = 0; item < sizes.length; item++) {
      levels[assignment[item]] = Rules.saturatedSum(levels[assignment[item]], sizes[item]);
    }
    return Arrays.stream(levels).max().orElseThrow();
  }

  /** The algorithm may need fewer bins than there are. Each spare one relieves the fullest. */
  private List<List<Integer>> noneEmpty() {
    List<List<Integer>> groups = new ArrayList<>();
    IntStream.range(0, count).forEach(bin -> groups.add(new ArrayList<>()));
    IntStream.range(0, sizes.length).forEach(item -> groups.get(bins[item]).add(item));
    groups.removeIf(List::isEmpty);
    record Donor(long level, List<Integer> items) {}
    PriorityQueue<Donor> donors = new PriorityQueue<>(Comparator.comparingLong(d -> -d.level));
    groups.forEach(
        items -> donors.add(new Donor(items.stream().mapToLong(i -> sizes[i]).sum(), items)));
    while (groups.size() < Math.min(count, sizes.length)) {
      Donor donor = donors.remove();
      if (donor.items.size() > 1) {
        Integer moved =
            donor.items.stream().max(Comparator.comparingLong(i -> sizes[i])).orElseThrow();
        donor.items.remove(moved);
        groups.add(List.of(moved));
        donors.add(new Donor(donor.level - sizes[moved], donor.items));
      }
    }
    groups.sort(Comparator.comparing(items -> items.get(0)));
    fullest =
        groups.stream()
            .mapToLong(items -> items.stream().mapToLong(i -> sizes[i]).sum())
            .max()
            .orElse(0);
    return groups;
  }

  private static long gcd(long a, long b) {
    return b == 0 ? a : gcd(b, a % b);
  }
}
