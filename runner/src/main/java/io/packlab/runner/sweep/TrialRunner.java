package io.packlab.runner.sweep;

import io.packlab.input.Messages;
import io.packlab.runner.Deadline;
import io.packlab.runner.output.Digits;
import io.packlab.runner.plan.Plan;
import io.packlab.runner.results.TrialResult;
import io.packlab.runner.workload.Workload;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** Runs tasks within the plan's time limit. Every engine uses it, from any number of threads. */
public final class TrialRunner {
  private static final Duration POLL = Duration.ofMillis(50);

  private final Plan plan;
  private final Shortcuts shortcuts;
  private final Faults faults;
  private final AtomicInteger abandoned = new AtomicInteger();

  public TrialRunner(Plan plan) {
    this.plan = plan;
    this.shortcuts = new Shortcuts(plan);
    this.faults = new Faults(plan);
  }

  /** Runs a task. A cell that throws, breaks a rule or overruns fails alone. */
  public void run(Task task, Outcomes outcomes) {
    Workload workload = plan.workloads().get(task.workload()).workload();
    int lanes = shortcuts.lanes();
    Map<Integer, Supplier<Kernels.Kernel>> kernels = new LinkedHashMap<>();
    task.cells()
        .forEach(
            cell ->
                shortcuts
                    .kernel(cell, task.lastTrial() - task.firstTrial() + 1)
                    .ifPresent(kernel -> kernels.put(cell, kernel)));
    List<Integer> general =
        task.cells().stream().filter(cell -> !kernels.containsKey(cell)).toList();
    supervise(
        task,
        List.copyOf(kernels.keySet()),
        lanes,
        outcomes,
        (watch, cells, first, last) ->
            new LanePass(workload, task.workload(), lanes, watch).run(cells, kernels, first, last));
    supervise(
        task,
        general,
        1,
        outcomes,
        (watch, cells, first, last) ->
            List.of(
                new GeneralPass(plan, task.workload(), first, watch, faults, outcomes).run(cells)));
  }

  /** Packs some trials with some cells. What it throws is the workload's fault. */
  private interface Pass {
    List<TrialResult> run(Watch watch, List<Integer> cells, int firstTrial, int lastTrial);
  }

  /** Runs the passes on a thread of their own, and takes up on a new one after an overrun. */
  private void supervise(Task task, List<Integer> cells, int stride, Outcomes outcomes, Pass pass) {
    AtomicInteger next = new AtomicInteger(task.firstTrial());
    while (next.get() <= task.lastTrial() && !faults.alive(cells, next.get()).isEmpty()) {
      Watch watch = new Watch();
      FutureTask<Boolean> work =
          Deadline.start(
              () -> {
                for (int first = next.get();
                    first <= task.lastTrial();
                    first = next.addAndGet(stride)) {
                  attempt(
                      pass,
                      watch,
                      faults.alive(cells, first),
                      first,
                      Math.min(task.lastTrial(), first + stride - 1),
                      outcomes);
                }
                return true;
              });
      Optional<Watch.Stretch> overrun = Optional.empty();
      while (overrun.isEmpty() && Deadline.await(work, POLL).isEmpty()) {
        overrun = watch.abandonAfter(this::timeLimit);
      }
      if (overrun.isPresent()) {
        String deed =
            " exceeded the time limit of "
                + Digits.trimmed(plan.timeLimit().toNanos() / 1e9, 3)
                + " s";
        int cell = overrun.get().cell();
        if (cell == Watch.WORKLOAD) {
          cells.forEach(
              each -> faults.report(each, next.get(), "the workload" + deed, null, outcomes));
        } else {
          faults.report(
              cell,
              overrun.get().trial(),
              Messages.quote(plan.cells().get(cell).algorithm().name())
                  + deed
                  + " at item "
                  + watch.item.get(),
              null,
              outcomes);
        }
        work.cancel(true);
        abandoned.incrementAndGet();
      }
    }
  }

  /** Abandoned threads may spin on and slow the rest, which must not fail a built-in's cells. */
  private Duration timeLimit(int cell) {
    int slowdown = 1 + abandoned.get();
    boolean excused =
        slowdown > 1
            && cell != Watch.WORKLOAD
            && plan.registry().plugins(plan.cells().get(cell).algorithm()).isEmpty();
    return plan.timeLimit().multipliedBy(excused ? slowdown : 1);
  }

  private void attempt(
      Pass pass, Watch watch, List<Integer> cells, int first, int last, Outcomes outcomes) {
    if (cells.isEmpty()) {
      return;
    }
    List<TrialResult> results;
    try {
      results = pass.run(watch, cells, first, last);
    } catch (RuntimeException | LinkageError | AssertionError | VirtualMachineError e) {
      watch.end();
      if (first < last) {
        // One of several trials failed. Run them singly, to blame the same one as the general path.
        IntStream.rangeClosed(first, last)
            .forEach(
                trial -> attempt(pass, watch, faults.alive(cells, trial), trial, trial, outcomes));
      } else {
        cells.forEach(cell -> faults.report(cell, first, "the workload", 0, e, outcomes));
      }
      return;
    }
    results.forEach(outcomes::finished);
  }
}
