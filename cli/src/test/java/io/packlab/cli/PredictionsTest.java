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
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Predictions and a plugin's own metrics, from the plan to the tables. */
class PredictionsTest {
  private static final String WORKLOAD =
      "trials = 3, workloads = [{ name = u, distribution = uniform, capacity = 10, items = 40 }]\n";
  private static final String NEEDS =
      "public Set<Need> needs(Settings s) { return Set.of(Need.PREDICTION); }";

  @TempDir Path folder;

  private String plugin(String members, String start) throws IOException {
    new PluginJars(folder)
        .strategy("Mine", "mine", members, start)
        .write(folder.resolve("mine.jar"));
    return "plugins = [mine.jar]\n";
  }

  private List<String> column(String table, String name) throws IOException {
    return Cli.csv(folder.resolve("out/" + table + ".csv")).stream()
        .map(row -> row.get(name))
        .toList();
  }

  @Test
  void theErrorIsTheDistanceBetweenTheFrequencies() throws IOException {
    Files.writeString(folder.resolve("s.txt"), "6\n6\n4\n3\n");
    Cli run =
        Cli.plan(
                folder,
                """
                workloads = [{ file = s.txt, capacity = 10 }]
                algorithms = [
                  { use = [first-fit, profile-packing], prediction.prefix = [2, 3, 9] }
                  { use = profile-packing, prediction { sample = 5, distribution = uniform, min = 50%, max = 5 } }
                ]\
                """)
            .ok();
    assertEquals(
        List.of("", "1.00000000", "0.50000000", "0.00000000", "2.00000000"),
        column("summary", "prediction_error"));
    assertEquals(List.of("online", "given a prediction"), column("summary", "model").subList(0, 2));
    assertTrue(run.err().contains("so the prediction is the whole trial"), run.err());
  }

  @Test
  void aSampleLeavesTheTrialAloneAndHasDrawsOfItsOwn() throws IOException {
    Cli.plan(folder, WORKLOAD + "algorithms = [{ use = first-fit }]").ok();
    List<String> alone = column("trials", "bins");
    Cli.plan(
            folder,
            WORKLOAD
                + "algorithms = [{ use = profile-packing, lambda = 0, prediction.sample = 40 }]",
            "--fresh")
        .ok();
    assertEquals(alone, column("trials", "bins"));
    assertEquals(
        3,
        column("trials", "prediction_error").stream()
            .filter(error -> Double.parseDouble(error) > 0)
            .count());
  }

  @Test
  void aMissingOrMisplacedPredictionIsRefusedBeforeAnyWork() throws IOException {
    String entry = WORKLOAD + "algorithms = [{ use = %s }]";
    Cli.plan(folder, entry.formatted("profile-packing"))
        .fails(2, "plan.conf:2", "prediction.prefix = 500");
    Cli.plan(folder, entry.formatted("profile-packing, prediction = 5"))
        .fails(2, "prediction.prefix = 500");
    Cli.plan(folder, entry.formatted("profile-packing, prediction { prefix = 5, sample = 5 }"))
        .fails(2, "or else a sample");
    Cli.plan(folder, entry.formatted("first-fit, prediction.prefix = 5"))
        .fails(2, "takes no prediction");
    Cli.with("1\n", "pack", "--capacity", 9, "-a", "profile-packing")
        .fails(2, "prediction.file=FILE");
    assertFalse(Files.exists(folder.resolve("out")));
  }

  @Test
  void aReleasedPluginKeepsTheNamesThatCameLater() throws IOException {
    new PluginJars(folder)
        .strategy(
            "Own",
            "profile-packing",
            "public List<Parameter<?>> parameters() { return"
                + " List.of(Parameter.integer(\"prediction\", \"\", 0, 0, 9),"
                + " Parameter.integer(\"linked\", \"\", 0, 0, 9)); }",
            PluginJars.NEXT_FIT)
        .service(
            "SizeDistribution",
            "Ones",
            "public String name() { return \"categorical\"; } public Sizes start(long c, long n,"
                + " Settings s, java.util.random.RandomGenerator r) { return () -> 1; }")
        .write(folder.resolve("own.jar"));
    Cli.plan(
            folder,
            """
            plugins = [own.jar], figures = [1, 2]
            workloads = [{ distribution = categorical, items = 9 }]
            algorithms = [{ use = profile-packing, prediction = ${figures}, linked = 3 }]
            """)
        .ok();
    assertEquals(
        List.of("prediction=1 linked=3", "prediction=2 linked=3"), column("summary", "parameters"));
  }

  @Test
  void theReplayCommandsRepeatAFailureThatDependsOnThePrediction() throws IOException {
    String plan =
        plugin(NEEDS, "throw new Error(Arrays.toString(bins.prediction()));")
            + WORKLOAD
            + "algorithms = [{ use = mine, prediction.sample = 6 }]";
    String err = Cli.plan(folder, plan).err();
    Object[] generate = err.replaceFirst("(?s).*its items: packlab ([^\n]*).*", "$1").split(" ", 0);
    Object[] pack =
        err.replaceFirst("(?s).*pipe them into: packlab ([^\n]*).*", "$1")
            .replace("--html failure.html ", "")
            .split(" ", 0);
    String predicted = err.replaceFirst("(?s).*Error: (\\[[\\d, ]+]).*", "$1");
    Cli.with(Cli.run(generate).ok().out(), pack).fails(1, predicted);
  }

  @Test
  void metricsAreSummedOverClassesStoredAndShown() throws IOException {
    String plan =
        plugin("", "return (size, c) -> { bins.addToMetric(\"items\", 0.5); bins.nextFit(); };")
            + WORKLOAD
            + "algorithms = [{ classifier = harmonic, strategy = mine }, { use = next-fit }]";
    Cli.plan(folder, plan).ok();
    assertTrue(Cli.plan(folder, plan, "--set", "trials=4").ok().err().contains("6 results stored"));
    assertEquals(List.of("20", ""), column("summary", "metric_items"));
    assertEquals(List.of("0", ""), column("summary", "metric_items_ci95"));
    assertEquals(List.of("20", "20", "20", "20", "", "", "", ""), column("trials", "metric_items"));
    assertTrue(
        Cli.run("report", folder.resolve("out"), "--metric", "items")
            .ok()
            .out()
            .contains("20.00\u00b10.00"));
    Cli.run("report", folder.resolve("out"), "--metric", "item").fails(2, "did you mean \"items\"");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "\"a b\", 1|named a metric",
        "\"a_ci95\", 1|named a metric",
        "\"a\", Double.NaN|must stay finite",
        "\"a\" + ++n[0], 1|limit of 32"
      })
  void aBadMetricFailsItsCell(String arguments, String message) throws IOException {
    String start =
        "int[] n = {0}; return (size, c) -> { bins.addToMetric("
            + arguments
            + "); bins.nextFit(); };";
    Cli.plan(folder, plugin("", start) + WORKLOAD + "algorithms = [{ use = mine }]")
        .fails(1, message);
  }
}
