package io.packlab.benchmarks;

import static java.util.Objects.requireNonNull;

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

  /** Short commands get more rounds. */
  private static final long LEAST_NANOS = 15_000_000_000L;

  private static final String DECREASING =
      "JAVA_OPTS=-Xmx256m packlab pack rows.csv --capacity 10000 -a best-fit-decreasing";
  private static final String CUTS =
      "JAVA_OPTS=-Xmx200m packlab pack --quantity qty --capacity 6000 -a optimal --output-format"
          + " patterns ";

  /** Two lines of sh, which run in a folder with the inputs. */
  private record Pair(String name, String command, String peerName, String peer) {}

  private static final String RELEASE = "9a25a49";
  private static final String THREE = "pack three --capacity 10";
  private static final String SWEEP = "run general.conf --fresh";
  private static final String HEURISTIC =
      "run python.conf --fresh --plugins \"$PYTHON/near-mean.py\"";

  /** What users wait for. benchmarks/run builds that release. */
  private static final List<Pair> WAITS =
      List.of(
          new Pair("pack on three lines", "packlab " + THREE, RELEASE, release() + THREE),
          new Pair(
              "next-fit on 5 million lines of size and path",
              "packlab pack -a next-fit --capacity 100000000 paths",
              "fpart",
              "fpart -a -L -s 100000000 -i paths"),
          new Pair("a sweep on the general path", "packlab " + SWEEP, RELEASE, release() + SWEEP),
          new Pair(
              "run with a Python heuristic on Weibull 5k",
              "packlab " + HEURISTIC,
              RELEASE,
              release() + HEURISTIC));

  private static final List<Pair> PAIRS =
      List.of(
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

  private static String release() {
    return "'"
        + Path.of(
                "benchmarks/target/releases",
                RELEASE,
                "distribution/target/packlab/packlab/bin/packlab")
            .toAbsolutePath()
        + "' ";
  }

  static Table waits() throws IOException, InterruptedException {
    return table("waits", WAITS, CommandPairs::writeWaits);
  }

  static Table commands() throws IOException, InterruptedException {
    return table("commands", PAIRS, CommandPairs::writeInputs);
  }

  private interface Inputs {
    void writeTo(Path folder) throws IOException;
  }

  private static Table table(String title, List<Pair> pairs, Inputs inputs)
      throws IOException, InterruptedException {
    Path folder = Files.createTempDirectory("packlab");
    try {
      inputs.writeTo(folder);
      List<List<Table.Entry>> rows = new ArrayList<>();
      for (Pair pair : pairs) {
        double ours = Double.MAX_VALUE;
        double theirs = Double.MAX_VALUE;
        long end = System.nanoTime() + LEAST_NANOS;
        for (int round = 0; round < ROUNDS || System.nanoTime() - end < 0; round++) {
          ours = Math.min(ours, seconds(pair.command, folder));
          theirs = Math.min(theirs, seconds(pair.peer, folder));
        }
        rows.add(
            Table.row(
                pair.name,
                pair.peerName,
                NumberText.fixed(ours, 2),
                NumberText.fixed(theirs / ours, 2)));
      }
      return new Table(
          title, 2, List.of("command", "against", "seconds", "times as fast"), rows, List.of());
    } finally {
      try (Stream<Path> files = Files.walk(folder)) {
        for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
          Files.delete(file);
        }
      }
    }
  }

  private static void writeWaits(Path folder) throws IOException {
    Files.writeString(folder.resolve("three"), "6\n7\n4\n");
    Files.move(PackCommands.write(PackCommands.Form.SPACED, 5_000_000), folder.resolve("paths"));
    Files.copy(
        Path.of(requireNonNull(System.getenv("PACKLAB_DATA"), "set PACKLAB_DATA"), "weibull5k.txt"),
        folder.resolve("weibull5k.txt"));
    Files.writeString(
        folder.resolve("python.conf"),
        "workloads = [{ file = weibull5k.txt }], algorithms = [{ use = near-mean }]\n");
    Files.writeString(
        folder.resolve("general.conf"),
        """
        trials = 8, engine.vector = false
        workloads = [{ distribution = uniform, items = 1000000 }]
        algorithms = [{ use = [next-k-fit, best-k-fit, bounded-best-fit, rom, nc-rom], k = [5, 20, 80] }]
        algorithms += { use = [harmonic-match, bounded-harmonic-match], k = 40, m = 10 }
        """);
  }

  private static void writeInputs(Path folder) throws IOException {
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
