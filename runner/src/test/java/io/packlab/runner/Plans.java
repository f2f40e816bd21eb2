package io.packlab.runner;

import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.packlab.input.InputException;
import io.packlab.runner.plan.InputFiles;
import io.packlab.runner.plan.Plan;
import io.packlab.runner.plan.PlanFile;
import io.packlab.runner.plan.PlanReader;
import io.packlab.runner.plugin.Registry;
import io.packlab.runner.results.Results;
import io.packlab.runner.results.ResultsFolder;
import io.packlab.runner.sweep.LocalEngine;
import io.packlab.runner.sweep.SweepEngine;
import io.packlab.runner.sweep.SweepRun;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.function.Executable;

/** Reads and runs plans as the command line does. */
public final class Plans {
  private static final Registry BUILT_INS = Registry.load(List.of(), warning -> {});

  private Plans() {}

  public static Plan read(Path folder, String text) throws IOException {
    Path file = Files.writeString(folder.resolve("plan.conf"), text);
    return PlanReader.read(
        PlanFile.resolve(file, List.of(), note -> {}), BUILT_INS, InputFiles::onDisk, note -> {});
  }

  /** Runs a plan into the folder's out/, and returns how many results it had to compute. */
  public static long run(Path folder, String text, ResultsFolder.Consent consent)
      throws IOException {
    Plan plan = read(folder, text);
    try (ResultsFolder store = new ResultsFolder(folder.resolve("out"))) {
      Results results = store.begin(plan, consent, note -> {});
      SweepRun sweep = new SweepRun(plan, results, store::save);
      long missing = sweep.missing();
      if (missing > 0) {
        new LocalEngine().run(sweep, new SweepEngine.Options(1, Optional.empty(), note -> {}));
      }
      store.finish(results, sweep.failures());
      return missing;
    }
  }

  public static void assertRefused(Executable step, String... phrases) {
    String message = assertThrows(InputException.class, step).getMessage();
    for (String phrase : phrases) {
      assertTrue(message.contains(phrase), message);
    }
  }
}
