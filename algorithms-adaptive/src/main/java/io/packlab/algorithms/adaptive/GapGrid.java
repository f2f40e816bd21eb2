package io.packlab.algorithms.adaptive;

import java.math.BigInteger;

/**
 * Divides a bin into at most 512 steps. Each is a whole number of the unit that all sizes so far
 * share, so coarse sizes lie on the grid, and the unit they are written in changes nothing.
 */
final class GapGrid {
  static final int MOST_STEPS = 512;

  /** The capacity as a position, and as the nearest step. */
  final double end;

  final int steps;

  final long capacity;
  private final long unit;
  private final long unitsPerStep;
  private final double stepsPerUnit;

  GapGrid(long capacity, long unit) {
    this.capacity = capacity;
    this.unit = unit;
    unitsPerStep = (capacity / unit + MOST_STEPS - 1) / MOST_STEPS;
    stepsPerUnit = 1.0 / (double) unitsPerStep;
    end = position(capacity);
    steps = step(capacity);
  }

  /** This grid, or one with a smaller unit if the size needs it. */
  GapGrid including(long size) {
    return unit == 1 || size % unit == 0
        ? this
        : new GapGrid(capacity, BigInteger.valueOf(unit).gcd(BigInteger.valueOf(size)).longValue());
  }

  /** A size or a gap in steps, not rounded. */
  double position(long length) {
    long units = unit == 1 ? length : length / unit;
    return (double) units * stepsPerUnit;
  }

  int step(long length) {
    return (int) (position(length) + 0.5);
  }

  /** The least length that rounds to a step. */
  long least(int step) {
    return (step * unitsPerStep - unitsPerStep / 2) * unit;
  }

  boolean isExact() {
    return unitsPerStep == 1;
  }
}
