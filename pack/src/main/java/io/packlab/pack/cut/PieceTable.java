package io.packlab.pack.cut;

import io.packlab.input.InputException;
import io.packlab.input.ReadOptions.Columns;
import io.packlab.input.items.SizeStream;
import io.packlab.input.layout.CutNames;
import io.packlab.input.layout.InputLayout;
import io.packlab.input.rows.Row;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The pieces of a job. Rows that are alike in every column are one kind of piece. */
final class PieceTable {
  /**
   * So many pieces, and the first of their rows.
   *
   * @param size in units of the scale, or negative if no bar is long enough
   */
  record Kind(Row row, long size, long quantity) {}

  final InputLayout layout;

  /** The columns that the user chose. */
  final Columns chosen;

  final List<Kind> kinds = new ArrayList<>();
  final List<Column> columns;

  PieceTable(SizeStream input, Columns chosen) {
    this.chosen = chosen;
    layout = input.layout();
    List<Row> rows = new ArrayList<>();
    Map<List<String>, Integer> places = new HashMap<>();
    while (input.nextWholeRow()) {
      if (input.startsInstance() && !kinds.isEmpty()) {
        throw new InputException(
            "cut takes one order, and this file has several instances; for those, use pack");
      }
      Row row = input.row();
      int place = places.computeIfAbsent(row.cells(), cells -> kinds.size());
      if (place == kinds.size()) {
        kinds.add(new Kind(row, input.size(), 0));
      }
      Kind kind = kinds.get(place);
      if (kind.quantity + row.quantity() > Integer.MAX_VALUE) {
        throw input.fault(row.line(), "there may be at most " + Integer.MAX_VALUE + " such pieces");
      }
      kinds.set(place, new Kind(kind.row, kind.size, kind.quantity + row.quantity()));
      rows.add(row);
    }
    columns = Column.allOf(layout, rows);
  }

  Column length() {
    return columns.get(layout.sizeColumn());
  }

  /** Whether it is known how many pieces each row stands for. */
  boolean knowsQuantities() {
    return layout.quantityColumn() >= 0 || chosen.quantity().isPresent();
  }

  /** The columns that are not known to be the length, the quantity, a label or a material. */
  List<Column> unknown() {
    return columns.stream()
        .filter(column -> column.index != layout.sizeColumn())
        .filter(column -> column.index != layout.quantityColumn())
        .filter(column -> !layout.materialColumns().contains(column.index))
        .filter(column -> !isLabel(column))
        .toList();
  }

  private boolean isLabel(Column column) {
    return CutNames.isLabel(column.name)
        || (column.index == layout.labelColumn() && chosen.label().isPresent());
  }
}
