package io.packlab.api;

import static java.util.Objects.requireNonNull;

import io.packlab.api.internal.Rules;
import io.packlab.api.internal.Splitter;
import io.packlab.api.internal.engine.PackingEngine;
import io.packlab.api.internal.engine.RunFactory;
import io.packlab.api.internal.table.Outbox;
import java.math.BigInteger;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.Spliterator;
import java.util.Spliterators;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.LongSupplier;
import java.util.function.ToLongFunction;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.jspecify.annotations.Nullable;

/**
 * Packs the caller's own objects. Immutable, and safe to share and use again.
 *
 * <pre>{@code
 * Algorithm algorithm = Algorithm.named("bounded-best-fit").with("k", 10);
 * for (Bin<File> bin : Packer.of(algorithm, 128 << 20, File::length).pack(files)) {
 *   compact(bin.items());
 * }
 * }</pre>
 *
 * <p>Bins come out as they close, so only k bins' worth of items is held. An offline algorithm
 * holds all items to the end, and so does one that needs their number, unless they are a {@link
 * Collection}. {@link Packing#add} states the rules on sizes.
 *
 * @param <T> the type of the items
 */
public final class Packer<T> {
  /**
   * The push side of a packer. Not thread-safe.
   *
   * <p>An exception from the callback passes through the call that caused it, and undoes nothing.
   * The item is packed, the bin counts as delivered, and any further bins wait for the next call.
   * So each item is delivered exactly once.
   *
   * @param <T> the type of the items
   */
  public sealed interface Sink<T> extends AutoCloseable permits CallbackSink {
    /**
     * Packs an item, and hands any bin that closes to the callback.
     *
     * @throws IllegalArgumentException if its size is refused; the sink can go on
     */
    void add(T item);

    /** Hands over the bins whose {@linkplain Packer#maxWait(Duration) time} is up. */
    default void expire() {}

    /** Closes all open bins and hands them over. Later items go to new bins, numbered on. */
    void flush();

    /**
     * Flushes, and offers every bin even if the callback throws. It then throws the first fault.
     */
    @Override
    void close();
  }

  private static final int DEFAULT_KEYS = 1000;

  private final Algorithm algorithm;
  final RunFactory runs;
  final Rules rules;

  private final Conditions conditions;
  private final ToLongFunction<? super T> sizeOf;
  private final long largest;
  private final @Nullable Function<? super T, ?> keyOf;
  private final Consumer<? super T> onOversize;

  private Packer(
      Algorithm algorithm,
      RunFactory runs,
      Conditions conditions,
      ToLongFunction<? super T> sizeOf,
      @Nullable Function<? super T, ?> keyOf,
      Consumer<? super T> onOversize) {
    this.algorithm = algorithm;
    this.runs = runs;
    this.conditions = conditions;
    this.sizeOf = sizeOf;
    this.keyOf = keyOf;
    this.onOversize = onOversize;
    rules = conditions.rules;
    largest = rules.largest();
  }

  /**
   * Returns a packer that calls {@code sizeOf} once for each item.
   *
   * @throws IllegalArgumentException if the capacity or the algorithm's settings are not valid
   */
  public static <T> Packer<T> of(
      Algorithm algorithm, long capacity, ToLongFunction<? super T> sizeOf) {
    return of(algorithm, Conditions.of(capacity), sizeOf);
  }

  /**
   * Returns a packer that starts with all of these conditions, apart from their length.
   *
   * @throws IllegalArgumentException if the algorithm cannot run under them
   */
  public static <T> Packer<T> of(
      Algorithm algorithm, Conditions conditions, ToLongFunction<? super T> sizeOf) {
    algorithm.check(conditions);
    Conditions anyLength = conditions.with(rules -> rules.length = Rules.UNKNOWN);
    return new Packer<>(algorithm, algorithm.bind(), anyLength, sizeOf, null, item -> {});
  }

  /** Returns a copy whose bins take at most this many items, and come out on reaching it. */
  public Packer<T> maxItems(long maxItems) {
    return under(conditions.maxItems(maxItems));
  }

  /** Returns a copy with this seed for a randomised algorithm. It is 1 otherwise. */
  public Packer<T> seed(long seed) {
    return under(conditions.seed(seed));
  }

  /** Returns a copy in which this much is lost between two neighbours in a bin. */
  public Packer<T> kerf(long kerf) {
    return under(conditions.kerf(kerf));
  }

  /** Returns a copy in which each item takes this much more than its size. */
  public Packer<T> overhead(long overhead) {
    return under(conditions.overhead(overhead));
  }

  /** Returns a copy whose bins never mix keys, with bins open for at most 1,000 keys at once. */
  public Packer<T> groupBy(Function<? super T, ?> keyOf) {
    return groupBy(keyOf, DEFAULT_KEYS);
  }

  /**
   * Returns a copy whose bins never mix keys. Each key has its own k. With more than {@code
   * maxKeys}, the one that has gone longest without an item has its bins closed.
   */
  public Packer<T> groupBy(Function<? super T, ?> keyOf, int maxKeys) {
    return new Packer<>(
        algorithm, runs, conditions.maxKeys(maxKeys), sizeOf, requireNonNull(keyOf), onOversize);
  }

  /** Returns a copy whose bins come out at most so many arrivals, of any key, after their first. */
  public Packer<T> maxWait(long arrivals) {
    return under(conditions.maxWait(arrivals));
  }

  /**
   * Returns a copy whose bins are due this long after their first item came. A {@link Batcher} has
   * a timer, and fills a due bin until a sender is free. Otherwise they come out with the next
   * item, or at {@link Sink#expire}.
   */
  public Packer<T> maxWait(Duration wait) {
    return under(conditions.maxWait(wait));
  }

  /** Returns a copy that times waits by this clock, in place of {@link System#nanoTime}. */
  public Packer<T> clock(LongSupplier nanos) {
    return under(conditions.clock(nanos));
  }

  /** Returns a copy with this rule for an item that fits no bin. It is to fail otherwise. */
  public Packer<T> oversize(Oversize rule) {
    return new Packer<>(algorithm, runs, conditions.oversize(rule), sizeOf, keyOf, item -> {});
  }

  /** Returns a copy that leaves out an item which fits no bin, and gives it to the callback. */
  public Packer<T> onOversize(Consumer<? super T> callback) {
    return new Packer<>(
        algorithm,
        runs,
        conditions.oversize(Oversize.SKIP),
        sizeOf,
        keyOf,
        requireNonNull(callback));
  }

  /** Returns a copy that gives an algorithm which {@linkplain Need#TIME searches} this long. */
  public Packer<T> timeLimit(Duration limit) {
    return under(conditions.timeLimit(limit));
  }

  /** Packs all the items, and tells how far that can be from the fewest bins. */
  public Solution<T> solve(Collection<? extends T> items) {
    PackingEngine<T> engine = engine(conditions.length(items.size()).rules, 0);
    List<Bin<T>> bins = new ArrayList<>();
    bins(items.iterator(), engine).forEachRemaining(bins::add);
    bins.sort(Comparator.comparingLong(Bin::number));
    Bounds proved = engine.bounds();
    return new Solution<>(List.copyOf(bins), proved != null ? proved : byVolume(bins));
  }

  /**
   * Splits the items into so many bins, with the fullest as low as the algorithm can make it, and
   * no higher than longest-first does. The capacity is only a ceiling. No bin is empty, so there
   * are fewer if there are fewer items.
   *
   * @throws IllegalArgumentException if no split is found within the capacity and the cap on items,
   *     or the packer has keys, a wait or a rule for oversize items
   */
  public Solution<T> split(Collection<? extends T> items, int bins) {
    return split(items, bins, bounds -> {});
  }

  /** Does the same, and tells of its progress. */
  public Solution<T> split(Collection<? extends T> items, int bins, Consumer<Bounds> progress) {
    List<T> all = new ArrayList<>(items);
    long[] sizes = all.stream().mapToLong(this::size).toArray();
    Splitter splitter =
        new Splitter(
            trial -> algorithm.start(new Conditions(trial)),
            algorithm.needs().contains(Need.TIME),
            rules,
            sizes,
            bins,
            progress);
    List<Bin<T>> split = new ArrayList<>();
    for (List<Integer> bin : splitter.split()) {
      long level = bin.stream().mapToLong(i -> sizes[i] + rules.padding()).sum();
      split.add(
          new Bin<>(split.size() + 1L, level - rules.kerf, bin.stream().map(all::get).toList()));
    }
    return new Solution<>(List.copyOf(split), splitter.bounds());
  }

  /** Returns the bins, lazily: items are read only as far as the next bin needs. */
  public Iterable<Bin<T>> pack(Iterable<? extends T> items) {
    return () ->
        bins(
            items.iterator(),
            engine(
                items instanceof Collection<?> all ? conditions.length(all.size()).rules : rules,
                0));
  }

  /** Returns the bins as a lazy, sequential stream. Closing it closes {@code items}. */
  public Stream<Bin<T>> pack(Stream<? extends T> items) {
    int traits = Spliterator.ORDERED | Spliterator.NONNULL;
    return StreamSupport.stream(
            () ->
                Spliterators.spliteratorUnknownSize(
                    bins(items.iterator(), engine(rules, 0)), traits),
            traits,
            false)
        .onClose(items::close);
  }

  /** Returns a sink that hands each closed bin to the callback, which must not call the sink. */
  public Sink<T> into(Consumer<? super Bin<T>> callback) {
    return new CallbackSink<>(this, callback);
  }

  PackingEngine<T> engine(Rules run, long earlierBins) {
    return new PackingEngine<>(runs, run, earlierBins, true);
  }

  long size(T item) {
    long size = sizeOf.applyAsLong(item);
    if (size < 0 || size > largest) {
      if (rules.refuses(size)) {
        throw rules.refusal(item, size);
      }
      onOversize.accept(item);
    }
    return size;
  }

  @Nullable Object key(T item) {
    return keyOf == null ? null : keyOf.apply(item);
  }

  private Packer<T> under(Conditions changed) {
    algorithm.check(changed);
    return new Packer<>(algorithm, runs, changed, sizeOf, keyOf, onOversize);
  }

  private Bounds byVolume(List<Bin<T>> bins) {
    BigInteger whole = BigInteger.valueOf(rules.paddedCapacity());
    BigInteger volume =
        bins.stream()
            .map(bin -> BigInteger.valueOf(Math.min(bin.level(), rules.capacity) + rules.kerf))
            .reduce(whole.subtract(BigInteger.ONE), BigInteger::add);
    long lower = Math.max(Math.min(1, bins.size()), volume.divide(whole).longValue());
    return new Bounds(bins.size(), lower, lower);
  }

  private Iterator<Bin<T>> bins(Iterator<? extends T> items, PackingEngine<T> engine) {
    return new Iterator<>() {
      private final Outbox closed = engine.table.outbox;

      @Override
      public boolean hasNext() {
        while (!closed.hasBin()) {
          if (!items.hasNext()) {
            engine.finish();
            return closed.hasBin();
          }
          T item = items.next();
          long size = size(item);
          engine.add(key(item), item, size);
        }
        return true;
      }

      @Override
      public Bin<T> next() {
        Bin<T> bin = closed.hasBin() || hasNext() ? engine.poll() : null;
        if (bin == null) {
          throw new NoSuchElementException();
        }
        return bin;
      }
    };
  }
}
