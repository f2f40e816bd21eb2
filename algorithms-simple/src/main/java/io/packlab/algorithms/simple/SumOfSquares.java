package io.packlab.algorithms.simple;

import static io.packlab.api.Bins.NONE;

import com.google.auto.service.AutoService;
import io.packlab.api.Bins;
import io.packlab.api.Guarantee;
import io.packlab.api.PackingStrategy;
import io.packlab.api.Parameter;
import io.packlab.api.Settings;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.TreeSet;

/**
 * The Sum of Squares algorithm of Csirik, Johnson, Kenyon, Orlin, Shor and Weber: keeps least the
 * sum, over all gaps, of the squared number of bins with that gap. Ties go to the fullest bin. It
 * is meant for small capacities, and an item costs up to one step for each distinct gap.
 */
@AutoService(PackingStrategy.class)
public final class SumOfSquares implements PackingStrategy {
  @Override
  public String name() {
    return "sum-of-squares";
  }

  @Override
  public String summary() {
    return "keeps the numbers of bins at each level even; for small capacities";
  }

  @Override
  public List<Parameter<?>> parameters() {
    return List.of();
  }

  @Override
  public Optional<Guarantee> guarantee(Settings settings) {
    return Optional.of(Guarantee.asymptotic(3, "3"));
  }

  @Override
  public Placer start(Bins bins, Settings settings) {
    return new Run(bins);
  }

  private static final class Run implements Placer {
    private final Bins bins;
    private final Map<Long, Long> counts = new HashMap<>();

    /** The gaps of two or more bins. Only they, or an exact fit, can make the sum fall. */
    private final NavigableSet<Long> crowded = new TreeSet<>();

    Run(Bins bins) {
      this.bins = bins;
    }

    @Override
    public void place(long size, int sizeClass) {
      long best = NONE;
      long least = Long.MAX_VALUE;
      for (long bin = bins.fullestThatFits(size); bin != NONE; ) {
        long gap = bins.gap(bin);
        long rise = riseWith(gap - size) + 1 - 2 * counts.getOrDefault(gap, 0L);
        if (rise < least) {
          least = rise;
          best = bin;
        }
        Long next = least > 0 ? Long.valueOf(gap + 1) : crowded.higher(gap);
        bin = next == null ? NONE : bins.fullestThatFits(next);
      }
      if (least <= riseWith(bins.capacity() - size)) {
        change(bins.gap(best), -1);
        bins.put(best);
      } else {
        best = bins.open();
      }
      if (bins.gap(best) == 0) {
        bins.close(best);
      } else {
        change(bins.gap(best), 1);
      }
    }

    @Override
    public void expired(long bin, long gap) {
      change(gap, -1);
      bins.close(bin);
    }

    /** Full bins are not in the sum. */
    private long riseWith(long gap) {
      return gap == 0 ? 0 : 2 * counts.getOrDefault(gap, 0L) + 1;
    }

    private void change(long gap, long by) {
      Long count = counts.merge(gap, by, (a, b) -> a + b == 0 ? null : a + b);
      if (count != null && count > 1) {
        crowded.add(gap);
      } else {
        crowded.remove(gap);
      }
    }
  }
}
