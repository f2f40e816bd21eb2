package io.packlab.api.internal.cut;

import java.util.Set;
import org.jspecify.annotations.Nullable;

/** As the key of a stock, it lets the pieces of any of these keys use the stock. */
public record KeySet(Set<?> keys) {
  /** Whether pieces of some key may use a stock that has this key. */
  static boolean admits(Object ofStock, @Nullable Object ofPieces) {
    return ofStock instanceof KeySet set
        ? ofPieces != null && set.keys.contains(ofPieces)
        : ofStock.equals(ofPieces);
  }
}
