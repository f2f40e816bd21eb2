package io.packlab.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.packlab.output.Json;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Holds commands, options, plan keys and columns to what the release wrote into released/. */
class ReleasedTest {
  private static final Path RELEASED = Path.of("src/test/resources/released");

  @TempDir Path folder;

  /**
   * A released table's columns come first, with their values. Only a winner may be withdrawn, since
   * the releases did not allow for the number of rivals.
   */
  static void assertKeeps(Path released, Path table) throws IOException {
    assertTrue(
        (Files.readAllLines(table).get(0) + ",")
            .startsWith(Files.readAllLines(released).get(0) + ","));
    List<Map<String, String>> before = Cli.csv(released);
    List<Map<String, String>> now = Cli.csv(table);
    for (int i = 0; i < before.size(); i++) {
      Map<String, String> row = now.get(i);
      before
          .get(i)
          .forEach(
              (column, value) -> {
                if (!column.equals("winner") || value.equals("false")) {
                  assertEquals(value, row.get(column), column + " of " + row);
                }
              });
    }
  }

  @Test
  void everyCommandKeepsItsOptions() throws IOException {
    for (String line : Files.readAllLines(RELEASED.resolve("options.txt"))) {
      List<String> words = List.of(line.split(" ", -1));
      List<String> help = List.of(Cli.run(words.get(0), "--help").ok().out().split("[\\s,=]+", -1));
      words.forEach(word -> assertTrue(help.contains(word), words.get(0) + " lost " + word));
    }
  }

  @Test
  void aPlanWithEveryKeyGivesTheSameColumnsAndNumbers() throws IOException {
    Cli.run("run", RELEASED.resolve("plan.conf"), "--out", folder).ok();
    for (String table : List.of("summary.csv", "trials.csv")) {
      assertKeeps(RELEASED.resolve(table), folder.resolve(table));
    }
  }

  @Test
  void packKeepsItsSummaryAndItsRows() throws IOException {
    Path input = RELEASED.resolve("instances.txt");
    var now = Cli.run("pack", input, "-a", "best-fit", "--summary").json();
    Json.MAPPER
        .readTree(RELEASED.resolve("summary.json").toFile())
        .properties()
        .forEach(field -> assertEquals(field.getValue(), now.get(field.getKey()), field.getKey()));
    assertEquals(
        "{\"bin\":1,\"level\":10,\"items\":[{\"instance\":\"a\",\"size\":6},{\"instance\":\"a\",\"size\":4}]}",
        Cli.run("pack", input, "-a", "best-fit", "--output-format", "grouped")
            .ok()
            .out()
            .lines()
            .findFirst()
            .orElseThrow());
  }
}
