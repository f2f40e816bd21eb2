package io.packlab.runner.sweep;

import static java.util.stream.Collectors.joining;

import io.packlab.api.AlgorithmException;
import io.packlab.input.Messages;
import io.packlab.runner.plan.Plan;
import io.packlab.runner.results.Manifest;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** Remembers which cells have failed, and words each failure so that it can be reproduced. */
final class Faults {
  private final Plan plan;

  /** A cell goes on with the trials before its earliest failure, which may fail earlier still. */
  private final Map<Integer, Integer> earliest = new ConcurrentHashMap<>();

  Faults(Plan plan) {
    this.plan = plan;
  }

  List<Integer> alive(List<Integer> cells, int trial) {
    return earliest.isEmpty()
        ? cells
        : cells.stream()
            .filter(cell -> trial < earliest.getOrDefault(cell, Integer.MAX_VALUE))
            .toList();
  }

  void report(int cell, int trial, String deed, @Nullable Throwable fault, Outcomes outcomes) {
    earliest.merge(cell, trial, Math::min);
    String seed = plan.workloadOf(cell).identity().get("seed");
    String jars =
        plan.registry().plugins(plan.cells().get(cell).algorithm()).stream()
            .map(origin -> " [" + origin.name() + "]")
            .collect(joining());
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
                + ", in trial "
                + trial
                + (seed == null ? "" : " with seed " + seed)
                + jars
                + remedy),
        trace.toString());
  }

  void report(int cell, int trial, String who, long item, Throwable fault, Outcomes outcomes) {
    String deed =
        fault instanceof AlgorithmException
            ? Messages.of(fault)
            : who
                + (fault instanceof OutOfMemoryError ? " ran out of memory" : " threw " + fault)
                + (item > 0 ? " at item " + item : "");
    report(cell, trial, deed, fault, outcomes);
  }
}
