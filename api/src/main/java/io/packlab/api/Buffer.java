package io.packlab.api;

import io.packlab.api.internal.engine.StrategyHolder;
import java.time.Duration;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.random.RandomGenerator;

/**
 * The items that a {@link HoldingStrategy} holds. The engine owns them: a call that would break a
 * rule fails the run in the strategy's name.
 *
 * <p>Items and bins are known by their numbers, from 1. An item counts toward the limit until its
 * bin closes. Most strategies only {@link #send} whole bins. One that fills a bin over time, so as
 * not to keep track of very many items, uses {@link #open}, {@link #put} and {@link #close}.
 */
public final class Buffer {
  private final StrategyHolder holder;

  Buffer(StrategyHolder holder) {
    this.holder = holder;
  }

  /** Returns the capacity of every bin. */
  public long capacity() {
    return holder.run().capacity();
  }

  /** Returns the most items in a bin, or {@link Long#MAX_VALUE}. */
  public long maxItems() {
    return holder.rules().maxItems;
  }

  /** Returns how many bins' worth may be held, or {@link Bins#UNBOUNDED}. */
  public int limit() {
    return holder.limit();
  }

  /** Returns whether more is held than that, so that a bin must close before the next item. */
  public boolean overLimit() {
    return holder.overLimit();
  }

  /** Returns the run's generator, if the strategy {@linkplain PackingStrategy#needs needs} it. */
  public RandomGenerator random() {
    return holder.run().random();
  }

  /** Returns the number of items, if the strategy {@linkplain PackingStrategy#needs needs} it. */
  public long length() {
    return holder.run().length();
  }

  /** Returns the predicted sizes, as {@link Bins#prediction} does. */
  public long[] prediction() {
    return holder.run().prediction();
  }

  /** Adds to a named sum, as {@link Bins#addToMetric} does. */
  public void addToMetric(String name, double amount) {
    holder.run().addToMetric(name, amount);
  }

  /**
   * Returns how long a search that starts now may take, if the strategy {@linkplain
   * PackingStrategy#needs needs} to know. With none, its result must not depend on a clock.
   */
  public Optional<Duration> timeLimit() {
    return Conditions.duration(holder.searchNanos());
  }

  /**
   * Returns the number of bins that is asked for, if only that matters. A search may then stop once
   * it has a packing in so many, or has proved that there is none.
   */
  public OptionalLong enough() {
    long enough = holder.rules().enough;
    return enough > 0 ? OptionalLong.of(enough) : OptionalLong.empty();
  }

  /** Tells how far a search over all the items of the run has come. */
  public void report(Bounds bounds) {
    holder.report(bounds);
  }

  /** Returns the size of an item that has no bin yet. */
  public long size(long item) {
    return holder.size(item);
  }

  /** Hands out one or more items as a bin. */
  public void send(long... items) {
    holder.send(items);
  }

  /** Puts an item into a new bin, and returns the bin. */
  public long open(long item) {
    return holder.open(item);
  }

  /** Puts an item into an open bin that it fits. */
  public void put(long bin, long item) {
    holder.put(bin, item);
  }

  /** Hands out an open bin. */
  public void close(long bin) {
    holder.close(bin);
  }
}
