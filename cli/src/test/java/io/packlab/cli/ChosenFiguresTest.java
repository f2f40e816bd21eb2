package io.packlab.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ChosenFiguresTest {
  private static final String PLAN =
      """
      trials = 2
      workloads = [{ name = u, distribution = uniform, capacity = [20, 40], items = [50, 100], linked = [capacity, items] }]
      algorithms = [{ use = [first-fit, rom], k = [2, 4] }, { use = profile-packing, profile = 50, lambda = [0.5, 1], prediction.prefix = [5, 40] }]
      """;

  @TempDir Path folder;

  private String drawn(String figure) throws IOException {
    Cli.plan(folder, PLAN + "figures = [{ name = f, " + figure + " }]").ok();
    Cli.run("report", folder.resolve("out"), "--figures", folder.resolve("drawn")).ok();
    assertEquals(Set.of("f.svg", "captions.txt"), Set.of(folder.resolve("drawn").toFile().list()));
    return Files.readString(folder.resolve("drawn/f.svg"))
            .replaceAll("<[^>]*>", " ")
            .replaceAll("\\s+", " ")
        + Files.readString(folder.resolve("drawn/captions.txt"));
  }

  @Test
  void aResultOnTheXAxisJoinsTheCellsOfTheAxisThatChangesIt() throws IOException {
    String text =
        drawn(
            "x = prediction_error, y = bins, workloads = \"u[capacity=20 items=50]\", algorithms ="
                + " [first-fit, profile-packing]");
    for (String phrase :
        List.of(
            "lambda=0.5",
            "first-fit",
            "L2 bound",
            "level line",
            "profile = 50",
            "given a prediction")) {
      assertTrue(text.contains(phrase), text);
    }
    assertFalse(text.contains("prefix=") || text.contains("rom "), text);
  }

  @Test
  void linkedAxesMakeOneLine() throws IOException {
    assertTrue(drawn("x = capacity, y = excess_l2, x-scale = log").contains("on u. There"));
  }

  @Test
  void editingAFigureComputesNothing() throws IOException {
    drawn("x = k, y = waste");
    assertTrue(
        Cli.plan(folder, PLAN + "figures = [{ name = g, type = heat-map, y = bins }]")
            .ok()
            .err()
            .contains("0 to compute"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "name = f, x = lamda, y = bins|did you mean \"lambda\"",
        "name = f, x = k, y = metric_a|unknown axis or column",
        "name = f, x = k, y = bins, algorithms = [first-fit]|unknown axis or column \"k\"",
        "name = f, x = k, y = bins, workloads = [v]|unknown workload",
        "name = f, x = k, y = bins, y-scale = ln|unknown y-scale",
        "name = \"../f\", x = k, y = bins|that of its file"
      })
  void aBadNameIsCaughtBeforeTheRun(String figure, String message) throws IOException {
    Cli.plan(folder, PLAN + "figures = [{ " + figure + " }]").fails(2, "plan.conf:4", message);
    assertFalse(Files.exists(folder.resolve("out")));
  }
}
