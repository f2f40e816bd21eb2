package io.packlab.runner.workload;

import com.google.auto.service.AutoService;
import io.packlab.api.Packing;
import io.packlab.api.Parameter;
import io.packlab.api.Settings;
import io.packlab.api.SizeDistribution;
import java.util.List;
import java.util.random.RandomGenerator;

/** Multiples of a step, whose likelihood falls as a power of the multiple. */
@AutoService(SizeDistribution.class)
public final class Zipf implements SizeDistribution {
  private static final Parameter<Double> EXPONENT =
      Parameter.decimal("exponent", "how fast the tail falls", 1, 0.01, 100);
  private static final Parameter<Long> STEP =
      Parameter.integer("step", "the smallest size", 1, 1, Packing.MAX_CAPACITY);

  @Override
  public String name() {
    return "zipf";
  }

  @Override
  public String summary() {
    return "a power law: size i * step has weight 1 / i^exponent";
  }

  @Override
  public List<Parameter<?>> parameters() {
    return List.of(EXPONENT, STEP);
  }

  @Override
  public Sizes start(long capacity, long items, Settings settings, RandomGenerator random) {
    double exponent = settings.get(EXPONENT);
    long step = settings.get(STEP);
    if (step > capacity || capacity / step > Integer.MAX_VALUE) {
      throw new IllegalArgumentException("needs capacity / step from 1 to " + Integer.MAX_VALUE);
    }
    PowerLaw multiples = new PowerLaw((int) (capacity / step), exponent);
    return () -> step * multiples.next(random);
  }
}
