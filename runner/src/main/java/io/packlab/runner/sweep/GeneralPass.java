package io.packlab.runner.sweep;

import static java.util.Objects.requireNonNull;

import io.packlab.api.Algorithm;
import io.packlab.api.Bounds;
import io.packlab.api.Conditions;
import io.packlab.api.Oversize;
import io.packlab.api.Packing;
import io.packlab.input.Messages;
import io.packlab.runner.plan.Plan;
import io.packlab.runner.plugin.PluginContext;
import io.packlab.runner.python.HeuristicWarnings;
import io.packlab.runner.results.TrialResult;
import io.packlab.runner.results.TrialResult.Count;
import io.packlab.runner.results.TrialResult.Proof;
import io.packlab.runner.workload.Prediction;
import io.packlab.runner.workload.Trial;
import io.packlab.runner.workload.Workload;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** One trial through the SPI. Each block of items is made once and packed by every cell in turn. */
final class GeneralPass {
  private static final int BLOCK = 1 << 14;

  private final Plan plan;
  private final int workload;
  private final int number;
  private final WorkerStatus watch;
  private final CellFailures faults;
  private final WarmUp warmUp;
  private final Outcomes outcomes;

  /** That of the trial, once it is open. */
  private long capacity;

  private static final class Run {
    final int cell;
    boolean warm;
    @Nullable Packing packing;
    @Nullable PredictedSizes prediction;
    long usedNanos;

    Run(int cell) {
      this.cell = cell;
    }
  }

  /** After so many earlier items: some that are oversize, and then the first few of the sizes. */
  @SuppressWarnings("ArrayRecordComponent") // It is never compared.
  private record Block(long before, int oversize, long[] sizes, int count) {}

  GeneralPass(
      Plan plan,
      int workload,
      int number,
      WorkerStatus watch,
      CellFailures faults,
      WarmUp warmUp,
      Outcomes outcomes) {
    this.warmUp = warmUp;
    this.plan = plan;
    this.workload = workload;
    this.number = number;
    this.watch = watch;
    this.faults = faults;
    this.outcomes = outcomes;
  }

  TrialResult run(List<Integer> cells) {
    List<Run> runs = new ArrayList<>(cells.stream().map(Run::new).toList());
    watch.begin(WorkerStatus.WORKLOAD, number, 0);
    Workload source = plan.workloads().get(workload).workload();
    Trial trial = source.open(number);
    capacity = trial.capacity;
    Map<Prediction, PredictedSizes> predictions = new HashMap<>();
    for (Run run : runs) {
      run.prediction =
          plan.cells()
              .get(run.cell)
              .prediction()
              .map(
                  wanted ->
                      predictions.computeIfAbsent(
                          wanted, first -> new PredictedSizes(first.sizes(source, number))))
              .orElse(null);
    }
    Conditions conditions =
        Conditions.of(capacity)
            .length(trial.count)
            .seed(source.algorithmSeed(number))
            .oversize(trial.alone > 0 ? Oversize.OWN_BIN : Oversize.FAIL);
    TrialReader reader = new TrialReader(trial, number);
    long[] block = new long[(int) Math.max(1, Math.min(BLOCK, trial.count))];
    long before = 0;
    long total = trial.count + trial.alone;
    do {
      int oversize = trial.readOversize();
      Block items = new Block(before, oversize, block, reader.read(block));
      before += oversize + items.count;
      predictions.values().forEach(prediction -> prediction.count(block, items.count));
      long generating = watch.end();
      for (Iterator<Run> each = runs.iterator(); each.hasNext(); ) {
        if (!feed(each.next(), conditions, items, before == total)) {
          each.remove();
        }
      }
      watch.begin(WorkerStatus.WORKLOAD, number, generating);
    } while (before < total && !runs.isEmpty());
    watch.end();
    List<Count> counts = new ArrayList<>();
    for (Run run : runs) {
      Packing packing = requireNonNull(run.packing);
      Optional<Bounds> bounds = packing.bounds();
      counts.add(
          new Count(
              run.cell,
              packing.bins(),
              packing.peakOpen(),
              bounds.map(b -> new Proof(b.lower(), b.relaxed())).orElse(null),
              warmUp.time(run.cell, run.warm, total, run.usedNanos),
              run.prediction == null ? null : run.prediction.error(),
              packing.metrics(),
              plan.registry().opened(plan.cells().get(run.cell).algorithm())));
    }
    return new TrialResult(workload, number, reader.facts(), counts);
  }

  /** It is a method of its own, so that the compiler spends its inlining on the loop alone. */
  private void add(Block items, Packing packing) {
    long arrival = items.before;
    for (int i = 0; i < items.oversize; i++) {
      watch.reach(++arrival);
      packing.add(Long.MAX_VALUE);
    }
    long[] sizes = items.sizes;
    packing.expect(sizes, items.count);
    for (int i = 0, count = items.count; i < count; i++) {
      watch.reach(++arrival);
      packing.add(sizes[i]);
      watch.heap.check();
    }
  }

  /** Returns whether the cell is still alive. Whatever a plugin throws, only its cell fails. */
  private boolean feed(Run run, Conditions conditions, Block items, boolean last) {
    Plan.Contender contender = plan.cells().get(run.cell).contender();
    Algorithm algorithm = contender.algorithm();
    watch.reach(items.before);
    HeuristicWarnings.sendTo(warning -> outcomes.warned(run.cell, warning));
    watch.begin(run.cell, number, run.usedNanos);
    try (PluginContext unused = plan.registry().enter(algorithm)) {
      if (run.packing == null) {
        run.warm = warmUp.prepare(run.cell, capacity, items.sizes, items.count);
        watch.begin(run.cell, number, 0);
      }
      Packing packing =
          run.packing == null
              ? algorithm.start(
                  contender.under(
                      run.prediction == null
                          ? conditions
                          : conditions.prediction(run.prediction.sizes)))
              : run.packing;
      run.packing = packing;
      add(items, packing);
      if (last) {
        packing.finish();
        faults.countMetrics(run.cell, packing.metrics().keySet());
      }
    } catch (OutOfMemoryError lack) {
      throw lack;
    } catch (Throwable fault) {
      run.packing = null;
      // A library may have wrapped the lack of memory in a fault of its own.
      watch.heap.check();
      watch.end();
      faults.report(
          run.cell, number, Messages.quote(algorithm.name()), watch.item(), fault, outcomes);
      return false;
    }
    run.usedNanos = watch.end();
    return true;
  }
}
