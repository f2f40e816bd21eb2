package io.packlab.runner.plan;

import static org.junit.jupiter.api.Assertions.assertEquals;

import io.packlab.runner.Plans;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SubstitutedPathsTest {
  @TempDir Path folder;

  private Path fileRead(String value, String... existing) throws IOException {
    Files.createDirectories(folder.resolve("common"));
    Files.writeString(
        folder.resolve("common/base.conf"),
        "stem = sizes, whole = sizes.txt, shared { file = ${stem}\".txt\" }");
    for (String file : existing) {
      Files.writeString(folder.resolve(file), "6\n7\n");
    }
    String plan =
        """
        include "common/base.conf"
        vars.all = [${stem}, ${whole}, ${shared}]
        algorithms = [{ use = next-fit }]
        workloads = [%s { capacity = 10 }]
        """;
    return folder.relativize(Plans.read(folder, plan.formatted(value)).inputFiles().get(0));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"{ file = ${stem}\".txt\" }", "{ file = ${whole} }", "{ file = [${whole}] }"})
  void aPathBelongsToTheFileThatHasItsKey(String value) throws IOException {
    assertEquals(Path.of("sizes.txt"), fileRead(value, "sizes.txt", "common/sizes.txt"));
  }

  @Test
  void aBlockFromAnotherFileKeepsItsOwnPaths() throws IOException {
    assertEquals(
        Path.of("common/sizes.txt"), fileRead("${shared}", "sizes.txt", "common/sizes.txt"));
  }

  @Test
  void aFileBesideTheVariableServesIfThereIsNoOther() throws IOException {
    assertEquals(
        Path.of("common/sizes.txt"), fileRead("{ file = ${stem}\".txt\" }", "common/sizes.txt"));
  }
}
