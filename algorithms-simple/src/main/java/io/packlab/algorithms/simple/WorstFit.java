package io.packlab.algorithms.simple;

import com.google.auto.service.AutoService;
import io.packlab.api.Bins;
import io.packlab.api.Guarantee;
import io.packlab.api.PackingStrategy;
import io.packlab.api.Parameter;
import io.packlab.api.Settings;
import java.util.List;
import java.util.Optional;

/**
 * Johnson's Worst Fit: the emptiest bin. With a limit on k, which he has not, the fullest closes.
 */
@AutoService(PackingStrategy.class)
public final class WorstFit implements PackingStrategy {
  @Override
  public String name() {
    return "worst-fit";
  }

  @Override
  public String summary() {
    return "emptiest bin, if it fits; closes the fullest";
  }

  @Override
  public List<Parameter<?>> parameters() {
    return List.of(Parameter.k(1, Bins.UNBOUNDED));
  }

  @Override
  public Optional<Guarantee> guarantee(Settings settings) {
    return Optional.of(Guarantee.of(2, 1, "2"));
  }

  @Override
  public Placer start(Bins bins, Settings settings) {
    return new AnyFit(bins, size -> bins.emptiest());
  }
}
