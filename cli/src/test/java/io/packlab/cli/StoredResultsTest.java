package io.packlab.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StoredResultsTest {
  private static final String PLAN =
      """
      trials = 6
      baseline = rom
      workloads = [{ name = u, distribution = uniform, items = 500, capacity = 1000 }]
      algorithms = [{ use = [rom, bounded-best-fit], k = 4 }]
      """;
  private static final String MORE = PLAN + "trials = 9\nalgorithms += { use = next-fit }\n";

  @TempDir Path folder;
  @TempDir Path other;

  private static String tables(Path in) throws IOException {
    return Files.readString(in.resolve("out/summary.csv"))
        + Files.readString(in.resolve("out/trials.csv"));
  }

  @Test
  void resultsDependOnNeitherThreadsNorTheRestOfThePlan() throws IOException {
    Cli.plan(folder, PLAN, "--threads", 1).ok();
    Cli.plan(
            other,
            MORE + "workloads = [{ distribution = normal, capacity = 100 }] ${workloads}",
            "--threads",
            5)
        .ok();
    assertTrue(
        Files.readAllLines(other.resolve("out/trials.csv"))
            .containsAll(Files.readAllLines(folder.resolve("out/trials.csv"))));
  }

  @Test
  void aChangedSeedIsRefusedUntilAskedAndNeverMixed() throws IOException {
    Cli.plan(folder, PLAN).ok();
    String before = tables(folder);
    Cli.plan(folder, PLAN + "seed = 2").fails(2, "has changed since (seed)", "--overwrite");
    assertEquals(before, tables(folder));
    Cli.plan(folder, PLAN + "seed = 2", "--overwrite").ok();
    Cli.plan(other, PLAN + "seed = 2").ok();
    assertEquals(tables(other), tables(folder));
    assertNotEquals(before, tables(folder));
  }

  @Test
  void aFormatOneFolderOpensWholeAndResumes() throws IOException {
    Path fixture = Path.of("src/test/resources/format-1");
    Path out = Files.createDirectory(folder.resolve("out"));
    for (String name : List.of("manifest.json", "trials.log")) {
      Files.copy(fixture.resolve("out").resolve(name), out.resolve(name));
    }
    Cli.run("report", out).ok();
    for (String name : List.of("summary.csv", "trials.csv")) {
      Path stored = fixture.resolve("out").resolve(name);
      assertEquals(Cli.csv(stored).size(), Cli.csv(out.resolve(name)).size());
      ReleasedTest.assertKeeps(stored, out.resolve(name));
    }
    assertTrue(
        Cli.run("run", fixture.resolve("plan.conf"), "--out", out)
            .ok()
            .err()
            .contains(" 0 to compute"));
  }

  @Test
  void marksAWinnerOnlyWhereItsPairedLeadIsSignificant() throws IOException {
    Cli.plan(folder, PLAN + "algorithms += { use = [next-k-fit, best-k-fit], k = 1 }").ok();
    List<Map<String, String>> rows = Cli.csv(folder.resolve("out/summary.csv"));
    assertEquals(
        List.of("false", "true", "false", "false"),
        rows.stream().map(row -> row.get("winner")).toList());
    double[] ratios =
        Cli.csv(folder.resolve("out/trials.csv")).stream()
            .mapToDouble(row -> Double.parseDouble(row.get("ratio")))
            .toArray();
    double[] differences =
        IntStream.range(0, 6).mapToDouble(i -> ratios[6 + i] - ratios[i]).toArray();
    double mean = Arrays.stream(differences).sum() / 6;
    double variance = Arrays.stream(differences).map(d -> (d - mean) * (d - mean)).sum() / 5;
    assertEquals(mean, Double.parseDouble(rows.get(1).get("baseline_diff")), 1e-7);
    assertEquals(
        2.570582 * Math.sqrt(variance / 6),
        Double.parseDouble(rows.get(1).get("baseline_diff_ci95")),
        1e-7);
  }
}
