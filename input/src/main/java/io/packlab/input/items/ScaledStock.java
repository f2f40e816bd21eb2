package io.packlab.input.items;

import io.packlab.input.quantity.Amount;
import java.math.BigDecimal;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * One stock, in the unit of the items.
 *
 * @param units its length in units of the scale, rounded down
 * @param quantity {@link Long#MAX_VALUE} if there is no limit
 * @param keys the keys that may use it, or null if all may
 */
public record ScaledStock(
    Amount length, long units, BigDecimal cost, long quantity, @Nullable Set<String> keys) {
  public ScaledStock reservedFor(@Nullable Set<String> others) {
    return new ScaledStock(length, units, cost, quantity, others);
  }
}
