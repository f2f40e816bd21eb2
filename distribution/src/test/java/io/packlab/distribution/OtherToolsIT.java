package io.packlab.distribution;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The commands beside the programs that feed and follow them. */
@Tag("slow")
class OtherToolsIT {
  private static final List<String> FOLDERS = List.of("#bin", ";old", "-n", "plain");
  private static final List<String> NAMES =
      List.of("two words", "-dash", "#hash", "new\nline", "back\\slash", " lead", "it's \"*\"");

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      quoteCharacter = '`',
      textBlock =
          """
          printf 'a.py\\nb.py\\n' | "$PACKLAB" shard 1/1 -                       # b.py
          printf 'a:3\\nb:1\\nc:1\\n' | "$PACKLAB" shard 1/2 a b c --times - 2>&1 # 3 of 3 names
          printf '6\\n5\\n' | "$PACKLAB" pack --capacity 10                      # 5,2
          printf 'length\\n600\\n' | "$PACKLAB" cut - --capacity 900             # 1 x 600
          echo 900 | "$PACKLAB" cut cuts.csv --stock /dev/stdin                  # 1 x 600
          echo gone.py | "$PACKLAB" score plan.conf -                            # "failed"
          """)
  void eachCommandReadsARealPipe(String line, String expected) throws Exception {
    Shell shell = new Shell(folder);
    shell.write("cuts.csv", "length\n600\n");
    shell.write("plan.conf", "workloads = [{ distribution = uniform, capacity = 10, items = 5 }]");
    String out = shell.sh(line).ok().out();
    assertTrue(out.contains(expected), out);
  }

  @ParameterizedTest
  @ValueSource(strings = {"tar", "rsync", "xargs"})
  void theGuidesLinesCopyEveryFile(String tool) throws Exception {
    Path source = folder.resolve("source");
    for (String top : FOLDERS) {
      Files.createDirectories(source.resolve(top).resolve("empty"));
      Files.createSymbolicLink(source.resolve(top).resolve("link"), Path.of("two words"));
      for (String name : NAMES) {
        Files.writeString(source.resolve(top).resolve(name), (top + name).repeat(50));
      }
    }
    Files.createLink(source.resolve("plain/same"), source.resolve("#bin/two words"));
    String line =
        Files.readAllLines(Shell.CHECKOUT.resolve("docs/guides/split.md")).stream()
            .filter(each -> each.startsWith(tool + " ") && each.contains("$list"))
            .findFirst()
            .orElseThrow();
    new Shell(folder)
        .sh(
            """
            set -e; target=$PWD/copy; mkdir copy; cd source
            "$PACKLAB" split --capacity 10240 --round-up 512 --overhead 512 -0 --out ../part -- *
            test -e ../part.3
            for list in ../part.*; do %s; done
            find .. -maxdepth 1 -name '*.tar' -size -21k -exec tar -C "$target" -xf {} \\;
            diff -r --no-dereference . "$target"
            """
                .formatted(line))
        .ok();
    assertEquals(2, Files.getAttribute(folder.resolve("copy/plain/same"), "unix:nlink"));
  }
}
