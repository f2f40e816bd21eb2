package io.packlab.api.internal.table;

/**
 * A group's bins by gap, and by age among equal gaps. A search gives a handle or BinTable.NO_BIN.
 */
abstract sealed class LevelOrder permits SortedLevels, LevelIndex {
  final BinTable table;

  /** With more bins than this, the group needs a new order. */
  int mostBins;

  LevelOrder(BinTable table, int mostBins) {
    this.table = table;
    this.mostBins = mostBins;
  }

  abstract void add(BinRow bin);

  /** The gap is the one that the bin was added with. */
  abstract void remove(BinRow bin, long gap);

  void move(BinRow bin, long before) {
    remove(bin, before);
    add(bin);
  }

  /** The first bin with at least this gap. */
  abstract long atLeast(long gap);

  /** The bin after this one, if it has the same gap. */
  abstract long nextEqual(BinRow bin);

  /** Returns -1 if there is none. */
  abstract long largestGapBelow(long gap);

  abstract long[] handles();
}
