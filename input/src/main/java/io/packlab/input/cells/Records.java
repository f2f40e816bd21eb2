package io.packlab.input.cells;

import io.packlab.input.text.Sample;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The records of an input, in order. */
public interface Records {
  /** Returns the next record, which may be blank, or null at the end. */
  @Nullable Cells next() throws IOException;

  /** Reads the first records that are not blank. */
  default List<Cells> sample() throws IOException {
    List<Cells> sample = new ArrayList<>();
    int counted = 0;
    for (Cells cells; counted < Sample.SIZE && (cells = next()) != null; ) {
      if (!cells.isBlank()) {
        sample.add(cells);
        counted += cells.form() == Cells.Form.COMMENT ? 0 : 1;
      }
    }
    return sample;
  }
}
