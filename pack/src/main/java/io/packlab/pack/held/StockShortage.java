package io.packlab.pack.held;

import io.packlab.api.CutPlan;
import io.packlab.api.StockShortageException;
import io.packlab.input.Messages;
import io.packlab.input.items.SizeStream;
import io.packlab.input.rows.Row;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;

/** Says which pieces the stock is too little for, by their rows. */
public final class StockShortage {
  private static final int MOST_NAMED = 20;

  private StockShortage() {}

  /**
   * The shortage's items are entries.
   *
   * @param keyOf puts a row's key into words, if rows have keys
   */
  public static String describe(
      StockShortageException shortage,
      ScaledOrder scaled,
      IntFunction<Row> rows,
      Function<Row, String> keyOf,
      SizeStream input) {
    List<String> lines = new ArrayList<>();
    for (CutPlan.Pieces<?> pieces : shortage.uncut().stream().limit(MOST_NAMED).toList()) {
      int entry = (Integer) pieces.item();
      Row row = rows.apply(scaled.order().firstRow(entry));
      String label = input.label(row);
      String key = scaled.order().key(entry);
      lines.add(
          pieces.count()
              + " x "
              + scaled.show(scaled.order().size(entry))
              + " ("
              + (label.isEmpty() ? "" : Messages.quote(label) + ", ")
              + (key == null ? "" : keyOf.apply(row) + ", ")
              + "line "
              + row.line()
              + ")");
    }
    int more = shortage.uncut().size() - lines.size();
    return (shortage.proved()
            ? "there is too little stock for the order"
            : "found no plan within the stock")
        + "; the rest can be cut without "
        + String.join(", ", lines)
        + (more > 0 ? " and the pieces of " + Messages.count(more, "more row") : "")
        + (lacksMaterial(shortage, scaled)
            ? "; the stock has no row for some of that material, so check its spelling"
            : shortage.proved()
                ? "; add stock, or leave a quantity empty for no limit"
                : scaled.order().key(0) != null
                    ? "; keys take shared stock in order of their first rows, so add stock or"
                        + " reorder them"
                    : "; add stock, or raise --time-limit");
  }

  private static boolean lacksMaterial(StockShortageException shortage, ScaledOrder scaled) {
    return shortage.uncut().stream()
        .map(pieces -> scaled.order().key((Integer) pieces.item()))
        .anyMatch(
            key ->
                scaled.stock().stream()
                    .noneMatch(stock -> stock.keys() == null || stock.keys().contains(key)));
  }
}
