package io.packlab.benchmarks;

import static java.util.stream.Collectors.joining;

import io.packlab.api.Catalog;
import io.packlab.runner.output.Digits;
import io.packlab.runner.output.Table;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;

/** Runs the benchmarks, and prints each target with its measured ratio as a Markdown table. */
public final class Targets {
  private static final List<Integer> PAPER_KS = List.of(2, 5, 10, 20, 40, 80, 160, 320, 640);
  private static final double SWEEP_ITEMS = (double) SweepBenchmark.TRIALS * SweepBenchmark.ITEMS;
  private static final int PAPER_CELLS = 59;

  private final List<List<Table.Entry>> rows = new ArrayList<>();

  private Targets() {}

  public static void main(String[] args) throws RunnerException, IOException, InterruptedException {
    List<String> groups =
        args.length == 0
            ? List.of("library", "sweep", "scaling", "adaptive", "paper", "pack")
            : List.of(args);
    Targets targets = new Targets();
    for (String group : groups) {
      switch (group) {
        case "library" -> targets.library();
        case "sweep" -> targets.sweep();
        case "scaling" -> targets.scaling();
        case "adaptive" -> targets.adaptive();
        case "paper" -> targets.paper();
        case "pack" -> targets.pack();
        default -> throw new IllegalArgumentException("no group of benchmarks is named " + group);
      }
    }
    System.out.print(
        new Table(
                "Speed targets on Java " + Runtime.version().feature(),
                1,
                List.of("work", "ns an item", "against", "ratio", "target", "met"),
                targets.rows,
                List.of())
            .render(Table.Style.MARKDOWN));
  }

  private void library() throws RunnerException {
    for (Map.Entry<Integer, Double> target :
        new TreeMap<>(Map.of(2, 1.5, 10, 1.5, 80, 3.0, 640, 20.0)).entrySet()) {
      int k = target.getKey();
      double ours = Double.MAX_VALUE;
      double theirs = Double.MAX_VALUE;
      // These ratios lie close to their targets, so the two sides take turns to even out noise.
      for (int round = 0; round < 3; round++) {
        ours = Math.min(ours, nanos("LibraryBenchmark.packlab", Map.of("k", k)));
        theirs = Math.min(theirs, iceberg(k));
      }
      faster("library against Iceberg, k = " + k, ours, theirs, target.getValue());
    }
  }

  private void sweep() throws RunnerException {
    double theirs = 0;
    for (int k : PAPER_KS) {
      double iceberg = iceberg(k);
      theirs += iceberg;
      if (k <= 20) {
        faster(
            "sweep of one cell against Iceberg, k = " + k, sweepNanos("" + k, true, 1), iceberg, 8);
      }
    }
    faster(
        "sweep of all nine k against Iceberg, in total",
        sweepNanos(PAPER_KS.stream().map(String::valueOf).collect(joining(" ")), true, 1),
        theirs,
        20);
  }

  private void scaling() throws RunnerException {
    for (int k : List.of(20, 80, 640)) {
      slower(
          "bounded-harmonic-match against bounded-best-fit, k = " + k,
          engine("bounded-harmonic-match", k),
          engine("bounded-best-fit", k),
          1.3);
    }
    Catalog catalog = Catalog.load();
    for (String name : catalog.algorithmNames()) {
      if (name.equals("harmonic")
          || catalog.algorithm(name).parameters().stream().anyMatch(p -> p.name().equals("k"))) {
        slower(name + ", k = 10,240 against k = 40", engine(name, 10_240), engine(name, 40), 3);
      }
    }
  }

  private void adaptive() throws RunnerException {
    for (int k : List.of(20, 320)) {
      slower(
          "adaptive-fit against bounded-best-fit, k = " + k,
          engine("adaptive-fit", k),
          engine("bounded-best-fit", k),
          5);
      slower(
          "the same at capacity 100, k = " + k,
          nanos("EngineBenchmark", Map.of("name", "adaptive-fit", "k", k, "capacity", 100)),
          nanos("EngineBenchmark", Map.of("name", "bounded-best-fit", "k", k, "capacity", 100)),
          5);
    }
  }

  private void paper() throws RunnerException {
    double general = sweepNanos("paper", false, 1) / PAPER_CELLS;
    double before = sweepNanos("paper", true, 1) / PAPER_CELLS;
    double parallel = sweepNanos("paper", true, 2) / PAPER_CELLS;
    double tuned = Math.min(before, sweepNanos("paper", true, 1) / PAPER_CELLS);
    faster("paper.conf, tuned against the general path", tuned, general, 2.5);
    faster("paper.conf, two threads against one", parallel, tuned, 1.8);
  }

  private void pack() throws IOException, InterruptedException {
    for (PackCommands.Form form : PackCommands.Form.values()) {
      PackCommands.Times times = PackCommands.time(form);
      faster("pack against fpart, " + form.phrase, times.packlab(), times.fpart(), 1);
    }
  }

  private double iceberg(int k) throws RunnerException {
    return nanos("LibraryBenchmark.iceberg", Map.of("k", k));
  }

  private double engine(String name, int k) throws RunnerException {
    return nanos("EngineBenchmark", Map.of("name", name, "k", k));
  }

  private double sweepNanos(String cells, boolean vector, int threads) throws RunnerException {
    return nanos("SweepBenchmark", Map.of("cells", cells, "vector", vector, "threads", threads))
        / SWEEP_ITEMS;
  }

  /**
   * The fastest of many iterations, in a JVM of its own: on a shared machine, noise only ever adds
   * time. One pass of the paper's plan takes many seconds.
   */
  private double nanos(String benchmark, Map<String, ?> parameters) throws RunnerException {
    String key = benchmark + " " + new TreeMap<>(parameters);

    boolean lengthy = "paper".equals(parameters.get("cells"));
    ChainedOptionsBuilder options =
        new OptionsBuilder()
            .include(benchmark)
            .mode(Mode.AverageTime)
            .timeUnit(TimeUnit.NANOSECONDS)
            .forks(1)
            .warmupIterations(lengthy ? 1 : 3)
            .warmupTime(TimeValue.milliseconds(500))
            .measurementIterations(lengthy ? 2 : benchmark.startsWith("Library") ? 30 : 20)
            .measurementTime(TimeValue.milliseconds(50))
            .jvmArgs("-Xms1g", "--add-exports=java.base/jdk.internal.module=ALL-UNNAMED")
            .shouldFailOnError(true)
            .verbosity(VerboseMode.SILENT);
    parameters.forEach((name, value) -> options.param(name, value.toString()));
    double nanos =
        new Runner(options.build()).runSingle().getPrimaryResult().getStatistics().getMin();
    System.err.println(key + ": " + Digits.fixed(nanos, 1) + " ns");
    return nanos;
  }

  private void faster(String work, double ours, double other, double least) {
    add(
        work,
        ours,
        other,
        other / ours,
        "at least " + Digits.trimmed(least, 1),
        other / ours >= least);
  }

  private void slower(String work, double ours, double other, double most) {
    add(
        work,
        ours,
        other,
        ours / other,
        "at most " + Digits.trimmed(most, 1),
        ours / other <= most);
  }

  private void add(
      String work, double ours, double other, double ratio, String target, boolean met) {
    rows.add(
        Table.row(
            work,
            Digits.fixed(ours, 1),
            Digits.fixed(other, 1),
            Digits.fixed(ratio, 2),
            target,
            met ? "yes" : "NO"));
  }
}
