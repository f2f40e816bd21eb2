package io.packlab.runner.results;

import static java.util.Objects.requireNonNull;

import io.packlab.api.Bins;
import io.packlab.runner.results.Manifest.CellEntry;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The statistics of a run: a line for each cell, and who is best at each k. */
public record Summary(Manifest manifest, List<Line> lines, List<Contest> allContests) {
  /**
   * One cell.
   *
   * @param status ok, invalid, failed or incomplete
   * @param note the reason for any status but ok
   * @param figures null if it failed or has no trials
   * @param difference its ratio less the baseline's, trial by trial
   * @param nanos the mean time for an item, and then that of the fastest trial
   * @param led the contest in which it is the best, if any
   * @param beatsPeers whether it surely beats every other cell of its workload, model, k and wait
   */
  public record Line(
      CellEntry cell,
      String status,
      String note,
      @Nullable Figures figures,
      @Nullable Estimate difference,
      @Nullable Tally tally,
      @Nullable Double nanos,
      @Nullable Double leastNanos,
      @Nullable Contest led,
      boolean beatsPeers) {
    /** Whether it beats every other algorithm at its k. */
    public boolean wins() {
      return led != null && led.significant();
    }

    /** What it shares with the cells that it is judged against. */
    public Field field() {
      return Field.of(cell);
    }
  }

  /** The trials in which a cell had fewer bins than the baseline, as many, and more. */
  public record Tally(int wins, int ties, int losses) {
    static Tally of(long[] bins, long[] baseline) {
      int[] bySign = new int[3];
      IntStream.range(0, bins.length)
          .forEach(at -> bySign[1 + Long.signum(bins[at] - baseline[at])]++);
      return new Tally(bySign[0], bySign[1], bySign[2]);
    }
  }

  /**
   * Totals over a cell's trials. A bound is null unless every trial has it.
   *
   * @param measures the error of its prediction and its plugin's metrics, by their columns
   */
  public record Figures(
      int trials,
      long bins,
      Estimate ratio,
      long l1,
      @Nullable Long l2,
      @Nullable Long bestKnown,
      int peakOpen,
      Estimate wastedBins,
      @Nullable Optimum optimum,
      Map<String, Estimate> measures) {}

  /**
   * What solvers say of those trials, summed.
   *
   * @param proved the trials in which what was found is the optimum
   * @param ratio the cell's bins over the bound, which is the optimum where that is proved
   */
  public record Optimum(long found, long lower, long relaxed, int proved, Estimate ratio) {}

  /** Cells are rivals if they have all of these in common. */
  public record Field(int workload, int limit, long maxWait, String model) {
    static Field of(CellEntry cell) {
      return new Field(
          cell.workload(),
          Objects.requireNonNullElse(cell.limit(), Bins.UNBOUNDED),
          Objects.requireNonNullElse(cell.maxWait(), Long.MAX_VALUE),
          cell.model());
    }
  }

  public static Summary of(Results results) {
    Manifest manifest = results.manifest();
    List<CellEntry> cells = manifest.cells();
    Map<Integer, String> failures = new HashMap<>();
    manifest.failures().forEach(failure -> failures.put(failure.cell(), failure.reason()));
    Map<Integer, Figures> figures = new HashMap<>();
    Map<Field, List<Integer>> rivals =
        new TreeMap<>(
            Comparator.comparingInt(Field::workload)
                .thenComparingInt(Field::limit)
                .thenComparingLong(Field::maxWait)
                .thenComparing(Field::model));
    Set<Integer> complete = new HashSet<>();
    for (int c = 0; c < cells.size(); c++) {
      long[] bins = results.bins[c];
      int[] done = IntStream.range(0, bins.length).filter(at -> bins[at] > 0).toArray();
      if (done.length == 0 || failures.containsKey(c)) {
        continue;
      }
      figures.put(c, figures(results, c, done));
      CellEntry cell = cells.get(c);
      if (done.length == bins.length && complete.add(c)) {
        rivals.computeIfAbsent(Field.of(cell), key -> new ArrayList<>()).add(c);
      }
    }
    List<Contest> ofAllModels =
        rivals.values().stream()
            .map(
                same ->
                    Contest.of(results, same, c -> requireNonNull(figures.get(c)).ratio().mean()))
            .toList();
    Set<Integer> beatPeers =
        ofAllModels.stream()
            .filter(Contest::beatsAll)
            .map(Contest::best)
            .collect(Collectors.toSet());
    Map<Integer, Contest> led =
        ofAllModels.stream()
            .filter(contest -> cells.get(contest.best()).competes())
            .collect(Collectors.toMap(Contest::best, contest -> contest));
    List<Line> lines = new ArrayList<>();
    for (int c = 0; c < cells.size(); c++) {
      CellEntry cell = cells.get(c);
      String status =
          cell.invalid() != null
              ? "invalid"
              : failures.containsKey(c) ? "failed" : complete.contains(c) ? "ok" : "incomplete";
      String note =
          cell.invalid() != null
              ? cell.invalid()
              : failures.getOrDefault(
                  c,
                  complete.contains(c)
                      ? ""
                      : "not all trials are done; run the plan again to resume");
      Integer baseline = cell.baseline();
      Integer compared =
          baseline != null && complete.contains(c) && complete.contains(baseline) ? baseline : null;
      Timing timing = results.timing(c);
      lines.add(
          new Line(
              cell,
              status,
              note,
              figures.get(c),
              compared == null ? null : results.paired(c, compared),
              compared == null ? null : Tally.of(results.bins[c], results.bins[compared]),
              timing.trials() == 0 ? null : timing.mean(),
              timing.trials() == 0 ? null : timing.least(),
              led.get(c),
              beatPeers.contains(c)));
    }
    return new Summary(manifest, lines, ofAllModels);
  }

  /** The contests among plain online algorithms, which alone have winners. */
  public List<Contest> contests() {
    return allContests.stream()
        .filter(contest -> lines.get(contest.best()).cell().competes())
        .toList();
  }

  /** The columns of all the metrics that plugins kept, sorted. */
  public List<String> metricColumns() {
    return lines.stream()
        .flatMap(line -> Stream.ofNullable(line.figures()))
        .flatMap(figures -> figures.measures().keySet().stream())
        .filter(column -> column.startsWith(SummaryColumns.METRIC))
        .distinct()
        .sorted()
        .toList();
  }

  private static Figures figures(Results results, int cell, int[] done) {
    int workload = results.manifest().cells().get(cell).workload();
    Results.FactColumns facts = results.facts.get(workload);
    long[] bins = results.bins[cell];
    Map<String, Estimate> measures = new TreeMap<>();
    results
        .measures(cell)
        .forEach(
            (column, values) ->
                measures.put(column, Estimate.of(done.length, i -> values[done[i]])));
    return new Figures(
        done.length,
        sum(bins, done),
        Estimate.of(done.length, i -> results.ratio(cell, done[i])),
        sum(facts.l1, done),
        sumIfKnown(facts.l2, done),
        sumIfKnown(facts.bestKnown, done),
        Arrays.stream(results.peaks[cell]).max().orElseThrow(),
        Estimate.of(done.length, i -> bins[done[i]] - facts.volume[done[i]]),
        results
            .optima(workload)
            .filter(optima -> Arrays.stream(done).allMatch(optima::has))
            .map(optima -> optimum(optima, bins, done))
            .orElse(null),
        measures);
  }

  private static Optimum optimum(Optima optima, long[] bins, int[] done) {
    return new Optimum(
        sum(optima.found, done),
        sum(optima.lower, done),
        sum(optima.relaxed, done),
        (int) Arrays.stream(done).filter(optima::isProved).count(),
        Estimate.of(done.length, i -> optima.ratio(bins[done[i]], done[i])));
  }

  private static long sum(long[] column, int[] done) {
    return Arrays.stream(done).mapToLong(at -> column[at]).sum();
  }

  private static @Nullable Long sumIfKnown(long[] column, int[] done) {
    return Arrays.stream(done).allMatch(at -> column[at] > 0) ? sum(column, done) : null;
  }
}
