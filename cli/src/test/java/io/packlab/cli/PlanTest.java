package io.packlab.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class PlanTest {
  private static final String WORKLOAD =
      "workloads = [{ name = u, distribution = uniform, items = 200, capacity = 100 }]\n";
  private static final String PLAN = WORKLOAD + "algorithms = [{ use = next-fit }]\n";

  @TempDir Path folder;

  private List<String> column(String name) throws IOException {
    return Cli.csv(folder.resolve("out/summary.csv")).stream().map(row -> row.get(name)).toList();
  }

  static Stream<Arguments> faults() {
    return Stream.of(
        Arguments.of(
            "algorithms = [{ use = best-fitt }]",
            "unknown algorithm \"best-fitt\"; did you mean \"best-fit\"?"),
        Arguments.of("trails = 3", "unknown key \"trails\"; did you mean \"trials\"?"),
        Arguments.of("trials = many", "trials must be a whole number from 1"),
        Arguments.of("engine.vectr = false", "did you mean \"vector\"?"),
        Arguments.of("time-limit = 5", "such as 30s"),
        Arguments.of(
            "algorithms = [next-fit]", "algorithms must be made of { key = value } blocks"),
        Arguments.of("algorithms = [{ use = rom, k = [2, 0] }]", "k must be a whole number"),
        Arguments.of("algorithms = [{ use = rom, k = 1e9 }]", "to 10000000"),
        Arguments.of("algorithms = [{ use = rom, k = [] }]", "k is an empty list"),
        Arguments.of("algorithms = [{ use = rom, k = 9..2 }]", "does not rise"),
        Arguments.of(
            "algorithms = [{ use = harmonic-match, k = 1..9000, m = 1..9000 }]",
            "limit of 100000 cells"),
        Arguments.of("algorithms = [{ use = next-fit, k = 2 }]", "next-fit has no parameter \"k\""),
        Arguments.of(
            "algorithms = [{ use = harmonic-match, k = [2, 5] }]",
            "no cell of this entry is valid"),
        Arguments.of("algorithms = [{ use = s-rom }]", "reads size classes"),
        Arguments.of(
            "workloads = [{ distribution = uniform, item = 5 }]", "did you mean \"items\"?"),
        Arguments.of(
            "workloads = [{ distribution = uniform, capacity = 9, min = 10 }]",
            "needs min <= max <= capacity"),
        Arguments.of(
            "workloads = [{ distribution = normal, capacity = 60, outside = error }]",
            "outside 1..60"),
        Arguments.of("workloads = [{ file = \"absent.txt\" }]", "no such file"),
        Arguments.of("baseline = rom", "unknown baseline \"rom\""),
        Arguments.of(
            "references = [{ algorithm = next-fit, mean = [1, 2], min = [1, 2, 3] }]",
            "mean has 2 values"),
        Arguments.of("seed = ${absent}", "Could not resolve"),
        Arguments.of("seed = ]", "]"),
        Arguments.of("include url(\"http://127.0.0.1:9/a.conf\")", "never fetches a URL"),
        Arguments.of("include \"http://127.0.0.1:9/a.conf\"", "never fetches a URL"),
        Arguments.of("include \"absent.conf\"", "no such file"),
        Arguments.of("include \"plan.conf\"", "include itself"));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("faults")
  void refusesAFaultWithItsLineBeforeAnyWork(String line, String message) throws IOException {
    Cli.plan(folder, PLAN + line + "\n").fails(2, "plan.conf:3: ", message);
    assertFalse(Files.exists(folder.resolve("out")));
  }

  @Test
  void expandsListsAndRangesAndMarksInvalidCells() throws IOException {
    Cli cli =
        Cli.plan(
                folder,
                WORKLOAD
                    + "algorithms = [{ use = bounded-harmonic-match, k = [5..20 times 2,"
                    + " unbounded], m = [2, 10] }]")
            .ok();
    assertEquals(List.of("5", "10", "20", "unbounded", "5", "10", "20", "unbounded"), column("k"));
    assertEquals(
        List.of("ok", "ok", "ok", "ok", "invalid", "invalid", "ok", "ok"), column("status"));
    assertTrue(
        cli.out().contains("- bounded-harmonic-match m=10 at k = 5, 10: needs k >= 11"), cli.out());
  }

  @Test
  void resolvesIncludesSubstitutionsAndOverrides() throws IOException {
    Files.createDirectory(folder.resolve("parts"));
    Files.writeString(folder.resolve("parts/sizes.txt"), "6\n6\n3\n");
    Files.writeString(
        folder.resolve("parts/base.conf"),
        "\ufeffworkloads = [{ name = f, file = sizes.txt, capacity = 10 }]\nks = 2");
    Cli.plan(
            folder,
            "include \"parts/base.conf\"\nalgorithms = [{ use = rom, k = ${ks} }]",
            "--set",
            "ks=[3,4]",
            "--set",
            "workloads.f.capacity=20")
        .ok();
    assertEquals(List.of("3", "4"), column("k"));
    assertEquals(List.of("1", "1"), column("bins"));
    Cli.plan(folder, PLAN, "--set", "trails=3").fails(2, "--set trails=3: unknown key");
  }

  @Test
  void aDryRunCountsTheWorkAndWritesNothing() throws IOException {
    assertTrue(
        Cli.plan(folder, PLAN, "--dry-run", "--set", "trials=7")
            .ok()
            .out()
            .contains("1 cell, 1,400 placements"));
    assertFalse(Files.exists(folder.resolve("out")));
  }

  @Test
  void sweepsWorkloadParameters() throws IOException {
    Cli.plan(
            folder,
            PLAN
                + "seed = [1, 2]\n"
                + "workloads = [{ name = w, distribution = weibull, shape = [1, 2.5], items = 50,"
                + " capacity = 100 }]")
        .ok();
    assertEquals(
        List.of(
            "w[seed=1 shape=1]", "w[seed=1 shape=2.5]", "w[seed=2 shape=1]", "w[seed=2 shape=2.5]"),
        column("workload"));
  }

  @Test
  void theReducedPaperPlanGivesThePublishedMeans() throws IOException {
    Cli.run("run", "../configs/paper.conf", "--set", "trials=4", "--out", folder.resolve("out"))
        .ok();
    List<String> differences = column("reference_mean_diff");
    assertEquals(59, differences.size());
    // The mean of four trials has a standard deviation of about 0.00016.
    differences.forEach(difference -> assertEquals(0, Double.parseDouble(difference), 0.0008));
  }

  @Test
  void damagedPlansEndInAResultOrAClearError() throws IOException {
    Random random = new Random(1);
    String plan =
        PLAN
            + "ks = 2..8 step 2\n"
            + "algorithms += { use = rom, k = ${ks} }\n"
            + "baseline = rom\n"
            + "references = [{ algorithm = rom, k = [2, 4], mean = [1.2, null] }]\n";
    for (int round = 0; round < 600; round++) {
      char[] text = plan.toCharArray();
      String telling = "{}[],=\"$.\n0-9 x";
      for (int edits = 1 + random.nextInt(2); edits > 0; edits--) {
        text[random.nextInt(text.length)] = telling.charAt(random.nextInt(telling.length()));
      }
      Cli cli = Cli.plan(folder, new String(text), "--dry-run");
      assertTrue(
          cli.exit() == 0 || (cli.exit() == 2 && cli.err().contains("plan.conf")),
          new String(text) + cli.err());
    }
  }
}
