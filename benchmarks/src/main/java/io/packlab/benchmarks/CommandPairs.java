package io.packlab.benchmarks;

import io.packlab.output.NumberText;
import io.packlab.output.Table;
import java.io.IOException;
import java.io.Writer;
import java.lang.ProcessBuilder.Redirect;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;

/** Times whole commands against a command that does less, or the same in another way. */
final class CommandPairs {
  private static final int ROUNDS = 5;
  private static final String DECREASING =
      "JAVA_OPTS=-Xmx256m packlab pack rows.csv --capacity 10000 -a best-fit-decreasing";
  private static final String CUTS =
      "JAVA_OPTS=-Xmx200m packlab pack --quantity qty --capacity 6000 -a optimal --output-format"
          + " patterns ";

  /** Two lines of sh, which run in a folder with the inputs. */
  private record Pair(String name, String command, String peerName, String peer) {}

  private static final List<Pair> PAIRS =
      List.of(
          new Pair(
              "pack on three lines",
              "packlab pack three --capacity 10",
              "java -version",
              "java -version"),
          new Pair(
              "best-fit-decreasing on 2 million rows, in 256 MB",
              DECREASING,
              "its summary",
              DECREASING + " --summary"),
          new Pair(
              "60 million cuts of two lengths, in 200 MB",
              CUTS + "many.csv",
              "60 cuts",
              CUTS + "few.csv"),
          new Pair(
              "a Python heuristic on 20,000 items",
              "packlab pack sizes --capacity 100 --format list -a near-mean --plugins \"$PYTHON\"",
              "a plain NumPy loop",
              "python3 \"$PYTHON/_loop.py\" \"$PYTHON/near-mean.py\" 100 sizes"));

  private CommandPairs() {}

  static Table table() throws IOException, InterruptedException {
    Path folder = Files.createTempDirectory("packlab");
    try {
      writeInputs(folder);
      List<List<Table.Entry>> rows = new ArrayList<>();
      for (Pair pair : PAIRS) {
        double ours = Double.MAX_VALUE;
        double theirs = Double.MAX_VALUE;
        for (int round = 0; round < ROUNDS; round++) {
          ours = Math.min(ours, seconds(pair.command, folder));
          theirs = Math.min(theirs, seconds(pair.peer, folder));
        }
        rows.add(
            Table.row(
                pair.name,
                pair.peerName,
                NumberText.fixed(ours, 2),
                NumberText.fixed(ours / theirs, 1)));
      }
      return new Table(
          "commands", 2, List.of("command", "against", "seconds", "ratio"), rows, List.of());
    } finally {
      try (Stream<Path> files = Files.walk(folder)) {
        for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
          Files.delete(file);
        }
      }
    }
  }

  private static void writeInputs(Path folder) throws IOException {
    Files.writeString(folder.resolve("three"), "6\n7\n4\n");
    Files.writeString(folder.resolve("few.csv"), "length,qty\n2490,30\n1590,30\n");
    Files.writeString(folder.resolve("many.csv"), "length,qty\n2490,30000000\n1590,30000000\n");
    SplittableRandom random = new SplittableRandom(1);
    Files.write(
        folder.resolve("sizes"), random.ints(20_000, 1, 101).mapToObj(Integer::toString).toList());
    try (Writer out = Files.newBufferedWriter(folder.resolve("rows.csv"))) {
      out.write("name,size\n");
      for (int row = 0; row < 2_000_000; row++) {
        out.write("f" + row % 1000 + "," + random.nextInt(1, 10_000) + "\n");
      }
    }
  }

  private static double seconds(String line, Path folder) throws IOException, InterruptedException {
    ProcessBuilder builder =
        new ProcessBuilder("sh", "-c", line)
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .redirectOutput(Redirect.DISCARD);
    Path bin = Path.of("distribution/target/packlab/packlab/bin").toAbsolutePath();
    builder.environment().merge("PATH", bin.toString(), (path, first) -> first + ":" + path);
    builder
        .environment()
        .put(
            "PYTHON",
            Path.of("distribution/src/test/resources/python").toAbsolutePath().toString());
    long start = System.nanoTime();
    if (builder.start().waitFor() != 0) {
      throw new IOException(line + " failed");
    }
    return (double) (System.nanoTime() - start) / 1e9;
  }
}
