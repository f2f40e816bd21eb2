package io.packlab.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A plugin that is one file. Those in Python are run by PythonIT, since they need NumPy. */
class SourcePluginsTest {
  private static final String PLAN =
      """
      plugins = [.], trials = 2
      workloads = [{ distribution = uniform, items = 50 }]
      algorithms = [{ use = tight-fit }]
      """;

  @TempDir Path folder;

  @Test
  void aNewJavaFileRunsAndAChangeMakesItsTrialsStale() throws IOException {
    Path file = folder.resolve("TightFit.java");
    Cli.run("new-plugin", file).ok();
    assertTrue(Cli.plan(folder, PLAN).ok().out().contains("tight-fit"));
    Files.writeString(file, Files.readString(file).replace("0.04", "0.05"));
    Cli.plan(folder, PLAN).fails(2, "tight-fit", "--overwrite");
  }

  @Test
  void aFaultNamesTheFileAndTheLine() throws IOException {
    Files.writeString(folder.resolve("Broken.java"), "class Broken {\n  int x = \"\";\n}\n");
    Files.writeString(
        folder.resolve("Throwing.java"),
        """
        class Throwing extends io.packlab.api.ScoringStrategy {
          public String name() { return "throwing"; }
          protected double score(long size, long gap, long capacity) { return 1 / (gap - size); }
        }
        """);
    Cli.with("5\n5\n", "pack", "--capacity", 10, "-a", "throwing", "--plugins", folder)
        .fails(1, "Broken.java:2: incompatible types", "at Throwing.java:3");
  }

  @Test
  void aPythonFileIsListedWithoutPython() throws IOException {
    Cli.run("new-plugin", folder.resolve("my_fit.py")).ok();
    Files.writeString(folder.resolve("_helper.py"), "x = 1\n");
    Cli list = Cli.run("list", "--plugins", folder).ok();
    assertTrue(list.out().contains("my_fit: ") && list.out().contains("empty-bins = all"));
    assertEquals("", list.err());
  }
}
