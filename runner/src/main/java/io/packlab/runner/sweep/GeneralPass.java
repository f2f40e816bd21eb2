package io.packlab.runner.sweep;

import static java.util.Objects.requireNonNull;

import io.packlab.api.Algorithm;
import io.packlab.api.Packing;
import io.packlab.input.Messages;
import io.packlab.runner.plan.Plan;
import io.packlab.runner.results.TrialResult;
import io.packlab.runner.results.TrialResult.Count;
import io.packlab.runner.workload.Trial;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/** One trial through the SPI. Each block of items is made once and packed by every cell in turn. */
final class GeneralPass {
  private static final int BLOCK = 1 << 14;

  private final Plan plan;
  private final int workload;
  private final int number;
  private final Watch watch;
  private final Faults faults;
  private final Outcomes outcomes;

  private static final class Run {
    final int cell;
    @Nullable Packing packing;
    long usedNanos;

    /** The bins of the packings that ended at a break. */
    long earlierBins;

    Run(int cell) {
      this.cell = cell;
    }
  }

  GeneralPass(Plan plan, int workload, int number, Watch watch, Faults faults, Outcomes outcomes) {
    this.plan = plan;
    this.workload = workload;
    this.number = number;
    this.watch = watch;
    this.faults = faults;
    this.outcomes = outcomes;
  }

  TrialResult run(List<Integer> cells) {
    List<Count> counts = new ArrayList<>();
    TrialResult.Facts facts = null;
    for (boolean decreasing : new boolean[] {false, true}) {
      List<Run> runs = new ArrayList<>();
      cells.stream()
          .filter(cell -> plan.cells().get(cell).algorithm().decreasing() == decreasing)
          .forEach(cell -> runs.add(new Run(cell)));
      if (!runs.isEmpty()) {
        facts = pack(runs, decreasing, counts);
      }
    }
    return new TrialResult(workload, number, requireNonNull(facts), counts);
  }

  private TrialResult.Facts pack(List<Run> runs, boolean decreasing, List<Count> counts) {
    watch.begin(Watch.WORKLOAD, number, 0);
    Trial given = plan.workloads().get(workload).workload().open(number);
    Trial trial = decreasing ? given.descending() : given;
    Tally tally = new Tally(trial, number);
    long[] block = new long[(int) Math.max(1, Math.min(BLOCK, trial.count))];
    long before = 0;
    do {
      int count = tally.read(block);
      long generating = watch.end();
      for (Iterator<Run> each = runs.iterator(); each.hasNext(); ) {
        if (!feed(each.next(), trial.capacity, block, count, before)) {
          each.remove();
        }
      }
      if (trial.isAtBreak()) {
        runs.forEach(this::breakOff);
      }
      before += count;
      watch.begin(Watch.WORKLOAD, number, generating);
    } while (before < trial.count && !runs.isEmpty());
    watch.end();
    for (Run run : runs) {
      Packing packing = requireNonNull(run.packing);
      counts.add(
          new Count(run.cell, run.earlierBins + packing.bins() + trial.alone, packing.peakOpen()));
    }
    return tally.facts();
  }

  private void breakOff(Run run) {
    if (Trial.breaks(plan.cells().get(run.cell).algorithm())) {
      run.earlierBins += requireNonNull(run.packing).bins();
      run.packing = null;
    }
  }

  /** Returns whether the cell is still alive. Whatever a plugin throws, only its cell fails. */
  private boolean feed(Run run, long capacity, long[] block, int count, long before) {
    Algorithm algorithm = plan.cells().get(run.cell).algorithm();
    AtomicLong item = watch.item;
    item.setOpaque(before);
    watch.begin(run.cell, number, run.usedNanos);
    try {
      Packing packing = run.packing == null ? algorithm.start(capacity) : run.packing;
      run.packing = packing;
      for (int i = 0; i < count; i++) {
        item.setOpaque(before + i + 1);
        packing.add(block[i]);
        watch.heap.check();
      }
    } catch (OutOfMemoryError lack) {
      throw lack;
    } catch (Throwable fault) {
      run.packing = null;
      watch.end();
      faults.report(
          run.cell, number, Messages.quote(algorithm.name()), item.getOpaque(), fault, outcomes);
      return false;
    }
    run.usedNanos = watch.end();
    return true;
  }
}
