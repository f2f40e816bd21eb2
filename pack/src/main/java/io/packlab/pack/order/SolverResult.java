package io.packlab.pack.order;

import io.packlab.api.Bounds;
import java.util.Optional;
import java.util.OptionalInt;

/**
 * The bins that an algorithm gave to an order.
 *
 * @param peakOpen empty if it took the whole order as counts
 * @param bounds what it proved of the goal: of the bins, of the largest level or of the cost
 */
public record SolverResult(Assignment assignment, OptionalInt peakOpen, Optional<Bounds> bounds) {
  /** The lower bounds hold for any other bins too. */
  SolverResult with(Assignment other) {
    return new SolverResult(other, peakOpen, bounds);
  }
}
