package io.packlab.algorithms.simple;

import static io.packlab.api.Bins.NONE;

import com.google.auto.service.AutoService;
import io.packlab.api.Bins;
import io.packlab.api.Need;
import io.packlab.api.PackingStrategy;
import io.packlab.api.Parameter;
import io.packlab.api.Settings;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * The rule "FWSS" of the repository Addes4/swedishScienceMafia. Let N(g) be the number of open bins
 * with gap g, and F(g) the share of the sizes so far that are at most g. An item goes where the sum
 * of N(g)^2 / F(g)^1.5 rises least, so a gap that few items fit is costly. Ties go to the fullest
 * bin. Near the end of the stream it turns to Best Fit.
 *
 * <p>It is meant for small capacities: an item costs a step for each distinct gap and size.
 */
@AutoService(PackingStrategy.class)
public final class WeightedSquares implements PackingStrategy {
  /** Best Fit takes over once the items left are expected to fill the open gaps this many times. */
  private static final double END_GAME = 1.5;

  @Override
  public String name() {
    return "weighted-squares";
  }

  @Override
  public String summary() {
    return "Sum of Squares, weighted by how few items fit a gap; for small capacities";
  }

  @Override
  public List<Parameter<?>> parameters() {
    return List.of(Parameter.k(1, Bins.UNBOUNDED));
  }

  @Override
  public Set<Need> needs(Settings settings) {
    return Set.of(Need.LENGTH);
  }

  @Override
  public Placer start(Bins bins, Settings settings) {
    return new Run(bins);
  }

  private static final class Run implements Placer {
    private final Bins bins;
    private final SizeRanks sizes = new SizeRanks();
    private final Map<Long, Long> binsByGap = new HashMap<>();
    private long items;
    private double totalSize;
    private double totalGap;
    private boolean ending;

    Run(Bins bins) {
      this.bins = bins;
    }

    @Override
    public void place(long size, int sizeClass) {
      long left = bins.length() - items++;
      totalSize += (double) size;
      sizes.add(size);
      ending |= left * totalSize / items <= END_GAME * totalGap;
      long bin = ending ? bins.fullestThatFits(size) : leastRise(size);
      if (bin != NONE) {
        count(bins.gap(bin), -1);
        bins.put(bin);
      } else {
        if (bins.atLimit()) {
          long fullest = bins.fullest();
          expired(fullest, bins.gap(fullest));
        }
        bin = bins.open();
      }
      if (bins.gap(bin) == 0) {
        bins.close(bin);
      } else {
        count(bins.gap(bin), 1);
      }
    }

    @Override
    public void expired(long bin, long gap) {
      count(gap, -1);
      bins.close(bin);
    }

    /** Returns NONE if a new bin is best. */
    private long leastRise(long size) {
      long best = NONE;
      double least = Double.POSITIVE_INFINITY;
      for (long bin = bins.fullestThatFits(size);
          bin != NONE;
          bin = bins.fullestThatFits(bins.gap(bin) + 1)) {
        long gap = bins.gap(bin);
        double rise = rise(gap, -1) + rise(gap - size, 1);
        if (rise < least) {
          least = rise;
          best = bin;
        }
      }
      return least <= rise(bins.capacity() - size, 1) ? best : NONE;
    }

    /**
     * With one bin more or less at this gap. All shares have one denominator, which is left out.
     */
    private double rise(long gap, int by) {
      double fitting = sizes.atMost(gap) + 1.0;
      return gap == 0
          ? 0
          : (1 + 2L * by * binsByGap.getOrDefault(gap, 0L)) / (fitting * Math.sqrt(fitting));
    }

    private void count(long gap, long by) {
      binsByGap.merge(gap, by, (a, b) -> a + b == 0 ? null : a + b);
      totalGap += (double) (gap * by);
    }
  }
}
