package io.packlab.api.internal.batch;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class RetryPolicyTest {
  private static final RetryPolicy POLICY =
      new RetryPolicy(9, 1000, 20_000, fault -> true, fault -> true);

  @Property(seed = "1", tries = 50)
  void theBackoffDoublesUpToTheLongest(@ForAll long seed) {
    long first = POLICY.backoffNanos(1, seed);
    assertTrue(1000 <= first && first < 1500, "first: " + first);
    for (int made = 2; made <= 4; made++) {
      assertEquals(
          2.0 * (double) POLICY.backoffNanos(made - 1, seed),
          (double) POLICY.backoffNanos(made, seed),
          1);
    }
    assertEquals(20_000, POLICY.backoffNanos(6, seed));
    assertEquals(20_000, POLICY.backoffNanos(5000, seed));
  }
}
