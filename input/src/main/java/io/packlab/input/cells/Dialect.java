package io.packlab.input.cells;

import io.packlab.input.Reading;
import io.packlab.input.quantity.Numerals;
import io.packlab.input.text.Text;
import java.io.IOException;
import java.util.List;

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

  Records open(Reading reading, Text text) throws IOException;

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

  /** What stands between cells, to quote a line by. */
  default String delimiter() {
    return " ";
  }
}
