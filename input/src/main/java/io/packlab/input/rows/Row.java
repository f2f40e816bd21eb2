package io.packlab.input.rows;

import io.packlab.input.quantity.Amount;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One row of input.
 *
 * @param cells one for each column of the header, as they were written
 * @param json the row's object, if it came from JSON
 * @param size in the layout's unit
 * @param quantity how many items the row stands for
 */
public record Row(
    long line,
    List<String> cells,
    @Nullable Map<String, Object> json,
    Amount size,
    long quantity,
    Section section) {
  static final long LARGEST_QUANTITY = 100_000_000;

  /**
   * The instance that a row belongs to. Most files hold one, with no name or capacity.
   *
   * @param bestKnown the file's best-known number of bins, or 0
   */
  public record Section(int number, String name, @Nullable Amount capacity, long bestKnown) {
    public static final Section ONLY = new Section(1, "", null, 0);
  }
}
