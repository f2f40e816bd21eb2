package io.packlab.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.packlab.output.Json;
import io.packlab.output.NumberText;
import io.packlab.output.Table;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Times {@code packlab score} beside the plain NumPy loop, once both have started. */
final class ScoreBenchmark {
  private static final Path PYTHON = Path.of("benchmarks/python").toAbsolutePath();
  private static final int ROUNDS = 5;
  private static final int CANDIDATES = 8;

  /** A process that answers each path on its input with a line of JSON. */
  private record Evaluator(Process process, Writer in, BufferedReader out)
      implements AutoCloseable {
    static Evaluator start(String... command) throws IOException {
      Process process =
          new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.INHERIT).start();
      return new Evaluator(process, process.outputWriter(UTF_8), process.inputReader(UTF_8));
    }

    long bins(Path heuristic, int copies) throws IOException {
      in.write((heuristic + "\n").repeat(copies));
      in.flush();
      long bins = 0;
      for (int i = 0; i < copies; i++) {
        bins = Json.MAPPER.readTree(out.readLine()).path("bins").asLong();
      }
      return bins;
    }

    /** The seconds for a candidate, when so many are sent at once. */
    double seconds(Path heuristic, int atOnce, int batches) throws IOException {
      long start = System.nanoTime();
      for (int i = 0; i < batches; i++) {
        bins(heuristic, atOnce);
      }
      return (double) (System.nanoTime() - start) / 1e9 / atOnce / batches;
    }

    @Override
    public void close() throws IOException {
      in.close();
      process.onExit().join();
    }
  }

  private ScoreBenchmark() {}

  static Table table() throws IOException {
    Path data =
        Path.of(requireNonNull(System.getenv("PACKLAB_DATA"), "set PACKLAB_DATA"), "weibull5k.txt")
            .toAbsolutePath();
    Path plan =
        Files.writeString(
            Path.of("benchmarks/target/score.conf"),
            "workloads = [{ file = " + Json.of(data.toString()) + " }]");
    List<List<Table.Entry>> rows = new ArrayList<>();
    try (Evaluator plain =
            Evaluator.start(
                "python3", PYTHON.resolve("_plain_loop.py").toString(), data.toString());
        Evaluator score =
            Evaluator.start(
                "distribution/target/packlab/packlab/bin/packlab", "score", plan.toString(), "-")) {
      for (String name : List.of("one-line", "thresholds", "neighbours")) {
        Path heuristic = PYTHON.resolve(name + ".py");
        if (plain.bins(heuristic, 1) != score.bins(heuristic, 2)) {
          throw new IOException("the two give different bins for " + name);
        }
        double loop = Double.MAX_VALUE;
        double together = Double.MAX_VALUE;
        double inTurn = Double.MAX_VALUE;
        for (int round = 0; round < ROUNDS; round++) {
          loop = Math.min(loop, plain.seconds(heuristic, 1, 2));
          together = Math.min(together, score.seconds(heuristic, CANDIDATES, 1));
          inTurn = Math.min(inTurn, score.seconds(heuristic, 1, CANDIDATES / 2));
        }
        rows.add(
            Table.row(
                name,
                NumberText.fixed(loop, 2),
                NumberText.fixed(loop / together, 1),
                NumberText.fixed(loop / inTurn, 1)));
      }
    }
    return new Table(
        "score",
        1,
        List.of(
            "heuristic",
            "plain loop, seconds",
            "times as fast, " + CANDIDATES + " at once",
            "one at a time"),
        rows,
        List.of());
  }
}
