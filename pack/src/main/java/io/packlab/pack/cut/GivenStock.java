package io.packlab.pack.cut;

import io.packlab.input.GivenSize;
import io.packlab.input.StockRow;
import io.packlab.input.items.StockTable;
import io.packlab.input.layout.InputUnits;
import io.packlab.input.layout.StockColumns;
import io.packlab.input.quantity.Unit;
import io.packlab.input.quantity.WhiteSpace;
import io.packlab.input.rows.Row;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The stock of a job as the user gave it: a table, or the values of {@code --capacity}. */
public final class GivenStock {
  private final @Nullable StockTable table;
  private final List<GivenSize> capacities;

  /** In the user's order. */
  public final List<StockRow> stock;

  final List<Column> columns;

  public GivenStock(StockTable table) {
    this.table = table;
    capacities = List.of();
    stock = table.stock;
    columns = Column.allOf(table.layout, table.rows);
  }

  public GivenStock(List<GivenSize> capacities) {
    table = null;
    columns = List.of();
    this.capacities = capacities;
    stock = capacities.stream().map(StockRow::of).toList();
  }

  /** None for the values of {@code --capacity}. */
  List<Row> rows() {
    return table == null ? List.of() : table.rows;
  }

  /** The columns that are materials by their names, or by {@code --material}. */
  List<Column> materials() {
    return table == null ? List.of() : table.columns.keys().stream().map(columns::get).toList();
  }

  /** The columns that are not the length, the cost, the quantity or one of those materials. */
  List<Column> unknownOrName() {
    List<Column> others = new ArrayList<>(columns);
    others.removeAll(materials());
    if (table != null) {
      StockColumns known = table.columns;
      others.removeIf(
          column -> List.of(known.length(), known.cost(), known.quantity()).contains(column.index));
    }
    return others;
  }

  public Optional<StockTable> table() {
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
