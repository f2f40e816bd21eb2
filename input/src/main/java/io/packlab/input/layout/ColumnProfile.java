package io.packlab.input.layout;

import io.packlab.input.cells.Cells;
import io.packlab.input.quantity.Quantity;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToIntFunction;

/** Where some records hold quantities. */
final class ColumnProfile {
  /** The records that are rows and have a quantity. */
  final List<Cells> numbered = new ArrayList<>();

  private final List<List<Quantity>> quantities = new ArrayList<>();
  private final List<Integer> measures = new ArrayList<>();

  /** With {@code all}, rows that have no quantity count against their columns too. */
  ColumnProfile(List<Cells> records, boolean all) {
    Map<Integer, Integer> others = new HashMap<>();
    for (Cells cells : records) {
      List<Integer> words = new ArrayList<>();
      boolean any = false;
      for (int column = 0; cells.isRow() && column < cells.text().size(); column++) {
        Quantity quantity = cells.quantity(column);
        if (quantity != null) {
          while (quantities.size() <= column) {
            quantities.add(new ArrayList<>());
          }
          any = quantities.get(column).add(quantity);
        } else if (!CellForms.missing(cells.cell(column))) {
          words.add(column);
        }
      }
      if (any) {
        numbered.add(cells);
      }
      for (int column : any || all ? words : List.<Integer>of()) {
        others.put(column, others.getOrDefault(column, 0) + 1);
      }
    }
    for (int column = 0; column < quantities.size(); column++) {
      if (of(column).size() >= Math.max(1, others.getOrDefault(column, 0))) {
        measures.add(column);
      }
    }
  }

  /** The columns in which at least half of the cells are quantities, leaving the gaps aside. */
  List<Integer> measures() {
    return measures;
  }

  List<Quantity> of(int column) {
    return column < quantities.size() ? quantities.get(column) : List.of();
  }

  /** The number of quantities in the column that has most. */
  int most() {
    int most = 0;
    for (List<Quantity> column : quantities) {
      most = Math.max(most, column.size());
    }
    return most;
  }

  /** The commonest value, the largest of those that tie, or 0 if there is none. */
  static <T> int commonest(List<T> things, ToIntFunction<T> property) {
    Map<Integer, Integer> counts = new HashMap<>();
    int best = 0;
    int most = 0;
    for (T thing : things) {
      int value = property.applyAsInt(thing);
      int count = counts.getOrDefault(value, 0) + 1;
      counts.put(value, count);
      if (count > most || (count == most && value > best)) {
        best = value;
        most = count;
      }
    }
    return best;
  }
}
