package io.packlab.algorithms.adaptive;

/**
 * The fitted constants. {@code Fit}, among the tests, searches for better ones. To change them is
 * to change the placements, which needs a new {@link io.packlab.api.Revision}.
 *
 * @param pace how much of a lesson's error a gap's value takes up
 * @param trust the share of an item's price that a lesson believes; less than all, or values drift
 * @param doubt how much less it believes while the stream is short
 * @param slotPrice the rent of an open bin, as a share of what closing bins for room loses
 * @param mostWorth how far below 0 a value may then fall, in bins: a gap can spare others' waste
 * @param wasteRent more rent, as a share of the usual gap that no item fits
 * @param unboundedRent the same where k is unbounded, so that a bin that waits is in no other's way
 * @param horizon the items that are expected to come, over the root of the items so far
 * @param headStart the items that are counted as seen at the start
 * @param longStream the items after which an early end is no longer feared
 * @param endRisk until then, the chance of an end at each item, times the horizon
 * @param earlyOpening what it then costs to open a bin that Best Fit would not, as the first bin
 * @param knownHorizon the horizon for each item that is known to come
 * @param limitScale how much k^(-2/3) adds to the scale of rivalry, which is horizon^(-2/3)
 * @param rivalry what a bin with the same gap adds to a gap's cost, in bins over that scale
 * @param knownRivalry the same if the length is known
 * @param reach how far apart gaps are rivals, in bins over that scale
 * @param tightFit a fit that leaves less than this is taken at once, in bins over that scale
 * @param endgame Best Fit takes over when the volume to come is this multiple of the usable room
 */
record Tuning(
    double pace,
    double trust,
    double doubt,
    double slotPrice,
    double mostWorth,
    double wasteRent,
    double unboundedRent,
    double horizon,
    double headStart,
    double longStream,
    double endRisk,
    double earlyOpening,
    double knownHorizon,
    double limitScale,
    double rivalry,
    double knownRivalry,
    double reach,
    double tightFit,
    double endgame) {
  static final Tuning FITTED =
      new Tuning(
          0.065, 0.98, 0.38, 0.2, 0.022, 0.0065, 0.0025, 76, 650, 630, 3, 2.8, 4.5, 0.055, 1.2, 0.6,
          2.1, 0.8, 1.2);
}
