package io.packlab.runner.plan;

import static java.util.stream.Collectors.joining;

import com.typesafe.config.ConfigObject;
import io.packlab.runner.workload.ArrivalOrder;
import io.packlab.runner.workload.GeneratedWorkload;
import io.packlab.runner.workload.GeneratedWorkload.Outside;
import io.packlab.runner.workload.Prediction;
import io.packlab.runner.workload.Workload;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;

/** Reads the prediction of an algorithm entry. */
final class PredictionReader {
  static final String KEY = "prediction";
  static final String EXAMPLE = "prediction.prefix = 500 or prediction.sample = 500";

  private static final long MOST_SIZES = 100_000_000;
  private static final String PREFIX = "prefix";
  private static final String SAMPLE = "sample";
  private static final String OUTSIDE = "outside";

  /**
   * One point of a prediction's axes.
   *
   * @param parameters its values under their whole keys, which name the cell
   */
  record Source(PlanEntry point, Map<String, String> parameters) {
    boolean hasDistribution() {
      return point.find(DistributionReader.DISTRIBUTION).isPresent();
    }
  }

  /** A source on one workload, and why it cannot give sizes there, if so. */
  record Bound(Prediction prediction, Optional<String> problem) {}

  private final DistributionReader distributions;
  private final Duration timeLimit;
  private final Consumer<String> notes;
  private final Set<String> tooLong = new HashSet<>();

  PredictionReader(DistributionReader distributions, Duration timeLimit, Consumer<String> notes) {
    this.distributions = distributions;
    this.timeLimit = timeLimit;
    this.notes = notes;
  }

  /**
   * An algorithm's own parameter of that name takes a single value or a list, and never a block.
   */
  static Optional<PlanValue> blockOf(PlanEntry entry) {
    return entry.find(KEY).filter(field -> field.value() instanceof ConfigObject);
  }

  /** Checks an entry's prediction, and returns the entry with its fields beside its own. */
  PlanEntry opened(PlanEntry entry) {
    if (blockOf(entry).isEmpty()) {
      return entry;
    }
    PlanEntry block =
        entry.get(KEY, "").entry().withWhole(key -> key.equals(PREFIX) || key.equals(SAMPLE));
    if (block.find(SAMPLE).isPresent() && block.find(DistributionReader.DISTRIBUTION).isPresent()) {
      return entry.withInner(KEY, distributions.opened(block, List.of(SAMPLE, OUTSIDE)));
    }
    if (block.find(DistributionReader.DISTRIBUTION).isEmpty()) {
      block.allowOnly(List.of(PREFIX, SAMPLE, DistributionReader.DISTRIBUTION));
    }
    if (block.fields().size() != 1 || block.find(DistributionReader.DISTRIBUTION).isPresent()) {
      throw block
          .node()
          .fault(
              "a prediction is a prefix of the trial, or else a sample, which may have a"
                  + " distribution; write "
                  + EXAMPLE);
    }
    return entry.withInner(KEY, block);
  }

  /** The keys of an opened entry that are the prediction's, and may be axes. */
  List<String> axes(PlanEntry entry) {
    return blockOf(entry).map(block -> entry.inner(KEY, block)).stream()
        .flatMap(
            block ->
                block.fields().keySet().stream().filter(key -> distributions.isAxis(block, key)))
        .map(key -> KEY + "." + key)
        .toList();
  }

  Source source(PlanEntry point, PlanValue written) {
    PlanEntry block = point.inner(KEY, written);
    Map<String, String> parameters = new TreeMap<>();
    block
        .fields()
        .forEach(
            (key, field) -> {
              if (key.equals(PREFIX) || key.equals(SAMPLE)) {
                parameters.put(KEY + "." + key, Long.toString(field.whole(1, MOST_SIZES)));
              } else if (!key.matches("(.*\\.)?parts")
                  && (key.equals(OUTSIDE) || distributions.takes(block, key))) {
                parameters.put(
                    KEY + "." + key,
                    Axes.values(field).stream().map(PlanValue::text).collect(joining(",")));
              }
            });
    return new Source(block, parameters);
  }

  Bound on(Plan.Variant variant, Source source) {
    PlanEntry point = source.point();
    Workload workload = variant.workload();
    Optional<PlanValue> prefix = point.find(PREFIX);
    long count = prefix.orElseGet(() -> point.get(SAMPLE, "")).whole(1, MOST_SIZES);
    if (prefix.isPresent() && count > workload.items() && tooLong.add(prefix.get().place())) {
      notes.accept(
          prefix.get().place()
              + ": a prefix of "
              + count
              + " is longer than a trial of "
              + variant.name()
              + ", so the prediction is the whole trial");
    }
    if (!source.hasDistribution()) {
      return new Bound(
          prefix.isPresent() ? new Prediction.Prefix(count) : new Prediction.Sample(count),
          Optional.empty());
    }
    WholeNumberUnit steps =
        point.node().blame(() -> WholeNumberUnit.of(distributions.sizes(point).toList()));
    if (!steps.equals(WholeNumberUnit.BYTES)) {
      throw point
          .node()
          .fault(
              "give the sizes of a prediction as bare numbers in the workload's unit, or as shares"
                  + " such as \"25%\"");
    }
    Outside outside =
        point.find(OUTSIDE).map(rule -> rule.constant(Outside.class)).orElse(Outside.REDRAW);
    Map<Long, GeneratedWorkload> byCapacity = new TreeMap<>();
    for (long capacity : workload.capacities()) {
      byCapacity.put(
          capacity,
          new GeneratedWorkload(
              distributions.read(point, capacity, steps),
              capacity,
              count,
              workload.trials(),
              workload.seed(),
              ArrivalOrder.GIVEN,
              outside));
    }
    return new Bound(
        new Prediction.OtherSample(byCapacity),
        byCapacity.values().stream()
            .flatMap(other -> WorkloadReader.problem(other, timeLimit).stream())
            .map(problem -> "its prediction " + problem)
            .findFirst());
  }
}
