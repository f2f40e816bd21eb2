package io.packlab.runner.results;

import static java.util.stream.Collectors.joining;

import io.packlab.input.Messages;
import io.packlab.runner.results.Manifest.CellEntry;
import io.packlab.runner.results.Manifest.FileEntry;
import io.packlab.runner.results.Manifest.WorkloadEntry;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** How a plan differs from the results that are already in its folder. */
final class PlanChanges {
  private PlanChanges() {}

  /** Says how the plan would put different numbers under a name that has results, if it would. */
  static Optional<String> conflict(Results stored, Manifest plan) {
    Map<String, WorkloadEntry> workloads = new HashMap<>();
    Map<List<String>, CellEntry> cells = byName(plan);
    plan.workloads().forEach(workload -> workloads.put(workload.name(), workload));
    List<CellEntry> done = withResults(stored);
    boolean related = done.isEmpty();
    for (CellEntry old : done) {
      WorkloadEntry oldWorkload = stored.manifest().workloads().get(old.workload());
      WorkloadEntry workload = workloads.get(oldWorkload.name());
      CellEntry cell = cells.get(name(stored.manifest(), old));
      if (workload != null && !workload.key().equals(oldWorkload.key())) {
        return difference(
            "workload " + Messages.quote(workload.name()),
            oldWorkload.identity(),
            workload.identity());
      }
      if (cell != null && !cell.key().equals(old.key()) && !isRevised(old, cell)) {
        return difference(Messages.quote(cell.label()), old.identity(), cell.identity());
      }
      related |= workload != null;
    }
    return related
        ? Optional.empty()
        : Optional.of("holds the results of a plan with other workloads");
  }

  static List<String> remarks(Results stored, Manifest plan) {
    List<String> remarks = new ArrayList<>();
    Map<String, Integer> trials = new HashMap<>();
    plan.cells()
        .forEach(cell -> trials.put(cell.key(), plan.workloads().get(cell.workload()).trials()));
    Map<List<String>, CellEntry> cells = byName(plan);
    List<CellEntry> done = new ArrayList<>();
    Set<String> revised = new TreeSet<>();
    for (CellEntry old : withResults(stored)) {
      CellEntry cell = cells.get(name(stored.manifest(), old));
      if (cell != null && isRevised(old, cell)) {
        revised.add(old.algorithm());
      } else {
        done.add(old);
      }
    }
    if (!revised.isEmpty()) {
      remarks.add(
          "the results of "
              + String.join(", ", revised)
              + " have changed in this release of packlab, so their stored trials are computed"
              + " again");
    }
    if (done.stream()
        .anyMatch(
            cell ->
                trials.getOrDefault(cell.key(), 0)
                    < stored.manifest().workloads().get(cell.workload()).trials())) {
      remarks.add(
          "the tables will show this plan alone; stored trials outside it stay in trials.log, and"
              + " return with the plan that made them");
    }
    if (!done.isEmpty() && !builtIns(stored.manifest()).equals(builtIns(plan))) {
      remarks.add(
          "the stored trials came from another build of packlab and are reused; if you changed an"
              + " algorithm's source, give --fresh");
    }
    return remarks;
  }

  /** Whether a plan computes every trial that a folder's last plan had. */
  static boolean covers(Manifest plan, Manifest stored) {
    Map<List<String>, CellEntry> cells = byName(plan);
    return stored.cells().stream()
        .allMatch(
            old -> {
              CellEntry cell = cells.get(name(stored, old));
              if (cell == null) {
                return false;
              }
              WorkloadEntry before = stored.workloads().get(old.workload());
              WorkloadEntry now = plan.workloads().get(cell.workload());
              return now.key().equals(before.key())
                  && now.trials() >= before.trials()
                  && (cell.key().equals(old.key()) || isRevised(old, cell));
            });
  }

  private static Map<List<String>, CellEntry> byName(Manifest manifest) {
    Map<List<String>, CellEntry> cells = new HashMap<>();
    manifest.cells().forEach(cell -> cells.put(name(manifest, cell), cell));
    return cells;
  }

  private static List<String> name(Manifest manifest, CellEntry cell) {
    return List.of(manifest.workloads().get(cell.workload()).name(), cell.label());
  }

  private static boolean isRevised(CellEntry old, CellEntry cell) {
    return changed(old.identity(), cell.identity()).equals(List.of(Manifests.REVISION));
  }

  private static List<String> changed(Map<String, String> before, Map<String, String> after) {
    return Stream.concat(before.keySet().stream(), after.keySet().stream())
        .distinct()
        .filter(key -> !Objects.equals(before.get(key), after.get(key)))
        .toList();
  }

  private static Set<FileEntry> builtIns(Manifest manifest) {
    return manifest.plugins().stream()
        .filter(jar -> Objects.equals(jar.builtIn(), true))
        .collect(Collectors.toSet());
  }

  private static List<CellEntry> withResults(Results stored) {
    return IntStream.range(0, stored.bins.length)
        .filter(cell -> Arrays.stream(stored.bins[cell]).anyMatch(bins -> bins > 0))
        .mapToObj(stored.manifest().cells()::get)
        .toList();
  }

  private static Optional<String> difference(
      String what, Map<String, String> before, Map<String, String> after) {
    return Optional.of(
        changed(before, after).stream()
            .collect(
                joining(", ", "holds results for " + what + ", which has changed since (", ")")));
  }
}
