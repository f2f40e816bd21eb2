package io.packlab.kernels;

import static io.packlab.kernels.VectorLanes.COUNT;
import static io.packlab.kernels.VectorLanes.all;
import static io.packlab.kernels.VectorLanes.load;
import static io.packlab.kernels.VectorLanes.sign;

import io.packlab.runner.sweep.Kernels;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorMask;

/**
 * Next-k Fit. Gaps stand oldest first, and shift down one place in the lanes where nothing fits.
 */
final class AgeOrderKernel implements Kernels.Kernel {
  private final int k;
  private final int capacity;

  /** One place more than k, for the bin that may be about to open. */
  private final int[] gaps;

  private final int[] widest = new int[COUNT];
  private final int[] opened = new int[COUNT];
  private final long[] bins = new long[COUNT];

  AgeOrderKernel(int k, int capacity) {
    this.k = k;
    this.capacity = capacity;
    gaps = new int[(k + 1) * COUNT];
  }

  @Override
  public void pack(int[] sizes, int items) {
    for (int at = 0; at < items * COUNT; at += COUNT) {
      place(sizes, at);
    }
    VectorLanes.carry(opened, bins);
  }

  private void place(int[] sizes, int at) {
    int[] gaps = this.gaps;
    int end = k * COUNT;
    IntVector size = load(sizes, at);
    IntVector shortfall = load(widest, 0).sub(size);
    load(opened, 0).sub(sign(shortfall)).intoArray(opened, 0);
    all(capacity).intoArray(gaps, end);
    VectorMask<Integer> flips = shortfall.lt(0);
    IntVector zero = all(0);
    IntVector most = zero;
    IntVector unplaced = size;
    for (int i = 0; i < end; i += COUNT) {
      IntVector gap = load(gaps, i).blend(load(gaps, i + COUNT), flips);
      IntVector still = zero.blend(unplaced, gap.lt(size));
      gap = gap.sub(unplaced).add(still);
      gap.intoArray(gaps, i);
      most = most.max(gap);
      unplaced = still;
    }
    most.intoArray(widest, 0);
  }

  @Override
  public long bins(int lane) {
    return bins[lane];
  }

  @Override
  public int peakOpen(int lane) {
    return (int) Math.min(k, bins[lane]);
  }
}
