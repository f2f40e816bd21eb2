package io.packlab.input.rows;

import io.packlab.input.Reading;
import io.packlab.input.cells.Benchmark;
import io.packlab.input.cells.Records;
import io.packlab.input.layout.Layout;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** The rows of a file, in any format. */
public interface Rows {
  /** Returns the next row, or null at the end. */
  @Nullable Row next() throws IOException;

  static Rows of(Reading reading, Layout layout, Records records, PassedOver passed)
      throws IOException {
    return layout.dialect() instanceof Benchmark benchmark
        ? new InstanceFile(reading, benchmark, new Values(reading, layout), records, passed)
        : new TableRows(reading, layout, records, passed);
  }
}
