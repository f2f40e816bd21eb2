package io.packlab.runner.sweep;

import io.packlab.api.Algorithm;
import io.packlab.input.Messages;
import io.packlab.output.NumberText;
import io.packlab.runner.Deadline;
import io.packlab.runner.Memory;
import io.packlab.runner.plan.Plan;
import io.packlab.runner.results.TrialResult;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicInteger;

/** Runs passes so that a cell which overruns its time, or takes all the memory, fails alone. */
final class Supervisor {
  private static final Duration POLL = Duration.ofMillis(50);
  private static final Duration CATCHING_UP = Duration.ofSeconds(10);

  /** Packs some trials with some cells. What it throws is the workload's fault, or the heap's. */
  interface Pass {
    List<TrialResult> run(WorkerStatus watch, List<Integer> cells, int firstTrial, int lastTrial);
  }

  private final Plan plan;
  private final CellFailures faults;
  private final OutOfMemoryRetry heap;
  private final AtomicInteger abandoned = new AtomicInteger();

  Supervisor(Plan plan, CellFailures faults, OutOfMemoryRetry heap) {
    this.heap = heap;
    this.plan = plan;
    this.faults = faults;
  }

  /** Runs a task's trials, {@code stride} at a time. */
  void run(Task task, int stride, Outcomes outcomes, Pass pass) {
    AtomicInteger next = new AtomicInteger(task.firstTrial());
    while (next.get() <= task.lastTrial() && !faults.alive(task.cells(), next.get()).isEmpty()) {
      if (!watched(task, next, stride, outcomes, pass, new WorkerStatus(heap))) {
        heap.beginAlone();
        try {
          heap.recover();
          runEachAlone(task, next.getAndIncrement(), outcomes, pass);
        } finally {
          heap.endAlone();
        }
      }
    }
  }

  /** The built-ins go first, since a plugin may use up what room there is. */
  private void runEachAlone(Task task, int trial, Outcomes outcomes, Pass pass) {
    List<Integer> cells =
        faults.alive(task.cells(), trial).stream()
            .sorted(Comparator.comparing(this::isPlugin))
            .toList();
    for (int cell : cells) {
      runAlone(new Task(task.workload(), trial, trial, List.of(cell)), outcomes, pass);
    }
  }

  private void runAlone(Task single, Outcomes outcomes, Pass pass) {
    int cell = single.cells().get(0);
    int trial = single.firstTrial();
    WorkerStatus watch = new WorkerStatus(heap);
    if (watched(single, new AtomicInteger(trial), 1, outcomes, pass, watch)) {
      return;
    }
    if (heap.recover() && !plan.registry().isUnloaded(plan.cells().get(cell).algorithm())) {
      // Another plugin had taken the room.
      runAlone(single, outcomes, pass);
    } else if (watch.isInWorkload()) {
      faults.reportShortage(
          cell, trial, "the workload ran out of memory; " + Memory.advice(), outcomes);
    } else {
      faults.reportMemory(cell, trial, " at item " + watch.item(), outcomes);
    }
  }

  /**
   * Runs passes on a thread of their own until they are done or one overruns. Returns false if
   * memory ran out, at the trial in {@code next}.
   */
  private boolean watched(
      Task task, AtomicInteger next, int stride, Outcomes outcomes, Pass pass, WorkerStatus watch) {
    try {
      await(start(task, next, stride, outcomes, pass, watch), watch, task, next, outcomes);
      return true;
    } catch (OutOfMemoryError | CancellationException e) {
      // Work is left cancelled if memory ran out while its overrun was reported.
      return false;
    }
  }

  private FutureTask<Boolean> start(
      Task task, AtomicInteger next, int stride, Outcomes outcomes, Pass pass, WorkerStatus watch) {
    return Deadline.start(
        () -> {
          for (int first = next.get(); first <= task.lastTrial(); first = next.addAndGet(stride)) {
            int last = Math.min(task.lastTrial(), first + stride - 1);
            attempt(pass, watch, faults.alive(task.cells(), first), first, last, outcomes);
          }
          return true;
        });
  }

  private void await(
      FutureTask<Boolean> work,
      WorkerStatus watch,
      Task task,
      AtomicInteger next,
      Outcomes outcomes) {
    while (!work.isDone()) {
      try {
        Optional<WorkerStatus.Stretch> overrun =
            Deadline.await(work, POLL).isEmpty()
                ? watch.abandonAfter(this::timeLimit)
                : Optional.empty();
        if (overrun.isPresent()) {
          work.cancel(true);
          blameForTime(overrun.get(), watch, task, next.get(), outcomes);
          abandoned.incrementAndGet();
          return;
        }
      } catch (OutOfMemoryError e) {
        // If it was the work's, it is thrown again below. If not, the work goes on.
        Thread.onSpinWait();
      }
    }
    Deadline.await(work, POLL);
  }

  private void blameForTime(
      WorkerStatus.Stretch overrun, WorkerStatus watch, Task task, int trial, Outcomes outcomes) {
    String deed =
        " exceeded the time limit of "
            + NumberText.trimmed(plan.timeLimit().toNanos() / 1e9, 3)
            + " s";
    if (overrun.cell() == WorkerStatus.WORKLOAD) {
      task.cells()
          .forEach(cell -> faults.report(cell, trial, "the workload" + deed, null, outcomes));
    } else {
      Algorithm algorithm = plan.cells().get(overrun.cell()).algorithm();
      if (plan.registry().origin(algorithm.strategy()).isPython()) {
        // Its interpreter works ahead. Once that has been ended, the thread catches up with it.
        watch.awaitStop(CATCHING_UP);
      }
      String who = Messages.quote(algorithm.name());
      faults.report(
          overrun.cell(), overrun.trial(), who + deed + " at item " + watch.item(), null, outcomes);
    }
  }

  /** Abandoned threads may spin on and slow the rest, which must not fail a built-in's cells. */
  private Duration timeLimit(int cell) {
    int slowdown = 1 + abandoned.get();
    boolean excused = slowdown > 1 && cell != WorkerStatus.WORKLOAD && !isPlugin(cell);
    return plan.timeLimit().multipliedBy(excused ? slowdown : 1);
  }

  private boolean isPlugin(int cell) {
    return plan.registry().usesPlugin(plan.cells().get(cell).algorithm());
  }

  private void attempt(
      Pass pass, WorkerStatus watch, List<Integer> cells, int first, int last, Outcomes outcomes) {
    if (cells.isEmpty()) {
      return;
    }
    List<TrialResult> results;
    try {
      results = pass.run(watch, cells, first, last);
    } catch (OutOfMemoryError e) {
      throw e;
    } catch (Throwable e) {
      heap.check();
      watch.end();
      if (first == last) {
        cells.forEach(cell -> faults.report(cell, first, "the workload", 0, e, outcomes));
      }
      // One of several trials failed. Run them singly, to blame the same one as the general path.
      for (int trial = first; trial <= last && first < last; trial++) {
        attempt(pass, watch, faults.alive(cells, trial), trial, trial, outcomes);
      }
      return;
    }
    results.forEach(outcomes::finished);
  }
}
