package io.packlab.distribution;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Follows a page of the manual in an empty folder. A block after a line that ends in "`name`:" is
 * saved under that name. In a console block, each line after "$ " is run, and must print what
 * stands below it. With -Dpacklab.manual=update, the page is given what its commands print.
 */
class ManualIT {
  private static final Pattern BLOCK =
      Pattern.compile("(?:`([\\w./-]+\\.\\w+)`:\n\n)?```([\\w ]*)\n((?s:.*?))```\n");

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "guides/compare.md",
        "guides/cut-list.md",
        "guides/split.md",
        "guides/batch.md",
        "guides/tokens.md",
        "guides/iceberg.md",
        "reference/commands.md"
      })
  void eachCommandPrintsWhatThePageShows(String page) throws Exception {
    follow(Shell.CHECKOUT.resolve("docs").resolve(page));
  }

  /** These need NumPy, or compile several plugins. */
  @ParameterizedTest
  @ValueSource(strings = {"plugins.md", "guides/search.md", "reference/spi.md"})
  @Tag("slow")
  void soDoThoseOfThePagesOnPlugins(String page) throws Exception {
    follow(Shell.CHECKOUT.resolve("docs").resolve(page));
  }

  private void follow(Path page) throws Exception {
    String shown = Files.readString(page);
    StringBuilder real = new StringBuilder();
    Matcher block = BLOCK.matcher(shown);
    int copied = 0;
    while (block.find()) {
      if (block.group(2).equals("console")) {
        real.append(shown, copied, block.start(3));
        for (String line : block.group(3).lines().filter(line -> line.startsWith("$ ")).toList()) {
          real.append(line).append('\n').append(run(line.substring(2)));
        }
        copied = block.end(3);
      } else if (block.group(1) != null) {
        Path file = folder.resolve(block.group(1));
        Files.createDirectories(file.getParent());
        Files.writeString(file, block.group(3));
      }
    }
    assertNotEquals(0, copied, page + " has no commands");
    real.append(shown.substring(copied));
    if ("update".equals(System.getProperty("packlab.manual"))) {
      Files.writeString(page, real);
    } else {
      assertEquals(withoutTimes(shown), withoutTimes(real.toString()));
    }
  }

  private String run(String line) throws Exception {
    String path =
        String.join(
            File.pathSeparator,
            Shell.INSTALLED.resolve("bin").toString(),
            System.getProperty("java.home") + "/bin",
            System.getenv("PATH"));
    return new Shell(folder, Map.of("PATH", path, "PACKLAB_HOME", Shell.INSTALLED.toString()))
        .sh("exec 2>&1; " + line)
        .out();
  }

  /** A slow machine also shows the progress of a search. */
  private static String withoutTimes(String text) {
    return text.replaceAll("finished in [\\d.]+ s", "finished")
        .replaceAll("searching for .*\n", "");
  }
}
