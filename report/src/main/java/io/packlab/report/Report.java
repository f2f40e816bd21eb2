package io.packlab.report;

import static java.util.stream.Collectors.joining;

import io.packlab.input.Messages;
import io.packlab.output.AtomicFile;
import io.packlab.output.Page;
import io.packlab.output.Table;
import io.packlab.report.figure.Chart;
import io.packlab.runner.plan.FigureSpec;
import io.packlab.runner.results.CsvFiles;
import io.packlab.runner.results.Manifest;
import io.packlab.runner.results.Results;
import io.packlab.runner.results.ResultsFolder;
import io.packlab.runner.results.Summary;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Writes the files that are derived from stored results. */
public final class Report {
  /** A page takes figures until they come to this many characters. */
  private static final int MOST_SVG = 6_000_000;

  private record Embedded(
      String kind, String choice, String file, String caption, String column, String page) {}

  private Report() {}

  /** A figure that the plan chooses and that has nothing to show gets a note. */
  public static void write(
      ResultsFolder store,
      Results results,
      Summary summary,
      Metric metric,
      Consumer<String> notes) {
    store.write(ResultsFolder.SUMMARY, out -> CsvFiles.summary(summary, out));
    store.write(ResultsFolder.TRIALS, out -> CsvFiles.trials(results, summary, out));
    store.write(ResultsFolder.TIMINGS, out -> CsvFiles.timings(results, summary, out));
    store.write(ResultsFolder.REPORT, out -> out.write(html(results, summary, metric, notes)));
  }

  /** The page holds summaries and no trials, so its size does not grow with their number. */
  private static String html(
      Results results, Summary summary, Metric metric, Consumer<String> notes) {
    Sweeps sweeps = new Sweeps(summary);
    Manifest manifest = summary.manifest();
    Map<String, Object> data = new LinkedHashMap<>();
    data.put("version", manifest.packlabVersion());
    data.put("plan", manifest.planText());
    data.put(
        "files", Stream.concat(manifest.plugins().stream(), manifest.inputs().stream()).toList());
    data.put("workloads", manifest.workloads());
    data.put("figures", embedded(drawn(results, sweeps, metric, notes)));
    data.put("table", OverviewTable.of(sweeps, metric, Table.Style.MARKDOWN));
    data.put("verdicts", Verdicts.of(sweeps));

    data.put(
        "untimed",
        IntStream.range(0, manifest.cells().size())
            .filter(cell -> results.timing(cell).isTooShort())
            .count());
    data.put("lines", summary.lines());
    data.put(
        "series",
        manifest.cells().stream().map(cell -> sweeps.labels.withModel(cell, Set.of("k"))).toList());
    data.put("contests", summary.contests());
    data.put("markdown", Tables.render(summary, metric, Table.Style.MARKDOWN));
    data.put("latex", Tables.render(summary, metric, Table.Style.LATEX));
    return Page.render(Report.class, "report", manifest.title(), data, "figures.js", "report.js");
  }

  /** Writes each figure for a width in points, and their captions. Returns how many there are. */
  public static int export(
      Results results,
      Summary summary,
      Metric metric,
      Path folder,
      double width,
      Consumer<String> notes) {
    Map<PlacedFigure, Figure> figures = drawn(results, new Sweeps(summary), metric, notes);
    try {
      Files.createDirectories(folder);
    } catch (IOException e) {
      throw AtomicFile.failure(folder, e);
    }
    StringBuilder captions = new StringBuilder();
    figures.forEach(
        (place, figure) -> {
          AtomicFile.write(
              folder.resolve(place.file()),
              out -> out.write(figure.chart().get().svg(width, false)));
          captions
              .append(place.file())
              .append('\n')
              .append(Messages.printable(figure.caption()))
              .append("\n\n");
        });
    AtomicFile.write(folder.resolve("captions.txt"), out -> out.append(captions));
    return figures.size();
  }

  private static Map<PlacedFigure, Figure> drawn(
      Results results, Sweeps sweeps, Metric metric, Consumer<String> notes) {
    Figures figures = new Figures(results, sweeps);
    Map<PlacedFigure, Figure> drawn = new LinkedHashMap<>();
    for (PlacedFigure place : PlacedFigure.of(sweeps, metric)) {
      FigureSpec spec = place.spec();
      figures.draw(spec).ifPresent(figure -> drawn.put(place, figure));
      if (!drawn.containsKey(place) && place.section().equals(PlacedFigure.CHOSEN)) {
        List<String> kept = sweeps.summary.metricColumns();
        notes.accept(
            "warning: the figure "
                + Messages.quote(spec.name())
                + " is left out, since none of its cells has "
                + Stream.of(spec.x(), spec.y())
                    .filter(name -> !name.isEmpty())
                    .collect(joining(" with ", "a value of ", ""))
                + (kept.isEmpty() ? "" : "; the plugins kept " + Captions.listed(kept)));
      }
    }
    return drawn;
  }

  /** The first figure of each kind is drawn whatever the others take. The rest have no SVG. */
  private static List<Embedded> embedded(Map<PlacedFigure, Figure> figures) {
    List<Embedded> embedded = new ArrayList<>();
    Set<String> kinds = new HashSet<>();
    long size = 0;
    for (Map.Entry<PlacedFigure, Figure> each : figures.entrySet()) {
      PlacedFigure place = each.getKey();
      Figure figure = each.getValue();
      Chart chart =
          kinds.add(place.section()) || size < MOST_SVG
              ? figure.chart().get()
              : (width, tips) -> "";
      String column = chart.svg(Chart.COLUMN, true);
      String page = chart.svg(Chart.PAGE, true);
      size += column.length() + page.length();
      embedded.add(
          new Embedded(
              place.section(),
              place.choice(),
              place.file(),
              column.isEmpty() ? "" : figure.caption(),
              column,
              page));
    }
    return embedded;
  }
}
