package io.packlab.algorithms.adaptive;

import static io.packlab.api.Bins.NONE;

import io.packlab.api.Bins;

/**
 * Places each item where the expected final waste rises least. A gap costs what {@link GapValues}
 * expects of it, plus a charge for the other bins that wait with nearly the same gap. Costs are
 * kept for the steps of a grid, and read between them at the exact gap.
 */
final class WasteForecast {
  /** For the number of items to come. */
  static final long UNKNOWN = -1;

  /** The most items between two reviews of the horizon. */
  private static final int LONGEST_PAUSE = 2000;

  private final GapGrid grid;
  private final Tuning tuning;
  private final Bins bins;
  private final GapCounts gapCounts;
  private final GapValues values;
  private final long length;

  /** By step: the charge for one of {@link GapCounts#rivals}. */
  private final float[] charges;

  final RecentSizes sizes = new RecentSizes();
  private long seen;
  private double volume;
  private long nextReview;

  /** A fit that leaves less than this is taken without a search. */
  private double tightFit;

  /** A short stream may end before a bin that opens early has paid for itself. */
  private double openingCharge;

  WasteForecast(Tuning tuning, Bins bins, GapGrid grid, long length) {
    this.tuning = tuning;
    this.bins = bins;
    this.grid = grid;
    charges = new float[grid.steps + 2];
    this.length = length;
    gapCounts = new GapCounts(grid.steps);
    values = new GapValues(tuning, grid.steps, gapCounts, sizes);
  }

  void observe(long size) {
    if (seen >= nextReview) {
      review();
    }
    seen++;
    volume += grid.position(size);
    sizes.add(grid.step(size));
    values.observe();
  }

  void entered(long gap) {
    int step = grid.step(gap);
    gapCounts.change(step, 1);
    values.entered(step);
  }

  void left(long gap) {
    gapCounts.change(grid.step(gap), -1);
  }

  void evicted(long gap) {
    values.evicted(grid.position(gap));
    left(gap);
  }

  /** The least recent size, as a share of a bin. */
  double smallest() {
    return values.smallest() / grid.end;
  }

  /** Whether the open bins could take about all that is known to come. */
  boolean isEnding() {
    if (length == UNKNOWN) {
      return false;
    }
    double toCome = (double) (length - seen + 1) * volume / (double) seen;
    return toCome <= bins.count() * grid.end
        && toCome <= (double) gapCounts.room(values.smallest());
  }

  /**
   * Returns a bin that the item fits, or NONE for a new one.
   *
   * @param full whether a new bin would close the fullest
   */
  long choose(long size, long bestFit, boolean full) {

    double item = grid.position(size);
    long tightest = bins.gap(bestFit);
    if (grid.position(tightest) - item < tightFit) {
      return bestFit;
    }
    double joined = rise(tightest, item);
    double fresh = cost(grid.end - item, 0) + openingCharge;
    if (full && fresh < joined) {
      double closed = grid.position(bins.gap(bins.fullest()));
      fresh += closed - cost(closed, gapCounts.reach);
    }
    double least = Math.min(fresh, joined);
    int step = bestStep(grid.step(size), grid.step(tightest) + 1, (float) least);
    if (step > 0) {
      long bin = bins.fullestThatFits(Math.max(size, grid.least(step)));
      if (bin == NONE || grid.step(bins.gap(bin)) > step + 1) {
        // An empty item took that bin to the limit on items, which no strategy is told.
        gapCounts.clear(step);
      } else if (rise(bins.gap(bin), item) < least) {
        return bin;
      }
    }
    return fresh < joined ? NONE : bestFit;
  }

  /** The occupied step where the item costs least, if that is under a bound; or 0. */
  private int bestStep(int item, int from, float bound) {
    int best = 0;
    float least = bound;
    for (int word = from >> 6; word < gapCounts.words(); word++) {
      for (long bits = gapCounts.occupied(word, from); bits != 0; bits &= bits - 1) {
        int step = word * Long.SIZE + Long.numberOfTrailingZeros(bits);
        float rise = costAt(step - item, 0) - costAt(step, gapCounts.reach);
        if (rise < least) {
          least = rise;
          best = step;
        }
      }
    }
    return best;
  }

  private double rise(long gap, double item) {
    double before = grid.position(gap);
    return cost(Math.max(0, before - item), 0) - cost(before, gapCounts.reach);
  }

  private double cost(double gap, float own) {
    int step = (int) gap;
    float below = costAt(step, own);
    return below + (gap - step) * (costAt(step + 1, own) - below);
  }

  /** A bin that has the gap already is not its own rival. No gap wastes more than itself. */
  private float costAt(int step, float own) {
    float cost = values.waste[step] + charges[step] * (gapCounts.rivals[step] - own);
    return cost - GapValues.positive(cost - GapValues.GAPS[step]);
  }

  /**
   * The more items and open bins there are to choose from, the tighter a fit is worth waiting for.
   */
  private void review() {
    long toCome = length == UNKNOWN ? Long.MAX_VALUE : Math.max(1, length - seen);
    nextReview = seen + 4 + Math.min(LONGEST_PAUSE, Math.min(seen, toCome) / 8);
    boolean known = length != UNKNOWN;
    double horizon =
        known
            ? tuning.knownHorizon * (double) toCome
            : tuning.horizon * Math.sqrt((double) seen + tuning.shortStream);
    double byLimit = tuning.limitScale * StrictMath.pow(bins.limit(), -2.0 / 3);
    double byHorizon = StrictMath.pow(horizon, -2.0 / 3);
    double scale =
        byLimit
            + (grid.isExact() && !known
                ? StrictMath.pow(tuning.exactGrid * horizon, -2.0 / 3)
                : byHorizon);
    tightFit = tuning.tightFit * scale * grid.end;
    gapCounts.setReach(tuning.reach * scale * grid.end);
    openingCharge =
        known
            ? 0
            : grid.end
                * (StrictMath.pow(tuning.earlyOpening / (1 + volume / grid.end), 2)
                    + tuning.opening * byHorizon);

    int[] fitting = sizes.countsUpTo(grid.steps + 1);
    int smallest = 0;
    while (seen > 0 && fitting[smallest] == 0) {
      smallest++;
    }
    double youth = StrictMath.exp(-StrictMath.pow((double) seen / tuning.shortStream, 4));
    values.review(known ? 0 : tuning.endRisk * youth, scale, smallest);

    double charge = tuning.rivalry * (byLimit + byHorizon) * grid.end / gapCounts.reach;
    for (int step = 1; step < charges.length; step++) {
      // The fewer items fit a gap, the slower its queue is.
      charges[step] =
          (float) (charge * Math.sqrt((fitting[grid.steps] + 1.0) / (fitting[step] + 1)));
    }
  }
}
