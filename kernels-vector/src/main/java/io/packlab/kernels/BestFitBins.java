package io.packlab.kernels;

import static io.packlab.kernels.VectorLanes.COUNT;
import static io.packlab.kernels.VectorLanes.all;
import static io.packlab.kernels.VectorLanes.load;
import static io.packlab.kernels.VectorLanes.sign;

import io.packlab.runner.sweep.Kernels;
import java.util.Arrays;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorMask;

/**
 * Bins filled by Best Fit, of which the fullest closes for room. Gaps stand in rising order. Each
 * item takes one gap out and puts one in, and the same pass finds the best fit for the next item.
 */
final class BestFitBins implements Kernels.Kernel {
  private final int count;
  private final int capacity;
  private final int opensAbove;
  private final int keptOfMatch;

  /** One place more than the count, which holds a gap above all others. */
  private final int[] gaps;

  /**
   * The least of gap - size + MIN_VALUE for the next item. The offset turns "smallest that is not
   * negative" into a plain minimum, which is negative if the item fits.
   */
  private final int[] best = new int[COUNT];

  private final int[] leaving = new int[COUNT];
  private final int[] entering = new int[COUNT];
  private final int[] opened = new int[COUNT];
  private final long[] bins = new long[COUNT];

  /**
   * For each item of the last block, its size if it neither fitted nor opened a bin, and else 0.
   */
  int[] unplaced = {};

  private BestFitBins(int count, int capacity, int opensAbove, boolean closeMatched) {
    this.count = count;
    this.capacity = capacity;
    this.opensAbove = opensAbove;
    this.keptOfMatch = closeMatched ? 0 : -1;
    gaps = new int[(count + 1) * COUNT];
    Arrays.fill(gaps, count * COUNT, gaps.length, Integer.MAX_VALUE);
  }

  static BestFitBins bestFit(int k, int capacity) {
    return new BestFitBins(k, capacity, 0, false);
  }

  /** Returns a pool in which only large items open bins. */
  static BestFitBins ofLargeItems(int count, int capacity, boolean closeMatched) {
    return new BestFitBins(count, capacity, capacity / 2, closeMatched);
  }

  @Override
  public void pack(int[] sizes, int items) {
    unplaced = VectorLanes.atLeast(unplaced, items);
    // Exchanging the smallest gap for itself changes nothing, and finds the first item's fit.
    System.arraycopy(gaps, 0, leaving, 0, COUNT);
    System.arraycopy(gaps, 0, entering, 0, COUNT);
    for (int at = 0; at < items * COUNT; at += COUNT) {
      exchange(sizes, at);
      decide(sizes, at);
    }
    exchange(sizes, 0);
    VectorLanes.carry(opened, bins);
  }

  private void decide(int[] sizes, int at) {
    IntVector size = load(sizes, at);
    IntVector found = load(best, 0);
    IntVector smallest = load(gaps, 0);
    IntVector fits = sign(found.and(size.neg()));
    IntVector homeless = size.and(fits.not());
    IntVector opens = sign(all(opensAbove).sub(homeless));
    IntVector rest = found.and(Integer.MAX_VALUE);
    VectorMask<Integer> matched = fits.lt(0);
    smallest.blend(rest.add(size), matched).intoArray(leaving, 0);
    smallest
        .blend(rest.and(keptOfMatch), matched)
        .blend(all(capacity).sub(size), opens.lt(0))
        .intoArray(entering, 0);
    load(opened, 0).sub(opens).intoArray(opened, 0);
    homeless.sub(homeless.and(opens)).intoArray(unplaced, at);
  }

  private void exchange(int[] sizes, int next) {
    int[] gaps = this.gaps;
    int end = count * COUNT;
    IntVector out = load(leaving, 0);
    IntVector in = load(entering, 0);
    IntVector offset = all(Integer.MIN_VALUE).sub(load(sizes, next));
    IntVector least = all(Integer.MAX_VALUE);
    IntVector below = all(0);
    for (int i = 0; i < end; i += COUNT) {
      IntVector gap = load(gaps, i);
      IntVector kept = load(gaps, i + COUNT).blend(gap, gap.lt(out));
      IntVector sorted = below.max(kept.min(in));
      sorted.intoArray(gaps, i);
      least = least.min(sorted.add(offset));
      below = kept;
    }
    least.intoArray(best, 0);
  }

  @Override
  public long bins(int lane) {
    return bins[lane];
  }

  /** Holds while no matched bin closes. */
  @Override
  public int peakOpen(int lane) {
    return (int) Math.min(count, bins[lane]);
  }
}
