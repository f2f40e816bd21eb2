package io.packlab.cli;

import io.packlab.input.InputException;
import io.packlab.input.Messages;
import io.packlab.output.NumberText;
import io.packlab.output.Table;
import io.packlab.report.Metric;
import io.packlab.report.Report;
import io.packlab.report.Tables;
import io.packlab.runner.RunException;
import io.packlab.runner.plan.Plan;
import io.packlab.runner.results.Manifest;
import io.packlab.runner.results.Manifests;
import io.packlab.runner.results.Results;
import io.packlab.runner.results.ResultsFolder;
import io.packlab.runner.results.Summary;
import io.packlab.runner.sweep.SweepEngine;
import io.packlab.runner.sweep.SweepRun;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.TreeMap;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code packlab run}. */
@Command(description = "Run a plan and print its tables. Run it again to resume or extend it.")
final class RunCommand extends Subcommand {
  /** A plan of a few trials would leave more of them unused. */
  private static final int MOST_SPARE_PYTHONS = 4;

  @Mixin PlanOptions source = new PlanOptions();

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "The results folder. Default: results/<plan's name>.")
  @Nullable Path out;

  @Option(
      names = "--threads",
      paramLabel = "N",
      description = "The number of threads. Default: one for each core.")
  int threads = Runtime.getRuntime().availableProcessors();

  @Option(
      names = "--dry-run",
      description = "Show the cells and the amount of work, and run nothing.")
  boolean dryRun;

  @Option(
      names = "--overwrite",
      description = "Replace results that a changed plan contradicts; reuse the rest.")
  boolean overwrite;

  @Option(names = "--fresh", description = "Delete the stored results, and compute everything.")
  boolean fresh;

  @Option(names = "--engine", paramLabel = "NAME", description = "local (the default) or spark.")
  @Nullable String engineName;

  @Option(
      names = "--master",
      paramLabel = "URL",
      description = "The Spark master, for --engine spark.")
  @Nullable String master;

  @Override
  int run(Console console) throws IOException {
    requireRange("--threads", threads, 1, 4096);
    Plan plan =
        source.read(
            this,
            console,
            dryRun || engineName != null ? 0 : Math.min(threads, MOST_SPARE_PYTHONS));
    if (dryRun) {
      console.out().write(DryRun.table(plan).render(Table.Style.TEXT));
      return 0;
    }
    SweepEngine engine = engine();
    Path folder = out == null ? Path.of("results", source.stem()) : out;
    Manifest manifest = Manifests.of(plan);
    Results.requireRoom(manifest);
    try (ResultsFolder store = new ResultsFolder(folder)) {
      Results results =
          store.begin(
              manifest,
              fresh
                  ? ResultsFolder.Consent.FRESH
                  : overwrite ? ResultsFolder.Consent.OVERWRITE : ResultsFolder.Consent.NONE,
              console::note);
      SweepRun sweep = new SweepRun(plan, results, store::save);
      if (sweep.stored() > 0) {
        console.note(
            "resuming: "
                + Messages.count(sweep.stored(), "result")
                + " stored, "
                + sweep.missing()
                + " to compute");
      }
      long start = System.nanoTime();
      Summary summary;
      try (SweepProgress progress = new SweepProgress(console, sweep)) {
        if (sweep.missing() > 0) {
          engine.run(
              sweep, new SweepEngine.Options(threads, Optional.ofNullable(master), progress::note));
        }
        store.finish(results, sweep.failures());
        summary = Report.write(store, results, Metric.WASTE);
      } catch (UncheckedIOException e) {
        throw new RunException(
            Messages.of(e) + "; finished trials are saved, and the same command resumes", e);
      }
      IntFunction<String> name =
          cell ->
              manifest.cells().get(cell).label()
                  + " on "
                  + plan.workloads().get(manifest.cells().get(cell).workload()).name();
      sweep
          .warnings()
          .forEach(
              (cell, warning) -> console.note("warning: " + name.apply(cell) + ": " + warning));
      for (Manifest.Failure failure : sweep.failures()) {
        console.note("failed: " + name.apply(failure.cell()) + ": " + failure.reason());
        ReplayCommands replay = new ReplayCommands(plan, source, plugins, failure);
        console.note("  its items: " + replay.generate());
        console.note("  to see it, pipe them into: " + replay.pack());
        console.err().print(debug ? sweep.trace(failure.cell()) : "");
      }
      console.out().write(Tables.render(summary, Metric.WASTE, Table.Style.TEXT));
      console.out().flush();
      console.note(
          "finished in "
              + NumberText.fixed((System.nanoTime() - start) / 1e9, 1)
              + " s; the report is "
              + folder.resolve(ResultsFolder.REPORT));
      return sweep.failures().isEmpty() ? 0 : 1;
    }
  }

  private SweepEngine engine() {
    String name = engineName != null ? engineName : "local";
    if (master != null && name.equals("local")) {
      throw new InputException("--master is for a cluster; give --engine spark with it");
    }
    Map<String, SweepEngine> engines = new TreeMap<>();
    ServiceLoader.load(SweepEngine.class, SweepEngine.class.getClassLoader())
        .forEach(engine -> engines.put(engine.name(), engine));
    SweepEngine engine = engines.get(name);
    if (engine == null) {
      throw new InputException(
          name.equals("spark")
              ? "this installation does not carry Spark; use ./packlab in a checkout, or"
                  + " spark-submit with packlab-spark.jar"
              : Messages.unknown("engine", name, engines.keySet()));
    }
    return engine;
  }
}
