package io.packlab.runner.sweep;

import java.util.Arrays;

/** A trial's prediction, and its error against the items as they come. */
final class PredictedSizes {
  final long[] sizes;

  /**
   * Only the predicted sizes are counted, since any other adds its whole frequency to the error.
   */
  private final long[] distinct;

  private final long[] counts;
  private long items;

  PredictedSizes(long[] sizes) {
    this.sizes = sizes;
    distinct = Arrays.stream(sizes).sorted().distinct().toArray();
    counts = new long[distinct.length];
  }

  void count(long[] block, int count) {
    tally(block, count, counts);
    items += count;
  }

  /** The L1 distance between the frequencies of the sizes in the prediction and in the trial. */
  double error() {
    long[] predicted = new long[distinct.length];
    tally(sizes, sizes.length, predicted);
    double whole = (double) Math.max(1, items);
    double error = (double) (items - Arrays.stream(counts).sum()) / whole;
    for (int i = 0; i < distinct.length; i++) {
      error += Math.abs((double) predicted[i] / sizes.length - (double) counts[i] / whole);
    }
    return error;
  }

  private void tally(long[] block, int count, long[] into) {
    for (int i = 0; i < count; i++) {
      int at = Arrays.binarySearch(distinct, block[i]);
      if (at >= 0) {
        into[at]++;
      }
    }
  }
}
