package io.packlab.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.w3c.dom.Element;

/** Checking, replaying, timing and publishing. */
class ResearchTest {
  @TempDir Path folder;

  private List<Map<String, String>> table(String name) throws IOException {
    return Cli.csv(folder.resolve("out").resolve(name));
  }

  private static Object[] words(String command) {
    return Stream.of(command.split(" ", -1)).skip(1).map(word -> word.replace("'", "")).toArray();
  }

  @Test
  void aGeneratedTrialReplaysToTheSameBins() throws IOException {
    Cli.plan(
            folder,
            """
            trials = 2
            workloads = [{ name = w, distribution = weibull, items = 500, capacity = [100, 4611686018427387904] }]
            algorithms = [{ use = [adaptive-fit, buffered-fit], k = 5 }]
            """)
        .ok();
    for (Map<String, String> row : table("trials.csv")) {
      String items =
          Cli.run(
                  "generate",
                  folder.resolve("plan.conf"),
                  "--workload",
                  row.get("workload"),
                  "--trial",
                  row.get("trial"))
              .ok()
              .out();
      assertEquals(
          row.get("bins"),
          Cli.with(items, "pack", "-a", row.get("algorithm"), "-k", 5, "--summary")
              .json()
              .get("bins")
              .asText());
    }
    Cli.run("generate", folder.resolve("plan.conf")).fails(2, "--workload 'w[capacity=100]'");
    Cli.run("generate", folder.resolve("plan.conf"), "--workload", "w[capacity=100]", "--trial", 3)
        .fails(2, "from 1 to 2");
  }

  @Test
  void aFailureGivesTheCommandsThatRepeatItAndThePageIsWritten() throws IOException {
    new PluginJars(folder)
        .strategy(
            "Dicey",
            "dicey",
            "public Set<Need> needs(Settings s) { return Set.of(Need.RANDOM); }",
            "return (size, c) -> { if (bins.random().nextInt(400) > 0) bins.nextFit(); };")
        .write(folder.resolve("dicey.jar"));
    Cli run =
        Cli.plan(
            folder,
            """
            plugins = [dicey.jar]
            workloads = [{ name = u, distribution = uniform, items = [5000] }]
            algorithms = [{ use = dicey, k = 3 }]
            """,
            "--set",
            "seed=5");
    run.fails(1, "did not place the item");
    List<String> commands =
        run.err()
            .lines()
            .filter(line -> line.contains(": packlab "))
            .map(line -> line.substring(line.indexOf("packlab ")))
            .toList();
    String where = run.err().replaceFirst("(?s).*?(at item \\d+ \\(size \\d+\\)).*", "$1");
    Path page = folder.resolve("failure.html");
    Cli.with(
            Cli.run(words(commands.get(0))).ok().out(),
            words(commands.get(1).replace("failure.html", page.toString())))
        .fails(1, where);
    assertTrue(Files.readString(page).contains(where));
  }

  @Test
  void anAlgorithmIsCheckedAndRunOnlyWhereItSaysItWorks() throws IOException {
    String body =
        """
        long[] gap = new long[bins.capacity() < 200 ? 1 : -1];
        return (size, c) -> {
          if (gap[0] >= size) { bins.put(bins.oldest()); gap[0] -= size; return; }
          if (bins.count() > 0) bins.close(bins.oldest());
          bins.open();
          gap[0] = bins.capacity() - size;
        };
        """;
    Path jar =
        new PluginJars(folder)
            .strategy("Silent", "silent", "", body)
            .strategy(
                "Frank",
                "frank",
                "public Support support(Settings s) { return Support.ALL.capacities(5,"
                    + " 199).withoutMaxItems(); }",
                body)
            .write(folder.resolve("both.jar"));
    assertEquals(
        List.of("FAILED packing", "FAILED cap", "ok determinism:", "ok no"),
        Cli.run("verify", "silent", "--plugins", jar)
            .out()
            .lines()
            .skip(1)
            .map(line -> line.replaceFirst(" *(\\S+) +(\\S+).*", "$1 $2"))
            .toList());
    assertTrue(
        Cli.run("verify", "silent", "--capacity", 100, "--plugins", jar)
            .out()
            .contains("ok      packing rules"));
    Cli.run("verify", "frank", "--plugins", jar).ok();
    Cli.run("verify", "frank", "--capacity", 200, "--plugins", jar)
        .fails(2, "from 5 to 199, not 200");
    Cli.with("4\n", "pack", "--capacity", 10, "--max-items", 2, "-a", "frank", "--plugins", jar)
        .fails(2, "does not support a cap");
    Cli.plan(
            folder,
            """
            plugins = [both.jar]
            workloads = [{ distribution = uniform, items = 9, capacity = [100, 500] }]
            algorithms = [{ use = frank }]
            """)
        .ok();
    assertEquals(
        List.of("ok", "invalid"),
        table("summary.csv").stream().map(row -> row.get("status")).toList());
  }

  @Test
  void anAlgorithmsOwnValuesDoNotBlockItsWinButARivalDoes() throws IOException {
    Cli.plan(
            folder,
            """
            workloads = [{ distribution = uniform, items = 2000, capacity = 10 }]
            algorithms = [
              { use = bounded-best-fit, k = 20, max-wait = unbounded }
              { name = twins, use = bounded-harmonic-match, k = unbounded, m = [19, 20] }
              { use = refined-harmonic }
              { name = twin, use = bounded-best-fit, k = 20 }
            ]
            """)
        .ok();
    List<Map<String, String>> rows = table("summary.csv");
    assertEquals("twin k=20", rows.get(0).get("blocked_by"));
    assertEquals(
        List.of("twins false"),
        rows.stream()
            .filter(row -> row.get("best_algorithm").equals("true"))
            .map(row -> row.get("algorithm") + " " + row.get("winner"))
            .toList());
  }

  @Test
  void anItemsAxisGivesOneTableTimesAndFiguresForPrint() throws Exception {
    String out =
        Cli.plan(
                folder,
                """
                trials = 4
                workloads = [{ name = "a<b", distribution = uniform, items = [1000, 10000] }]
                algorithms = [{ use = next-fit }, { name = "x & y", use = best-fit }]
                """,
                "--threads",
                1)
            .ok()
            .out();
    assertEquals(2, out.lines().filter(line -> line.startsWith("algorithm")).count());
    assertEquals(
        1,
        Double.parseDouble(out.replaceFirst("(?s).*\nnext-fit[^\n]* (\\S+)±0\\.0\\d\n.*", "$1")),
        0.03);
    String timings = Files.readString(folder.resolve("out/timings.csv"));
    // Four trials of 1,000 items end before the code is compiled.
    assertEquals(
        List.of("too short to time", "too short to time", "timed", "timed"),
        table("timings.csv").stream()
            .map(row -> row.get("ns_per_item").isEmpty() ? row.get("note") : "timed")
            .toList());
    Cli.run("report", folder.resolve("out")).ok();
    assertEquals(timings, Files.readString(folder.resolve("out/timings.csv")));

    Path figures = folder.resolve("figures");
    Cli.run("report", folder.resolve("out"), "--figures", figures).ok();
    Element svg =
        DocumentBuilderFactory.newInstance()
            .newDocumentBuilder()
            .parse(figures.resolve("growth-a-b.svg").toFile())
            .getDocumentElement();
    assertEquals("85mm", svg.getAttribute("width"));
    assertTrue(svg.getTextContent().contains("x & y: 0."));
    assertFalse(svg.getTextContent().contains("a<b"));
    assertTrue(
        Files.readString(figures.resolve("captions.txt"))
            .contains("There are 4 trials of 1,000 to 10,000 items for each workload"));
    Cli.run("report", folder.resolve("out"), "--figures", figures, "--width", "3")
        .fails(2, "--width must be");
  }
}
