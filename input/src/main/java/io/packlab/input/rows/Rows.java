package io.packlab.input.rows;

import io.packlab.input.ReadContext;
import io.packlab.input.cells.BenchmarkLayout;
import io.packlab.input.cells.Records;
import io.packlab.input.instances.InstanceSet;
import io.packlab.input.layout.InputLayout;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** The rows of a file, in any format. */
public interface Rows {
  /** Returns the next row, or null at the end. */
  @Nullable Row next() throws IOException;

  static Rows of(ReadContext reading, InputLayout layout, Records records, SkippedLines passed)
      throws IOException {
    if (layout.dialect() instanceof InstanceSet set) {
      return new StoredRows(reading, set, new CellValues(reading, layout));
    }
    return layout.dialect() instanceof BenchmarkLayout benchmark
        ? new InstanceFile(reading, benchmark, new CellValues(reading, layout), records, passed)
        : new TableRows(reading, layout, records, passed);
  }
}
