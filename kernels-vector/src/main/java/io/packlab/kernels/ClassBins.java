package io.packlab.kernels;

import static io.packlab.kernels.VectorLanes.COUNT;
import static io.packlab.kernels.VectorLanes.all;
import static io.packlab.kernels.VectorLanes.load;
import static io.packlab.kernels.VectorLanes.sign;

import io.packlab.runner.sweep.Kernels;
import java.util.stream.Stream;
import jdk.incubator.vector.IntVector;

/** Next Fit in each of a few Harmonic classes, with a pass over the block for each class. */
final class ClassBins implements Kernels.Kernel {
  private final int first;
  private final int count;
  private final int capacity;
  private final int[] gaps;
  private final int[] opened = new int[COUNT];
  private final long[][] bins;

  /** The classes are those from {@code first} on, and the last takes all smaller sizes. */
  ClassBins(int first, int count, int capacity) {
    this.first = first;
    this.count = count;
    this.capacity = capacity;
    gaps = new int[count * COUNT];
    bins = new long[count][COUNT];
  }

  @Override
  public void pack(int[] sizes, int items) {
    for (int c = 0; c < count; c++) {
      packClass(
          sizes,
          items * COUNT,
          c * COUNT,
          c == count - 1 ? 0 : capacity / (first + c + 1),
          capacity / (first + c));
      VectorLanes.carry(opened, bins[c]);
    }
  }

  private void packClass(int[] sizes, int end, int place, int above, int upTo) {
    IntVector gap = load(gaps, place);
    IntVector flips = all(0);
    IntVector low = all(above);
    IntVector high = all(upTo);
    IntVector empty = all(capacity);
    for (int at = 0; at < end; at += COUNT) {
      IntVector any = load(sizes, at);
      IntVector size = any.and(sign(low.sub(any).and(high.sub(any).not())));
      flips = flips.sub(sign(gap.sub(size)));
      gap = gap.blend(empty, gap.lt(size)).sub(size);
    }
    gap.intoArray(gaps, place);
    flips.intoArray(opened, 0);
  }

  @Override
  public long bins(int lane) {
    return Stream.of(bins).mapToLong(ofClass -> ofClass[lane]).sum();
  }

  @Override
  public int peakOpen(int lane) {
    return (int) Stream.of(bins).filter(ofClass -> ofClass[lane] > 0).count();
  }
}
