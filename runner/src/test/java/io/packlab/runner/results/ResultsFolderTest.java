package io.packlab.runner.results;

import static io.packlab.runner.Plans.assertRefused;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.packlab.runner.Plans;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ResultsFolderTest {
  private static final String PLAN =
      """
      trials = 6
      workloads = [{ name = u, distribution = uniform, items = 500, capacity = 1000 }]
      algorithms = [{ use = [rom, bounded-best-fit], k = 4 }]
      """;

  @TempDir Path folder;

  private long run(String plan) throws IOException {
    return Plans.run(folder, plan, ResultsFolder.Consent.NONE);
  }

  private List<Summary.Line> stored() {
    return Summary.of(ResultsFolder.read(folder.resolve("out"))).lines();
  }

  @Test
  void aGrownPlanComputesOnlyWhatIsNew() throws IOException {
    assertEquals(12, run(PLAN));
    String grown = PLAN + "trials = 9\nalgorithms += { use = next-fit }\n";
    assertEquals(15, run(grown));
    List<Summary.Line> inSteps = stored();
    assertEquals(27, Plans.run(folder, grown, ResultsFolder.Consent.FRESH));
    assertEquals(stored(), inSteps);
  }

  @Test
  void resumesFromALogCutOrDamagedAnywhere() throws IOException {
    run(PLAN);
    List<Summary.Line> whole = stored();
    Path log = folder.resolve("out/trials.log");
    byte[] bytes = Files.readAllBytes(log);
    // A log that lacks only its last newline has lost no trial.
    for (int length = 0; length < bytes.length - 1; length += 67) {
      byte[] torn = Arrays.copyOf(bytes, length);
      if (length % 2 == 1) {
        torn[length / 2] ^= 1;
      }
      Files.write(log, torn);
      assertTrue(run(PLAN) > 0);
      assertEquals(whole, stored());
      assertEquals(0, run(PLAN));
    }
  }

  @Test
  void aChangedInputFileIsRefused() throws IOException {
    String plan = PLAN + "workloads = [{ file = sizes.txt, capacity = 10 }]";
    Files.writeString(folder.resolve("sizes.txt"), "4\n5\n");
    run(plan);
    Files.writeString(folder.resolve("sizes.txt"), "4\n7\n");
    assertRefused(() -> run(plan), "(input file)");
  }

  @Test
  void aFolderInUseOrWithForeignFilesIsRefused() throws IOException {
    try (ResultsFolder store = new ResultsFolder(folder.resolve("out"))) {
      store.write("summary.csv", out -> out.write("mine"));
      assertRefused(() -> run(PLAN), "another run is writing");
    }
    assertRefused(() -> run(PLAN), "summary.csv");
    assertEquals("mine", Files.readString(folder.resolve("out/summary.csv")));
  }

  @Test
  void aNewerFormatIsRefused() throws IOException {
    Files.writeString(folder.resolve("manifest.json"), "{\"format_version\": 99}");
    assertRefused(() -> ResultsFolder.read(folder), "format version 99");
  }
}
