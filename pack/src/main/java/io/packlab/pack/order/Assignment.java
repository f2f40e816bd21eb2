package io.packlab.pack.order;

import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The bins of a {@link Order}'s entries. They are numbered from 1. */
public interface Assignment {
  /** The bin of an item that an algorithm which failed has left without one. */
  long UNPLACED = -1;

  /**
   * So many copies of an entry. The id tells them from its other copies, if this assignment does.
   */
  record Part(int id, int entry, long copies) {}

  /** Bins with consecutive numbers and the same contents. */
  record Bins(long first, long count, int stock, List<Part> parts) {}

  /** Is told of one copy's bin, and returns whether it wants more. */
  interface CopyVisitor {
    boolean placed(long bin, int stock);
  }

  /** Is told of so many bins of one stock, and of an entry that is in them. */
  interface Tally {
    void add(int entry, int stock, long count);
  }

  /** Goes through the copies of an entry that is not skipped, while the visitor wants more. */
  void visitCopies(int entry, CopyVisitor visitor);

  /** Goes through all the bins, in the order in which they closed if that was recorded. */
  void visitBins(Consumer<Bins> visitor);

  /** Returns the same parts in other bins. Those of oversize items are not given, and stay. */
  Assignment rearranged(Stream<Bins> bins);

  /** Goes through all the bins in any order, which is cheaper than listing what they hold. */
  default void tally(Tally tally) {
    visitBins(bins -> tally.add(bins.parts().get(0).entry(), bins.stock(), bins.count()));
  }

  /**
   * The bin of each row of an order in which each entry has one copy. It is 0 for one that is
   * skipped.
   */
  default int[] binsOfRows(Order order) {
    int[] ofEntry = new int[order.entries()];
    visitBins(
        bins ->
            bins.parts().forEach(part -> ofEntry[part.entry()] = Math.toIntExact(bins.first())));
    return IntStream.range(0, order.rows()).map(row -> ofEntry[order.entryOf(row)]).toArray();
  }

  default long count() {
    long[] total = {0};
    tally((entry, stock, count) -> total[0] += count);
    return total[0];
  }
}
