package io.packlab.runner.sweep;

import io.packlab.api.Algorithm;
import io.packlab.api.AlgorithmException;
import io.packlab.input.Messages;
import io.packlab.runner.Memory;
import io.packlab.runner.Models;
import io.packlab.runner.plan.Plan;
import io.packlab.runner.plugin.MissingClass;
import io.packlab.runner.plugin.Registry;
import io.packlab.runner.results.Manifest;
import io.packlab.runner.workload.Workload;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Remembers which cells have failed, and words each failure so that it can be reproduced. */
final class CellFailures {
  private static final int MOST_METRICS = 32;

  private final Plan plan;
  private final Map<Integer, Set<String>> metrics = new ConcurrentHashMap<>();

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

  /** Throws if a cell's trials have used too many names in all, since each name is a column. */
  void countMetrics(int cell, Set<String> names) {
    if (names.isEmpty()) {
      return;
    }
    Set<String> all = metrics.computeIfAbsent(cell, first -> ConcurrentHashMap.newKeySet());
    all.addAll(names);
    if (all.size() > MOST_METRICS) {
      throw new IllegalStateException(
          "its trials keep more than the limit of " + MOST_METRICS + " metrics in all");
    }
  }

  /** Reports a cell that is known to fail before it runs, and returns whether it is one. */
  boolean refuses(int cell, int trial, Outcomes outcomes) {
    Algorithm algorithm = plan.cells().get(cell).algorithm();
    Optional<String> fault = plan.registry().fault(algorithm);
    if (fault.isPresent()) {
      report(cell, trial, fault.get(), null, outcomes);
      return true;
    }
    Workload workload = plan.workloadOf(cell);
    double held = (double) Long.BYTES * workload.items();
    Optional<String> shortage =
        Memory.shortfall(workload.isReordered() ? held : 0)
            .map(lack -> "to reorder a trial, the workload " + lack)
            .or(
                () ->
                    Memory.shortfall(Models.isOffline(algorithm) ? held : 0)
                        .map(
                            lack ->
                                "to hold a trial, the offline "
                                    + Messages.quote(algorithm.name())
                                    + " "
                                    + lack));
    shortage.ifPresent(why -> reportShortage(cell, trial, why, outcomes));
    return shortage.isPresent();
  }

  void report(int cell, int trial, String deed, @Nullable Throwable fault, Outcomes outcomes) {
    boolean unreadable =
        Stream.iterate(fault, Objects::nonNull, Throwable::getCause)
            .limit(20)
            .anyMatch(IOException.class::isInstance);
    report(cell, trial, deed, fault, unreadable, outcomes);
  }

  /** Reports a lack of memory, which another machine may not have. */
  void reportShortage(int cell, int trial, String deed, Outcomes outcomes) {
    report(cell, trial, deed, null, true, outcomes);
  }

  private void report(
      int cell,
      int trial,
      String deed,
      @Nullable Throwable fault,
      boolean ofMachine,
      Outcomes outcomes) {
    String seed = plan.workloadOf(cell).identity().get("seed");
    String jars = plan.registry().cite(plan.cells().get(cell).algorithm());
    String remedy = fault == null ? "" : MissingClass.remedy(fault);
    StringWriter trace = new StringWriter();
    if (fault != null) {
      fault.printStackTrace(new PrintWriter(trace));
    }
    Manifest.Failure failure =
        new Manifest.Failure(
            cell,
            trial,
            deed
                + (fault == null ? "" : Registry.placeOf(fault))
                + ", in trial "
                + trial
                + (seed == null ? "" : " with seed " + seed)
                + jars
                + remedy);
    if (!(ofMachine && outcomes.retries(failure))) {
      earliest.merge(cell, trial, Math::min);
      outcomes.failed(failure, trace.toString());
    }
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
    reportShortage(
        cell,
        trial,
        Messages.quote(algorithm.name()) + " ran out of memory" + where + cause,
        outcomes);
  }
}
