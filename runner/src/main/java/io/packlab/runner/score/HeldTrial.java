package io.packlab.runner.score;

import io.packlab.api.Algorithm;
import io.packlab.api.Conditions;
import io.packlab.api.Oversize;
import io.packlab.api.Packing;
import io.packlab.input.InputException;
import io.packlab.input.Messages;
import io.packlab.runner.Memory;
import io.packlab.runner.bounds.LowerBounds;
import io.packlab.runner.plan.Plan;
import io.packlab.runner.workload.Trial;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * A trial in memory.
 *
 * @param workload the name of its workload
 * @param arrivals the sizes, where an oversize item has the largest long
 * @param bound the L1 bound
 */
@SuppressWarnings("ArrayRecordComponent") // It is never compared.
record HeldTrial(
    String workload,
    int number,
    long capacity,
    long seed,
    long[] arrivals,
    long oversize,
    long bound)
    implements Serializable {
  static List<HeldTrial> allOf(List<Plan.Variant> variants) {
    double items =
        variants.stream()
            .mapToDouble(each -> (double) each.workload().items() * each.workload().trials())
            .sum();
    Memory.shortfall(Long.BYTES * items)
        .ifPresent(
            lack -> {
              throw new InputException(
                  "to hold every trial, score "
                      + lack
                      + ", or give the plan fewer items or trials");
            });
    List<HeldTrial> trials = new ArrayList<>();
    for (Plan.Variant variant : variants) {
      variant
          .problem()
          .ifPresent(
              problem -> {
                throw new InputException(
                    "workload " + Messages.quote(variant.name()) + " " + problem);
              });
      for (int number = 1; number <= variant.workload().trials(); number++) {
        try {
          trials.add(of(variant, number));
        } catch (IllegalArgumentException | ArithmeticException e) {
          throw new InputException(variant.name() + ", trial " + number + ": " + Messages.of(e), e);
        }
      }
    }
    return trials;
  }

  private static HeldTrial of(Plan.Variant variant, int number) {
    Trial trial = variant.workload().open(number);
    LowerBounds bounds = new LowerBounds(trial.capacity, false);
    long[] arrivals = new long[Math.toIntExact(trial.count + trial.alone)];
    long[] block = new long[1024];
    for (int at = 0; at < arrivals.length; ) {
      int oversize = trial.readOversize();
      Arrays.fill(arrivals, at, at + oversize, Long.MAX_VALUE);
      int count = trial.read(block);
      System.arraycopy(block, 0, arrivals, at + oversize, count);
      bounds.addAll(block, count);
      at += oversize + count;
    }
    return new HeldTrial(
        variant.name(),
        number,
        trial.capacity,
        variant.workload().algorithmSeed(number),
        arrivals,
        trial.alone,
        bounds.l1() + trial.alone);
  }

  /** Packs it under the conditions that a sweep gives a trial. */
  long bins(Algorithm algorithm) {
    Packing packing =
        algorithm.start(
            Conditions.of(capacity)
                .length(arrivals.length - oversize)
                .seed(seed)
                .oversize(oversize > 0 ? Oversize.OWN_BIN : Oversize.FAIL));
    packing.expect(arrivals, arrivals.length);
    for (long size : arrivals) {
      packing.add(size);
    }
    packing.finish();
    return packing.bins();
  }
}
