package io.packlab.pack.cut;

import static java.util.stream.Collectors.joining;

import io.packlab.input.GivenSize;
import io.packlab.input.InputException;
import io.packlab.input.Messages;
import io.packlab.input.StockRow;
import io.packlab.input.items.StockTable;
import io.packlab.input.layout.InputLayout;
import io.packlab.input.layout.InputUnits;
import io.packlab.input.quantity.Unit;
import io.packlab.input.quantity.WhiteSpace;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The stock of a job as the user gave it: a table, or the values of {@code --capacity}. */
public final class GivenStock {
  private final @Nullable StockTable table;
  private final List<GivenSize> capacities;

  /** In the user's order. */
  public final List<StockRow> stock;

  public GivenStock(StockTable table) {
    this.table = table;
    capacities = List.of();
    stock = table.stock;
  }

  public GivenStock(List<GivenSize> capacities) {
    table = null;
    this.capacities = capacities;
    stock = capacities.stream().map(StockRow::of).toList();
  }

  /** The two files must tell materials apart in the same way. */
  public void compareMaterials(InputLayout cuts, Consumer<String> notes) {
    int ofCuts = cuts.materialColumns().size();
    int ofStock = table == null ? 0 : table.columns.keys().size();
    if (table != null && ofCuts > 0 && ofStock > 0 && ofCuts != ofStock) {
      throw new InputException(
          "the pieces have their material in "
              + quoted(cuts, cuts.materialColumns())
              + ", and the stock in "
              + quoted(table.layout, table.columns.keys())
              + "; give both files the same columns, or choose with --material NAME");
    }
    if (table != null && ofCuts > 0 && ofStock == 0) {
      notes.accept(
          "the stock has no column "
              + quoted(cuts, cuts.materialColumns())
              + ", so each material may take any stock");
    } else if (table != null
        && ofCuts == 0
        && stock.stream().map(StockRow::key).distinct().count() > 1) {
      notes.accept(
          "the pieces have no column "
              + quoted(table.layout, table.columns.keys())
              + ", so each may be cut from any stock");
    }
  }

  private static String quoted(InputLayout layout, List<Integer> columns) {
    return columns.stream()
        .map(column -> Messages.quote(layout.heading().names().get(column)))
        .collect(joining(" and "));
  }

  Optional<StockTable> table() {
    return Optional.ofNullable(table);
  }

  boolean hasPrices() {
    return stock.stream().anyMatch(row -> row.cost() != null && row.cost().signum() > 0);
  }

  /** Empty if it has none. */
  String name(int index) {
    return table == null || table.columns.name() < 0
        ? ""
        : WhiteSpace.strip(table.rows.get(index).cells().get(table.columns.name()));
  }

  /** As it is written. */
  String length(int index) {
    return WhiteSpace.strip(
        table == null
            ? capacities.get(index).text()
            : table.rows.get(index).cells().get(table.columns.length()));
  }

  /** The unit of lengths that name none, if the table has one of its own. */
  Optional<String> unit() {
    return table()
        .map(read -> read.layout.units())
        .filter(InputUnits::named)
        .map(InputUnits::bare)
        .map(Unit::symbol);
  }
}
