package io.packlab.runner.sweep;

import io.packlab.runner.plan.Plan;
import io.packlab.runner.results.Results;
import io.packlab.runner.workload.Workload;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Cuts the missing trials of a plan into tasks. */
final class TaskCutter {
  /** The cells of a task run side by side, so this bounds its memory. */
  private static final int MOST_CELLS = 64;

  private static final int MOST_TRIALS = 2048;
  private static final int TASKS_PER_WORKER = 8;

  /** Below this, generating the items again costs more than sharing the work saves. */
  private static final long WORTH_SPLITTING = 1_000_000;

  private final Plan plan;
  private final Results results;
  private final int workers;
  private final long placementsPerTask;
  private final KernelSelection kernelSelection;

  TaskCutter(Plan plan, Results results, int workers, long placementsPerTask) {
    this.plan = plan;
    this.results = results;
    this.workers = workers;
    this.placementsPerTask = placementsPerTask;
    this.kernelSelection = new KernelSelection(plan);
  }

  List<Task> cut() {
    Map<Integer, List<Integer>> byWorkload =
        IntStream.range(0, plan.cells().size())
            .filter(cell -> plan.cells().get(cell).problem().isEmpty())
            .boxed()
            .collect(
                Collectors.groupingBy(
                    cell -> plan.cells().get(cell).workload(), TreeMap::new, Collectors.toList()));
    List<Task> ranges = new ArrayList<>();
    byWorkload.forEach((workload, cells) -> cutTrials(workload, cells, ranges));
    List<Task> tasks = new ArrayList<>();
    for (int i = 0; i < ranges.size(); i++) {
      // The last ranges are dealt out by cell too, so that all workers end together.
      boolean last = workers > 1 && i >= ranges.size() - workers;
      cutCells(
          ranges.get(i), last ? ceilDiv(4L * workers, Math.min(workers, ranges.size())) : 1, tasks);
    }
    return tasks;
  }

  private void cutTrials(int index, List<Integer> cells, List<Task> ranges) {
    Workload workload = plan.workloads().get(index).workload();
    int lanes =
        cells.stream().anyMatch(cell -> kernelSelection.kernel(cell, workload.trials()).isPresent())
            ? kernelSelection.lanes()
            : 1;
    long wanted =
        Math.min(
            placementsPerTask / Math.max(1, workload.items()) / cells.size(),
            workload.trials() / ((long) TASKS_PER_WORKER * workers));
    long length = ceilDiv(Math.max(1, Math.min(wanted, MOST_TRIALS)), lanes) * lanes;
    for (int first = 1; first <= workload.trials(); ) {
      List<Integer> missing = missing(cells, first);
      int last = first;
      while (last < workload.trials()
          && last - first + 1 < length
          && missing(cells, last + 1).equals(missing)) {
        last++;
      }
      if (!missing.isEmpty()) {
        ranges.add(new Task(index, first, last, missing));
      }
      first = last + 1;
    }
  }

  private void cutCells(Task range, long wanted, List<Task> tasks) {
    List<Integer> cells = range.cells();
    double placements =
        (double) plan.workloads().get(range.workload()).workload().items()
            * cells.size()
            * (range.lastTrial() - range.firstTrial() + 1);
    long parts =
        Math.max(
            ceilDiv(cells.size(), MOST_CELLS),
            Math.min(Math.min(wanted, cells.size()), (long) (placements / WORTH_SPLITTING)));
    for (int part = 0; part < parts; part++) {
      tasks.add(
          new Task(
              range.workload(),
              range.firstTrial(),
              range.lastTrial(),
              IntStream.iterate(part, i -> i < cells.size(), i -> i + (int) parts)
                  .mapToObj(cells::get)
                  .toList()));
    }
  }

  private List<Integer> missing(List<Integer> cells, int trial) {
    return cells.stream().filter(cell -> !results.has(cell, trial)).toList();
  }

  private static long ceilDiv(long a, long b) {
    return (a + b - 1) / b;
  }
}
