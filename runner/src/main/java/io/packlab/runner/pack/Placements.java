package io.packlab.runner.pack;

import io.packlab.input.items.Scale;
import io.packlab.input.rows.Row;
import java.io.Closeable;
import java.io.IOException;
import java.util.List;

/**
 * Is told what happens to each item and bin. Items are numbered from 0 and bins from 1, across all
 * instances. A size is in units of the scale, or negative for an oversize item.
 */
public interface Placements extends Closeable {
  /** The bin of an item that was skipped. */
  long NO_BIN = 0;

  /** An instance begins. */
  default void start(Scale scale) {}

  /** An item has come. Its bin follows at once, unless the algorithm holds it. */
  default void arrived(long index, Row row, long size) {}

  void placed(long index, Row row, long bin) throws IOException;

  /** A bin has closed. Its items have all been reported. */
  default void closed(long bin) throws IOException {}

  @Override
  default void close() throws IOException {}

  static Placements all(List<Placements> listeners) {
    if (listeners.size() == 1) {
      return listeners.get(0);
    }
    return new Placements() {
      @Override
      public void start(Scale scale) {
        listeners.forEach(listener -> listener.start(scale));
      }

      @Override
      public void arrived(long index, Row row, long size) {
        listeners.forEach(listener -> listener.arrived(index, row, size));
      }

      @Override
      public void placed(long index, Row row, long bin) throws IOException {
        for (Placements listener : listeners) {
          listener.placed(index, row, bin);
        }
      }

      @Override
      public void closed(long bin) throws IOException {
        for (Placements listener : listeners) {
          listener.closed(bin);
        }
      }
    };
  }
}
