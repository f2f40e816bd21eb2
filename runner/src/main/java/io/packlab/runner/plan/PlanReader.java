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
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;

/** Checks a resolved plan and crosses its workloads with its algorithms. */
public final class PlanReader {
  /** Each result is held in memory for the statistics, in 12 bytes. */
  private static final long MOST_RESULTS = 1_000_000_000;

  private PlanReader() {}

  /**
   * Reads a plan.
   *
   * @param locate says where a file that the plan names is to be found on this machine
   */
  public static Plan read(
      Config resolved, Registry registry, UnaryOperator<Path> locate, Consumer<String> notes) {
    PlanEntry root = new PlanValue("the plan", resolved.root()).entry();
    PlanEntry engine = root.get("engine", "{}").entry();
    engine.allowOnly(List.of("vector"));
    Duration timeLimit = duration(root.get("time-limit", "5m"));
    FileLoader files = new FileLoader(locate, notes);
    List<Contender> contenders = new AlgorithmReader(registry, files).read(root);
    files.forPlugins = contenders.stream().anyMatch(c -> registry.usesPlugin(c.algorithm()));
    List<Variant> workloads = new WorkloadReader(registry, files, timeLimit, notes).read(root);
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
        cells.add(
            new Cell(
                w,
                contender,
                variant
                    .problem()
                    .or(contender.algorithm()::problem)
                    .or(() -> refusal(contender, variant)),
                comparisons.baselineOf(contender).stream().map(index -> first + index).findFirst(),
                comparisons.referenceOf(variant, contender)));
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
        files.inputs());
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
