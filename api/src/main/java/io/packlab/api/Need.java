package io.packlab.api;

/** What a strategy may ask of a run besides its items. See {@link PackingStrategy#needs}. */
public enum Need {
  /** {@link Bins#random} or {@link Buffer#random}. Its results then depend on the seed. */
  RANDOM,

  /** {@link Bins#length} or {@link Buffer#length}. It is then not a plain online algorithm. */
  LENGTH,

  /** {@link Buffer#timeLimit}. It searches, and does better the longer it may. */
  TIME,

  /**
   * {@link Bins#prediction} or {@link Buffer#prediction}. It is then not a plain online algorithm.
   */
  PREDICTION
}
