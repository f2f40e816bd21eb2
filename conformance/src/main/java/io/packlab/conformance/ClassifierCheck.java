package io.packlab.conformance;

import io.packlab.api.Classifier;
import io.packlab.api.Settings;
import io.packlab.conformance.Conformance.Finding;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.LongToIntFunction;
import java.util.stream.LongStream;

/** Checks that a classifier gives every size in (0, C] one class, by size alone. */
final class ClassifierCheck {
  private static final String CHECK = "classifier covers (0, C]";
  private static final int SAMPLE = 5000;

  private ClassifierCheck() {}

  static Finding check(Classifier classifier, Settings settings, List<Long> capacities) {
    long tried = 0;
    for (long capacity : capacities) {
      long[] sizes =
          capacity <= SAMPLE
              ? LongStream.rangeClosed(1, capacity).toArray()
              : LongStream.concat(
                      Arrays.stream(CheckInputs.boundaries(capacity, 1000)),
                      new SplittableRandom(1).longs(SAMPLE, 1, capacity + 1))
                  .toArray();
      Optional<String> fault = fault(classifier, settings, capacity, sizes);
      if (fault.isPresent()) {
        return new Finding(CHECK, false, "classifier \"" + classifier.name() + "\" " + fault.get());
      }
      tried += sizes.length;
    }
    return new Finding(CHECK, true, tried + " sizes");
  }

  private static Optional<String> fault(
      Classifier classifier, Settings settings, long capacity, long[] sizes) {
    long size = sizes[0];
    try {
      LongToIntFunction forward = classifier.start(capacity, settings);
      LongToIntFunction backward = classifier.start(capacity, settings);
      int[] classes = new int[sizes.length];
      for (int i = 0; i < sizes.length; i++) {
        size = sizes[i];
        classes[i] = forward.applyAsInt(size);
        if (classes[i] < 1 || classes[i] > settings.classCount()) {
          return at(
              "gave class " + classes[i] + ", outside 1.." + settings.classCount(), capacity, size);
        }
      }
      for (int i = sizes.length - 1; i >= 0; i--) {
        size = sizes[i];
        if (backward.applyAsInt(size) != classes[i]) {
          return at("gave one size two classes", capacity, size);
        }
      }
      return Optional.empty();
    } catch (RuntimeException | LinkageError | AssertionError e) {
      return at("threw " + e, capacity, size);
    }
  }

  private static Optional<String> at(String deed, long capacity, long size) {
    return Optional.of(deed + "; input: " + new CheckInput(capacity, new long[] {size}, 0));
  }
}
