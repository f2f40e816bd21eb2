package io.packlab.report;

import static java.util.stream.Collectors.joining;

import io.packlab.input.Messages;
import io.packlab.runner.results.Summary;
import io.packlab.runner.results.Summary.Line;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;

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
      return List.of(
          "No two online algorithms have complete results at one k, so there is no verdict.");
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
}
