package io.packlab.algorithms.adaptive;

import static io.packlab.api.Bins.NONE;
import static java.util.Objects.requireNonNull;

import io.packlab.api.Bins;
import io.packlab.api.PackingStrategy;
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

  private final LossLimit lossLimit;
  private final Guard guard;
  private LazyWasteForecast forecast;
  private @Nullable StateLearner learner;

  /** The items since the learning last started afresh. */
  private long sinceStart;

  private long toCome;
  private long opened;

  /** The length may be {@link WasteForecast#UNKNOWN}. */
  AdaptivePlacer(Tuning tuning, Bins bins, long length) {
    this.tuning = tuning;
    free = bins;
    toCome = length;
    lossLimit = new LossLimit(tuning, bins.limit(), bins.capacity(), length);
    guard = new Guard(bins);
    forecast =
        new LazyWasteForecast(tuning, bins, new GapGrid(bins.capacity(), bins.capacity()), length);
  }

  Guard guard() {
    return guard;
  }

  @Override
  public void place(long size, int sizeClass) {
    GapGrid grid = forecast.grid.including(size);
    if (!grid.equals(forecast.grid) || (learner != null && learner.isOutdated())) {
      forecast = new LazyWasteForecast(tuning, free, grid, toCome);
      learner = null;
      sinceStart = 0;
    }
    toCome -= toCome > 0 ? 1 : 0;
    tell(WasteForecast::observe, size);
    if (StateLearner.startsAt(++sinceStart, free.limit())) {
      learner = new StateLearner(tuning, grid, forecast.get().sizes, free.limit());
    }
    if (learner != null) {
      learner.observe(size, opened);
    }
    for (long bin; (bin = guard.release()) != NONE; ) {
      free.adopt(bin);
      tell(WasteForecast::entered, free.gap(bin));
    }
    long bestFit = free.fullestThatFits(size);
    long bin =
        bestFit != NONE
                && !lossLimit.isShort()
                && lossLimit.allowsRisk(opened, forecast.get().smallest(), learnerLeads())
                && guard.canOpen(size)
            ? advise(size, bestFit)
            : bestFit;
    lossLimit.add(size, grid.position(size) / grid.end);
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

  private long advise(long size, long bestFit) {
    if (learnerLeads()) {
      return requireNonNull(learner).choose(free, size);
    }
    return forecast.get().isEnding() ? bestFit : forecast.get().choose(size, bestFit, isFull());
  }

  private boolean learnerLeads() {
    return learner != null && learner.isInCharge();
  }

  /** Once the learner has taken over, the forecast is no longer kept up. */
  private void tell(ObjLongConsumer<WasteForecast> kind, long value) {
    if (!learnerLeads()) {
      forecast.tell(kind, value);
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
