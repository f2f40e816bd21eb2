package io.packlab.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ShardTest {
  @TempDir Path folder;

  private static List<List<String>> shards(int workers, List<String> names, List<Path> times) {
    List<List<String>> shards = new ArrayList<>();
    for (int worker = 1; worker <= workers; worker++) {
      // Each worker has its names in an order of its own.
      List<String> given = new ArrayList<>(names);
      Collections.shuffle(given, new Random(worker));
      List<String> share =
          Cli.with(
                  String.join("\n", given),
                  Stream.concat(
                          Stream.of("shard", worker + "/" + workers, "-", "--times"),
                          times.stream())
                      .toArray())
              .ok()
              .out()
              .lines()
              .toList();
      assertEquals(given.stream().filter(share::contains).toList(), share);
      shards.add(share);
    }
    assertEquals(
        names.stream().sorted().toList(), shards.stream().flatMap(List::stream).sorted().toList());
    return shards;
  }

  @Test
  void aFirstRunSpreadsItsNamesEvenly() {
    Path none = folder.resolve("none.xml");
    assertEquals(
        List.of(2, 2, 3),
        shards(3, List.of("a", "b", "c", "d", "e", "f", "g"), List.of(none)).stream()
            .map(List::size)
            .sorted()
            .toList());
    assertEquals(
        List.of(0, 1, 1),
        shards(3, List.of("a", "b"), List.of(none)).stream().map(List::size).sorted().toList());
    Cli.with("file,seconds\n", "shard", "1/2", "a", "--times", "-").fails(0, "warning: none");
    Cli.run("shard", "1/2", "a", "--times", none)
        .fails(0, "none.xml: does not exist", "warning: none of the 1 name");
  }

  @Test
  void aWorkerOutsideTheRangeIsRefused() {
    Cli.run("shard", "0/2", "a").fails(2, "numbered from 1");
    Cli.run("shard", "3/2", "a").fails(2, "numbered from 1");
    Cli.run("shard", "a", "b").fails(2, "as in 2/5");
  }

  /** The build has just tested the module that this one reads files with. */
  @Test
  void thisProjectsOwnTestsAreFoundInSurefiresReports() throws IOException {
    Path tested = Path.of("../input/target/surefire-reports");
    assumeTrue(
        Files.exists(tested.resolve("TEST-io.packlab.input.UnitsTest.xml")),
        "this module was built alone");
    List<Path> reports;
    try (Stream<Path> files = Files.list(tested)) {
      reports = files.filter(file -> file.toString().endsWith(".xml")).toList();
    }
    List<String> tests;
    try (Stream<Path> files = Files.walk(Path.of("../input/src/test/java"))) {
      tests = files.map(Path::toString).filter(name -> name.endsWith("Test.java")).toList();
    }
    assertTrue(shards(3, tests, reports).stream().noneMatch(List::isEmpty));
    Cli.run(
            Stream.of(List.of("shard", "1/3"), tests, List.of("--times"), reports)
                .flatMap(List::stream)
                .toArray())
        .fails(0, tests.size() + " of " + tests.size() + " names had a time");
  }

  @Test
  void workersAgreeOnTheFingerprintOnlyIfTheyAgreeOnTheSplit() throws IOException {
    Path times = Files.writeString(folder.resolve("t.log"), "a:9\nb:1\nc:1\n");
    Path lost = folder.resolve("lost.log");
    List<String> prints =
        Stream.of(
                Cli.run("shard", "1/2", "a", "b", "c", "--times", times, "--require-times"),
                Cli.run("shard", "2/2", "c", "b", "a", "--times", times),
                Cli.run("shard", "2/2", "a", "b", "c", "--times", lost))
            .map(run -> run.ok().err().replaceFirst("(?s).*\nfingerprint ", ""))
            .toList();
    assertEquals(prints.get(0), prints.get(1));
    assertNotEquals(prints.get(0), prints.get(2));
    Cli.run("shard", "1/2", "a", "--require-times", "--times", times, lost).fails(2, "lost.log");
    Cli.run("shard", "1/2", "z", "--require-times", "--times", times).fails(2, "such as \"z\"");
  }

  @Test
  void nulsEndTheNamesOnlyWithTheOption() {
    assertEquals("a b\0c\nd\0", Cli.with("a b\0c\nd\0", "shard", "1/1", "-", "-0").ok().out());
    Cli.with("a\0", "shard", "1/1", "-").fails(2, "give -0");
    Cli.with("a\nb\n", "shard", "1/1", "-", "-0").fails(2, "leave out -0");
  }
}
