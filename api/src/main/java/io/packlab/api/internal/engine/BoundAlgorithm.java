package io.packlab.api.internal.engine;

import static java.util.Objects.requireNonNull;

import io.packlab.api.AlgorithmException;
import io.packlab.api.Classifier;
import io.packlab.api.Component;
import io.packlab.api.Model;
import io.packlab.api.Need;
import io.packlab.api.Settings;
import io.packlab.api.internal.RuleViolation;
import java.util.Set;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/** An algorithm as the engine uses it. Its answers are asked for once, and not for every key. */
public record BoundAlgorithm(
    Component strategy,
    @Nullable Classifier classifier,
    Settings settings,
    boolean decreasing,
    Model model,
    int maxOpen,
    Set<Need> needs,
    boolean keepsOrder,
    BiFunction<String, Throwable, AlgorithmException> failure) {

  /** Blames the strategy. */
  public AlgorithmException blame(String when, Throwable cause) {
    return blame("strategy", strategy, when, cause);
  }

  AlgorithmException blameClassifier(String when, Throwable cause) {
    return blame("classifier", requireNonNull(classifier), when, cause);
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
    return failure.apply(kind + " \"" + culprit.name() + "\" " + deed + " " + when, cause);
  }
}
