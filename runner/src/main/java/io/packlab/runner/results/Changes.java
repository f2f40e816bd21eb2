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
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** How a plan differs from the results that are already in its folder. */
final class Changes {
  private Changes() {}

  /** Says how the plan would put different numbers under a name that has results, if it would. */
  static Optional<String> conflict(Results stored, Manifest plan) {
    Map<String, WorkloadEntry> workloads = new HashMap<>();
    Map<List<String>, CellEntry> cells = new HashMap<>();
    plan.workloads().forEach(workload -> workloads.put(workload.name(), workload));
    plan.cells()
        .forEach(
            cell ->
                cells.put(
                    List.of(plan.workloads().get(cell.workload()).name(), cell.label()), cell));
    List<CellEntry> done = withResults(stored);
    boolean related = done.isEmpty();
    for (CellEntry old : done) {
      WorkloadEntry oldWorkload = stored.manifest().workloads().get(old.workload());
      WorkloadEntry workload = workloads.get(oldWorkload.name());
      CellEntry cell = cells.get(List.of(oldWorkload.name(), old.label()));
      if (workload != null && !workload.key().equals(oldWorkload.key())) {
        return difference(
            "workload " + Messages.quote(workload.name()),
            oldWorkload.identity(),
            workload.identity());
      }
      if (cell != null && !cell.key().equals(old.key())) {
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
    List<CellEntry> done = withResults(stored);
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
        Stream.concat(before.keySet().stream(), after.keySet().stream())
            .distinct()
            .filter(key -> !Objects.equals(before.get(key), after.get(key)))
            .collect(
                joining(", ", "holds results for " + what + ", which has changed since (", ")")));
  }
}
