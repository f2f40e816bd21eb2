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
import org.jspecify.annotations.Nullable;

/** The statistics of a run: a line for each cell, and who is best at each k. */
public record Summary(Manifest manifest, List<Line> lines, List<Contest> contests) {
  /**
   * One cell.
   *
   * @param status ok, invalid, failed or incomplete
   * @param note the reason for any status but ok
   * @param figures null if it failed or has no trials
   * @param difference its ratio less the baseline's, trial by trial
   */
  public record Line(
      CellEntry cell,
      String status,
      String note,
      @Nullable Figures figures,
      @Nullable Estimate difference,
      boolean winner) {}

  /** Totals over a cell's trials. A bound is null unless every trial has it. */
  public record Figures(
      int trials,
      long bins,
      Estimate ratio,
      long l1,
      @Nullable Long l2,
      @Nullable Long bestKnown,
      int peakOpen) {}

  /**
   * The online algorithms that share a workload and a limit on open bins. Cells are indexes.
   *
   * @param lead the runner-up's ratio less the best's, trial by trial
   * @param significant whether the best beats every other with 95% confidence
   */
  public record Contest(
      int best, @Nullable Integer runnerUp, @Nullable Estimate lead, boolean significant) {}

  public static Summary of(Results results) {
    Manifest manifest = results.manifest();
    List<CellEntry> cells = manifest.cells();
    Map<Integer, String> failures = new HashMap<>();
    manifest.failures().forEach(failure -> failures.put(failure.cell(), failure.reason()));
    Map<Integer, Figures> figures = new HashMap<>();
    Map<List<Integer>, List<Integer>> rivals =
        new TreeMap<>(
            Comparator.<List<Integer>, Integer>comparing(key -> key.get(0))
                .thenComparing(key -> key.get(1)));
    Set<Integer> complete = new HashSet<>();
    for (int c = 0; c < cells.size(); c++) {
      long[] bins = results.bins[c];
      int[] done = IntStream.range(0, bins.length).filter(at -> bins[at] > 0).toArray();
      if (done.length == 0 || failures.containsKey(c)) {
        continue;
      }
      figures.put(c, figures(results, c, done));
      CellEntry cell = cells.get(c);
      if (done.length == bins.length && complete.add(c) && cell.competes()) {
        rivals
            .computeIfAbsent(
                List.of(cell.workload(), Objects.requireNonNullElse(cell.limit(), Bins.UNBOUNDED)),
                key -> new ArrayList<>())
            .add(c);
      }
    }
    List<Contest> contests =
        rivals.values().stream().map(same -> contest(results, same, figures)).toList();
    Set<Integer> winners =
        contests.stream()
            .filter(Contest::significant)
            .map(Contest::best)
            .collect(Collectors.toSet());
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
      Estimate difference =
          baseline != null && complete.contains(c) && complete.contains(baseline)
              ? paired(results, c, baseline)
              : null;
      lines.add(new Line(cell, status, note, figures.get(c), difference, winners.contains(c)));
    }
    return new Summary(manifest, lines, contests);
  }

  private static Figures figures(Results results, int cell, int[] done) {
    Results.FactColumns facts = results.facts.get(results.manifest().cells().get(cell).workload());
    return new Figures(
        done.length,
        sum(results.bins[cell], done),
        Estimate.of(done.length, i -> results.ratio(cell, done[i])),
        sum(facts.l1, done),
        sumIfKnown(facts.l2, done),
        sumIfKnown(facts.bestKnown, done),
        Arrays.stream(results.peaks[cell]).max().orElseThrow());
  }

  private static long sum(long[] column, int[] done) {
    return Arrays.stream(done).mapToLong(at -> column[at]).sum();
  }

  private static @Nullable Long sumIfKnown(long[] column, int[] done) {
    return Arrays.stream(done).allMatch(at -> column[at] > 0) ? sum(column, done) : null;
  }

  private static Contest contest(
      Results results, List<Integer> cells, Map<Integer, Figures> figures) {
    List<Integer> ranked =
        cells.stream()
            .sorted(
                Comparator.comparingDouble(
                    cell -> requireNonNull(figures.get(cell)).ratio().mean()))
            .toList();
    int best = ranked.get(0);
    if (ranked.size() == 1) {
      return new Contest(best, null, null, false);
    }
    return new Contest(
        best,
        ranked.get(1),
        paired(results, ranked.get(1), best),
        ranked.stream().skip(1).allMatch(other -> paired(results, other, best).isSurelyPositive()));
  }

  private static Estimate paired(Results results, int cell, int other) {
    return Estimate.of(
        results.bins[cell].length, at -> results.ratio(cell, at) - results.ratio(other, at));
  }
}
