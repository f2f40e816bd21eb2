package io.packlab.input.items;

import io.packlab.input.quantity.Amount;
import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/**
 * One stock, in the unit of the items.
 *
 * @param units its length in units of the scale, rounded down
 * @param quantity {@link Long#MAX_VALUE} if there is no limit
 * @param key the one key that may use it, or null
 */
public record ScaledStock(
    Amount length, long units, BigDecimal cost, long quantity, @Nullable String key) {}
