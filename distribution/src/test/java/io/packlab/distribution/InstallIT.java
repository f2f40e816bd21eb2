package io.packlab.distribution;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class InstallIT {
  private static final String VERSION = System.getProperty("packlab.version");
  private static final String NAME = "packlab-" + VERSION;

  @TempDir Path folder;

  private static void assertQuickstart(Shell.Result result) {
    assertTrue(
        result
            .ok()
            .out()
            .matches("(?s)Waste on uniform, in percent.*\\nbounded-best-fit +10\\.1.*"),
        result.out());
  }

  @Test
  @Tag("slow")
  void theArchiveRunsThroughALinkFromAPathWithSpaces() throws Exception {
    Shell shell = new Shell(folder);
    Path home = Files.createDirectory(folder.resolve("my tools")).resolve(NAME);
    shell
        .run(
            "tar",
            "-xzf",
            Path.of("target", NAME + ".tar.gz").toAbsolutePath(),
            "-C",
            home.getParent())
        .ok();
    Path link =
        Files.createSymbolicLink(
            folder.resolve("link"), folder.relativize(home.resolve("bin/packlab")));
    Shell.Result result = shell.run(link, "run", home.resolve("configs/quickstart.conf"));
    assertQuickstart(result);
    assertFalse(result.err().toLowerCase(Locale.ROOT).contains("warning"), result.err());
  }

  @Test
  void theZipHoldsTheSameLayoutAndNoSpark() throws IOException {
    try (ZipFile zip = new ZipFile("target/" + NAME + ".zip")) {
      List<String> names =
          zip.stream()
              .map(entry -> entry.getName().substring(NAME.length() + 1).replace("./", ""))
              .toList();
      assertTrue(
          names.containsAll(
              List.of(
                  "bin/packlab",
                  "plugins/README.md",
                  "configs/paper.conf",
                  "completion/packlab.bash",
                  "lib/sources/packlab-api-" + VERSION + "-sources.jar",
                  "lib/sources/packlab-api-" + VERSION + "-javadoc.jar")),
          names.toString());
      assertTrue(
          names.stream()
              .noneMatch(name -> name.matches("lib/.*(spark|iceberg|ortools|selenium).*")));
    }
  }

  @Test
  void completionOffersTheCommandsAndOptions() throws Exception {
    String script =
        ". \"$0\"; COMP_WORDS=(packlab pack --max-i); COMP_CWORD=2; COMP_LINE='packlab pack"
            + " --max-i'; _complete_packlab; echo ${COMPREPLY[@]}";
    assertEquals(
        "--max-items",
        new Shell(folder)
            .run("bash", "-c", script, Shell.INSTALLED.resolve("completion/packlab.bash"))
            .ok()
            .out()
            .strip());
  }

  @Test
  @Tag("slow")
  void aCloneBuildsItselfAndRunsFromAnyFolder() throws Exception {
    assumeTrue(Files.exists(Shell.CHECKOUT.resolve(".git")), "this is not a git checkout");
    Shell shell = new Shell(folder);
    shell.run("git", "clone", "-q", Shell.CHECKOUT.toUri(), "a clone").ok();
    assertQuickstart(
        shell.run(folder.resolve("a clone/packlab"), "run", "a clone/configs/quickstart.conf"));
    assertEquals("", shell.run(folder.resolve("a clone/packlab"), "list").ok().err());
  }
}
