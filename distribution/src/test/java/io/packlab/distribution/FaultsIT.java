package io.packlab.distribution;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Faults that only a whole process shows: an exit, and a lack of memory. */
class FaultsIT {
  @TempDir Path folder;

  private static void assertFails(Shell.Result result, int exit, String... phrases) {
    assertEquals(exit, result.exit(), result.toString());
    for (String phrase : phrases) {
      assertTrue(result.err().contains(phrase), result.err());
    }
  }

  private static List<String> statuses(Shell shell) throws Exception {
    return shell
        .read("out/summary.csv")
        .lines()
        .skip(1)
        .map(row -> row.contains(",failed,") ? "failed" : row.contains(",ok,") ? "ok" : row)
        .toList();
  }

  @Test
  @Tag("slow")
  void aPluginThatEndsTheProcessIsAFailure() throws Exception {
    Javac.strategy(folder, "quits", "", "return (size, c) -> System.exit(0);");
    Shell shell = new Shell(folder);
    shell.write(
        "plan.conf", "workloads = [{ distribution = uniform }], algorithms = [{ use = quits }]");
    shell.write("sizes", "1\n");
    for (String command :
        List.of("run plan.conf", "verify quits", "pack sizes --capacity 9 -a quits -o packed")) {
      assertFails(
          shell.sh("\"$PACKLAB\" " + command + " --plugins quits.jar"),
          1,
          "quits.jar ended the process");
    }
    assertFalse(shell.sh("ls -a").out().contains("packed"));
  }

  @Test
  @Tag("slow")
  void aLeakFailsOnlyItsOwnCells() throws Exception {
    Javac.strategy(
        folder,
        "leaks",
        "static List<long[]> all = Collections.synchronizedList(new LinkedList<>());",
        "return (size, c) -> { all.add(new long[20]); bins.nextFit(); };");
    Javac.strategy(folder, "sound", "", "return (size, c) -> bins.nextFit();");
    Shell shell = new Shell(folder).withHeap("64m");
    shell.write(
        "plan.conf",
        """
        plugins = [leaks.jar, sound.jar], trials = 12
        workloads = [{ distribution = uniform, items = 50000 }]
        algorithms = [{ use = [next-k-fit, leaks, sound, adaptive-fit] }]
        """);
    Shell.Result result = shell.packlab("run", "plan.conf", "--out", "out");
    assertFails(result, 1, "\"leaks\" ran out of memory", "[leaks.jar]");
    assertFalse(result.err().contains("bounded k"), result.err());
    assertEquals(List.of("ok", "failed", "ok", "ok"), statuses(shell));
    assertFails(
        shell.sh("yes 3 | \"$PACKLAB\" pack --capacity 9 -a leaks --plugins leaks.jar --summary"),
        1,
        "its plugin may be keeping",
        "[leaks.jar]");
  }

  @Test
  @Tag("slow")
  void aLeakThatLeavesNoByteFreeFailsOnlyItsOwnCells() throws Exception {
    Javac.strategy(
        folder,
        "leaks",
        "static List<Object> all = Collections.synchronizedList(new LinkedList<>());",
        "return (size, c) -> { while (true) all.add(new Object()); };");
    Javac.strategy(
        folder,
        "holds",
        "static byte[] model = new byte[10 << 20];",
        "return (size, c) -> bins.nextFit();");
    Shell shell = new Shell(folder).withHeap("96m");
    shell.write(
        "plan.conf",
        """
        plugins = [holds.jar, leaks.jar], trials = 8
        workloads = [{ distribution = uniform, items = 50000 }]
        algorithms = [{ use = [holds, leaks, first-fit] }]
        """);
    assertFails(
        shell.packlab("run", "plan.conf", "--out", "out", "--threads", 4),
        1,
        "\"leaks\" ran out of memory");
    assertEquals(List.of("ok", "failed", "ok"), statuses(shell));
  }

  @Test
  @Tag("slow")
  void eachLackOfMemoryNamesItsCause() throws Exception {
    Shell shell = new Shell(folder).withHeap("48m");
    shell.write(
        "plan.conf",
        """
        trials = 1, workloads = [{ distribution = uniform, min = 1500000000, items = 6e6 }]
        algorithms = [{ use = [next-fit, first-fit-decreasing, first-fit] }]
        """);
    assertFails(
        shell.packlab("run", "plan.conf", "--out", "out"),
        1,
        "the offline \"first-fit-decreasing\" needs",
        "use a bounded k");
    assertEquals(List.of("ok", "failed", "failed"), statuses(shell));
    assertFails(
        shell.packlab("run", "plan.conf", "--out", "many", "--set", "trials=1e8"),
        2,
        "100,000,000 trials",
        "fewer trials");
    assertFalse(Files.exists(folder.resolve("many")));
    assertFails(
        shell.sh("yes 3 | \"$PACKLAB\" pack --capacity 9 -a best-fit-decreasing"),
        1,
        "it is offline");
  }
}
