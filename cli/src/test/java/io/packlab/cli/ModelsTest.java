package io.packlab.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Algorithms that hold items, draw at random, are told the length, or take text and files. */
class ModelsTest {
  @TempDir Path folder;

  private List<String> column(String name) throws IOException {
    return Cli.csv(folder.resolve("out/summary.csv")).stream().map(row -> row.get(name)).toList();
  }

  private Path plugin(String name, String members, String start) throws IOException {
    return new PluginJars(folder)
        .strategy("Mine", name, members, start)
        .write(folder.resolve(name + ".jar"));
  }

  @Test
  void otherModelsAreMarkedAndNeverWin() throws IOException {
    Path jar =
        plugin(
            "told",
            "public Set<Need> needs(Settings s) { return Set.of(Need.LENGTH); }",
            "if (bins.length() != 500) throw new Error(); " + PluginJars.NEXT_FIT);
    String tables =
        Cli.plan(
                folder,
                """
                plugins = [told.jar]
                workloads = [{ distribution = uniform, items = 500 }]
                algorithms = [{ use = [buffered-fit, told, bounded-best-fit, next-k-fit], k = 5 }]
                """)
            .ok()
            .out();
    assertEquals(List.of("buffered", "told the length", "online", "online"), column("model"));
    assertEquals(List.of("false", "false", "true", "false"), column("winner"));
    assertTrue(
        tables.matches("(?s).*\\ntold +told the length .*\\nbuffered-fit +buffered .*"), tables);
    assertTrue(
        Files.readString(folder.resolve("out/report.html"))
            .contains("\"buffered-fit (buffered)\""));
    String list = Cli.run("list", "--plugins", jar).ok().out();
    assertTrue(list.contains("buffered: holds") && list.contains("told the length:"), list);
    String compared =
        Cli.with("1\n".repeat(500), "pack", "--capacity", 9, "--compare", "--plugins", jar)
            .ok()
            .out();
    assertTrue(
        compared.matches("(?s).*buffered-fit\\S+ +buffered .*told\\S+ +told the length .*"),
        compared);
  }

  @Test
  void aRandomisedAlgorithmFollowsTheSeedAndIsNotResumedUnderAnother() throws IOException {
    plugin(
        "coin",
        "public Set<Need> needs(Settings s) { return Set.of(Need.RANDOM); }",
        "return (size, c) -> { long bin = bins.nextFit(); if (bins.random().nextBoolean())"
            + " bins.close(bin); };");
    Files.writeString(folder.resolve("ones.txt"), "1\n".repeat(2000));
    String plan =
        "plugins = [coin.jar], workloads = [{ file = ones.txt, capacity = 99 }], algorithms = [{"
            + " use = coin }]\n";
    Cli.plan(folder, plan).ok();
    List<String> first = column("bins");
    Cli.plan(folder, plan, "--fresh").ok();
    assertEquals(first, column("bins"));
    Cli.plan(folder, plan + "seed = 2").fails(2, "(seed)");
    Cli.plan(folder, plan + "seed = 2", "--overwrite").ok();
    assertNotEquals(first, column("bins"));
  }

  @Test
  void aFileParameterIsRelativeToThePlanAndPartOfTheResults() throws IOException {
    plugin(
        "fed",
        """
        static final Parameter<Optional<java.nio.file.Path>> FILE = Parameter.file("table", "");
        static final Parameter<String> WORD = Parameter.text("word", "", "");
        public List<Parameter<?>> parameters() { return List.of(FILE, WORD); }\
        """,
        """
        if (settings.get(FILE).orElseThrow().toFile().length() != 1 || !settings.get(WORD).equals("4k")) throw new Error();
        """
            + PluginJars.NEXT_FIT);
    String plan =
        "plugins = [fed.jar], workloads = [{ distribution = uniform }], algorithms = [{ use = fed,"
            + " table = t.txt, word = 4k }]";
    Cli.plan(folder, plan).fails(2, "plan.conf:1", "no such file");
    Files.writeString(folder.resolve("t.txt"), "a");
    Cli.plan(folder, plan).ok();
    assertEquals(List.of("table=t.txt word=4k"), column("parameters"));
    Files.writeString(folder.resolve("t.txt"), "b");
    Cli.plan(folder, plan).fails(2, "(the file of table)");
  }

  @Test
  void aPlanCountsOversizeItemsAsPackDoes(@TempDir Path own) throws IOException {
    Random random = new Random(1);
    Path file =
        Files.write(
            own.resolve("sizes.txt"),
            random.ints(400, 1, 125).mapToObj(Integer::toString).toList());
    for (String wait : List.of("unbounded", "5")) {
      for (String name : List.of("next-fit", "best-fit", "buffered-fit", "first-fit-decreasing")) {
        Cli.plan(
                own,
                """
                workloads = [{ file = sizes.txt, capacity = 100, oversize = own-bin }]
                algorithms = [{ use = %s, max-wait = %s }]
                """
                    .formatted(name, wait),
                "--overwrite")
            .ok();
        String options = "--capacity 100 --oversize own-bin --summary -a %s --max-wait %s";
        Object[] pack =
            Stream.concat(
                    Stream.of("pack", file), Stream.of(options.formatted(name, wait).split(" ")))
                .toArray();
        assertEquals(
            Cli.run(pack).json().get("bins").asText(),
            Cli.csv(own.resolve("out/trials.csv")).get(0).get("bins"),
            name + " " + wait);
      }
    }
  }

  @Test
  void heldRowsComeOutInInputOrder() {
    assertEquals(
        "size,bin\n6,3\n11,1\n7,2\n4,3\n3,2\n",
        Cli.with(
                "6\n11\n7\n4\n3\n",
                "pack",
                "--capacity",
                10,
                "-a",
                "buffered-fit",
                "--oversize",
                "own-bin")
            .ok()
            .out());
    // The first row waits to the end, behind more text than is kept in memory.
    String rows =
        IntStream.range(0, 3000)
            .mapToObj(i -> i + "\u00e9".repeat(5000) + "," + (i == 0 ? 1 : 6 + i % 4) + "\n")
            .collect(Collectors.joining());
    String out =
        Cli.with("name,size\n" + rows, "pack", "--capacity", 9, "-a", "best-fit-decreasing")
            .ok()
            .out();
    assertEquals("name,size,bin\n" + rows, out.replaceAll(",\\d+\n", "\n"));
  }

  @Test
  void theDefaultSaysWhatToTryWhenItEndsWellAboveTheBound() {
    assertTrue(
        Cli.with("3\n".repeat(60) + "7\n".repeat(60), "pack", "--capacity", 10, "--summary")
            .ok()
            .err()
            .strip()
            .endsWith("every algorithm"));
    assertFalse(
        Cli.with("5\n".repeat(60), "pack", "--capacity", 10).ok().err().contains("buffered-fit"));
  }

  @Test
  void verifyAndWorstCaseRunAHoldingAlgorithm() {
    Cli.run("verify", "buffered-fit", "-k", 3).ok();
    String found =
        Cli.run(
                "worst-case",
                "buffered-fit",
                "-k",
                3,
                "--tries",
                20,
                "-o",
                folder.resolve("worst.txt"))
            .ok()
            .out();
    assertTrue(found.contains("1.7 * optimum"), found);
  }

  @Test
  void aParameterThatCameLaterKeepsTheNamesOfOlderCells() throws IOException {
    Cli.plan(
            folder,
            """
            trials = 2
            baseline = { use = adaptive-fit, length = unknown }
            workloads = [{ name = u, distribution = uniform, items = 100 }]
            algorithms = [{ use = adaptive-fit, length = [unknown, known] }]
            """)
        .ok();
    var rows = Files.readAllLines(folder.resolve("out/summary.csv"));
    assertTrue(rows.get(1).matches("u,adaptive-fit,20,,.*,20,,false,.*,online,.*"), rows.get(1));
    assertTrue(
        rows.get(2).matches(".*,length=known,.*,adaptive-fit k=20,.*,told the length,.*"),
        rows.get(2));
  }
}
