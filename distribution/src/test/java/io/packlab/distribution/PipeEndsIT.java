package io.packlab.distribution;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.BufferedReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The rows that {@code pack} has taken from a pipe are printed, however the reading ends. */
@Timeout(120)
class PipeEndsIT {
  @TempDir Path folder;

  /** Returns once pack has read three rows, and waits for more. */
  private Process holdingThreeRows(String options, Object... launcher) throws Exception {
    Process pack =
        new Shell(folder)
            .command(
                Stream.of(
                        Stream.of(launcher),
                        Stream.of(Shell.PACKLAB, "pack", "--capacity", 10),
                        Stream.of(options.split(" ")))
                    .flatMap(words -> words)
                    .toArray())
            .redirectError(ProcessBuilder.Redirect.PIPE)
            .start();
    pack.outputWriter(UTF_8).append("6\n7\n4\n").flush();
    BufferedReader err = pack.errorReader(UTF_8);
    assertTrue(err.readLine().contains("paused"));
    return pack;
  }

  @ParameterizedTest
  @CsvSource({"TERM,buffered-fit,143", "INT,best-fit-decreasing,130"})
  @Tag("slow")
  void aSignalPrintsTheRowsThatAreHeld(String signal, String algorithm, int code) throws Exception {
    // A build that a shell has started in the background ignores SIGINT, and so would its children.
    String withSigint =
        "import os, signal, sys; signal.signal(2, signal.SIG_DFL); os.execv(sys.argv[1],"
            + " sys.argv[1:])";
    Process pack = holdingThreeRows("-a " + algorithm, "python3", "-c", withSigint);
    pack.outputWriter(UTF_8).append("3\n1").flush();
    new Shell(folder).sh("kill -" + signal + " " + pack.pid()).ok();
    List<String> rows = pack.inputReader(UTF_8).lines().toList();
    assertEquals(
        List.of("size", "6", "7", "4", "3"),
        rows.stream().map(row -> row.split(",", -1)[0]).toList());
    assertEquals(code, pack.waitFor());
    assertTrue(pack.errorReader(UTF_8).readLine().endsWith("in a line that is left out"));
  }

  @Test
  @Tag("slow")
  void aSignalDuringASearchPrintsTheBestPlanSoFar() throws Exception {
    Shell shell = new Shell(folder);
    Files.write(
        folder.resolve("sizes"),
        new Random(1).ints(3000, 200_000_000, 500_000_000).mapToObj(Integer::toString).toList());
    Process pack =
        shell
            .command(
                Shell.PACKLAB,
                "pack",
                "sizes",
                "--capacity",
                "1GB",
                "-a",
                "optimal",
                "--time-limit",
                "100s")
            .start();
    BufferedReader err = pack.errorReader(UTF_8);
    assertTrue(err.lines().anyMatch(line -> line.contains("the gap is")));
    shell.sh("kill " + pack.pid()).ok();
    assertEquals(3001, pack.inputReader(UTF_8).lines().count());
    assertEquals(143, pack.waitFor());
  }

  @Test
  void aBadRowPrintsTheBinsThatAreOpen() throws Exception {
    Process pack = holdingThreeRows("-a bounded-best-fit --output-format grouped");
    pack.outputWriter(UTF_8).append("11\n").flush();
    assertEquals(
        List.of(
            "{\"bin\":1,\"level\":10,\"items\":[{\"size\":6},{\"size\":4}]}",
            "{\"bin\":2,\"level\":7,\"items\":[{\"size\":7}]}"),
        pack.inputReader(UTF_8).lines().toList());
    assertEquals(2, pack.waitFor());
  }

  @Test
  @Tag("slow")
  void whatWasReadAheadOfABadRowIsSavedWithItsHeader() throws Exception {
    Shell shell = new Shell(folder, Map.of("JAVA_OPTS", "-Djava.io.tmpdir=" + folder));
    shell.write("rows", "size\n" + "7\n".repeat(5_000_000) + "11\n" + "8\n".repeat(2_000_000));
    String err =
        shell
            .sh(
                "cat rows | { $PACKLAB pack -a next-fit --capacity 10 > out; cat packlab-*.unpacked"
                    + " - > rest; }")
            .err();
    assertTrue(err.contains("from line 5000002 on is saved in " + folder), err);
    assertEquals(5_000_001, shell.read("out").lines().count());
    assertEquals(
        -1,
        Arrays.mismatch(
            shell.read("rest").toCharArray(),
            ("size\n11\n" + "8\n".repeat(2_000_000)).toCharArray()));
  }

  @Test
  @Tag("slow")
  void theRowsForAFileAreKeptBesideIt() throws Exception {
    Process pack = holdingThreeRows("-a first-fit-decreasing -o out.csv");
    new Shell(folder).sh("kill " + pack.pid()).ok();
    assertEquals(143, pack.waitFor());
    assertFalse(Files.exists(folder.resolve("out.csv")));
    assertEquals("size,bin\n6,2\n7,1\n4,2\n", Files.readString(folder.resolve("out.csv.partial")));
  }
}
