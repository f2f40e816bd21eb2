package io.packlab.distribution;

import static java.util.stream.Collectors.joining;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Heuristics in Python, which need python3 with NumPy. */
@Tag("slow")
class PythonIT {
  private static final Path FILES = Path.of("src/test/resources/python").toAbsolutePath();
  private static final String DATA = System.getProperty("packlab.data", "");

  @TempDir Path folder;
  private Shell shell;

  @BeforeEach
  void start() {
    shell = new Shell(folder);
  }

  private String pack(String heuristic, int capacity, String options) throws Exception {
    return shell
        .sh(
            "$PACKLAB pack sizes --format list --plugins '%s' -a %s --capacity %d %s"
                .formatted(FILES, heuristic, capacity, options))
        .ok()
        .out();
  }

  /** The first instance of a public file, or random sizes where there is none. */
  private void writeSizes(String file, int items, int capacity) throws Exception {
    shell.write(
        "sizes",
        file == null || DATA.isEmpty()
            ? new Random(items)
                .ints(items, 1, capacity + 1)
                .mapToObj(s -> s + "\n")
                .collect(joining())
            : String.join("\n", Files.readAllLines(Path.of(DATA, file)).subList(3, 3 + items)));
  }

  @ParameterizedTest
  @CsvSource({
    "near-mean, or3.txt, 500, 150",
    "by-count, weibull5k.txt, 5000, 100",
    "by-count, , 1500, 1000",
    "half-step, , 500, 100",
    "with-helper, , 500, 100"
  })
  void eachItemGetsTheBinOfAPlainNumPyLoop(String heuristic, String file, int items, int capacity)
      throws Exception {
    writeSizes(file, items, capacity);
    Path source = FILES.resolve(heuristic + ".py");
    String loop =
        shell.run("python3", FILES.resolve("_loop.py"), source, capacity, "sizes").ok().out();
    assertEquals("size,bin\n" + loop, pack(heuristic, capacity, ""));
  }

  /** Under a cap on items it is asked for one item at a time. */
  @Test
  void aShortVectorWithFewOpenBinsIsTheSameInBatchesAsItemByItem() throws Exception {
    writeSizes(null, 1500, 100);
    String options = "-k 7 -p empty-bins=all";
    assertEquals(
        pack("near-mean", 100, options), pack("near-mean", 100, options + " --max-items 999"));
    assertTrue(
        pack("by-count", 100, "-k 7 -p empty-bins=2 --max-items 3 --summary")
            .contains("\"max_open\":7"));
  }

  @Test
  void aFaultOrALoopFailsItsOwnCellsAndLeavesNoProcess() throws Exception {
    shell.write("noisy.py", "def score(item, bins):\n    print('noise')\n    return -bins\n");
    shell.write("wrong.py", "def priority(item, bins):\n    x = 1\n    return bins[len(bins)]\n");
    shell.write(
        "loop.py",
        """
        import os
        def score(item, bins):
            open('pid', 'w').write(str(os.getpid()))
            while True: pass
        """);
    shell.write(
        "plan.conf",
        """
        plugins = [.], time-limit = 5s, trials = 1
        workloads = [{ distribution = uniform, items = 10 }]
        algorithms = [{ use = [noisy, wrong, loop] }]
        """);
    Shell.Result result = shell.packlab("run", "plan.conf", "--out", "out");
    assertEquals(1, result.exit());
    for (String phrase :
        List.of("wrong.py:3 with IndexError", "\"loop\" exceeded the time limit")) {
      assertTrue(result.err().contains(phrase), result.err());
    }
    assertFalse(result.out().contains("noise") || result.err().contains("failed: noisy"));
    assertEquals("", shell.sh("ps -o stat= -p $(cat pid) | grep -v Z").out());
  }

  @Test
  void theTypeOfTheItemCanBeSet() throws Exception {
    writeSizes(null, 500, 100);
    assertNotEquals(pack("half-step", 100, ""), pack("half-step", 100, "-p item-type=int"));
  }

  @Test
  void aWrapperMayPrintAndASafePathChangesNothing() throws Exception {
    writeSizes(null, 200, 100);
    String plain = pack("with-helper", 100, "");
    shell.write("wrapper", "#!/bin/sh\necho activated\npython3 \"$@\"\n");
    shell.sh("chmod +x wrapper").ok();
    shell = new Shell(folder, Map.of("PACKLAB_PYTHON", folder + "/wrapper", "PYTHONSAFEPATH", "1"));
    assertEquals(plain, pack("with-helper", 100, ""));
  }

  @Test
  void scoresThatAreAllNaNAreWarnedOfOnceForEachCellAndAHelperIsPartOfThePlugin() throws Exception {
    shell.write(
        "blind.py", "from _value import VALUE\ndef score(item, bins):\n    return bins * VALUE\n");
    shell.write("_value.py", "VALUE = float('nan')\n");
    shell.write(
        "plan.conf",
        """
        plugins = [.], trials = 3
        workloads = [{ distribution = uniform, items = 10 }]
        algorithms = [{ use = blind, k = [2, 3] }]
        """);
    String err = shell.packlab("run", "plan.conf").ok().err();
    assertEquals(2, err.lines().filter(line -> line.contains("the score NaN")).count(), err);
    shell.write("_value.py", "VALUE = -1\n");
    assertTrue(shell.packlab("run", "plan.conf").err().contains("--overwrite"));
  }

  /** The file signals its own process group, as timeout and systemd would. */
  @Test
  void aSignalToTheWholeGroupLosesNoRow() throws Exception {
    shell.write(
        "stop.py",
        """
        import os, signal
        def score(item, bins):
            if item == 77:
                os.killpg(0, signal.SIGTERM)
            return -bins
        """);
    Shell.Result result =
        shell.sh(
            "{ yes 30 | head -n 3000; echo 77; yes 40 | head -n 3000; sleep 5; } | setsid -w"
                + " $PACKLAB pack --capacity 100 --plugins stop.py -a stop -p empty-bins=1 -k 3"
                + " --decimals 0");
    assertEquals(6002, result.out().lines().count(), result.err());
  }

  @Test
  void aMissingPythonIsExplained() throws Exception {
    shell.write("sizes", "1\n");
    Shell.Result result =
        new Shell(folder, Map.of("PACKLAB_PYTHON", "no-such-python"))
            .packlab("pack", "sizes", "--capacity", 5, "--plugins", FILES, "-a", "by-count");
    assertEquals(1, result.exit());
    assertTrue(
        result.err().contains("needs Python 3 with NumPy, and \"no-such-python\""), result.err());
  }
}
