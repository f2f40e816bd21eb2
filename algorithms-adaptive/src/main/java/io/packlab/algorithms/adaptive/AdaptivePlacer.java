package io.packlab.algorithms.adaptive;

import static io.packlab.api.Bins.NONE;

import io.packlab.api.Bins;
import io.packlab.api.PackingStrategy;

/**
 * One run of Adaptive Fit: the forecast proposes, the loss limit may overrule it, and the guard
 * both.
 */
final class AdaptivePlacer implements PackingStrategy.Placer {
  private final Tuning tuning;

  /** The bins that are packed freely, which are all but the guard's. */
  private final Bins free;

  private final LossLimit lossLimit;
  private final Guard guard;
  private LazyWasteForecast forecast;
  private long toCome;
  private long opened;

  /** The length may be {@link WasteForecast#UNKNOWN}. */
  AdaptivePlacer(Tuning tuning, Bins bins, long length) {
    this.tuning = tuning;
    free = bins;
    toCome = length;
    lossLimit = new LossLimit(bins.limit(), bins.capacity(), length);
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
    if (!grid.equals(forecast.grid)) {
      forecast = new LazyWasteForecast(tuning, free, grid, toCome);
    }
    toCome -= toCome > 0 ? 1 : 0;
    forecast.tell(WasteForecast::observe, size);
    for (long bin; (bin = guard.release()) != NONE; ) {
      free.adopt(bin);
      forecast.tell(WasteForecast::entered, free.gap(bin));
    }
    long bestFit = free.fullestThatFits(size);
    long bin =
        bestFit != NONE
                && !lossLimit.isShort()
                && lossLimit.allowsRisk(opened, forecast.get().unusable())
                && guard.canOpen(size)
                && !forecast.get().isEnding()
            ? forecast.get().choose(size, bestFit, isFull())
            : bestFit;
    lossLimit.add(size);
    if (bin != NONE) {
      forecast.tell(WasteForecast::left, free.gap(bin));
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
      forecast.tell(WasteForecast::evicted, gap);
      free.close(bin);
    }
  }

  private boolean isFull() {
    return free.count() + guard.count() >= free.limit();
  }

  /** The guard holds at most 10 bins and acts only from k = 11, so there is a free bin to close. */
  private void makeRoom() {
    if (isFull()) {
      long fullest = free.fullest();
      forecast.tell(WasteForecast::evicted, free.gap(fullest));
      free.close(fullest);
    }
  }

  private void keep(long bin) {
    if (free.gap(bin) == 0) {
      free.close(bin);
    } else {
      forecast.tell(WasteForecast::entered, free.gap(bin));
    }
  }
}
