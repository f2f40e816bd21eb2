package io.packlab.api;

import java.util.Set;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;

/** Gives a strategy what it has declared that it needs, and nothing else. */
final class Supplies {
  private final Set<Need> needs;
  private final RandomGenerator random;
  private final long length;

  Supplies(Set<Need> needs, Conditions conditions) {
    this.needs = needs;
    this.random = new SplittableRandom(conditions.seed);
    this.length = conditions.length;
  }

  RandomGenerator random() {
    require(Need.RANDOM);
    return random;
  }

  long length() {
    require(Need.LENGTH);
    return length;
  }

  private void require(Need need) {
    if (!needs.contains(need)) {
      throw new Breach("used Need." + need + ", which its needs() does not declare,");
    }
  }
}
