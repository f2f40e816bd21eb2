package io.packlab.distribution;

import static java.util.stream.Collectors.joining;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The examples that {@link ManualIT} cannot run, since they are no commands for any machine. */
class DocExamplesIT {
  @TempDir Path folder;

  private static Examples page(String name) {
    return new Examples(Shell.CHECKOUT.resolve("docs/" + name));
  }

  private static String jars(String names) throws IOException {
    try (Stream<Path> lib = Files.list(Shell.INSTALLED.resolve("lib"))) {
      return lib.filter(
              jar -> jar.getFileName().toString().matches("packlab-(" + names + ")-[\\d.]+jar"))
          .map(Path::toString)
          .collect(joining(File.pathSeparator));
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {"Gathering|[[6, 4], [7]]", "Virtual|true"})
  @Tag("slow")
  void theRecipesForARecentJdkRunOnOne(String program, String output) throws Exception {
    Shell shell = new Shell(folder);
    String java =
        Runtime.version().feature() >= 24
            ? Shell.JAVA
            : shell
                .sh(
                    "grep -lE '^JAVA_VERSION=.(2[4-9]|[3-9][0-9])' /usr/lib/jvm/*/release | head -n"
                        + " 1")
                .out()
                .strip()
                .replaceFirst("release$", "bin/java");
    assumeFalse(java.isEmpty(), "no JDK from 24 on is installed");
    assertEquals(
        output + "\n",
        shell.run(java, "-cp", jars("api|algorithms-simple"), example(program)).ok().out());
  }

  @Test
  @Tag("slow")
  void theCountersReachMicrometer() throws Exception {
    String jars = System.getProperty("java.class.path");
    assertEquals(
        "0.5\n", new Shell(folder).run(Shell.JAVA, "-cp", jars, example("Metered")).ok().out());
  }

  private static Path example(String name) {
    return Shell.INSTALLED.resolve("examples/" + name + ".java");
  }

  @Test
  void theExamplePlansAreValid() throws Exception {
    Shell shell = new Shell(folder);
    shell.write("sizes.csv", "name,size\na,5\n");
    Files.createDirectory(folder.resolve("bpplib"));
    shell.write("bpplib/Hard28_1.txt", "2\n10\n6\n5\n");
    // The page's blocks add up to one plan. A block that is a bare entry is a workload.
    shell.write(
        "plan.conf",
        page("reference/plans.md").blocks("hocon").stream()
            .map(block -> block.startsWith("{") ? "workloads += " + block : block)
            .map(block -> block.replaceFirst("^algorithms = ", "algorithms = \\${algorithms} "))
            .collect(joining("\n")));
    String notes = shell.packlab("run", "plan.conf", "--dry-run").ok().err();
    assertTrue(
        notes.contains("sizes.csv: read as CSV, header on line 1, sizes in column \"size\""),
        notes);
  }
}
