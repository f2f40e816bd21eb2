package io.packlab.pack;

import io.packlab.api.Algorithm;
import io.packlab.api.AlgorithmException;
import io.packlab.api.Need;
import io.packlab.input.InputException;
import io.packlab.input.Messages;
import io.packlab.input.items.SizeStream;
import io.packlab.output.NumberText;
import io.packlab.output.Table;
import io.packlab.runner.Deadline;
import io.packlab.runner.Memory;
import io.packlab.runner.Models;
import io.packlab.runner.plugin.Registry;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** Every algorithm on one file, fewest bins first. */
public final class Comparison {
  /** For each algorithm, so that one slow heuristic cannot hold up the table. */
  private static final Duration TIME_LIMIT = Duration.ofSeconds(60);

  private static final Duration SHORT = Duration.ofSeconds(2);
  private static final Duration REPEAT = Duration.ofMillis(80);
  private static final int MOST_RUNS = 20;

  private record Outcome(Algorithm algorithm, PackTotals totals, long nanos) {}

  private final List<Outcome> outcomes = new ArrayList<>();
  private final List<String> notes = new ArrayList<>();
  private boolean failed;

  public Comparison(
      SizeStream items, Registry registry, List<Algorithm> algorithms, PackJob.Terms terms) {
    List<HeldInstance> instances = read(items, terms);
    // The built-ins go first, since a plugin may use up the memory.
    for (Algorithm algorithm :
        algorithms.stream()
            .sorted(Comparator.comparing(a -> registry.plugins(a).size()))
            .toList()) {
      Optional<String> fault = registry.fault(algorithm);
      try {
        if (fault.isEmpty()) {
          run(instances, new PackJob(algorithm, terms));
        }
      } catch (InputException unsupported) {
        notes.add("- " + Messages.of(unsupported) + ".");
      } catch (AlgorithmException e) {
        fault = Optional.of(Messages.of(e));
      } catch (OutOfMemoryError e) {
        if (algorithm.needs().contains(Need.TIME) && !registry.usesPlugin(algorithm)) {
          // A search needs far more than the sizes, and an input can be too large for it alone.
          notes.add("- " + algorithm + " needs more memory; " + Memory.advice() + ".");
          continue;
        }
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

  private static List<HeldInstance> read(SizeStream items, PackJob.Terms terms) {
    List<HeldInstance> all = new ArrayList<>();
    try {
      while (items.nextWholeRow()) {
        if (items.startsInstance()) {
          all.add(new HeldInstance(items, terms));
        }
        all.get(all.size() - 1).add();
      }
      return all;
    } catch (OutOfMemoryError e) {
      all.clear();
      throw new InputException(
          "ran out of memory: --compare holds all of a file's sizes; " + Memory.advice(), e);
    }
  }

  private static void pack(HeldInstance instance, PackJob job, PackTotals totals) {
    if (job.cutsCounts()) {
      OrderCutting.cut(instance, job, false, totals, SearchWatcher.UNWATCHED);
    } else {
      ItemPacking.count(instance, job, totals);
    }
  }

  private void run(List<HeldInstance> instances, PackJob job) {
    Algorithm algorithm = job.algorithm();
    Optional<String> problem = algorithm.problem();
    if (problem.isPresent()) {
      notes.add("- " + algorithm + " " + problem.get() + ".");
      return;
    }
    Duration searching =
        job.terms().timeLimit().filter(time -> job.searches()).orElse(Duration.ZERO);
    Duration limit = TIME_LIMIT.plus(searching.multipliedBy(instances.size()));
    Deadline.call(limit, () -> time(instances, job))
        .ifPresentOrElse(
            outcomes::add,
            () -> notes.add("- " + algorithm + " took over " + limit.toSeconds() + " s."));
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
                    Messages.count(first.totals().items, "item")
                        + ", "
                        + first.totals().plainBounds())
            .orElse("no results");
    return new Table(
        title,
        2,
        List.of("algorithm", "kind", "bins", "over L1", "max open", "ns/item"),
        outcomes.stream().map(Comparison::row).toList(),
        notes);
  }

  private static List<Table.Entry> row(Outcome outcome) {
    PackTotals totals = outcome.totals();
    return Table.row(
        outcome.algorithm().toString(),
        Models.label(outcome.algorithm())
            + (!totals.searched ? "" : totals.bins <= totals.lower ? ", proved" : ", not proved"),
        Long.toString(totals.bins),
        totals.l1 == 0 ? "" : NumberText.fixed(100.0 * totals.bins / totals.l1 - 100, 2) + "%",
        Integer.toString(totals.peakOpen),
        Long.toString(outcome.nanos() / Math.max(1, totals.items)));
  }

  /**
   * A short run is mostly the JIT's and the bounds', so it is timed again bare; the fastest counts.
   */
  private static Outcome time(List<HeldInstance> instances, PackJob job) {
    long start = System.nanoTime();
    PackTotals totals = new PackTotals();
    instances.forEach(instance -> pack(instance, job, totals));
    long end = System.nanoTime();
    long least = end - start;
    long until = end + (least < SHORT.toNanos() && !job.searches() ? REPEAT.toNanos() : 0);
    for (int run = 0; run < MOST_RUNS && (start = System.nanoTime()) - until < 0; run++) {
      instances.forEach(instance -> ItemPacking.count(instance, job));
      least = Math.min(least, System.nanoTime() - start);
    }
    return new Outcome(job.algorithm(), totals, least);
  }
}
