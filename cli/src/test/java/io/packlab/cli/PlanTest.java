package io.packlab.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PlanTest {
  private static final String WORKLOAD =
      "workloads = [{ name = u, distribution = uniform, items = 200, capacity = 100 }]\n";
  private static final String PLAN = WORKLOAD + "algorithms = [{ use = next-fit }]\n";

  @TempDir Path folder;

  private List<String> column(String name) throws IOException {
    return Cli.csv(folder.resolve("out/summary.csv")).stream().map(row -> row.get(name)).toList();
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
        cli.out().contains("- bounded-harmonic-match m=10 at k=5 and k=10: needs k >= 11"),
        cli.out());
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
  void refusesAFaultWithItsLineBeforeAnyWork() throws IOException {
    Cli.plan(folder, PLAN + "trails = 3").fails(2, "plan.conf:3: ", "did you mean");
    assertFalse(Files.exists(folder.resolve("out")));
  }
}
