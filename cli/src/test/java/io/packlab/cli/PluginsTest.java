package io.packlab.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PluginsTest {
  private static final String K = " int k(Settings s) { return s.get(Parameter.k(1)); }";
  private static final String WORKLOAD =
      """
      plugins = [plugins]
      trials = 3
      workloads = [{ name = u, distribution = uniform, items = 100, capacity = 100 }]
      """;

  @TempDir Path folder;
  private Path plugins;
  private Path bad;

  @BeforeEach
  void installAGoodPlugin() throws IOException {
    plugins = folder.resolve("plugins");
    bad = plugins.resolve("bad.jar");
    jar().strategy("Good", "good", "", PluginJars.NEXT_FIT).write(plugins.resolve("a-good.jar"));
  }

  private PluginJars jar() throws IOException {
    return new PluginJars(folder);
  }

  private void assertWarns(String... phrases) {
    Cli list = Cli.run("list", "--plugins", plugins);
    list.fails(0, phrases);
    assertTrue(list.err().contains("bad.jar"), list.err());
    assertTrue(list.out().contains("good  [a-good.jar]"), list.out());
  }

  @Test
  void explainsAConstructorThatThrowsAndKeepsTheJarsOtherClasses() throws IOException {
    jar()
        .strategy(
            "Bad",
            "bad",
            "public Bad() { throw new IllegalStateException(\"no licence\"); }",
            PluginJars.NEXT_FIT)
        .strategy("Fine", "fine", "", PluginJars.NEXT_FIT)
        .write(bad);
    assertWarns("constructor threw", "no licence");
    Cli.run("verify", "fine", "--plugins", plugins).ok();
  }

  @Test
  void aPluginSeesItsOwnVersionOfALibraryAndNoneOfTheHosts() throws IOException {
    PluginJars jar =
        jar()
            .compile(
                "ConfigFactory",
                "package com.typesafe.config; public class ConfigFactory { public static String"
                    + " version() { return \"bundled\"; } }")
            .strategy(
                "Own",
                "own",
                """
                public String summary() {
                  boolean leak = getClass().getClassLoader().getResource("picocli/CommandLine.class") != null;
                  return com.typesafe.config.ConfigFactory.version() + (leak ? " leaky" : " alone");
                }\
                """,
                PluginJars.NEXT_FIT);
    jar.write(plugins.resolve("own/own.jar"), name -> !name.startsWith("com/"));
    jar.write(plugins.resolve("own/lib/config.jar"), name -> name.startsWith("com/"));
    assertTrue(
        Cli.run("list", "--plugins", plugins).ok().out().contains("own: bundled alone  [own]"));
    Cli.plan(folder, WORKLOAD + "algorithms = [{ use = own }]").ok();
  }

  @Test
  void everyKindOfComponentSweeps() throws IOException {
    jar()
        .service(
            "Classifier",
            "Parity",
            """
            public String name() { return "parity"; }
            public int classCount(Settings s) { return 2; }
            public java.util.function.LongToIntFunction start(long c, Settings s) { return size -> 1 + (int) (size % 2); }\
            """)
        .service(
            "NamedAlgorithm",
            "Pair",
            """
            public String name() { return "pair"; }
            public String strategy() { return "rom"; }
            public Optional<String> classifier() { return Optional.of("parity"); }\
            """)
        .service(
            "SizeDistribution",
            "Constant",
            """
            static final Parameter<Long> SIZE = Parameter.integer("size", "", 1, 1, 100);
            public String name() { return "constant"; }
            public List<Parameter<?>> parameters() { return List.of(SIZE); }
            public Sizes start(long c, long n, Settings s, java.util.random.RandomGenerator r) { return () -> s.get(SIZE); }\
            """)
        .write(plugins.resolve("more.jar"));
    Cli.plan(
            folder,
            WORKLOAD
                + "workloads = [{ distribution = constant, size = [25, 50], items = 8, capacity ="
                + " 100 }]\n"
                + "algorithms = [{ use = pair, k = 4 }]")
        .ok();
    assertEquals(
        List.of("6", "12"),
        Cli.csv(folder.resolve("out/summary.csv")).stream().map(row -> row.get("bins")).toList());
  }

  @Test
  void aFailingStrategyFailsOnlyItsOwnCells() throws IOException {
    jar()
        .strategy(
            "Throws",
            "throws",
            "",
            "int[] n = {0}; return (size, c) -> { if (++n[0] == 7) throw new Error(\"boom\");"
                + " bins.nextFit(); };")
        .strategy("Greedy", "greedy", "", "return (size, c) -> bins.open();")
        .strategy(
            "Hangs",
            "hangs",
            "",
            "return (size, c) -> { while (true) { try { Thread.sleep(1000); } catch"
                + " (InterruptedException e) {} } };")
        .write(bad);
    Cli.plan(
            folder,
            WORKLOAD
                + "time-limit = 1s\n"
                + "seed = 5\n"
                + "algorithms = [{ use = [throws, greedy, hangs, good], k = 2 }]")
        .fails(
            1,
            "boom at item 7 (size 55), in trial 1 with seed 5 [bad.jar]",
            "\"greedy\" opened more than 2 bins at once at item 3",
            "\"hangs\" exceeded the time limit of 1 s at item 1");
    assertEquals(
        List.of("failed", "failed", "failed", "ok"),
        Cli.csv(folder.resolve("out/summary.csv")).stream().map(row -> row.get("status")).toList());
    assertEquals(3, Cli.csv(folder.resolve("out/trials.csv")).size());
    Cli verify = Cli.run("verify", "greedy", "-k", 2, "--plugins", plugins);
    assertTrue(
        verify.exit() == 1 && verify.out().matches("(?s).*FAILED.*sizes \\d+ \\d+ \\d+\n.*"),
        verify.out());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          public Optional<Guarantee> guarantee(Settings s) { if (k(s) > 2) throw new Error("no"); return Optional.empty(); } | guarantee of "bad" threw
          public Optional<Guarantee> guarantee(Settings s) { return k(s) > 2 ? null : Optional.empty(); } | guarantee of "bad" returned null
          public Optional<String> problem(Settings s) { return k(s) > 2 ? null : Optional.empty(); } | problem of "bad" returned null
          public int maxOpen(Settings s) { return k(s) > 2 ? 0 : 2; } | maxOpen of "bad" returned 0
          """)
  void aFaultInDescribingItselfFailsOnlyThoseCells(String member, String message)
      throws IOException {
    jar().strategy("Bad", "bad", member + K, PluginJars.NEXT_FIT).write(bad);
    assertOnlyTheSecondCellFails(message);
    Cli compared = Cli.with("1\n", "pack", "--capacity", 9, "--compare", "--plugins", plugins);
    assertEquals(1, compared.exit());
    assertTrue(
        compared.out().contains(message) && compared.out().contains("good(k=20)"), compared.out());
    Cli.with("1\n", "pack", "--capacity", 9, "-a", "bad", "--plugins", plugins)
        .fails(1, message, "bad.jar");
    Cli.run("verify", "bad", "--plugins", plugins).fails(1, message);
    assertTrue(Cli.run("list", "--plugins", plugins).ok().out().contains(message));
  }

  @Test
  @Tag("slow")
  void aLoopInDescribingItselfFailsOnlyThoseCells() throws IOException {
    String loops =
        "public int maxOpen(Settings s) { while (k(s) > 2) try { Thread.sleep(99); } catch"
            + " (Exception e) {} return 2; }";
    jar().strategy("Bad", "bad", loops + K, PluginJars.NEXT_FIT).write(bad);
    assertOnlyTheSecondCellFails("maxOpen of \"bad\" did not return");
  }

  private void assertOnlyTheSecondCellFails(String message) throws IOException {
    Cli.plan(folder, WORKLOAD + "algorithms = [{ use = [bad, good], k = [2, 3] }]")
        .fails(1, message, "[bad.jar]");
    assertEquals(
        List.of("ok", "failed", "ok", "ok"),
        Cli.csv(folder.resolve("out/summary.csv")).stream().map(row -> row.get("status")).toList());
  }

  @Test
  void noThrowPassesForSuccess() throws IOException {
    jar()
        .strategy(
            "Bad",
            "bad",
            "static <E extends Throwable> void sneak(Throwable e) throws E { throw (E) e; }",
            "return (size, c) -> Bad.<Error>sneak(new java.io.IOException(\"Broken pipe\"));")
        .write(bad);
    Cli.with("1\n", "pack", "--capacity", 9, "-a", "bad", "--plugins", plugins)
        .fails(1, "\"bad\" threw", "[bad.jar]");
  }

  @Test
  void aChangedJarIsNeverMixedWithItsOldResults() throws IOException {
    String plan = WORKLOAD + "algorithms = [{ use = [good, rom] }]";
    Cli.plan(folder, plan).ok();
    jar()
        .strategy("Good", "good", "int changed;", PluginJars.NEXT_FIT)
        .write(plugins.resolve("a-good.jar"));
    Cli.plan(folder, plan).fails(2, "(plugin jar)");
    assertTrue(
        Cli.plan(folder, plan, "--overwrite")
            .ok()
            .err()
            .contains("3 results stored, 3 to compute"));
  }
}
