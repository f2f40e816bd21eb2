package io.packlab.pack.write;

import io.packlab.input.items.Scale;
import java.util.List;

/**
 * Is told what happens to each item and bin. Items are numbered from 0 and bins from 1, across all
 * instances.
 */
public interface PlacementListener {
  /** The bin of an item that was skipped. */
  long NO_BIN = 0;

  /** So many items of one row. */
  record Copies(Item item, long count) {}

  /** Of an input that was held whole, it is told the bins with their contents, and nothing else. */
  interface ByBin extends PlacementListener {
    /** So many bins, numbered on from the first, each hold these items. They are in input order. */
    void filled(long first, long count, int stock, List<Copies> contents);
  }

  /** An instance begins, with bins of this capacity in units of the scale. */
  default void start(Scale scale, long capacity) {}

  /** An item has come. Its bin follows at once, unless the algorithm holds it. */
  default void arrived(long index, Item item) {}

  /** The stock is an index in the user's list, and 0 if there is none. */
  void placed(long index, Item item, long bin, int stock);

  /** A bin has closed. Its items have all been reported. */
  default void closed(long bin) {}

  /** Of an input that was held whole, it is told of no more items than this. */
  default long itemsWanted() {
    return Long.MAX_VALUE;
  }

  /** All the bins of an instance that was held whole have closed. */
  default void allClosed() {}

  /** The input has ended with no fault. */
  default void ended() {}

  /** Lets go of any temporary file. */
  default void close() {}
}
