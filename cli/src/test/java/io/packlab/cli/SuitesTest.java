package io.packlab.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A folder or a pattern of instance files as one workload. */
class SuitesTest {
  @TempDir Path folder;

  @BeforeEach
  void writeTheSuite() throws IOException {
    Files.createDirectory(folder.resolve("suite"));
    Files.writeString(folder.resolve("suite/b.txt"), "4\n10\n6\n6\n4\n4\n");
    Files.writeString(folder.resolve("suite/a.txt"), "2\n100\n60\n60\n");
    Files.writeString(folder.resolve("suite/.hidden"), "no instance");
  }

  private Cli run(String file) throws IOException {
    return Cli.plan(
        folder,
        "baseline = next-fit, workloads = [{ name = s, file = \""
            + file
            + "\" }], algorithms = [{ use = [first-fit, next-fit] }]");
  }

  @ParameterizedTest
  @ValueSource(strings = {"suite", "suite/*.txt", "s*/*"})
  void eachFileIsATrialWithItsOwnCapacity(String file) throws IOException {
    assertTrue(run(file).ok().out().contains("1 / 1 / 0"));
    assertEquals(
        List.of("a.txt 2", "b.txt 2", "a.txt 2", "b.txt 3"),
        Cli.csv(folder.resolve("out/trials.csv")).stream()
            .map(row -> row.get("instance") + " " + row.get("bins"))
            .toList());
    Map<String, String> first = Cli.csv(folder.resolve("out/summary.csv")).get(0);
    assertEquals(
        List.of("1", "1", "0"),
        Stream.of("wins", "ties", "losses").map(name -> first.get("baseline_" + name)).toList());
  }

  @Test
  void anAddedRenamedOrRemovedFileIsNoticed() throws IOException {
    run("suite").ok();
    Files.move(folder.resolve("suite/a.txt"), folder.resolve("suite/a2.txt"));
    run("suite").fails(2, "has changed since (input file)");
    Files.delete(folder.resolve("suite/a2.txt"));
    run("suite").fails(2, "has changed since (input file)");
  }

  @Test
  void whatIsNoInstanceIsNamed() throws IOException {
    run("suite/*.bpp").fails(2, "*.bpp: no file matches");
    Files.writeString(folder.resolve("suite/README"), "These are hard.\n");
    run("suite").fails(2, "README");
  }

  @Test
  void aFileWithAStarInItsNameIsThatFile() throws IOException {
    Files.writeString(folder.resolve("suite/*.txt"), "1\n10\n5\n");
    run("suite/*.txt").ok();
    assertEquals("1", Cli.csv(folder.resolve("out/summary.csv")).get(0).get("trials"));
  }
}
