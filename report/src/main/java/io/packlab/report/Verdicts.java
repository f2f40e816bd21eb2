package io.packlab.report;

import static java.util.stream.Collectors.joining;

import io.packlab.input.Messages;
import io.packlab.runner.results.Contest;
import io.packlab.runner.results.Manifest;
import io.packlab.runner.results.Summary;
import io.packlab.runner.results.Summary.Line;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Who won, in a few sentences however many workloads there are. */
final class Verdicts {
  private static final int MOST_NAMED = 4;

  private Verdicts() {}

  static List<String> of(Sweeps sweeps) {
    Summary summary = sweeps.summary;
    List<Line> leaders =
        summary.lines().stream()
            .filter(line -> line.led() != null && line.led().rival() != null)
            .toList();
    if (leaders.isEmpty()) {
      List<String> tuning = tuning(sweeps);
      return tuning.isEmpty()
          ? List.of(
              "No two online algorithms have complete results at one k, so there is no verdict.")
          : tuning;
    }
    boolean several =
        summary.manifest().workloads().size() > 1
            || leaders.stream().anyMatch(line -> line.cell().maxWait() != null);
    Map<String, List<Line>> wins =
        CellsAlongAxis.group(
            leaders.stream().filter(Line::wins).toList(), line -> line.cell().algorithm());
    List<String> sentences = new ArrayList<>();
    wins.values().stream()
        .sorted(Comparator.comparingInt(won -> -won.size()))
        .limit(MOST_NAMED)
        .forEach(
            won ->
                sentences.add(
                    won.get(0).cell().algorithm()
                        + " is best"
                        + (several
                            ? " in "
                                + won.size()
                                + " of "
                                + Messages.count(leaders.size(), "contest")
                            : " at k = "
                                + won.stream()
                                    .map(line -> line.cell().limitText())
                                    .collect(joining(", ")))
                        + "."));
    sentences.addAll(tuning(sweeps));
    long open = leaders.stream().filter(line -> !line.wins()).count();
    if (open > 0) {
      sentences.add(
          "In "
              + open
              + " of "
              + Messages.count(leaders.size(), "contest")
              + " no algorithm is significantly ahead.");
    }
    if (several) {
      sentences.add("A contest is among the online algorithms at one workload and k.");
    }
    return sentences;
  }

  /**
   * For each contest that a tuned algorithm leads, under any model: its best setting, and the close
   * ones.
   */
  static List<String> tuning(Sweeps sweeps) {
    Summary summary = sweeps.summary;
    List<Contest> tuned =
        summary.allContests().stream().filter(contest -> contest.settings() > 1).toList();
    List<String> sentences = new ArrayList<>();
    for (Contest contest : tuned.subList(0, Math.min(MOST_NAMED, tuned.size()))) {
      Manifest.CellEntry best = summary.lines().get(contest.best()).cell();
      List<String> close =
          contest.unbeaten().stream()
              .map(cell -> sweeps.labels.of(summary.lines().get(cell).cell(), Set.of("k")))
              .toList();
      sentences.add(
          "On "
              + summary.manifest().workloads().get(best.workload()).name()
              + (best.limit() == null ? "" : " at k = " + best.limit())
              + ", the best of "
              + contest.settings()
              + " settings tried is "
              + sweeps.labels.of(best, Set.of("k"))
              + (close.isEmpty()
                  ? ", which surely beats the rest."
                  : ", but it cannot be told from " + Captions.listed(close, MOST_NAMED) + "."));
    }
    if (tuned.size() > MOST_NAMED) {
      sentences.add(
          "A tuned algorithm leads in "
              + Messages.count(tuned.size() - MOST_NAMED, "more contest")
              + ".");
    }
    return sentences;
  }
}
