package io.packlab.runner.workload;

import io.packlab.output.Checksum;
import java.nio.ByteBuffer;
import java.util.Map;
import java.util.TreeMap;
import java.util.random.RandomGenerator;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.core.source64.XoShiRo256PlusPlus;

/**
 * A trial's generator: xoshiro256++, seeded by the SHA-256 of what defines the trial. The bounded
 * draws are Commons RNG's, because the JDK does not promise to keep its own the same.
 */
final class TrialRandom implements RandomGenerator {
  private final UniformRandomProvider source;

  TrialRandom(Map<String, String> definition, int trial) {
    long[] state = new long[4];
    ByteBuffer.wrap(Checksum.of(new TreeMap<>(definition) + " trial " + trial))
        .asLongBuffer()
        .get(state);
    source = new XoShiRo256PlusPlus(state);
  }

  /** Returns a generator in the form that Commons RNG's samplers take. */
  static UniformRandomProvider provider(RandomGenerator random) {
    return random instanceof TrialRandom own ? own.source : random::nextLong;
  }

  @Override
  public long nextLong() {
    return source.nextLong();
  }

  @Override
  public long nextLong(long bound) {
    return source.nextLong(bound);
  }

  @Override
  public long nextLong(long origin, long bound) {
    return source.nextLong(origin, bound);
  }

  @Override
  public int nextInt(int bound) {
    return source.nextInt(bound);
  }

  @Override
  public int nextInt(int origin, int bound) {
    return source.nextInt(origin, bound);
  }

  @Override
  public double nextDouble() {
    return source.nextDouble();
  }
}
