package io.packlab.api;

import static io.packlab.api.internal.Rules.requireAtLeast;
import static java.util.Objects.requireNonNull;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Bars of one length, which a {@link Cutter} may cut pieces from. Immutable.
 *
 * <pre>{@code
 * List.of(Stock.of(6000).cost(5805), Stock.of(2150).cost(0).quantity(3))
 * }</pre>
 */
public final class Stock {
  /** The quantity of a stock that never runs out. */
  public static final long UNLIMITED = Long.MAX_VALUE;

  private final long length;
  private final long cost;
  private final long quantity;
  private final @Nullable Object key;

  private Stock(long length, long cost, long quantity, @Nullable Object key) {
    this.length = length;
    this.cost = cost;
    this.quantity = quantity;
    this.key = key;
  }

  /** Returns any number of bars of this length, each of which costs its length. */
  public static Stock of(long length) {
    requireAtLeast(1, length, "a stock's length");
    return new Stock(length, length, UNLIMITED, null);
  }

  /** Returns a copy in which a bar costs this much, in any unit that all stocks share. */
  public Stock cost(long cost) {
    requireAtLeast(0, cost, "a stock's cost");
    return new Stock(length, cost, quantity, key);
  }

  /** Returns the cost of one bar. */
  public long cost() {
    return cost;
  }

  /** Returns a copy with only so many bars. */
  public Stock quantity(long quantity) {
    requireAtLeast(0, quantity, "a stock's quantity");
    return new Stock(length, cost, quantity, key);
  }

  /** Returns the number of bars, or {@link #UNLIMITED}. */
  public long quantity() {
    return quantity;
  }

  /** Returns a copy that only the pieces of this {@linkplain Cutter#groupBy key} may use. */
  public Stock key(Object key) {
    return new Stock(length, cost, quantity, requireNonNull(key));
  }

  /** Returns the one key that may use it. Without one, all keys share it. */
  public Optional<Object> key() {
    return Optional.ofNullable(key);
  }

  /** Returns the length of one bar. */
  public long length() {
    return length;
  }

  /** A bar that the trims use up is no bar. */
  Stock trimmed(long trim) {
    return trim > (length - 1) / 2
        ? quantity(0)
        : new Stock(length - 2 * trim, cost, quantity, key);
  }

  @Override
  public String toString() {
    return (quantity == UNLIMITED ? "" : quantity + " x ")
        + length
        + " at "
        + cost
        + (key == null ? "" : " for " + key);
  }
}
