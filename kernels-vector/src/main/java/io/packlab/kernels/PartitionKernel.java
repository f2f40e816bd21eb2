package io.packlab.kernels;

import static io.packlab.kernels.VectorLanes.COUNT;

import io.packlab.runner.sweep.Kernels;
import java.util.Arrays;
import java.util.function.LongToIntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Harmonic Match. Each lane's items are dealt out by class, and each class runs its own ROM. */
final class PartitionKernel implements Kernels.Kernel {
  private final int k;
  private final LongToIntFunction classes;
  private final MatchKernel[] parts;
  private final int[][] dealt;
  private final int[] longest;

  /** The class of each item of the block, from 0. */
  private int[] classOf = {};

  private final int[] open = new int[COUNT];
  private final int[] peak = new int[COUNT];

  PartitionKernel(int k, int m, int capacity, LongToIntFunction classes) {
    this.k = k;
    this.classes = classes;
    parts =
        IntStream.range(0, m)
            .mapToObj(
                c ->
                    new MatchKernel(
                        k / m + (c < k % m ? 1 : 0), 1, capacity, /* closeMatched= */ true))
            .toArray(MatchKernel[]::new);
    dealt = new int[m][0];
    longest = new int[m];
  }

  @Override
  public void pack(int[] sizes, int items) {
    classOf = VectorLanes.atLeast(classOf, items);
    for (int c = 0; c < parts.length; c++) {
      Arrays.fill(dealt[c], 0, longest[c] * COUNT, 0);
      dealt[c] = VectorLanes.atLeast(dealt[c], items);
      longest[c] = 0;
    }
    for (int lane = 0; lane < COUNT; lane++) {
      deal(sizes, items * COUNT, lane);
    }
    for (int c = 0; c < parts.length; c++) {
      if (longest[c] > 0) {
        parts[c].pack(dealt[c], longest[c]);
      }
    }
    for (int lane = 0; lane < COUNT; lane++) {
      if (peak[lane] < k) {
        followOpenBins(sizes, items * COUNT, lane);
      }
    }
  }

  private void deal(int[] sizes, int end, int lane) {
    int[] taken = new int[parts.length];
    for (int at = lane; at < end && sizes[at] > 0; at += COUNT) {
      int c = classes.applyAsInt(sizes[at]) - 1;
      classOf[at] = c;
      dealt[c][taken[c]++ * COUNT + lane] = sizes[at];
    }
    Arrays.setAll(longest, c -> Math.max(longest[c], taken[c]));
  }

  /**
   * The peak is over all classes at one time, so their changes are put back in order of arrival.
   */
  private void followOpenBins(int[] sizes, int end, int lane) {
    int[] taken = new int[parts.length];
    int now = open[lane];
    int most = peak[lane];
    for (int at = lane; at < end && sizes[at] > 0; at += COUNT) {
      int c = classOf[at];
      now += parts[c].changes[taken[c]++ * COUNT + lane];
      most = Math.max(most, now);
    }
    open[lane] = now;
    peak[lane] = most;
  }

  @Override
  public long bins(int lane) {
    return Stream.of(parts).mapToLong(part -> part.bins(lane)).sum();
  }

  @Override
  public int peakOpen(int lane) {
    return peak[lane];
  }
}
