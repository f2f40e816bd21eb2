package io.packlab.algorithms.buffered;

import com.google.auto.service.AutoService;
import io.packlab.api.Buffer;
import io.packlab.api.Guarantee;
import io.packlab.api.HoldingStrategy;
import io.packlab.api.PackingStrategy;
import io.packlab.api.Settings;
import java.util.Optional;

/**
 * Holds up to k bins' worth of items. When more comes, it sends off the bin among them that is
 * worth most at the prices it has learned. docs/design/buffered-fit.md has the design and the
 * proof.
 */
@AutoService(PackingStrategy.class)
public final class BufferedFit implements HoldingStrategy {
  @Override
  public String name() {
    return "buffered-fit";
  }

  @Override
  public String summary() {
    return "holds k bins' worth of items; sends off the best bin among them";
  }

  @Override
  public Optional<Guarantee> guarantee(Settings settings) {
    return maxOpen(settings) < 2 ? Optional.empty() : Optional.of(Guarantee.asymptotic(1.7, "1.7"));
  }

  @Override
  public Holder start(Buffer buffer, Settings settings) {
    return new BufferedRun(buffer);
  }
}
