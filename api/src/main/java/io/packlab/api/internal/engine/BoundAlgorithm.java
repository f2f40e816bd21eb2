package io.packlab.api.internal.engine;

import io.packlab.api.Algorithm;
import io.packlab.api.AlgorithmException;
import io.packlab.api.Buffer;
import io.packlab.api.Component;
import io.packlab.api.Model;
import io.packlab.api.Need;
import io.packlab.api.PackingStrategy.Placer;
import io.packlab.api.internal.RuleViolation;
import io.packlab.api.internal.table.BinGroup;
import java.util.Set;

/** An algorithm as the engine uses it. Its answers are asked for once, and not for every key. */
public record BoundAlgorithm(
    Algorithm source, Model model, int maxOpen, Set<Need> needs, boolean keepsOrder, Access api) {
  /** Makes the objects whose constructors are hidden from users of the API. */
  public interface Access {
    Placer startPlacer(OnlineRun run, BinGroup bins);

    Buffer buffer(StrategyHolder holder);

    AlgorithmException failure(String message, Throwable cause);
  }

  /** Blames the strategy. */
  public AlgorithmException blame(String when, Throwable cause) {
    return blame("strategy", source.strategy(), when, cause);
  }

  AlgorithmException blameClassifier(String when, Throwable cause) {
    return blame("classifier", source.classifier().orElseThrow(), when, cause);
  }

  static String atItem(long item, long size) {
    return "at item " + item + " (size " + size + ")";
  }

  /** A lack of memory is not blamed on whoever happens to meet it. */
  private AlgorithmException blame(String kind, Component culprit, String when, Throwable cause) {
    if (cause instanceof OutOfMemoryError lack) {
      throw lack;
    }
    String deed = cause instanceof RuleViolation ? cause.getMessage() : "threw " + cause;
    return api.failure(kind + " \"" + culprit.name() + "\" " + deed + " " + when, cause);
  }
}
