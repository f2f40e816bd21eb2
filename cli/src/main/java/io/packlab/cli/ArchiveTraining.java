package io.packlab.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Runs the usual commands on tiny inputs, so that the launcher learns which classes to archive. */
public final class ArchiveTraining {
  private ArchiveTraining() {}

  /**
   * The arguments are the kind of commands, which is sweep or pack, and a folder for their files.
   */
  public static void main(String[] args) throws IOException {
    Path folder = Files.createDirectories(Path.of(args[1]));
    String list = Files.writeString(folder.resolve("a.txt"), "6\n7\n4\n").toString();
    Main.main(args[0].equals("sweep") ? sweep(folder) : packing(folder, list));
  }

  private static String[] sweep(Path folder) throws IOException {
    Files.writeString(folder.resolve("a.py"), "import math\ndef score(item, bins): return bins\n");
    Path plan =
        Files.writeString(
            folder.resolve("a.conf"),
            """
            plugins = [a.py], trials = 2
            workloads = [{ distribution = uniform, items = 9 }, { file = a.txt, capacity = 10 }]
            algorithms = [{ use = [bounded-best-fit, adaptive-fit], k = [2, 3] }, { use = a }]
            """);
    return new String[] {"run", plan.toString(), "--out", folder + "/out"};
  }

  private static String[] packing(Path folder, String list) throws IOException {
    String table =
        Files.writeString(folder.resolve("a.csv"), "name,size,qty\na,0.5,1\nb,3,2\nc,9,3\n")
            .toString();
    Path report =
        Files.writeString(
            folder.resolve("a.xml"), "<testsuite><testcase file='a' time='1'/></testsuite>");
    Console console = Console.system();
    Main.run(console, "pack", table, "--capacity", "10");
    Main.run(console, "cut", table, "--capacity", "10");
    Main.run(console, "shard", "1/2", "a", "b", "c", "--times", table, report.toString());
    Main.run(console, "split", folder.toString(), "--capacity", "1kB", "--out", folder + "/part");
    return new String[] {"pack", list, "--capacity", "10"};
  }
}
