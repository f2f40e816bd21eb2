package io.packlab.algorithms.adaptive;

/**
 * The fitted constants. {@code Fit}, among the tests, searches for them. To change a value here is
 * to change the placements, which needs a new {@link io.packlab.api.Revision}.
 */
final class Tuning {
  static final Tuning FITTED = new Tuning();

  // The value of each gap alone.

  /** The lessons for each item: this over the items so far, and the steady number. */
  double earlyLessons = 3200;

  double steadyLessons = 0.18;

  /** How much of a lesson's error a gap's value takes up. */
  double pace = 0.055;

  /** The rent of an open bin, as a share of what closing bins for room loses. */
  double slotPrice = 0.135;

  /** How far below 0 a value may then fall, in bins: a gap can spare others' waste. */
  double mostWorth = 0.027;

  /** More rent, as a multiple of the scale and of the usual gap that no item fits. */
  double wasteRent = 1.3;

  // Rivalry between bins with nearly the same gap. Its scale is a share of a bin.

  /** The items that are expected to come, over the root of the items so far. */
  double horizon = 36;

  /** The same for each item that is known to come. */
  double knownHorizon = 4.1;

  /** How much k^(-2/3) adds to the scale, which is horizon^(-2/3). */
  double limitScale = 0.052;

  /** What a bin with the same gap adds to a gap's cost, in scales. */
  double rivalry = 0.78;

  /** How far apart gaps are rivals, in scales. */
  double reach = 2.6;

  /**
   * Where the grid has a step for every gap, exact fits are common, and the horizon counts this
   * many times.
   */
  double exactGrid = 3.5;

  /** A fit that leaves less than this is taken at once, in scales. */
  double tightFit = 0.82;

  // The risk that a stream of unknown length is short.

  /** So many items go by Best Fit, unless the parameter first-items says otherwise. */
  double firstItems = 30;

  /** The chance that an item is the last. It fades at about {@link #shortStream} items. */
  double endRisk = 0.0013;

  double shortStream = 950;

  /** A bin that Best Fit would not open costs the square of this over the bins' worth so far. */
  double earlyOpening = 5;

  /** It also costs this times horizon^(-2/3), or bins that wait would pile up. */
  double opening = 0.8;

  /** The bins that may be risked, for each that Best Fit wastes, over the root of all its bins. */
  double riskPerWaste = 13;

  /**
   * Large items are slow to repay. The share of all bins at risk is at most the square of this over
   * the smallest size.
   */
  double smallItem = 0.05;

  // The value of all the gaps together.

  /** The practice moves for each item. */
  double practice = 2;

  /** How much of an error a weight takes up, over k and the root of the moves so far. */
  double stepSize = 4;

  /** The bins that it must save in a round to take over. */
  double lead = 3;
}
