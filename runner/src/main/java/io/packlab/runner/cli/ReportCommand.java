package io.packlab.runner.cli;

import io.packlab.runner.output.Table;
import io.packlab.runner.report.Report;
import io.packlab.runner.report.Tables;
import io.packlab.runner.results.Results;
import io.packlab.runner.results.Store;
import io.packlab.runner.results.Summary;
import java.io.IOException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code packlab report}. */
@Command(description = "Rebuild report.html and the CSV files from stored results.")
final class ReportCommand extends Subcommand {
  @Parameters(paramLabel = "DIR", description = "A folder that `run` wrote.")
  Path folder = Path.of("");

  @Option(
      names = "--format",
      paramLabel = "FORMAT",
      description = "Only print the tables: as text, markdown or latex.")
  Table.@Nullable Style style;

  @Option(
      names = "--overwrite",
      description = "Go on even if the tables show trials that are no longer stored.")
  boolean overwrite;

  @Override
  int run(Console console) throws IOException {
    if (style != null) {
      console.out().write(Tables.render(Summary.of(results()), style));
      return 0;
    }
    Store.requireRun(folder);
    try (Store store = new Store(folder)) {
      console.out().write(Tables.render(Report.write(store, results()), Table.Style.TEXT));
    }
    console.note("the report is " + folder.resolve(Store.REPORT));
    return 0;
  }

  private Results results() {
    return overwrite ? Store.read(folder) : Store.readWhole(folder);
  }
}
