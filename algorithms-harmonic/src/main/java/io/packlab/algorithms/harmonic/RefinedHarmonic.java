package io.packlab.algorithms.harmonic;

import static io.packlab.api.Bins.NONE;

import com.google.auto.service.AutoService;
import io.packlab.api.Bins;
import io.packlab.api.Guarantee;
import io.packlab.api.PackingStrategy;
import io.packlab.api.Parameter;
import io.packlab.api.Settings;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * Lee and Lee's Refined Harmonic: Harmonic with 20 classes, except that one in seven of the items
 * in (1/3, 37/96] is set aside to share a bin with an item in (1/2, 59/96]. Those bins wait for
 * their partner without limit.
 */
@AutoService(PackingStrategy.class)
public final class RefinedHarmonic implements PackingStrategy {
  private static final int CLASSES = 20;

  @Override
  public String name() {
    return "refined-harmonic";
  }

  @Override
  public String summary() {
    return "harmonic that pairs some items over 1/3 with items over 1/2";
  }

  @Override
  public List<Parameter<?>> parameters() {
    return List.of();
  }

  @Override
  public Optional<Guarantee> guarantee(Settings settings) {
    return Optional.of(Guarantee.asymptotic(373.0 / 228, "373/228"));
  }

  @Override
  public Placer start(Bins bins, Settings settings) {
    long capacity = bins.capacity();
    Bins[] byClass = new Bins[CLASSES + 1];
    Arrays.setAll(byClass, sizeClass -> bins.group(1));
    Bins pairOfB = bins.group(1);
    Bins loneA = bins.group(Bins.UNBOUNDED);
    Bins loneB = bins.group(Bins.UNBOUNDED);
    long[] itemsB = {0};
    return (size, sizeClass) -> {
      int j = (int) Math.min(capacity / size, CLASSES);
      if (j == 1 && size <= ninetySixths(capacity, 59)) {
        match(size, loneB, loneA);
      } else if (j != 2 || size > ninetySixths(capacity, 37)) {
        byClass[j].nextFit();
      } else if (++itemsB[0] % 7 == 0) {
        match(size, loneA, loneB);
      } else {
        pairOfB.nextFit();
      }
    };
  }

  private static void match(long size, Bins partners, Bins waiting) {
    long bin = partners.oldestThatFits(size);
    if (bin == NONE) {
      waiting.open();
    } else {
      partners.put(bin);
      partners.close(bin);
    }
  }

  private static long ninetySixths(long capacity, int count) {
    return capacity / 96 * count + capacity % 96 * count / 96;
  }
}
