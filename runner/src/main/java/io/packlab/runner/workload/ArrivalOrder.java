package io.packlab.runner.workload;

import java.util.Arrays;
import java.util.function.Supplier;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.ArraySampler;

/** The order in which a trial's items arrive. */
public enum ArrivalOrder {
  GIVEN,
  SHUFFLED,
  ASCENDING,
  DESCENDING;

  Trial apply(Trial trial, Supplier<UniformRandomProvider> random) {
    return switch (this) {
      case GIVEN -> trial;
      case SHUFFLED -> trial.rearranged(sizes -> ArraySampler.shuffle(random.get(), sizes), false);
      case ASCENDING -> trial.rearranged(Arrays::sort, false);
      case DESCENDING -> trial.descending();
    };
  }
}
