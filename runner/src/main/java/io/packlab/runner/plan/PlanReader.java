package io.packlab.runner.plan;

import com.typesafe.config.Config;
import io.packlab.api.Conditions;
import io.packlab.api.Support;
import io.packlab.input.Messages;
import io.packlab.runner.Durations;
import io.packlab.runner.plan.Plan.Cell;
import io.packlab.runner.plan.Plan.Contender;
import io.packlab.runner.plan.Plan.Variant;
import io.packlab.runner.plugin.Registry;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/** Checks a resolved plan and crosses its workloads with its algorithms. */
public final class PlanReader {
  /** Each result is held in memory for the statistics, in 12 bytes. */
  private static final long MOST_RESULTS = 1_000_000_000;

  private PlanReader() {}

  /**
   * Reads a plan.
   *
   * @param finder says where the files that the plan names are on this machine
   */
  public static Plan read(
      Config resolved, Registry registry, InputFiles finder, Consumer<String> notes) {
    PlanEntry root = new PlanValue("the plan", resolved.root()).entry();
    PlanEntry engine = root.get("engine", "{}").entry();
    engine.allowOnly(List.of("vector"));
    Duration timeLimit = duration(root.get("time-limit", "5m"));
    FileLoader files = new FileLoader(finder, notes);
    DistributionReader distributions = new DistributionReader(registry, files);
    PredictionReader predictions = new PredictionReader(distributions, timeLimit, notes);
    List<Contender> contenders =
        new AlgorithmReader(registry, files, predictions, notes).read(root);
    files.showsScale =
        contenders.stream()
            .anyMatch(
                c ->
                    registry.usesPlugin(c.algorithm())
                        || c.prediction()
                            .filter(PredictionReader.Source::hasDistribution)
                            .isPresent());
    List<Variant> workloads = new WorkloadReader(distributions, files, timeLimit, notes).read(root);
    PlanValue algorithms = root.get("algorithms", "[]");
    Axes.limit(algorithms, (long) workloads.size() * contenders.size());
    if (workloads.stream().mapToLong(variant -> variant.workload().trials()).sum()
            * contenders.size()
        > MOST_RESULTS) {
      throw root.get("trials", "1")
          .fault("cells times trials is over the limit of " + MOST_RESULTS + "; split the plan");
    }
    Comparisons comparisons =
        new Comparisons(root, registry.catalog(), workloads, contenders, notes);
    List<Cell> cells = new ArrayList<>();
    for (int w = 0; w < workloads.size(); w++) {
      Variant variant = workloads.get(w);
      for (Contender contender : contenders) {
        int first = w * contenders.size();
        Optional<PredictionReader.Bound> prediction =
            contender.prediction().map(source -> predictions.on(variant, source));
        cells.add(
            new Cell(
                w,
                contender,
                variant
                    .problem()
                    .or(contender.algorithm()::problem)
                    .or(() -> refusal(contender, variant))
                    .or(() -> prediction.flatMap(PredictionReader.Bound::problem)),
                comparisons.baselineOf(contender).stream().map(index -> first + index).findFirst(),
                comparisons.referenceOf(variant, contender),
                prediction.map(PredictionReader.Bound::prediction)));
      }
    }
    return new Plan(
        resolved,
        registry,
        root.get("title", "").text(),
        timeLimit,
        engine.get("vector", "true").flag(),
        workloads,
        List.copyOf(cells),
        files.inputs(),
        root.find("figures").map(new FigureReader(registry, workloads, contenders)::read));
  }

  /** The part of a plan that a search loop needs. */
  public record Workloads(List<Variant> variants, Duration timeLimit) {}

  /** Reads only the workloads and the time limit, so that the plan need have no algorithms. */
  public static Workloads workloads(Config resolved, Registry registry, Consumer<String> notes) {
    PlanEntry root = new PlanValue("the plan", resolved.root()).entry();
    Duration timeLimit = duration(root.get("time-limit", "5m"));
    FileLoader files = new FileLoader(InputFiles::onDisk, notes);
    files.showsScale = true;
    return new Workloads(
        new WorkloadReader(new DistributionReader(registry, files), files, timeLimit, notes)
            .read(root),
        timeLimit);
  }

  private static Optional<String> refusal(Contender contender, Variant variant) {
    Support support = contender.algorithm().support();
    return variant.workload().capacities().stream()
        .flatMap(capacity -> support.refusal(Conditions.of(capacity)).stream())
        .findFirst();
  }

  private static Duration duration(PlanValue node) {
    return Durations.parse(node.text())
        .filter(time -> !time.isZero())
        .orElseThrow(
            () ->
                node.fault(
                    node.key()
                        + " must be a time with its unit, such as 30s or 5m, not "
                        + Messages.quote(node.text())));
  }
}
