package io.packlab.pack;

import java.io.IOException;
import java.util.List;

/** The bins of a {@link HeldInstance}'s entries. They are numbered from 1. */
interface Assignment {
  /** The bin of an item that an algorithm which failed has left without one. */
  long UNPLACED = -1;

  /** So many copies of an entry. */
  record Part(int entry, long copies) {}

  /** Bins with consecutive numbers and the same contents. */
  record Bins(long first, long count, int stock, List<Part> parts) {}

  /** Is told of one copy's bin, and returns whether it wants more. */
  interface CopyVisitor {
    boolean placed(long bin, int stock) throws IOException;
  }

  /** Is told of all the bins, in the order in which they closed. */
  interface BinVisitor {
    void filled(Bins bins) throws IOException;
  }

  /**
   * Goes through the copies of an entry that is not skipped. Returns whether the visitor wants
   * more.
   */
  boolean visitCopies(int entry, CopyVisitor visitor) throws IOException;

  void visitBins(BinVisitor visitor) throws IOException;
}
