package io.packlab.kernels;

import static io.packlab.kernels.VectorLanes.COUNT;
import static io.packlab.kernels.VectorLanes.all;
import static io.packlab.kernels.VectorLanes.load;
import static io.packlab.kernels.VectorLanes.sign;

import io.packlab.runner.sweep.Kernels;
import jdk.incubator.vector.IntVector;

/** ROM, NC-ROM and S-ROM: a pool of large items, and reserved bins for what it leaves unplaced. */
final class MatchKernel implements Kernels.Kernel {
  private final BestFitBins large;
  private final ClassBins reserved;
  private final int poolSize;
  private final int half;
  private final boolean closeMatched;

  /** Where matched bins close, the number of open bins rises and falls, and must be followed. */
  private final int[] inPool = new int[COUNT];

  private final int[] inReserve = new int[COUNT];
  private final int[] peak = new int[COUNT];

  /** If matched bins close: for each item of the last block, the change in the open bins. */
  int[] changes = {};

  MatchKernel(int k, int classes, int capacity, boolean closeMatched) {
    this.poolSize = k - classes;
    this.large = BestFitBins.ofLargeItems(poolSize, capacity, closeMatched);
    this.reserved = new ClassBins(2, classes, capacity);
    this.half = capacity / 2;
    this.closeMatched = closeMatched;
  }

  @Override
  public void pack(int[] sizes, int items) {
    large.pack(sizes, items);
    reserved.pack(large.unplaced, items);
    if (closeMatched) {
      changes = VectorLanes.atLeast(changes, items);
      follow(sizes, large.unplaced, changes, items * COUNT);
    }
  }

  private void follow(int[] sizes, int[] unplaced, int[] changes, int end) {
    IntVector pool = load(inPool, 0);
    IntVector reserve = load(inReserve, 0);
    IntVector most = load(peak, 0);
    for (int at = 0; at < end; at += COUNT) {
      IntVector size = load(sizes, at);
      IntVector left = load(unplaced, at);
      IntVector before = pool.add(reserve);
      // An item that the pool took is one bin fewer if it is small, and one more if it is large.
      IntVector isLarge = sign(all(half).sub(size));
      pool = pool.add(sign(left.sub(size))).sub(isLarge.add(isLarge)).min(poolSize);
      reserve = reserve.max(left.min(1));
      IntVector open = pool.add(reserve);
      open.sub(before).intoArray(changes, at);
      most = most.max(open);
    }
    pool.intoArray(inPool, 0);
    reserve.intoArray(inReserve, 0);
    most.intoArray(peak, 0);
  }

  @Override
  public long bins(int lane) {
    return large.bins(lane) + reserved.bins(lane);
  }

  @Override
  public int peakOpen(int lane) {
    return closeMatched ? peak[lane] : large.peakOpen(lane) + reserved.peakOpen(lane);
  }
}
