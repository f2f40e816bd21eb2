package io.packlab.runner.report;

import io.packlab.runner.output.Table;
import io.packlab.runner.output.Template;
import io.packlab.runner.results.CsvFiles;
import io.packlab.runner.results.Manifest;
import io.packlab.runner.results.Results;
import io.packlab.runner.results.Store;
import io.packlab.runner.results.Summary;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Writes the files that are derived from stored results. */
public final class Report {
  private Report() {}

  public static Summary write(Store store, Results results) {
    Summary summary = Summary.of(results);
    store.write(Store.SUMMARY, out -> CsvFiles.summary(summary, out));
    store.write(Store.TRIALS, out -> CsvFiles.trials(results, summary, out));
    store.write(Store.REPORT, out -> out.write(html(results, summary)));
    return summary;
  }

  /** The page holds summaries and no trials, so its size does not grow with their number. */
  private static String html(Results results, Summary summary) {
    Manifest manifest = summary.manifest();
    Map<String, Object> data = new LinkedHashMap<>();
    data.put("version", manifest.packlabVersion());
    data.put("plan", manifest.planText());
    data.put(
        "files", Stream.concat(manifest.plugins().stream(), manifest.inputs().stream()).toList());
    data.put("workloads", manifest.workloads());
    data.put(
        "histograms",
        IntStream.range(0, manifest.workloads().size()).mapToObj(results::histogram).toList());
    data.put("lines", summary.lines());
    data.put("series", manifest.cells().stream().map(Manifest.CellEntry::marked).toList());
    data.put("contests", summary.contests());
    data.put("markdown", Tables.render(summary, Table.Style.MARKDOWN));
    data.put(
        "notices",
        Stream.of("NOTICE", "LICENSE", "LICENSE-d3", "zrender/LICENSE")
            .map(name -> Template.read(Report.class, "echarts/" + name))
            .toList());
    data.put("latex", Tables.render(summary, Table.Style.LATEX));
    return Page.render(
        "report",
        manifest.title(),
        data,
        "echarts/echarts.min.js",
        "dom.js",
        "figure.js",
        "charts.js",
        "report.js");
  }
}
