package io.packlab.cli;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The sizes come to 2.4 bins. Next Fit uses 4, and 3 are enough. */
class ReportCommandTest {
  private static final String PLAN =
      """
      workloads = [{ name = cuts, file = sizes.txt, capacity = 100 }]
      algorithms = [{ use = best-fit-decreasing }, { use = [next-fit, bounded-best-fit], k = 4 }]
      """;

  @TempDir Path folder;

  @BeforeEach
  void writeTheSizes() throws IOException {
    Files.writeString(folder.resolve("sizes.txt"), "40\n61\n40\n61\n38\n");
  }

  private Cli report(Object... options) {
    Object[] args = {
      "report", folder.resolve("out"), "--metric", options[0], options[1], options[2]
    };
    return Cli.run(args);
  }

  @ParameterizedTest
  @CsvSource({"excess-l1, 33.33", "optimum, 33.33", "bins, 4"})
  void theMetricIsThatOfTheTablesAndTheFigures(String metric, String value) throws IOException {
    Cli.plan(folder, PLAN + "optimum = true").ok();
    assertTrue(
        report(metric, "--format", "markdown")
            .ok()
            .out()
            .contains("| next-fit | online | " + value + " |"));
    report(metric, "--figures", folder.resolve("figures")).ok();
    assertTrue(Files.readString(folder.resolve("figures/captions.txt")).startsWith(metric));
  }

  @Test
  void anOptimumThatWasNotComputedIsAskedFor() throws IOException {
    Cli.plan(folder, PLAN).ok();
    report("optimum", "--format", "text").fails(2, "optimum = true");
    report("excess", "--format", "text").fails(2, "excess-l1");
  }
}
