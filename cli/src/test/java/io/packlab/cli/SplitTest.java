package io.packlab.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SplitTest {
  @TempDir Path folder;

  private void file(String name, int size) throws IOException {
    Files.createDirectories(folder.resolve(name).getParent());
    Files.write(folder.resolve(name), new byte[size]);
  }

  private Cli split(Object... options) {
    return Cli.run(
        Stream.concat(
                Stream.of("split", folder + "/tree", "--out", folder + "/part"), Stream.of(options))
            .toArray());
  }

  private Set<String> parts() throws IOException {
    Set<String> parts = new HashSet<>();
    try (DirectoryStream<Path> lists = Files.newDirectoryStream(folder, "*part*")) {
      for (Path list : lists) {
        parts.add(Files.readString(list).replace(folder + "/tree/", "").replace('\n', ' ').strip());
      }
    }
    return parts;
  }

  private void sh(String line) throws Exception {
    Process shell =
        new ProcessBuilder("sh", "-ec", line)
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .start();
    String output = new String(shell.getInputStream().readAllBytes(), UTF_8);
    assertEquals(0, shell.waitFor(), output);
  }

  @Test
  void tarMakesAnIdenticalCopyOfATreeWithOddNames() throws Exception {
    sh(
        """
        mkdir -p tree/empty/inner "tree/$(printf 'd\\351j\\340')" copy; cd tree
        for name in ' lead' 'trail ' =1+1 -x 'a\\nb' 'a\\\\nb' 'caf\\351' 'caf\\303\\251' '100%%+?' 'd\\351j\\340/vu'; do
          echo "some text $name" > "./$(printf "./$name")"
        done
        ln -s nowhere dangling; ln -s .. up
        """);
    split("--capacity", 50).fails(2, "tree/a\\nb: has a newline", "-0");
    assertEquals(Set.of(), parts());
    assertTrue(
        split("--capacity", 50, "-0").ok().err().contains("13 paths in 4 parts; lower bound 4"));
    sh(
        "for list in part.*; do tar -c --null -T $list | tar -x -C copy; done; diff -r"
            + " --no-dereference tree 'copy"
            + folder
            + "/tree'");
  }

  @Test
  void aFaultLeavesTheEarlierLists() throws IOException {
    file("tree/a/1", 30);
    file("tree/a/2", 30);
    split("--capacity", 50).ok();
    split("--capacity", 50, "--depth", 1, "--overwrite").fails(2, "must go together");
    split("--capacity", 50, "--round-up", 64, "--overwrite").fails(2, "rounded up");
    assertEquals(Set.of("a/1", "a/2"), parts());
  }

  @Test
  void earlierListsGoOnlyWhenAsked() throws IOException {
    for (String name : List.of("a", "b", "c")) {
      file("tree/" + name, 10);
    }
    split("--bins", 4).ok();
    split("--bins", 1).fails(2, "part.1: exists", "--overwrite");
    assertEquals(Set.of("a", "b", "c", ""), parts());
    split("--bins", 1, "--overwrite").ok();
    assertEquals(Set.of("a b c"), parts());
  }

  @Test
  void noFileIsListedTwiceAndNoListListsItself() throws IOException {
    file("tree/in/a", 10);
    split(folder + "/tree/in", "--bins", 1).fails(2, "lies within");
    for (int run = 0; run < 2; run++) {
      Cli.run(
              "split",
              folder + "/tree/",
              "--bins",
              1,
              "--out",
              folder + "/tree/list",
              "--overwrite")
          .ok();
      assertEquals(folder + "/tree/in/a\n", Files.readString(folder.resolve("tree/list.1")));
    }
  }
}
