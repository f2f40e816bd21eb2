package io.packlab.api;

import java.util.Collection;
import java.util.Iterator;
import java.util.NoSuchElementException;
import java.util.Spliterator;
import java.util.Spliterators;
import java.util.function.Consumer;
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
     * @throws IllegalArgumentException if its size is not in 0..capacity; the sink can go on
     */
    void add(T item);

    /** Closes all open bins and hands them over. Later items go to new bins, numbered on. */
    void flush();

    /**
     * Flushes, and offers every bin even if the callback throws. It then throws the first fault.
     */
    @Override
    void close();
  }

  private final Algorithm algorithm;
  private final Conditions conditions;
  private final ToLongFunction<? super T> sizeOf;

  private Packer(Algorithm algorithm, Conditions conditions, ToLongFunction<? super T> sizeOf) {
    algorithm.check();
    this.algorithm = algorithm;
    this.conditions = conditions;
    this.sizeOf = sizeOf;
  }

  /**
   * Returns a packer that calls {@code sizeOf} once for each item.
   *
   * @throws IllegalArgumentException if the capacity or the algorithm's settings are not valid
   */
  public static <T> Packer<T> of(
      Algorithm algorithm, long capacity, ToLongFunction<? super T> sizeOf) {
    return new Packer<>(algorithm, Conditions.of(capacity), sizeOf);
  }

  /** Returns a copy whose bins take at most this many items, and come out on reaching it. */
  public Packer<T> maxItems(long maxItems) {
    return new Packer<>(algorithm, conditions.maxItems(maxItems), sizeOf);
  }

  /** Returns a copy with this seed for a randomised algorithm. It is 1 otherwise. */
  public Packer<T> seed(long seed) {
    return new Packer<>(algorithm, conditions.seed(seed), sizeOf);
  }

  /** Returns the bins, lazily: items are read only as far as the next bin needs. */
  public Iterable<Bin<T>> pack(Iterable<? extends T> items) {
    return () ->
        bins(
            items.iterator(),
            items instanceof Collection<?> all ? conditions.length(all.size()) : conditions);
  }

  /** Returns the bins as a lazy, sequential stream. Closing it closes {@code items}. */
  public Stream<Bin<T>> pack(Stream<? extends T> items) {
    int traits = Spliterator.ORDERED | Spliterator.NONNULL;
    return StreamSupport.stream(
            () -> Spliterators.spliteratorUnknownSize(bins(items.iterator(), conditions), traits),
            traits,
            false)
        .onClose(items::close);
  }

  /** Returns a sink that hands each closed bin to the callback, which must not call the sink. */
  public Sink<T> into(Consumer<? super Bin<T>> callback) {
    return new CallbackSink<>(
        earlier -> filler(conditions.seed(conditions.seed + earlier), earlier),
        this::size,
        callback);
  }

  private BinFiller<T> filler(Conditions run, long earlierBins) {
    return algorithm.model() == Model.ONLINE && !algorithm.awaitsLength(run)
        ? new OnlineFiller<>(algorithm, run, earlierBins)
        : new HeldFiller<>(algorithm, run, earlierBins);
  }

  private long size(T item) {
    long size = sizeOf.applyAsLong(item);
    if (size < 0 || size > conditions.capacity) {
      throw new IllegalArgumentException(
          item + " has size " + size + ", outside 0.." + conditions.capacity);
    }
    return size;
  }

  private Iterator<Bin<T>> bins(Iterator<? extends T> items, Conditions run) {
    BinFiller<T> filler = filler(run, 0);
    ToLongFunction<T> checkedSize = this::size;
    return new Iterator<>() {
      private @Nullable Bin<T> ready;

      @Override
      public boolean hasNext() {
        if (ready == null) {
          ready = filler.next(items, checkedSize);
        }
        return ready != null;
      }

      @Override
      public Bin<T> next() {
        Bin<T> bin = ready == null ? filler.next(items, checkedSize) : ready;
        if (bin == null) {
          throw new NoSuchElementException();
        }
        ready = null;
        return bin;
      }
    };
  }
}
