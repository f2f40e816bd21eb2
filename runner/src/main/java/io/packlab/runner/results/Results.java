package io.packlab.runner.results;

import io.packlab.input.InputException;
import io.packlab.input.Messages;
import io.packlab.runner.Memory;
import io.packlab.runner.plan.Plan;
import io.packlab.runner.results.TrialResult.Count;
import io.packlab.runner.results.TrialResult.Facts;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;

/** The trials of a run, in primitive columns so that millions fit a small heap. */
public final class Results {
  private static final int BYTES_A_TRIAL = 40;
  private static final int BYTES_A_RESULT = 12;

  /** One workload's facts, by trial. */
  static final class FactColumns {
    final long[] items;
    final double[] volume;
    final long[] l1;
    final long[] l2;
    final long[] bestKnown;
    final List<Long> histogram = new ArrayList<>();

    FactColumns(int trials) {
      items = new long[trials];
      volume = new double[trials];
      l1 = new long[trials];
      l2 = new long[trials];
      bestKnown = new long[trials];
    }
  }

  private Manifest manifest;
  final List<FactColumns> facts;

  /** By cell, then trial. A trial has items, so 0 bins means that it is not done. */
  final long[][] bins;

  final int[][] peaks;

  /** By workload, for those that a solver has run on. */
  private final Map<Integer, Optima> optima = new HashMap<>();

  private final List<Timing> timings;

  /**
   * By cell, then name of column, then trial: the error of a prediction, and a plugin's metrics.
   */
  private final Map<Integer, Map<String, double[]>> measures = new HashMap<>();

  /** The workloads with stored trials from other items than their file is now read as. */
  final Set<String> reread = new TreeSet<>();

  public Results(Manifest manifest) {
    requireRoom(
        manifest.workloads().stream().mapToLong(Manifest.WorkloadEntry::trials).toArray(),
        manifest.cells().stream()
            .filter(cell -> cell.invalid() == null)
            .map(Manifest.CellEntry::workload));
    this.manifest = manifest;
    facts =
        manifest.workloads().stream().map(workload -> new FactColumns(workload.trials())).toList();
    bins =
        manifest.cells().stream()
            .map(
                cell ->
                    new long
                        [cell.invalid() == null
                            ? manifest.workloads().get(cell.workload()).trials()
                            : 0])
            .toArray(long[][]::new);
    peaks = Stream.of(bins).map(column -> new int[column.length]).toArray(int[][]::new);
    timings = Stream.generate(Timing::new).limit(bins.length).toList();
  }

  /** Refuses a plan whose results would not fit the heap, before anything is written. */
  public static void requireRoom(Plan plan) {
    requireRoom(
        plan.workloads().stream().mapToLong(variant -> variant.workload().trials()).toArray(),
        plan.cells().stream().filter(cell -> cell.problem().isEmpty()).map(Plan.Cell::workload));
  }

  /** The cells that can run are each given by the index of their workload. */
  private static void requireRoom(long[] trialsOfWorkloads, Stream<Integer> cells) {
    double trials = Arrays.stream(trialsOfWorkloads).sum();
    double results = cells.mapToLong(workload -> trialsOfWorkloads[workload]).sum();
    Memory.shortfall(BYTES_A_TRIAL * trials + BYTES_A_RESULT * results)
        .ifPresent(
            lack -> {
              throw new InputException(
                  "to hold the results of "
                      + Messages.count((long) trials, "trial")
                      + ", packlab "
                      + lack
                      + ", or run fewer trials");
            });
  }

  public Manifest manifest() {
    return manifest;
  }

  public boolean has(int cell, int trial) {
    return bins[cell][trial - 1] > 0;
  }

  public List<Long> histogram(int workload) {
    return facts.get(workload).histogram;
  }

  /** Takes in a result. One that comes twice counts once. */
  public void add(TrialResult result) {
    int at = result.trial() - 1;
    FactColumns columns = facts.get(result.workload());
    Facts given = result.facts();
    if (columns.l1[at] == 0) {
      columns.items[at] = given.items();
      columns.volume[at] = given.volume();
      columns.l1[at] = given.l1();
      columns.l2[at] = given.l2();
      columns.bestKnown[at] = given.bestKnown();
      for (int slice = 0; slice < given.histogram().size(); slice++) {
        if (slice == columns.histogram.size()) {
          columns.histogram.add(0L);
        }
        columns.histogram.set(slice, columns.histogram.get(slice) + given.histogram().get(slice));
      }
    }
    for (Count count : result.counts()) {
      if (count.time() != null && bins[count.cell()][at] == 0) {
        timings.get(count.cell()).add(count.time(), given.items());
      }
      if (count.proof() != null) {
        optima
            .computeIfAbsent(result.workload(), workload -> new Optima(columns.l1.length))
            .add(at, count.bins(), count.proof());
      }
      if (count.predictionError() != null) {
        measure(count.cell(), SummaryColumns.PREDICTION_ERROR)[at] = count.predictionError();
      }
      count
          .metrics()
          .forEach((name, sum) -> measure(count.cell(), SummaryColumns.METRIC + name)[at] = sum);
      bins[count.cell()][at] = count.bins();
      peaks[count.cell()][at] = count.peakOpen();
    }
  }

  private double[] measure(int cell, String column) {
    return measures
        .computeIfAbsent(cell, first -> new TreeMap<>())
        .computeIfAbsent(column, first -> new double[bins[cell].length]);
  }

  /** A cell's measures by column. A trial that never added to a metric has 0. */
  Map<String, double[]> measures(int cell) {
    return measures.getOrDefault(cell, Map.of());
  }

  public Timing timing(int cell) {
    return timings.get(cell);
  }

  Optional<Optima> optima(int workload) {
    return Optional.ofNullable(optima.get(workload));
  }

  void finish(List<Manifest.Failure> failures, List<Manifest.FileEntry> opened) {
    manifest = manifest.finished(failures, opened);
  }

  double ratio(int cell, int at) {
    return bins[cell][at] / facts.get(manifest.cells().get(cell).workload()).volume[at];
  }

  /** One complete cell's ratio less another's, trial by trial. */
  Estimate paired(int cell, int other) {
    return Estimate.of(bins[cell].length, at -> ratio(cell, at) - ratio(other, at));
  }
}
