package io.packlab.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Plugins that come with libraries, resources and files. */
class PluginLibrariesTest {
  private static final String WORKLOAD =
      "trials = 2, workloads = [{ distribution = uniform, capacity = 100, items = 50 }]\n";
  private static final String FIND = "ServiceLoader.load(Rule.class).findFirst().orElseThrow();";
  private static final String FIND_AT_FIRST = "static { " + FIND + " } { " + FIND + " }";

  @TempDir Path folder;

  private PluginJars withAService() throws IOException {
    return new PluginJars(folder)
        .compile("Rule", "public interface Rule {}")
        .compile("Plain", "public class Plain implements Rule {}")
        .resource("META-INF/services/Rule", "Plain");
  }

  private Path ruled() throws IOException {
    return withAService()
        .strategy(
            "Ruled",
            "ruled",
            FIND_AT_FIRST + "public String summary() { " + FIND + " return \"\"; }",
            FIND + " return (size, c) -> { if (size % 50 == 1) " + FIND + " bins.nextFit(); };")
        .write(folder.resolve("ruled.jar"));
  }

  @Test
  void everyCommandLetsAPluginFindItsOwnServices() throws IOException {
    Path jar = ruled();
    ClassLoader before = Thread.currentThread().getContextClassLoader();
    Cli.plan(folder, WORKLOAD + "plugins = [ruled.jar], algorithms = [{ use = ruled }]").ok();
    Cli.with("1\n", "pack", "--capacity", 9, "-a", "ruled", "--plugins", jar).ok();
    Cli.with("1\n2\n", "pack", "--bins", 2, "-a", "ruled", "--plugins", jar).ok();
    Cli.with("1\n", "pack", "--capacity", 9, "--compare", "--plugins", jar).ok();
    Cli.run("verify", "ruled", "--capacity", 10, "--plugins", jar).ok();
    assertEquals(before, Thread.currentThread().getContextClassLoader());
  }

  @Test
  void theThreePartsOfACellEachFindTheServicesOfTheirOwnJar() throws IOException {
    ruled();
    withAService()
        .service(
            "Classifier",
            "One",
            "public String name() { return \"one\"; } public int classCount(Settings s) { return 1;"
                + " } public java.util.function.LongToIntFunction start(long c, Settings s) {"
                + " return size -> { "
                + FIND
                + " return 1; }; }")
        .write(folder.resolve("one.jar"));
    withAService()
        .service(
            "SizeDistribution",
            "Ones",
            "public String name() { return \"ones\"; } public Sizes start(long c, long n, Settings"
                + " s, java.util.random.RandomGenerator r) { return () -> { "
                + FIND
                + " return 1; }; }")
        .write(folder.resolve("ones.jar"));
    Cli.plan(
            folder,
            """
            plugins = [ruled.jar, one.jar, ones.jar], trials = 1
            workloads = [{ distribution = ones, capacity = 10, items = 20 }]
            algorithms = [{ classifier = one, strategy = [ruled, first-fit] }]
            """)
        .ok();
    assertEquals(List.of("2", "2"), bins());
  }

  @Test
  void aPluginStillFindsTheProvidersOfTheJdkAndNoneOfTheHost() throws IOException {
    new PluginJars(folder)
        .strategy(
            "Dice",
            "dice",
            "",
            "java.util.random.RandomGenerator.of(\"L64X128MixRandom\"); if"
                + " (getClass().getResource(\"/io/packlab/runner/reference.conf\") != null) throw"
                + " new Error();"
                + PluginJars.NEXT_FIT)
        .write(folder.resolve("dice.jar"));
    Cli.plan(folder, WORKLOAD + "plugins = [dice.jar], algorithms = [{ use = dice }]").ok();
  }

  private PluginJars withALibrary(boolean wastes) throws IOException {
    return new PluginJars(folder)
        .compile(
            "Library",
            "public class Library { public static boolean wastes() { return " + wastes + "; } }")
        .strategy(
            "User",
            "user",
            "",
            "return (size, c) -> { long bin = bins.nextFit(); if (Library.wastes())"
                + " bins.close(bin); };");
  }

  @Test
  void aMissingClassIsNamedWithTheWayToShipIt() throws IOException {
    Path jar =
        withALibrary(false).write(folder.resolve("user.jar"), name -> !name.startsWith("Library"));
    Cli.plan(folder, WORKLOAD + "plugins = [user.jar], algorithms = [{ use = user }]")
        .fails(1, "missing class Library", "subfolder", "new-plugin");
    Cli.with("1\n", "pack", "--capacity", 9, "-a", "user", "--plugins", jar)
        .fails(1, "missing class Library", "subfolder");
  }

  @Test
  void aLibraryThatTheManifestNamesIsPartOfThePlugin() throws IOException {
    withALibrary(false)
        .resource("META-INF/MANIFEST.MF", "Manifest-Version: 1.0\nClass-Path: lib/a.jar\n")
        .write(folder.resolve("user.jar"), name -> !name.startsWith("Library"));
    String plan = WORKLOAD + "plugins = [user.jar], algorithms = [{ use = user }]";
    withALibrary(false).write(folder.resolve("lib/a.jar"), name -> name.startsWith("Library"));
    Cli.plan(folder, plan).ok();
    withALibrary(true).write(folder.resolve("lib/a.jar"), name -> name.startsWith("Library"));
    Cli.plan(folder, plan).fails(2, "has changed since");
    Cli.plan(folder, plan, "--overwrite").ok();
    assertEquals(List.of("100"), bins());
  }

  @Test
  void aChangeInWhatAPlanSaysAPluginReadsIsAChangeOfThePlugin() throws IOException {
    Path jar = withALibrary(false).write(folder.resolve("user.jar"));
    Path model = Files.createDirectory(folder.resolve("model"));
    Files.writeString(model.resolve("a"), "1");
    String plan =
        WORKLOAD
            + "plugins = [{ file = user.jar, reads = [model] }], algorithms = [{ use = user }]";
    Cli.plan(folder, plan).ok();
    assertTrue(Cli.plan(folder, plan, "--plugins", jar).ok().err().contains("0 to compute"));
    Files.writeString(model.resolve("a"), "2");
    Cli.plan(folder, plan, "--plugins", jar).fails(2, "has changed since");
    Cli.plan(folder, plan.replace("[model]", "[gone]"))
        .fails(2, "plan.conf:2", "no such file or folder");
  }

  @Test
  void everySimpleRulePairsAndTheOthersSayWhyNot() throws IOException {
    Cli.plan(
            folder,
            WORKLOAD
                + """
                algorithms = [
                  { classifier = harmonic, strategy = [first-fit, best-fit] }
                  { classifier = harmonic, strategy = [next-k-fit, best-k-fit], k = unbounded }
                ]\
                """)
        .ok();
    assertEquals(bins().subList(2, 4), bins().subList(0, 2));
    String pair = WORKLOAD + "algorithms = [{ classifier = harmonic, strategy = %s }]";
    Cli.plan(folder, pair.formatted("first-fit-decreasing")).fails(2, "sorts all the items first");
    Cli.plan(folder, pair.formatted("harmonic-match")).fails(2, "has the classifier");
    Cli.plan(folder, pair.formatted("buffered-fit")).fails(2, "holds items");
    Cli.plan(folder, pair.formatted("first-fit, k = 4")).fails(2, "use the strategy next-k-fit");
    Cli.with("1\n", "pack", "--capacity", 9, "-a", "harmonic+best-fit").ok();
  }

  private List<String> bins() throws IOException {
    return Cli.csv(folder.resolve("out/summary.csv")).stream().map(row -> row.get("bins")).toList();
  }
}
