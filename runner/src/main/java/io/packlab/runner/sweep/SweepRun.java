package io.packlab.runner.sweep;

import io.packlab.runner.plan.Plan;
import io.packlab.runner.results.Manifest;
import io.packlab.runner.results.Results;
import io.packlab.runner.results.TrialResult;
import io.packlab.runner.workload.Workload;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** One run of a plan: what is left to do, and the one place where outcomes are counted. */
public final class SweepRun implements Outcomes {
  private final Plan plan;
  private final Results results;
  private final Consumer<TrialResult> save;
  private final Map<Integer, Manifest.Failure> failures = new TreeMap<>();
  private final Map<Integer, String> traces = new TreeMap<>();
  private final Map<Integer, String> warnings = new TreeMap<>();
  private final long stored;
  private final long missing;
  private final double work;
  private double done;

  /** Each new result goes to {@code save} before it is counted. */
  public SweepRun(Plan plan, Results results, Consumer<TrialResult> save) {
    this.plan = plan;
    this.results = results;
    this.save = save;
    long have = 0;
    long lack = 0;
    double placements = 0;
    for (int cell = 0; cell < plan.cells().size(); cell++) {
      if (plan.cells().get(cell).problem().isEmpty()) {
        int at = cell;
        Workload workload = plan.workloadOf(cell);
        long absent =
            IntStream.rangeClosed(1, workload.trials())
                .filter(trial -> !results.has(at, trial))
                .count();
        have += workload.trials() - absent;
        lack += absent;
        placements += (double) absent * workload.items();
      }
    }
    stored = have;
    missing = lack;
    work = placements;
  }

  public Plan plan() {
    return plan;
  }

  /** The number of results, one for a cell and a trial, that were there at the start. */
  public long stored() {
    return stored;
  }

  /** The number that were not. */
  public long missing() {
    return missing;
  }

  /** The share of the missing placements that is done. */
  public synchronized double progress() {
    return work == 0 ? 1 : done / work;
  }

  /** Cuts the missing work into tasks of about this many placements, enough for every worker. */
  public synchronized List<Task> tasks(int workers, long placementsPerTask) {
    return new TaskCutter(plan, results, workers, placementsPerTask).cut();
  }

  @Override
  public synchronized void finished(TrialResult result) {
    List<TrialResult.Count> fresh =
        result.counts().stream()
            .filter(count -> !results.has(count.cell(), result.trial()))
            .toList();
    if (!fresh.isEmpty()) {
      TrialResult news = new TrialResult(result.workload(), result.trial(), result.facts(), fresh);
      save.accept(news);
      results.add(news);
      done += (double) fresh.size() * result.facts().items();
    }
  }

  /** Keeps the failure of the earliest trial, so that the outcome does not depend on timing. */
  @Override
  public synchronized void failed(Manifest.Failure failure, String trace) {
    Manifest.Failure known = failures.get(failure.cell());
    if (known == null || failure.trial() < known.trial()) {
      failures.put(failure.cell(), failure);
      traces.put(failure.cell(), trace);
    }
  }

  @Override
  public synchronized void warned(int cell, String warning) {
    warnings.putIfAbsent(cell, warning);
  }

  /** The first warning of each cell that had one. */
  public synchronized Map<Integer, String> warnings() {
    return new TreeMap<>(warnings);
  }

  public synchronized List<Manifest.Failure> failures() {
    return List.copyOf(failures.values());
  }

  public synchronized String trace(int cell) {
    return traces.getOrDefault(cell, "");
  }
}
