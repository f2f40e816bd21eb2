package io.packlab.runner.sweep;

import io.packlab.api.Algorithm;
import io.packlab.api.AlgorithmException;
import io.packlab.input.Messages;
import io.packlab.runner.Memory;
import io.packlab.runner.Models;
import io.packlab.runner.plan.Plan;
import io.packlab.runner.plugin.Registry;
import io.packlab.runner.results.Manifest;
import io.packlab.runner.workload.Workload;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** Remembers which cells have failed, and words each failure so that it can be reproduced. */
final class CellFailures {
  private final Plan plan;

  /** A cell goes on with the trials before its earliest failure, which may fail earlier still. */
  private final Map<Integer, Integer> earliest = new ConcurrentHashMap<>();

  CellFailures(Plan plan) {
    this.plan = plan;
  }

  List<Integer> alive(List<Integer> cells, int trial) {
    return earliest.isEmpty()
        ? cells
        : cells.stream()
            .filter(cell -> trial < earliest.getOrDefault(cell, Integer.MAX_VALUE))
            .toList();
  }

  /** Says why a cell must fail, if that is known before it runs. */
  Optional<String> foreseen(int cell) {
    Algorithm algorithm = plan.cells().get(cell).algorithm();
    Workload workload = plan.workloadOf(cell);
    double held = (double) Long.BYTES * workload.items();
    return plan.registry()
        .fault(algorithm)
        .or(
            () ->
                Memory.shortfall(workload.isReordered() ? held : 0)
                    .map(lack -> "to reorder a trial, the workload " + lack))
        .or(
            () ->
                Memory.shortfall(Models.isOffline(algorithm) ? held : 0)
                    .map(
                        lack ->
                            "to hold a trial, the offline "
                                + Messages.quote(algorithm.name())
                                + " "
                                + lack));
  }

  void report(int cell, int trial, String deed, @Nullable Throwable fault, Outcomes outcomes) {
    earliest.merge(cell, trial, Math::min);
    String seed = plan.workloadOf(cell).identity().get("seed");
    String jars = plan.registry().cite(plan.cells().get(cell).algorithm());
    String remedy =
        fault != null && fault.getCause() instanceof NoClassDefFoundError
            ? "; put the plugin and its libraries together in a subfolder"
            : "";
    StringWriter trace = new StringWriter();
    if (fault != null) {
      fault.printStackTrace(new PrintWriter(trace));
    }
    outcomes.failed(
        new Manifest.Failure(
            cell,
            trial,
            deed
                + (fault == null ? "" : Registry.placeOf(fault))
                + ", in trial "
                + trial
                + (seed == null ? "" : " with seed " + seed)
                + jars
                + remedy),
        trace.toString());
  }

  void report(int cell, int trial, String who, long item, Throwable fault, Outcomes outcomes) {
    Algorithm algorithm = plan.cells().get(cell).algorithm();
    if (plan.registry().isUnloaded(algorithm)) {
      reportMemory(cell, trial, "", outcomes);
      return;
    }
    String deed =
        fault instanceof AlgorithmException
            ? Messages.of(fault)
            : who + " threw " + fault + (item > 0 ? " at item " + item : "");
    report(cell, trial, deed, fault, outcomes);
  }

  void reportMemory(int cell, int trial, String where, Outcomes outcomes) {
    Algorithm algorithm = plan.cells().get(cell).algorithm();
    String cause = Memory.cause(algorithm, plan.registry().usesPlugin(algorithm));
    report(
        cell,
        trial,
        Messages.quote(algorithm.name()) + " ran out of memory" + where + cause,
        null,
        outcomes);
  }
}
