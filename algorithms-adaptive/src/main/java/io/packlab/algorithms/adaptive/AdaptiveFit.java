package io.packlab.algorithms.adaptive;

import com.google.auto.service.AutoService;
import io.packlab.api.Bins;
import io.packlab.api.Guarantee;
import io.packlab.api.Need;
import io.packlab.api.PackingStrategy;
import io.packlab.api.Parameter;
import io.packlab.api.Revision;
import io.packlab.api.Settings;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * Learns what each gap will finally waste and, with few open bins, how gaps combine. It follows
 * that for as long as it beats Best Fit, under a guard that keeps the worst case of Harmonic with
 * 11 classes. docs/design/adaptive-fit.md has the proof and the measurements.
 */
@AutoService(PackingStrategy.class)
@Revision(5)
public final class AdaptiveFit implements PackingStrategy {
  private static final Parameter<String> LENGTH =
      Parameter.choice("length", "whether it is told the number of items", "unknown", "known");
  private static final Parameter<Long> FIRST_ITEMS =
      Parameter.integer(
          "first-items",
          "so many items go by best fit, at no cost for learning",
          (long) Tuning.FITTED.firstItems,
          1,
          1_000_000);

  @Override
  public String name() {
    return "adaptive-fit";
  }

  @Override
  public String summary() {
    return "learns which gaps get filled, while that beats best fit; guarded from k = 11";
  }

  @Override
  public List<Parameter<?>> parameters() {
    return List.of(Parameter.k(1), LENGTH, FIRST_ITEMS);
  }

  @Override
  public Set<Need> needs(Settings settings) {
    return settings.get(LENGTH).equals("known") ? Set.of(Need.LENGTH) : Set.of();
  }

  @Override
  public Optional<Guarantee> guarantee(Settings settings) {
    return maxOpen(settings) < Guard.CLASSES
        ? Optional.empty()
        : Optional.of(Guarantee.of(Guard.RATIO, Guard.ADDITIVE, "for k >= 11"));
  }

  @Override
  public Placer start(Bins bins, Settings settings) {
    Tuning tuning = new Tuning();
    tuning.firstItems = settings.get(FIRST_ITEMS).doubleValue();
    return new AdaptivePlacer(
        tuning, bins, needs(settings).isEmpty() ? WasteForecast.UNKNOWN : bins.length());
  }
}
