package io.packlab.runner.pack;

import io.packlab.api.Algorithm;
import io.packlab.api.Conditions;
import io.packlab.api.Packing;

/** An algorithm with the options that it runs under, for every instance of an input. */
public record Job(Algorithm algorithm, long maxItems, long seed) {
  Packing start(long capacity) {
    return algorithm.start(Conditions.of(capacity).maxItems(maxItems).seed(seed));
  }
}
