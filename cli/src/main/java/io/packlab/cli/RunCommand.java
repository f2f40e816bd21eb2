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

/** {@code packlab run}. */
final class RunCommand extends Subcommand {
  /** A plan of a few trials would leave more of them unused. */
  static final int MOST_SPARE_PYTHONS = 4;

  private final PlanOptions source = new PlanOptions(syntax);

  private final Argument<Path> out =
      syntax.option("--out=DIR", Path.class, "The results folder. Default: results/<plan's name>.");

  private final Argument<Integer> threads =
      syntax
          .option(
              "--threads=N", Integer.class, "The number of threads. Default: one for each core.")
          .orElse(Runtime.getRuntime().availableProcessors());

  private final Argument<Boolean> dryRun =
      syntax.flag("--dry-run", "Show the cells and the amount of work, and run nothing.");

  private final Argument<Boolean> overwrite =
      syntax.flag(
          "--overwrite", "Replace results that a changed plan contradicts; reuse the rest.");

  private final Argument<Boolean> fresh =
      syntax.flag("--fresh", "Delete the stored results, and compute everything.");

  private final Argument<String> engineName =
      syntax.option("--engine=NAME", String.class, "local (the default) or spark.");

  private final Argument<String> master =
      syntax.option("--master=URL", String.class, "The Spark master, for --engine spark.");

  RunCommand() {
    super("Run a plan and print its tables. Run it again to resume or extend it.");
  }

  @Override
  int run(Console console) throws IOException {
    requireRange("--threads", threads.get(), 1, 4096);
    Plan plan =
        source.read(
            this,
            console,
            dryRun.get() || engineName.given() != null
                ? 0
                : Math.min(threads.get(), MOST_SPARE_PYTHONS));
    if (dryRun.get()) {
      console.out().write(DryRun.table(plan).render(Table.Style.TEXT));
      return 0;
    }
    SweepEngine engine = engine();
    Path folder = out.given() == null ? Path.of("results", source.stem()) : out.given();

    Results.requireRoom(plan);
    try (ResultsFolder store = new ResultsFolder(folder)) {
      Results results =
          store.begin(
              plan,
              fresh.get()
                  ? ResultsFolder.Consent.FRESH
                  : overwrite.get() ? ResultsFolder.Consent.OVERWRITE : ResultsFolder.Consent.NONE,
              console::note);
      Manifest manifest = results.manifest();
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
              sweep,
              new SweepEngine.Options(
                  threads.get(), Optional.ofNullable(master.given()), progress::note));
        }
        store.finish(results, sweep.failures());
        summary = Summary.of(results);
        Report.write(store, results, summary, Metric.WASTE, progress::note);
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
        ReplayCommands replay = new ReplayCommands(plan, source, plugins.get(), failure);
        console.note("  its items: " + replay.generate());
        console.note("  to see it, pipe them into: " + replay.pack(folder));
        console.err().print(debug.get() ? sweep.trace(failure.cell()) : "");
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
    String name = engineName.given() != null ? engineName.given() : "local";
    if (master.given() != null && name.equals("local")) {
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
