package io.packlab.runner.pack;

import io.packlab.api.Algorithm;
import io.packlab.api.AlgorithmException;
import io.packlab.input.Messages;
import io.packlab.input.items.Instance;
import io.packlab.input.items.SizeStream;
import io.packlab.runner.Deadline;
import io.packlab.runner.Memory;
import io.packlab.runner.Models;
import io.packlab.runner.output.Digits;
import io.packlab.runner.output.Table;
import io.packlab.runner.plugin.Registry;
import io.packlab.runner.workload.Trial;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.LongStream;

/** Every algorithm on one file, fewest bins first. */
public final class Comparison {
  /** For each algorithm, so that one slow heuristic cannot hold up the table. */
  private static final Duration TIME_LIMIT = Duration.ofSeconds(60);

  private record Outcome(Algorithm algorithm, Totals totals) {}

  private final List<Outcome> outcomes = new ArrayList<>();
  private final List<String> notes = new ArrayList<>();
  private boolean failed;

  public Comparison(
      List<Instance> instances,
      Registry registry,
      List<Algorithm> algorithms,
      long maxItems,
      long seed) {
    // The built-ins go first, since a plugin may use up the memory.
    for (Algorithm algorithm :
        algorithms.stream()
            .sorted(Comparator.comparing(a -> registry.plugins(a).size()))
            .toList()) {
      Optional<String> fault = registry.fault(algorithm);
      try {
        if (fault.isEmpty()) {
          run(instances, new Job(algorithm, maxItems, seed));
        }
      } catch (AlgorithmException e) {
        fault = Optional.of(Messages.of(e));
      } catch (OutOfMemoryError e) {
        fault =
            Optional.of(
                "ran out of memory" + Memory.cause(algorithm, registry.usesPlugin(algorithm)));
      }
      failed |= fault.isPresent();
      fault.ifPresent(
          why -> notes.add("failed: " + algorithm + ": " + why + registry.cite(algorithm) + "."));
    }
    outcomes.sort(
        Comparator.comparingLong((Outcome outcome) -> outcome.totals().bins)
            .thenComparing(outcome -> outcome.algorithm().name()));
  }

  private void run(List<Instance> instances, Job job) {
    Algorithm algorithm = job.algorithm();
    Optional<String> problem = algorithm.problem();
    if (problem.isPresent()) {
      notes.add("- " + algorithm + " " + problem.get() + ".");
      return;
    }
    Deadline.call(TIME_LIMIT, () -> pack(instances, job))
        .ifPresentOrElse(
            totals -> outcomes.add(new Outcome(algorithm, totals)),
            () -> notes.add("- " + algorithm + " took over " + TIME_LIMIT.toSeconds() + " s."));
  }

  public boolean anyFailed() {
    return failed;
  }

  public Table table() {
    String title =
        outcomes.stream()
            .findFirst()
            .map(
                first ->
                    Messages.count(first.totals().items, "item") + ", " + first.totals().bounds())
            .orElse("no results");
    return new Table(
        title,
        2,
        List.of("algorithm", "kind", "bins", "over L1", "max open"),
        outcomes.stream().map(Comparison::row).toList(),
        notes);
  }

  private static List<Table.Entry> row(Outcome outcome) {
    Totals totals = outcome.totals();
    return Table.row(
        outcome.algorithm().toString(),
        Models.label(outcome.algorithm()),
        Long.toString(totals.bins),
        totals.l1 == 0 ? "" : Digits.fixed(100.0 * totals.bins / totals.l1 - 100, 2) + "%",
        Integer.toString(totals.peakOpen));
  }

  private static Totals pack(List<Instance> instances, Job job) {
    Totals totals = new Totals();
    long[] block = new long[1024];
    for (Instance instance : instances) {
      InstancePacker packer =
          new InstancePacker(job, instance.scale.capacity(), instance.bestKnown, totals, null);
      Trial trial = Trial.of(instance);
      long alone = instance.alone();
      for (int count;
          !Thread.currentThread().isInterrupted() && (count = trial.read(block)) > 0; ) {
        Arrays.stream(block, 0, count).forEach(packer::add);
        if (trial.isAtBreak()) {
          packer.add(SizeStream.ALONE);
          alone--;
        }
      }
      LongStream.range(0, alone).forEach(oversize -> packer.add(SizeStream.ALONE));
      packer.finish();
    }
    return totals;
  }
}
