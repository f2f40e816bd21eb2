package io.packlab.algorithms.prediction;

import com.google.auto.service.AutoService;
import io.packlab.api.Bins;
import io.packlab.api.Need;
import io.packlab.api.PackingStrategy;
import io.packlab.api.Parameter;
import io.packlab.api.Settings;
import java.util.List;
import java.util.Set;

/**
 * ProfilePacking and, with lambda below 1, Hybrid(lambda). Angelopoulos, Kamali and Shadkami,
 * "Online Bin Packing with Predictions", JAIR 78 (2023).
 *
 * <p>The predicted sizes are packed beforehand into a profile. An item takes a place that a copy of
 * one of the profile's bins keeps for its size. The other items go by First Fit into bins of their
 * own.
 */
@AutoService(PackingStrategy.class)
public final class ProfilePacking implements PackingStrategy {
  private static final Parameter<Double> LAMBDA =
      Parameter.decimal("lambda", "the share of each size that follows the profile", 1, 0, 1);
  private static final Parameter<Long> PROFILE =
      Parameter.integer("profile", "about how many items the profile has", 5000, 1, 10_000_000);

  @Override
  public String name() {
    return "profile-packing";
  }

  @Override
  public String summary() {
    return "fills bins that were planned from the prediction; the rest goes by first-fit";
  }

  @Override
  public List<Parameter<?>> parameters() {
    return List.of(LAMBDA, PROFILE);
  }

  @Override
  public Set<Need> needs(Settings settings) {
    return Set.of(Need.PREDICTION);
  }

  @Override
  public Placer start(Bins bins, Settings settings) {
    return new ProfilePlacer(
        bins,
        Profile.of(bins.prediction(), settings.get(PROFILE), bins.capacity()),
        settings.get(LAMBDA));
  }
}
