package io.packlab.cli;

import io.packlab.input.InputException;
import io.packlab.input.Messages;
import io.packlab.output.Table;
import io.packlab.report.Metric;
import io.packlab.report.Report;
import io.packlab.report.Tables;
import io.packlab.report.figure.Chart;
import io.packlab.runner.results.Results;
import io.packlab.runner.results.ResultsFolder;
import io.packlab.runner.results.Summary;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code packlab report}. */
@Command(description = "Rebuild report.html and the CSV files from stored results.")
final class ReportCommand extends Subcommand {
  private static final Map<String, Double> POINTS =
      Map.of("mm", 72 / 25.4, "cm", 72 / 2.54, "in", 72.0, "pt", 1.0);

  @Parameters(paramLabel = "DIR", description = "A folder that `run` wrote.")
  Path folder = Path.of("");

  @Option(
      names = "--format",
      paramLabel = "FORMAT",
      description = "Only print the tables: as text, markdown or latex.")
  Table.@Nullable Style style;

  @Option(
      names = "--metric",
      paramLabel = "METRIC",
      description =
          "What tables and figures show: waste (the default), excess-l1, optimum or bins.")
  String metricName = "waste";

  @Option(
      names = "--figures",
      paramLabel = "DIR",
      description = "Only write the figures there, as SVG for print, with their captions.")
  @Nullable Path figures;

  @Option(
      names = "--width",
      paramLabel = "WIDTH",
      description =
          "The width of the figures: column (85mm, the default), page (178mm), or as in 3.3in.")
  @Nullable String width;

  @Option(
      names = "--overwrite",
      description = "Go on even if the tables show trials that are no longer stored.")
  boolean overwrite;

  @Override
  int run(Console console) throws IOException {
    if (width != null && figures == null) {
      throw new InputException(
          "--width sets the width of exported figures; give --figures DIR too");
    }
    Metric metric = Metric.named(metricName);
    if (style != null || figures != null) {
      export(console, metric);
      return 0;
    }
    ResultsFolder.requireRun(folder);
    try (ResultsFolder store = new ResultsFolder(folder)) {
      console
          .out()
          .write(Tables.render(Report.write(store, results(), metric), metric, Table.Style.TEXT));
    }
    console.note("the report is " + folder.resolve(ResultsFolder.REPORT));
    return 0;
  }

  private void export(Console console, Metric metric) throws IOException {
    double points = points(width == null ? "column" : width);
    Results results = results();
    Summary summary = Summary.of(results);
    metric.require(summary);
    if (figures != null) {
      int count = Report.export(results, metric, figures, points);
      console.note("wrote " + Messages.count(count, "figure") + " and captions.txt to " + figures);
    }
    if (style != null) {
      console.out().write(Tables.render(summary, metric, style));
    }
  }

  private Results results() {
    return overwrite ? ResultsFolder.read(folder) : ResultsFolder.readWhole(folder);
  }

  private static double points(String text) {
    Matcher length = Pattern.compile("(\\d+(?:\\.\\d+)?) ?(mm|cm|in|pt)").matcher(text);
    double points =
        length.matches()
            ? Double.parseDouble(length.group(1)) * POINTS.getOrDefault(length.group(2), 0.0)
            : Map.of("column", Chart.COLUMN, "page", Chart.PAGE).getOrDefault(text, 0.0);
    if (points < 170 || points > 1420) {
      throw new InputException(
          "--width must be column, page, or from 60mm to 500mm (or in cm, in or pt), not "
              + Messages.quote(text));
    }
    return points;
  }
}
