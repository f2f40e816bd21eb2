package io.packlab.algorithms.optimal;

import io.packlab.api.Buffer;
import io.packlab.api.HoldingStrategy;
import io.packlab.api.Stock;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * One run on a stream: collects the items, has them solved as sizes with counts, and deals them out
 * to the bins.
 */
final class ItemHolder implements HoldingStrategy.Holder {
  private final Buffer buffer;
  private final Supplier<Effort> efforts;
  private long[] sizes = new long[16];
  private int count;

  ItemHolder(Buffer buffer, Supplier<Effort> efforts) {
    this.buffer = buffer;
    this.efforts = efforts;
  }

  @Override
  public void arrive(long item, long size) {
    sizes = count == sizes.length ? Arrays.copyOf(sizes, Math.multiplyExact(2, count)) : sizes;
    sizes[count++] = size;
  }

  @Override
  public void finish() {
    Effort effort = efforts.get();
    long[] rising = distinctRising();
    long[] falling = new long[rising.length];
    Arrays.setAll(falling, type -> rising[rising.length - 1 - type]);
    int[] types = new int[count];
    int[] counts = new int[rising.length];
    for (int item = 0; item < count; item++) {
      types[item] = rising.length - 1 - Arrays.binarySearch(rising, sizes[item]);
      counts[types[item]]++;
    }
    CuttingProblem problem =
        new CuttingProblem(
            falling, counts, List.of(Stock.of(buffer.capacity()).cost(1)), buffer.maxItems());
    PatternCounts layout = problem.solve(buffer.enough().orElse(0), effort, buffer::report);
    deal(problem.withEmptyItems(layout), types, counts);
  }

  private long[] distinctRising() {
    long[] sorted = Arrays.copyOf(sizes, count);
    Arrays.sort(sorted);
    return IntStream.range(0, count)
        .filter(i -> i == 0 || sorted[i] > sorted[i - 1])
        .mapToLong(i -> sorted[i])
        .toArray();
  }

  /** Items of one size go out in order of arrival. */
  private void deal(PatternCounts layout, int[] types, int[] counts) {
    int[] next = counts.clone();
    Arrays.parallelPrefix(next, Integer::sum);
    long[] byType = new long[count];
    for (int item = count - 1; item >= 0; item--) {
      byType[--next[types[item]]] = item + 1L;
    }
    for (PatternCounts.Run run : layout.runs()) {
      Pattern pattern = run.pattern();
      for (int time = 0; time < run.times(); time++) {
        long[] bin = new long[(int) pattern.items()];
        for (int i = 0, filled = 0; i < pattern.length(); filled += pattern.copies(i++)) {
          System.arraycopy(byType, next[pattern.type(i)], bin, filled, pattern.copies(i));
          next[pattern.type(i)] += pattern.copies(i);
        }
        buffer.send(bin);
      }
    }
  }
}
