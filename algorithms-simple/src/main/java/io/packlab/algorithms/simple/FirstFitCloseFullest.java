package io.packlab.algorithms.simple;

import com.google.auto.service.AutoService;
import io.packlab.api.Bins;
import io.packlab.api.Guarantee;
import io.packlab.api.PackingStrategy;
import io.packlab.api.Settings;
import java.util.Optional;

/** First Fit among k bins that closes the fullest for room. Csirik and Johnson call it AFB_k. */
@AutoService(PackingStrategy.class)
public final class FirstFitCloseFullest implements PackingStrategy {
  @Override
  public String name() {
    return "first-fit-close-fullest";
  }

  @Override
  public String summary() {
    return "oldest bin that fits; closes the fullest";
  }

  @Override
  public Optional<Guarantee> guarantee(Settings settings) {
    int k = maxOpen(settings);
    return Optional.of(
        k == 1
            ? Guarantee.of(2, 0, "2")
            : Guarantee.asymptotic(1.7 + 0.3 / (k - 1), "1.7 + 0.3/(k-1) for k >= 2"));
  }

  @Override
  public Placer start(Bins bins, Settings settings) {
    return new AnyFit(bins, bins::oldestThatFits);
  }
}
