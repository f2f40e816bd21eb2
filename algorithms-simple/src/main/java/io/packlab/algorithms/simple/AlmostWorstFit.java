package io.packlab.algorithms.simple;

import static io.packlab.api.Bins.NONE;

import com.google.auto.service.AutoService;
import io.packlab.api.Bins;
import io.packlab.api.Guarantee;
import io.packlab.api.PackingStrategy;
import io.packlab.api.Parameter;
import io.packlab.api.Settings;
import java.util.List;
import java.util.Optional;

/**
 * Johnson's Almost Worst Fit: the second emptiest bin if the item fits it, and else the emptiest.
 */
@AutoService(PackingStrategy.class)
public final class AlmostWorstFit implements PackingStrategy {
  @Override
  public String name() {
    return "almost-worst-fit";
  }

  @Override
  public String summary() {
    return "second emptiest bin, else the emptiest; closes the fullest";
  }

  @Override
  public List<Parameter<?>> parameters() {
    return List.of(Parameter.k(1, Bins.UNBOUNDED));
  }

  @Override
  public Optional<Guarantee> guarantee(Settings settings) {
    return Optional.of(
        maxOpen(settings) == Bins.UNBOUNDED
            ? Guarantee.asymptotic(1.7, "1.7")
            : Guarantee.of(2, 1, "2"));
  }

  @Override
  public Placer start(Bins bins, Settings settings) {
    return new AnyFit(
        bins,
        size -> {
          long emptiest = bins.emptiest();
          long second = emptiest == NONE ? NONE : bins.nextFuller(emptiest);
          return second != NONE && bins.gap(second) >= size ? second : emptiest;
        });
  }
}
