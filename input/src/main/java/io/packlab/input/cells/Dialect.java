package io.packlab.input.cells;

import io.packlab.input.ReadContext;
import io.packlab.input.quantity.Numerals;
import io.packlab.input.text.Text;
import java.io.IOException;
import java.util.List;
import java.util.Optional;

/** One way to split an input into records. It is a value, and holds no state of a reading. */
public interface Dialect {
  /** How much the cells' places can be trusted. */
  enum Build {
    /** Keys name the cells, and the input has no titles or notes. */
    KEYED,
    /** Delimiters or a grid set the cells apart. */
    GRID,
    /** Only spaces do, so a sentence with a number in it has the form of a row. */
    SPACED
  }

  /** Completes "read as ...". */
  String phrase();

  Records open(ReadContext reading, Text text) throws IOException;

  default Build build() {
    return Build.GRID;
  }

  /** What the marks in numbers mean until one settles it. */
  default Numerals.Mark mark() {
    return Numerals.Mark.UNKNOWN;
  }

  /** The names of the columns if the format fixes them, and has no header. */
  default List<String> columns() {
    return List.of();
  }

  /**
   * The column that the user means by a name, which may be a path that starts above the records.
   */
  default String columnName(String given) {
    return given;
  }

  /** If the format fixes that the first column holds the sizes, their unit. */
  default Optional<String> unitOfFirstColumn() {
    return Optional.empty();
  }

  /** Whether a record may be the total of others. An event in a stream never is. */
  default boolean hasTotals() {
    return true;
  }

  /** What stands between cells, to quote a line by. */
  default String delimiter() {
    return " ";
  }
}
