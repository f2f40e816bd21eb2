package io.packlab.input.rows;

import io.packlab.input.Messages;
import io.packlab.input.ReadContext;
import io.packlab.input.cells.Cells;
import io.packlab.input.layout.CellForms;
import io.packlab.input.quantity.Amount;
import org.jspecify.annotations.Nullable;

/** What the user wants done with a row that has no size. A mistyped size is not a missing one. */
final class MissingSizes {
  static final String ROLE = "no size";

  private final ReadContext reading;
  private final int column;
  private final boolean skips;
  private final @Nullable Amount given;
  private long filled;

  MissingSizes(ReadContext reading, int column, CellValues values) {
    this.reading = reading;
    this.column = column;
    skips = reading.options().skipsMissing();
    given = reading.options().missingSize().map(values::option).orElse(null);
  }

  boolean isMissing(Cells cells) {
    if (!cells.isRow()) {
      return !CellForms.damaged(cells.joined(" "));
    }
    // A cell of a workbook may show nothing because its formula was never calculated.
    return CellForms.missing(cells.cell(column))
        && !(cells.typed().containsKey(column) && cells.cell(column).isEmpty());
  }

  boolean skips() {
    return skips;
  }

  /**
   * Returns the size that stands in.
   *
   * @param what says what is wrong with the row, if there is none
   */
  Amount fill(Cells cells, CellValues values, String what) {
    if (given == null || !cells.isRow()) {
      throw values.fault(
          cells,
          what
              + "; to pass over such rows give "
              + reading.advice("missing", "skip")
              + (cells.isRow() ? ", or a size in place of skip" : ""));
    }
    filled++;
    return given;
  }

  void end() {
    if (filled > 0) {
      reading.note(
          "missing",
          Messages.count(filled, "row")
              + " without a size: each takes "
              + reading.options().missingSize().orElseThrow().text());
    }
  }
}
