package io.packlab.algorithms.adaptive;

import static io.packlab.api.Bins.NONE;
import static java.util.Objects.requireNonNull;

import io.packlab.api.Bins;
import io.packlab.api.PackingStrategy;
import java.util.Arrays;
import java.util.function.ObjLongConsumer;
import org.jspecify.annotations.Nullable;

/**
 * One run of Adaptive Fit: the forecast or the state learner proposes, the loss limit may overrule
 * it, and the guard both.
 */
final class AdaptivePlacer implements PackingStrategy.Placer {
  private final Tuning tuning;

  /** The bins that are packed freely, which are all but the guard's. */
  private final Bins free;

  private final Guard guard;
  private final long length;
  private GapGrid grid;

  /**
   * The first items go by Best Fit, and until then only their sizes are kept. So the many short
   * streams of an input with keys cost little.
   */
  private long[] firstSizes = {};

  private @Nullable LossLimit lossLimit;
  private @Nullable WasteForecast forecast;
  private @Nullable StateLearner learner;

  /** The items since the learning last started afresh. */
  private long sinceStart;

  private long seen;
  private long opened;

  /** The length may be {@link WasteForecast#UNKNOWN}. */
  AdaptivePlacer(Tuning tuning, Bins bins, long length) {
    this.tuning = tuning;
    free = bins;
    this.length = length;
    guard = new Guard(bins);
    grid = new GapGrid(bins.capacity(), bins.capacity());
  }

  Guard guard() {
    return guard;
  }

  @Override
  public void place(long size, int sizeClass) {
    GapGrid finer = grid.including(size);
    boolean outdated = !finer.equals(grid) || (learner != null && learner.isOutdated());
    grid = finer;
    if (forecast != null ? outdated : isLongEnough()) {
      startLearning();
    }
    seen++;
    sinceStart++;
    tell(WasteForecast::observe, size);
    if (forecast != null && learner == null && StateLearner.hasStarted(sinceStart, free.limit())) {
      learner = new StateLearner(tuning, grid, forecast.sizes, free.limit());
    }
    if (learner != null) {
      learner.observe(size, opened);
    }
    for (long bin; (bin = guard.release()) != NONE; ) {
      free.adopt(bin);
      tell(WasteForecast::entered, free.gap(bin));
    }
    long bestFit = free.fullestThatFits(size);
    long bin = bestFit != NONE && guard.canOpen(size) ? advise(size, bestFit) : bestFit;
    remember(size);
    if (bin != NONE) {
      tell(WasteForecast::left, free.gap(bin));
      free.put(bin);
      guard.earn(size, 0);
      keep(bin);
    } else if (guard.canOpen(size)) {
      makeRoom();
      guard.earn(size, 1);
      opened++;
      keep(free.open());
    } else {
      if (!guard.hasBinFor(size)) {
        makeRoom();
      }
      opened += guard.place(size) ? 1 : 0;
    }
  }

  /** The guard's bins stay with it, and are replaced as full ones are. */
  @Override
  public void expired(long bin, long gap) {
    if (!guard.holds(bin)) {
      tell(WasteForecast::evicted, gap);
      free.close(bin);
    }
  }

  private boolean isLongEnough() {
    return seen > 0 && (double) Math.max(seen, length) >= tuning.firstItems;
  }

  /** The first time, the forecast learns from the first sizes. Later it starts from nothing. */
  private void startLearning() {
    long[] earlier = Arrays.copyOf(firstSizes, lossLimit == null ? (int) seen : 0);
    long toCome =
        length == WasteForecast.UNKNOWN ? length : Math.max(0, length - seen) + earlier.length;
    forecast = new WasteForecast(tuning, free, grid, toCome);
    learner = null;
    sinceStart = earlier.length;
    for (long bin = free.oldest(); bin != NONE; bin = free.nextNewer(bin)) {
      forecast.entered(free.gap(bin));
    }
    if (lossLimit == null) {
      lossLimit = new LossLimit(tuning, free.limit(), free.capacity(), length);
    }
    for (long size : earlier) {
      forecast.observe(size);
      remember(size);
    }
    firstSizes = new long[0];
  }

  private void remember(long size) {
    if (lossLimit != null) {
      lossLimit.add(size, grid.position(size) / grid.end);
    } else {
      int at = (int) seen - 1;
      firstSizes = at < firstSizes.length ? firstSizes : Arrays.copyOf(firstSizes, 4 + at + at / 2);
      firstSizes[at] = size;
    }
  }

  private long advise(long size, long bestFit) {
    if (forecast == null
        || !requireNonNull(lossLimit).allowsRisk(opened, forecast.smallest(), learnerLeads())) {
      return bestFit;
    }
    if (learnerLeads()) {
      return requireNonNull(learner).choose(free, size);
    }
    return forecast.isEnding() ? bestFit : forecast.choose(size, bestFit, isFull());
  }

  private boolean learnerLeads() {
    return learner != null && learner.isInCharge();
  }

  /** Once the learner has taken over, the forecast is no longer kept up. */
  private void tell(ObjLongConsumer<WasteForecast> kind, long value) {
    if (forecast != null && !learnerLeads()) {
      kind.accept(forecast, value);
    }
  }

  private boolean isFull() {
    return free.count() + guard.count() >= free.limit();
  }

  /** The guard holds at most 10 bins and acts only from k = 11, so there is a free bin to close. */
  private void makeRoom() {
    if (isFull()) {
      long fullest = free.fullest();
      tell(WasteForecast::evicted, free.gap(fullest));
      free.close(fullest);
    }
  }

  private void keep(long bin) {
    if (free.gap(bin) == 0) {
      free.close(bin);
    } else {
      tell(WasteForecast::entered, free.gap(bin));
    }
  }
}
