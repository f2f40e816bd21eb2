package io.packlab.input.cells;

import io.packlab.input.quantity.Quantity;
import io.packlab.input.quantity.WhiteSpace;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One record, before it is known what it is.
 *
 * @param line where it starts
 * @param typed by column, the cells that came as numbers; their text is only for show
 * @param json its object, if it came as one
 * @param element its number in a JSON document, where a line may hold many; or 0
 */
public record Cells(
    long line,
    List<String> text,
    Form form,
    Map<Integer, Quantity> typed,
    @Nullable Map<String, Object> json,
    long element) {
  /** What the dialect alone can tell of a record. */
  public enum Form {
    ROW,
    /** A row that counts even if all its cells are empty. */
    RECORD,
    /** A row that a workbook does not show. */
    HIDDEN,
    /** A line without the table's form, as one cell. */
    LOOSE,
    COMMENT,
    /** Part of the format, and never an item: a rule, or the heading of a listing. */
    ASIDE
  }

  public static Cells row(long line, List<String> text) {
    return of(line, text, Form.ROW);
  }

  public static Cells of(long line, List<String> text, Form form) {
    return new Cells(line, text, form, Map.of(), null, 0);
  }

  public boolean isRow() {
    return form == Form.ROW || form == Form.RECORD || form == Form.HIDDEN;
  }

  public boolean isBlank() {
    return form != Form.RECORD && width() == 0;
  }

  /** The number of cells up to the last that is not blank. */
  public int width() {
    int width = text.size();
    while (width > 0 && isBlank(width - 1)) {
      width--;
    }
    return width;
  }

  /** The number of cells that are not blank. */
  public int filled() {
    int filled = 0;
    for (int column = 0; column < text.size(); column++) {
      filled += isBlank(column) ? 0 : 1;
    }
    return filled;
  }

  public String cell(int column) {
    return column < text.size() ? text.get(column) : "";
  }

  /** Returns a cell's quantity, or null if it holds none. */
  public @Nullable Quantity quantity(int column) {
    Quantity number = typed.isEmpty() ? null : typed.get(column);
    return number != null ? number : Quantity.parse(cell(column));
  }

  /** Whether a column, which may be -1 for none, holds the number 0. */
  public boolean isZero(int column) {
    String number = column < 0 ? "" : WhiteSpace.strip(cell(column));
    return number.startsWith("0") && number.matches("0+([.,]0+)?");
  }

  /** The record as one line, for messages. */
  public String joined(String delimiter) {
    return WhiteSpace.strip(String.join(delimiter, text.subList(0, width())));
  }

  private boolean isBlank(int column) {
    return WhiteSpace.isBlank(text.get(column)) && !typed.containsKey(column);
  }
}
