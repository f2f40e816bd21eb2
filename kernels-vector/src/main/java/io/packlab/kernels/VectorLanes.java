package io.packlab.kernels;

import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;

/** The widest vectors that this processor has. */
final class VectorLanes {
  static final VectorSpecies<Integer> INTS = IntVector.SPECIES_PREFERRED;
  static final int COUNT = INTS.length();

  private VectorLanes() {}

  static IntVector load(int[] array, int at) {
    return IntVector.fromArray(INTS, array, at);
  }

  static IntVector all(int value) {
    return IntVector.broadcast(INTS, value);
  }

  /** Returns -1 in each lane that is negative, and 0 in the others. */
  static IntVector sign(IntVector vector) {
    return vector.lanewise(VectorOperators.ASHR, 31);
  }

  /** Adds a block's counts to totals that may pass 2^31, and clears them. */
  static void carry(int[] counts, long[] totals) {
    for (int lane = 0; lane < COUNT; lane++) {
      totals[lane] += counts[lane];
      counts[lane] = 0;
    }
  }

  /** Returns an array of at least this many items in each lane: the given one, if it will do. */
  static int[] atLeast(int[] array, int items) {
    return array.length >= items * COUNT ? array : new int[items * COUNT];
  }
}
