package io.packlab.runner.workload;

import io.packlab.api.SizeDistribution;
import io.packlab.input.Messages;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.TreeMap;
import java.util.random.RandomGenerator;

/** Trials drawn from a distribution. */
public record GeneratedWorkload(
    ConfiguredDistribution draw,
    long capacity,
    long items,
    int trials,
    long seed,
    ArrivalOrder order,
    Outside outside)
    implements Workload {
  private static final int MOST_REDRAWS = 100_000;

  /** What becomes of a draw outside (0, C]. */
  public enum Outside {
    REDRAW,
    CLAMP,
    ERROR
  }

  /** A block at a time, for a distribution that never leaves (0, C]. */
  interface Bulk extends SizeDistribution.Sizes, Trial.Filler {}

  @Override
  public Map<String, String> identity() {
    Map<String, String> identity = stream();
    identity.putAll(
        Map.of("order", order.name(), "outside", outside.name(), "plugin jar", draw.code()));
    return identity;
  }

  @Override
  public boolean isReordered() {
    return order != ArrivalOrder.GIVEN;
  }

  @Override
  public Trial open(int trial) {
    TrialRandom random = new TrialRandom(stream(), trial);
    return order.apply(drawn(items, random), () -> TrialRandom.provider(random));
  }

  /** The count is left out of the seed, so that a longer sample starts with a shorter one. */
  @Override
  public Trial sample(int trial, long count) {
    Map<String, String> stream = stream();
    stream.put("items", "prediction");
    return drawn(count, new TrialRandom(stream, trial));
  }

  @Override
  public long capacity(int trial) {
    return capacity;
  }

  /** Says why the distribution cannot give these items, by starting the first trial. */
  public Optional<String> problem() {
    if (order != ArrivalOrder.GIVEN && items > Trial.MOST_HELD) {
      return Optional.of("needs items <= " + Trial.MOST_HELD + " to reorder them");
    }
    try {
      drawn(items, new TrialRandom(stream(), 1)).read(new long[100]);
      return Optional.empty();
    } catch (IllegalArgumentException e) {
      return Optional.of(Messages.of(e));
    }
  }

  @Override
  public OptionalLong generatedCapacity() {
    return OptionalLong.of(capacity);
  }

  @Override
  public boolean isPaperUniform() {
    return draw.distribution() instanceof Uniform
        && Uniform.coversAll(draw.settings(), capacity)
        && capacity >= 1_000_000
        && (order == ArrivalOrder.GIVEN || order == ArrivalOrder.SHUFFLED);
  }

  /** The order is left out, so that the orders of one workload arrange the same items. */
  private Map<String, String> stream() {
    return new TreeMap<>(
        Map.of(
            "seed",
            Long.toString(seed),
            "distribution",
            draw.definition(),
            "capacity",
            Long.toString(capacity),
            "items",
            Long.toString(items)));
  }

  private Trial drawn(long wanted, RandomGenerator random) {
    SizeDistribution.Sizes sizes = draw.start(capacity, wanted, random);
    long count = sizes.count().orElse(wanted);
    if (count < 1) {
      throw new IllegalArgumentException("gave no items");
    }
    return new Trial(
        capacity,
        count,
        sizes.optimum().orElse(0),
        0,
        sizes instanceof Bulk bulk
            ? bulk
            : (block, taken) -> {
              for (int i = 0; i < taken; i++) {
                block[i] = inRange(sizes);
              }
            });
  }

  private long inRange(SizeDistribution.Sizes sizes) {
    for (int tries = 0; tries < MOST_REDRAWS; tries++) {
      long size = sizes.next();
      if (size >= 1 && size <= capacity) {
        return size;
      }
      if (outside == Outside.CLAMP) {
        return size < 1 ? 1 : capacity;
      }
      if (outside == Outside.ERROR) {
        throw new IllegalArgumentException(
            "drew " + size + ", outside 1.." + capacity + "; set outside = redraw or clamp");
      }
    }
    throw new IllegalArgumentException(
        "drew "
            + MOST_REDRAWS
            + " sizes in a row outside 1.."
            + capacity
            + "; its parameters are in the units of the capacity");
  }
}
