package io.packlab.algorithms.harmonic;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import io.packlab.api.Algorithm;
import io.packlab.conformance.Conformance;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

class RefinedHarmonicTest {
  private static final Algorithm REFINED = Algorithm.named("refined-harmonic");

  @Test
  void setsAsideEverySeventhItemJustOverAThird() {
    assertArrayEquals(
        new long[] {1, 1, 2, 2, 3, 3, 4, 5, 6, 4},
        LongStream.of(37, 37, 37, 37, 37, 37, 37, 37, 60, 59)
            .map(REFINED.start(96)::add)
            .toArray());
  }

  @Test
  @Tag("slow")
  void conforms() {
    Conformance.require(REFINED);
  }
}
