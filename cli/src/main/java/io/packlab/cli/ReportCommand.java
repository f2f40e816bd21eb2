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

/** {@code packlab report}. */
final class ReportCommand extends Subcommand {
  private static final Map<String, Double> POINTS =
      Map.of("mm", 72 / 25.4, "cm", 72 / 2.54, "in", 72.0, "pt", 1.0);

  private final Argument<Path> folder =
      syntax.operand("DIR", Path.class, "A folder that `run` wrote.");

  private final Argument<Table.Style> style =
      syntax.option(
          "--format=FORMAT",
          Table.Style.class,
          "Only print the tables: as text, markdown or latex.");

  private final Argument<String> metricName =
      syntax
          .option(
              "--metric=METRIC",
              String.class,
              "What tables and figures show: waste (the default), ratio, excess-l1, excess-l2,"
                  + " optimum, bins, prediction_error, or the name of a plugin's metric.")
          .orElse("waste");

  private final Argument<Path> figures =
      syntax.option(
          "--figures=DIR",
          Path.class,
          "Only write the figures there, as SVG for print, with their captions.");

  private final Argument<String> width =
      syntax.option(
          "--width=WIDTH",
          String.class,
          "The width of the figures: column (85mm, the default), page (178mm), or as in 3.3in.");

  private final Argument<Boolean> overwrite =
      syntax.flag("--overwrite", "Go on even if the tables show trials that are no longer stored.");

  ReportCommand() {
    super("Rebuild report.html and the CSV files from stored results.");
  }

  @Override
  int run(Console console) throws IOException {
    if (width.given() != null && figures.given() == null) {
      throw new InputException(
          "--width sets the width of exported figures; give --figures DIR too");
    }
    if (style.given() != null || figures.given() != null) {
      export(console);
      return 0;
    }
    ResultsFolder.requireRun(folder.get());
    try (ResultsFolder store = new ResultsFolder(folder.get())) {
      Results results = results();
      Summary summary = Summary.of(results);
      Metric metric = Metric.named(metricName.get(), summary);
      Report.write(store, results, summary, metric, console::note);
      console.out().write(Tables.render(summary, metric, Table.Style.TEXT));
    }
    console.note("the report is " + folder.get().resolve(ResultsFolder.REPORT));
    return 0;
  }

  private void export(Console console) throws IOException {
    double points = points(width.given() == null ? "column" : width.given());
    Results results = results();
    Summary summary = Summary.of(results);
    Metric metric = Metric.named(metricName.get(), summary);
    if (figures.given() != null) {
      int count = Report.export(results, summary, metric, figures.given(), points, console::note);
      console.note(
          "wrote " + Messages.count(count, "figure") + " and captions.txt to " + figures.given());
    }
    if (style.given() != null) {
      console.out().write(Tables.render(summary, metric, style.given()));
    }
  }

  private Results results() {
    return overwrite.get()
        ? ResultsFolder.read(folder.get())
        : ResultsFolder.readWhole(folder.get());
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
