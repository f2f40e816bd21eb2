package io.packlab.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The options of {@code pack} for those who cut, split and batch, and their keys in plans. */
class CutsAndShardsTest {
  private static final String CUTS = "length,qty\n2490,2\n1590,4\n";

  @TempDir Path folder;

  private static Cli pack(String input, String options) {
    return Cli.with(input, (Object[]) ("pack " + options).split(" ", -1));
  }

  private static List<String> fields(JsonNode json, String... names) {
    return Stream.of(names).map(name -> json.path(name).asText()).toList();
  }

  @Test
  void theSummaryOfTheSolverSaysWhatIsProved() throws IOException {
    String options = "--quantity qty --capacity 6000 -a optimal --summary";
    assertEquals(
        List.of("2", "true", "2"),
        fields(pack(CUTS, options).json(), "bins", "proved", "lower_bound_lp"));
    assertEquals(
        List.of("3", "false"),
        fields(pack(CUTS, options + " --time-limit 0s").json(), "bins", "proved"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          --capacity 10 --kerf -1                     | kerf "-1" is negative
          --capacity 10mm --kerf 1kg                  | kinds cannot be mixed
          --capacity 4611686018427387904 --kerf 1     | with the kerf is over the limit
          --capacity 10 --overhead 11                 | is over the capacity
          --capacity 10 --overhead 7                  | stdin:2: size "4" with the overhead
          --capacity 10 --max-wait soon               | --max-wait must be
          --capacity 10 --max-wait 2.5                | --max-wait must be
          --capacity 10 --group-by nam                | did you mean "name"
          --capacity 10 --max-keys 3                  | give that too
          --capacity 10 --time-limit 3s               | give -a optimal
          --capacity 10 -a optimal --time-limit=-3s   | --time-limit must be
          --capacity 7 --bins 1                       | do not fit into 1 bin of 7
          --bins 0                                    | --bins must be from 1
          --bins 1 --max-items 1                      | 2 items do not go into
          """)
  void refusesWhatCannotBeMeant(String options, String message) {
    pack("name,size\na,4\nb,4\n", options).fails(2, message);
  }

  @Test
  void aPlanGivesRatiosToTheOptimumAndSaysWhereItIsNotProved() throws IOException {
    String plan =
        """
        trials = 3
        workloads = [{ name = u, distribution = uniform, min = 20, max = 50, items = 60, capacity = 100 }]
        algorithms = [{ use = next-fit }]
        """;
    assertTrue(
        Cli.plan(folder, plan + "optimum = true")
            .ok()
            .out()
            .contains("The optimum is proved in every trial"));
    Cli.run("report", folder.resolve("out")).ok();
    for (Map<String, String> row : Cli.csv(folder.resolve("out/trials.csv"))) {
      assertEquals(
          List.of("true", row.get("optimum")),
          List.of(row.get("optimum_proved"), row.get("optimum_bound")));
      assertEquals(
          Double.parseDouble(row.get("bins")) / Double.parseDouble(row.get("optimum")),
          Double.parseDouble(row.get("ratio_to_optimum")),
          1e-8);
    }
    assertTrue(
        Cli.plan(folder, plan + "optimum { effort = 0 }")
            .ok()
            .out()
            .contains("the optimum is not proved in"));
    Cli.plan(folder, "optimum = 7\nseed = ${optimum}\n" + plan, "--dry-run").ok();
  }

  @Test
  void aPlanSweepsTheWait() throws IOException {
    String plan =
        """
        trials = 2
        baseline = first-fit
        workloads = [{ distribution = uniform, items = 200 }]
        algorithms = [{ use = [first-fit, best-fit], max-wait = [0, 5, unbounded] }]
        """;
    assertTrue(Cli.plan(folder, plan).ok().out().contains("wait=5"));
    List<Map<String, String>> rows = Cli.csv(folder.resolve("out/summary.csv"));
    assertEquals(
        List.of("max-wait=0", "400", ""),
        Stream.of("parameters", "bins", "guarantee").map(rows.get(0)::get).toList());
    assertEquals("first-fit max-wait=5", rows.get(4).get("baseline"));
    Cli.plan(folder, plan.replace("unbounded", "2s"))
        .fails(2, "plan.conf:4", "a number of arrivals");
  }
}
