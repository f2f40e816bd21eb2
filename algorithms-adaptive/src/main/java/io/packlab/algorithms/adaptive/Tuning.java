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
 * @param horizon the items that are expected to come, over the items so far to the power 2/3
 * @param headStart the items that are counted as seen at the start
 * @param longStream the items after which an early end is no longer feared
 * @param knownHorizon the horizon for each item that is known to come
 * @param limitScale how much k^(-2/3) adds to the scale of rivalry, which is horizon^(-2/3)
 * @param rivalry what a bin with the same gap adds to a gap's cost, in bins over that scale
 * @param reach how far apart gaps are rivals, in bins over that scale
 * @param snug a fit that leaves less than this is taken at once, in bins over that scale
 * @param endgame Best Fit takes over when the volume to come is this multiple of the usable room
 */
record Tuning(
    double pace,
    double trust,
    double doubt,
    double slotPrice,
    double mostWorth,
    double wasteRent,
    double horizon,
    double headStart,
    double longStream,
    double knownHorizon,
    double limitScale,
    double rivalry,
    double reach,
    double snug,
    double endgame) {
  static final Tuning FITTED =
      new Tuning(0.035, 0.94, 0.25, 0.2, 0.02, 0.01, 12, 540, 1000, 4, 0.06, 0.6, 1.9, 0.8, 1.2);
}
