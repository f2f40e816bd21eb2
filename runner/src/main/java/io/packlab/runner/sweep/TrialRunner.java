package io.packlab.runner.sweep;

import io.packlab.runner.plan.Plan;
import io.packlab.runner.workload.Workload;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/**
 * Runs tasks, each cell on a kernel or on the general path. Every engine uses it, from any thread.
 */
public final class TrialRunner {
  /** A task is begun again so often, if memory runs out between its trials. */
  private static final int MOST_RESTARTS = 3;

  private final Plan plan;
  private final KernelSelection kernelSelection;
  private final CellFailures faults;
  private final Supervisor supervisor;
  private final WarmUp warmUp;
  private final OutOfMemoryRetry heap;

  public TrialRunner(Plan plan) {
    this.plan = plan;
    this.kernelSelection = new KernelSelection(plan);
    this.faults = new CellFailures(plan);
    this.warmUp = new WarmUp(plan);
    this.heap = new OutOfMemoryRetry(plan.registry());
    this.supervisor = new Supervisor(plan, faults, heap);
  }

  /** Runs a task. A cell that throws, breaks a rule or overruns fails alone. */
  public void run(Task task, Outcomes outcomes) {
    heap.enter();
    try {
      for (int restarts = 0; !ranWithinMemory(task, outcomes, restarts); restarts++) {
        heap.beginAlone();
        try {
          heap.recover();
        } finally {
          heap.endAlone();
        }
      }
    } finally {
      heap.leave();
    }
  }

  private boolean ranWithinMemory(Task task, Outcomes outcomes, int restarts) {
    try {
      runPasses(task, outcomes);
      return true;
    } catch (OutOfMemoryError e) {
      if (restarts == MOST_RESTARTS) {
        throw e;
      }
      return false;
    }
  }

  private void runPasses(Task task, Outcomes outcomes) {
    Workload workload = plan.workloads().get(task.workload()).workload();
    int lanes = kernelSelection.lanes();
    Map<Integer, Supplier<Kernels.Kernel>> kernels = new LinkedHashMap<>();
    List<Integer> general = new ArrayList<>();
    for (int cell : faults.alive(task.cells(), task.firstTrial())) {
      if (!faults.refuses(cell, task.firstTrial(), outcomes)) {
        kernelSelection
            .kernel(cell, task.lastTrial() - task.firstTrial() + 1)
            .ifPresentOrElse(kernel -> kernels.put(cell, kernel), () -> general.add(cell));
      }
    }
    supervisor.run(
        task.with(List.copyOf(kernels.keySet())),
        lanes,
        outcomes,
        (watch, cells, first, last) ->
            new LanePass(workload, task.workload(), lanes, watch).run(cells, kernels, first, last));
    supervisor.run(
        task.with(general),
        1,
        outcomes,
        (watch, cells, first, last) ->
            List.of(
                new GeneralPass(plan, task.workload(), first, watch, faults, warmUp, outcomes)
                    .run(cells)));
  }
}
