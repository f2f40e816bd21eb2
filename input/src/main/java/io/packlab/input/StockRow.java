package io.packlab.input;

import io.packlab.input.quantity.Quantity;
import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/**
 * One stock as the user gave it, before the units of the items are known.
 *
 * @param place where it stands, for messages
 * @param cost null if it is the length
 * @param quantity {@link Long#MAX_VALUE} if there is no limit
 * @param key the one key that may use it, or null
 */
public record StockRow(
    String place, Quantity length, @Nullable BigDecimal cost, long quantity, @Nullable String key) {
  /** One of several values of {@code --capacity}: any number of bars, with no price. */
  public static StockRow of(GivenSize length) {
    return new StockRow(length.place(), length.value(), null, Long.MAX_VALUE, null);
  }
}
