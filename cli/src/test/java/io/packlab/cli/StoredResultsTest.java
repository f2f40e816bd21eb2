package io.packlab.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.packlab.runner.results.ResultsFolder;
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
  void aGrownPlanComputesOnlyWhatIsNew() throws IOException {
    Cli.plan(folder, PLAN).ok();
    assertTrue(Cli.plan(folder, MORE).ok().err().contains("12 results stored, 15 to compute"));
    Cli.plan(other, MORE).ok();
    assertEquals(tables(other), tables(folder));
  }

  @Test
  void resumesFromALogCutOrDamagedAnywhere() throws IOException {
    Cli.plan(folder, PLAN).ok();
    String whole = tables(folder);
    Path log = folder.resolve("out/trials.log");
    byte[] bytes = Files.readAllBytes(log);
    for (int length = 0; length < bytes.length; length += 67) {
      byte[] torn = Arrays.copyOf(bytes, length);
      if (length % 2 == 1) {
        torn[length / 2] ^= 1;
      }
      Files.write(log, torn);
      Cli.plan(folder, PLAN).ok();
      assertEquals(whole, tables(folder));
      assertTrue(Cli.plan(folder, PLAN).ok().err().contains("0 to compute"));
    }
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
  void aChangedInputFileIsRefused() throws IOException {
    String plan = PLAN + "workloads = [{ file = sizes.txt, capacity = 10 }]";
    Files.writeString(folder.resolve("sizes.txt"), "4\n5\n");
    Cli.plan(folder, plan).ok();
    Files.writeString(folder.resolve("sizes.txt"), "4\n7\n");
    Cli.plan(folder, plan).fails(2, "(input file)");
  }

  @Test
  void aFolderInUseOrWithForeignFilesIsRefused() throws IOException {
    try (ResultsFolder store = new ResultsFolder(folder.resolve("out"))) {
      store.write("summary.csv", out -> out.write("mine"));
      Cli.plan(folder, PLAN).fails(2, "another run is writing");
    }
    Cli.plan(folder, PLAN).fails(2, "summary.csv");
    assertEquals("mine", Files.readString(folder.resolve("out/summary.csv")));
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
      List<Map<String, String>> stored = Cli.csv(fixture.resolve("out").resolve(name));
      List<Map<String, String>> rebuilt = Cli.csv(out.resolve(name));
      assertEquals(stored.size(), rebuilt.size());
      IntStream.range(0, stored.size())
          .forEach(
              i -> assertTrue(rebuilt.get(i).entrySet().containsAll(stored.get(i).entrySet())));
    }
    assertTrue(
        Cli.run("run", fixture.resolve("plan.conf"), "--out", out)
            .ok()
            .err()
            .contains(" 0 to compute"));
  }

  @Test
  void aNewerFormatIsRefused() throws IOException {
    Files.writeString(folder.resolve("manifest.json"), "{\"format_version\": 99}");
    Cli.run("report", folder).fails(2, "format version 99");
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

  @Test
  void hostileNamesStayText() throws IOException {
    Cli.plan(
            folder,
            """
            workloads = [{ name = "</script><b>", distribution = uniform, items = 20 }]
            algorithms = [{ name = "=1+1", use = next-fit }, { name = "a_b & 50%|", use = rom }]
            """)
        .ok();
    Path out = folder.resolve("out");
    assertEquals("'=1+1", Cli.csv(out.resolve("summary.csv")).get(0).get("algorithm"));
    assertFalse(Files.readString(out.resolve("report.html")).contains("</script><b>"));
    String markdown = Cli.run("report", out, "--format", "markdown").ok().out();
    assertTrue(
        markdown.contains("&lt;/script&gt;&lt;b&gt;")
            && markdown.contains("| a\\_b &amp; 50%\\| |"),
        markdown);
    String latex = Cli.run("report", out, "--format", "latex").ok().out();
    assertTrue(
        latex.contains("\\toprule")
            && latex.contains("a\\_b \\& 50\\%\\textbar{} &")
            && latex.contains("\\textless{}/script"),
        latex);
  }
}
