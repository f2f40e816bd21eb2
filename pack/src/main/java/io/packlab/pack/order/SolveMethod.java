package io.packlab.pack.order;

import io.packlab.api.Algorithm;
import io.packlab.api.Conditions;
import java.util.Optional;
import java.util.function.LongFunction;

/**
 * How an order is to be solved.
 *
 * @param balance whether the levels of the bins are evened out
 * @param prediction for an algorithm that needs one, the sizes in bins of a capacity
 */
public record SolveMethod(
    Algorithm algorithm,
    Detail detail,
    boolean balance,
    Optional<LongFunction<long[]>> prediction) {
  /** How much of the assignment will be used. Each costs more than the one before. */
  public enum Detail {
    /** Only the number of bins, their cost, or the level of the fullest. */
    TOTALS,

    /** Which items share a bin. */
    CONTENTS,

    /** The same, where it is worth a search to make the bins alike. */
    PATTERNS,

    /** The same, with the bins in the order in which they closed. */
    CLOSING_ORDER;

    public boolean includes(Detail other) {
      return compareTo(other) >= 0;
    }
  }

  public SolveMethod(Algorithm algorithm, Detail detail, boolean balance) {
    this(algorithm, detail, balance, Optional.empty());
  }

  /**
   * The rules in the library's terms.
   *
   * @throws Unsolvable.Refused if the algorithm does not support them
   */
  public Conditions conditions(Limits limits, Conditions bins, long capacity) {
    Conditions limited = limits.appliedTo(bins);
    Conditions all =
        prediction.map(sizes -> limited.prediction(sizes.apply(capacity))).orElse(limited);
    algorithm
        .support()
        .refusal(all)
        .ifPresent(
            refusal -> {
              throw new Unsolvable.Refused(algorithm + " " + refusal);
            });
    return all;
  }
}
