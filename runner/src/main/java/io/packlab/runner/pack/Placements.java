package io.packlab.runner.pack;

import io.packlab.input.items.Scale;
import io.packlab.input.rows.Row;
import java.io.IOException;

/** Is told what happens to each item and bin. Bins are numbered from 1 across all instances. */
public interface Placements {
  /** The bin of an item that was skipped. */
  long NO_BIN = 0;

  /** An instance begins. */
  default void start(Scale scale) {}

  /**
   * An item has its bin.
   *
   * @param size in units of the scale, or negative for an oversize item
   */
  void placed(Row row, long size, long bin) throws IOException;

  /** A bin has closed. Its items have all been reported. */
  default void closed(long bin) throws IOException {}
}
