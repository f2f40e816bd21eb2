package io.packlab.report;

import io.packlab.runner.plan.InputFiles;
import io.packlab.runner.plan.Plan;
import io.packlab.runner.plan.PlanFile;
import io.packlab.runner.plan.PlanReader;
import io.packlab.runner.plugin.Registry;
import io.packlab.runner.results.Results;
import io.packlab.runner.results.ResultsFolder;
import io.packlab.runner.results.Summary;
import io.packlab.runner.sweep.LocalEngine;
import io.packlab.runner.sweep.SweepEngine;
import io.packlab.runner.sweep.SweepRun;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** Runs a plan, and writes its report into the folder's out/. */
final class Swept {
  private Swept() {}

  static Summary of(Path folder, String text) throws IOException {
    Path file = Files.writeString(folder.resolve("plan.conf"), text);
    Plan plan =
        PlanReader.read(
            PlanFile.resolve(file, List.of(), note -> {}),
            Registry.load(List.of(), note -> {}),
            InputFiles::onDisk,
            note -> {});
    try (ResultsFolder store = new ResultsFolder(folder.resolve("out"))) {
      Results results = store.begin(plan, ResultsFolder.Consent.FRESH, note -> {});
      new LocalEngine()
          .run(
              new SweepRun(plan, results, store::save),
              new SweepEngine.Options(1, Optional.empty(), note -> {}));
      Summary summary = Summary.of(results);
      Report.write(store, results, summary, Metric.WASTE, note -> {});
      return summary;
    }
  }
}
