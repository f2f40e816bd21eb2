package io.packlab.pack.split;

import static io.packlab.pack.Pack.assertSays;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.packlab.api.Oversize;
import io.packlab.input.InputException;
import io.packlab.input.ReadOption;
import io.packlab.input.ReadOptions;
import io.packlab.input.ReadSettings;
import io.packlab.output.AtomicFile;
import io.packlab.pack.Pack;
import io.packlab.pack.held.SearchWatcher;
import io.packlab.pack.order.Limits;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SplitJobTest {
  @TempDir Path folder;
  private final List<String> notes = new ArrayList<>();
  private final ReadSettings settings = new ReadSettings();
  private OptionalInt depth = OptionalInt.empty();
  private OptionalInt parts = OptionalInt.empty();
  private List<String> excluded = List.of();
  private long maxItems = Long.MAX_VALUE;

  private void file(String name, int size) throws IOException {
    Path file = folder.resolve("tree").resolve(name);
    Files.createDirectories(file.getParent());
    Files.write(file, new byte[size]);
  }

  /** The names in each list. */
  private Set<String> split(int capacity) throws IOException {
    PartLists lists = new PartLists(folder + "/part", false, true);
    FileTree files =
        new FileTree(List.of(folder + "/tree"), depth, new Exclusions(excluded), lists::isEarlier);
    ReadOptions sizes =
        settings
            .capacity(ReadOption.capacityOf(Integer.toString(capacity)))
            .forItems(List.of(), parts.isPresent());
    SplitJob job =
        SplitJob.solve(
            files,
            new SplitJob.Request(
                "tree",
                sizes,
                parts,
                false,
                Pack.OPTIMAL,
                Limits.ofSearch(maxItems, Optional.empty())),
            SearchWatcher.UNWATCHED,
            notes::add);
    StringWriter printed = new StringWriter();
    lists.write(files, job, printed, notes::add);
    notes.add(printed + job.verdict());
    Set<String> names = new HashSet<>();
    try (DirectoryStream<Path> written = Files.newDirectoryStream(folder, "*part*")) {
      for (Path list : written) {
        names.add(Files.readString(list).replace(folder + "/tree/", "").replace('\n', ' ').strip());
      }
    }
    return names;
  }

  private String fault(int capacity) {
    return assertThrows(InputException.class, () -> split(capacity)).getMessage();
  }

  @Test
  void foldersAtADepthStayWhole() throws IOException {
    for (String name : List.of("a/1", "a/2", "b/1", "b/x/2", "c/1", "c/2")) {
      file(name, 30);
    }
    depth = OptionalInt.of(1);
    assertEquals(Set.of("a/1 a/2", "b/1 b/x/2", "c/1 c/2"), split(100));
    assertSays(notes, "part.3: 2 paths, 60 bytes", "lower bound 3");
    assertSays(fault(50), "tree/a/2: ", "must go together", "over the capacity");
  }

  @Test
  void aFileOverTheCapacityIsNamed() throws IOException {
    file("small", 10);
    file("large", 101);
    assertSays(fault(100), "tree/large: ", "over the capacity");
    ReadOption.ROUND_UP.parse("64", settings);
    assertSays(fault(120), "tree/large: ", "rounded up");
    settings.oversize(Oversize.SKIP);
    assertEquals(Set.of("small"), split(100));
    assertSays(notes, "skipped: " + folder + "/tree/large", "1 item over the capacity");
  }

  @Test
  void aGivenNumberOfPartsAreEvenAndReplaceEarlierOnes() throws IOException {
    file("a", 30);
    file("b", 20);
    file("c", 10);
    Files.createDirectory(folder.resolve("tree/empty"));
    parts = OptionalInt.of(5);
    assertTrue(split(100).contains(""));
    Files.delete(folder.resolve("tree/empty"));
    parts = OptionalInt.of(2);
    assertEquals(Set.of("a", "b c"), split(100));
  }

  private void link(String name, String to) throws IOException {
    Path link = folder.resolve("tree").resolve(name);
    Files.createDirectories(link.getParent());
    Files.createLink(link, folder.resolve("tree").resolve(to));
  }

  @Test
  void hardLinksCountOnceAndJoinTheFoldersThatStayWhole() throws IOException {
    file("a/1", 60);
    file("b/2", 60);
    file("c/3", 30);
    link("c/1", "a/1");
    link("d/3", "c/3");
    assertEquals(Set.of("a/1 c/1", "b/2", "c/3 d/3"), split(60));
    depth = OptionalInt.of(1);
    assertEquals(Set.of("a/1 c/1 c/3 d/3", "b/2"), split(90));
    assertSays(fault(80), "must go together", "hard links");
  }

  @Test
  void namesAndPathsCanBeExcluded() throws IOException {
    for (String name : List.of("a", ".git/b", "d/c.tmp", "d/e", "d/f/g", "only/h.tmp")) {
      file(name, 1);
    }
    excluded = List.of(".git", "*.tmp", folder + "/tree/*/f/");
    assertEquals(Set.of("a d/e"), split(100));
    excluded = List.of("*");
    assertEquals(Set.of(), split(100));
  }

  @Test
  void eachPathTakesTheOverheadAndAPlace() throws IOException {
    for (String name : List.of("a", "b", "c", "d", "e", "f")) {
      file(name, 10);
    }
    ReadOption.OVERHEAD.parse("20", settings);
    assertEquals(2, split(100).size());
    maxItems = 2;
    assertEquals(3, split(100).size());
  }

  @Test
  void aSwapThatFailsLeavesASignAndNoMix() throws IOException {
    Path old = Files.writeString(folder.resolve("part.1"), "old");
    Path blocked = Files.createDirectories(folder.resolve("part.2/x")).getParent();
    Path marker = folder.resolve("part.incomplete");
    assertThrows(
        UncheckedIOException.class,
        () ->
            AtomicFile.replaceAll(List.of(old), List.of(blocked, old), marker, (index, out) -> {}));
    assertTrue(Files.exists(marker) && Files.notExists(old));
    Files.delete(blocked.resolve("x"));
    Files.delete(blocked);
    file("a", 1);
    assertEquals(Set.of("a"), split(100));
  }
}
