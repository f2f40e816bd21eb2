package io.packlab.kernels;

import static io.packlab.kernels.VectorLanes.COUNT;

import io.packlab.runner.sweep.Kernels;
import java.util.Arrays;
import java.util.function.LongToIntFunction;
import java.util.stream.Stream;

/**
 * Next Fit in each of many classes. It is scalar, since lanes differ in class, but has no branch.
 */
final class ManyClassBins implements Kernels.Kernel {
  private static final int UNUSED = -1;

  private final int capacity;
  private final LongToIntFunction classes;

  /** By lane, then class. */
  private final int[][] gaps;

  private final long[] bins = new long[COUNT];

  ManyClassBins(int count, int capacity, int lanesInUse, LongToIntFunction classes) {
    this.capacity = capacity;
    this.classes = classes;
    gaps = new int[lanesInUse][count + 1];
    Stream.of(gaps).forEach(lane -> Arrays.fill(lane, UNUSED));
  }

  @Override
  public void pack(int[] sizes, int items) {
    for (int lane = 0; lane < gaps.length; lane++) {
      int[] gap = gaps[lane];
      int opened = 0;
      for (int at = lane, end = items * COUNT; at < end && sizes[at] > 0; at += COUNT) {
        int sizeClass = classes.applyAsInt(sizes[at]);
        int flips = (gap[sizeClass] - sizes[at]) >> 31;
        gap[sizeClass] = ((capacity & flips) | (gap[sizeClass] & ~flips)) - sizes[at];
        opened -= flips;
      }
      bins[lane] += opened;
    }
  }

  @Override
  public long bins(int lane) {
    return bins[lane];
  }

  @Override
  public int peakOpen(int lane) {
    return (int) Arrays.stream(gaps[lane]).filter(gap -> gap != UNUSED).count();
  }
}
