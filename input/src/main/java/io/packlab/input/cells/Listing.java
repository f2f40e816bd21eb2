package io.packlab.input.cells;

import io.packlab.input.ReadContext;
import io.packlab.input.text.Text;
import java.util.List;

/** Rows that a command has made itself, in place of a file's. They have no titles and no totals. */
public interface Listing extends Dialect {
  int count();

  /** The cells of a row. Rows are numbered from 0, and stand on the lines from 1. */
  List<String> row(int index);

  /** Names a row in a message. */
  String place(int index);

  default Records rows() {
    int[] next = {0};
    return () ->
        next[0] == count() ? null : Cells.of(next[0] + 1L, row(next[0]++), Cells.Form.RECORD);
  }

  @Override
  default Records open(ReadContext reading, Text text) {
    return rows();
  }

  @Override
  default String phrase() {
    return "a listing";
  }

  @Override
  default Build build() {
    return Build.KEYED;
  }

  @Override
  default boolean hasTotals() {
    return false;
  }
}
