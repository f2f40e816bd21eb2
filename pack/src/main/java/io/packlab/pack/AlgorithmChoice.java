package io.packlab.pack;

import io.packlab.api.Algorithm;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.function.ToLongFunction;

/** The algorithm in use. Among several, it is chosen once, by their bins on the input. */
final class AlgorithmChoice implements Supplier<Algorithm> {
  private final Consumer<String> notes;
  private List<Algorithm> candidates;

  AlgorithmChoice(List<Algorithm> candidates, Consumer<String> notes) {
    this.candidates = candidates;
    this.notes = notes;
  }

  @Override
  public Algorithm get() {
    return candidates.get(0);
  }

  /** The first candidate stays, unless another needs fewer bins. */
  Algorithm settle(ToLongFunction<Algorithm> bins) {
    if (candidates.size() > 1) {
      Algorithm usual = get();
      Algorithm best = Collections.min(candidates, Comparator.comparingLong(bins));
      candidates = List.of(best);
      notes.accept(
          "packing with "
              + best
              + (best.equals(usual)
                  ? ", the default"
                  : ", which needs fewer bins here than " + usual.name()));
    }
    return get();
  }
}
