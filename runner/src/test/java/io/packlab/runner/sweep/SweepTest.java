package io.packlab.runner.sweep;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.mockito.Mockito.mock;
import static org.mockito.Mockito.verify;

import io.packlab.runner.plan.InputFiles;
import io.packlab.runner.plan.Plan;
import io.packlab.runner.plan.PlanFile;
import io.packlab.runner.plan.PlanReader;
import io.packlab.runner.plugin.Registry;
import io.packlab.runner.results.Manifests;
import io.packlab.runner.results.Results;
import io.packlab.runner.results.TrialResult;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SweepTest {
  @Test
  void savesAResultThatComesTwiceOnce(@TempDir Path folder) throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("plan.conf"),
            "trials = 2, workloads = [{ distribution = uniform, items = 5 }], algorithms = [{ use ="
                + " next-fit }]");
    Plan plan =
        PlanReader.read(
            PlanFile.resolve(file, List.of(), note -> {}),
            Registry.load(List.of(), warning -> {}),
            InputFiles::onDisk,
            note -> {});
    Consumer<TrialResult> store = mock();
    SweepRun sweep = new SweepRun(plan, new Results(Manifests.of(plan)), store);
    TrialResult result =
        new TrialResult(
            0,
            1,
            new TrialResult.Facts(5, 2.5, 3, 3, 0, List.of()),
            List.of(new TrialResult.Count(0, 4, 1, null, null)));
    sweep.finished(result);
    sweep.finished(result);
    verify(store).accept(result);
    assertEquals(0.5, sweep.progress());
    assertEquals(List.of(new Task(0, 2, 2, List.of(0))), sweep.tasks(1, 100));
  }
}
