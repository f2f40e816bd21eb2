package io.packlab.benchmarks;

import static java.util.Objects.requireNonNull;

import io.packlab.api.Algorithm;
import io.packlab.api.Catalog;
import io.packlab.output.NumberText;
import io.packlab.output.Table;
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

/** Runs the benchmarks, and prints each cost beside its peer's, as Markdown tables. */
public final class BenchmarkTables {
  private static final List<String> GROUPS =
      List.of(
          "library",
          "algorithms",
          "pack",
          "sweep",
          "paper",
          "batcher",
          "optimal",
          "commands",
          "waits",
          "score");
  private static final String PEER = "bounded-best-fit";
  private static final double SWEEP_ITEMS = (double) SweepBenchmark.TRIALS * SweepBenchmark.ITEMS;
  private static final int PAPER_CELLS = 59;

  private final List<List<Table.Entry>> rows = new ArrayList<>();

  private BenchmarkTables() {}

  public static void main(String[] args) throws Exception {
    for (String group : args.length == 0 ? GROUPS : List.of(args)) {
      if (group.equals("optimal")) {
        System.out.println(SolverBenchmark.table().render(Table.Style.MARKDOWN));
        continue;
      }
      if (group.equals("waits")) {
        System.out.println(CommandPairs.waits().render(Table.Style.MARKDOWN));
        continue;
      }
      if (group.equals("score")) {
        System.out.println(ScoreBenchmark.table().render(Table.Style.MARKDOWN));
        continue;
      }
      if (group.equals("commands")) {
        System.out.println(CommandPairs.commands().render(Table.Style.MARKDOWN));
        System.out.println(SolverBenchmark.patterns().render(Table.Style.MARKDOWN));
        continue;
      }
      if (group.equals("library")) {
        LibraryBenchmark library = new LibraryBenchmark();
        System.out.println(library.againstIceberg().render(Table.Style.MARKDOWN));
        System.out.println(library.options().render(Table.Style.MARKDOWN));
        continue;
      }
      if (group.equals("batcher")) {
        BatcherBenchmark batching = new BatcherBenchmark();
        System.out.println(batching.packers().render(Table.Style.MARKDOWN));
        System.out.println(batching.batchers().render(Table.Style.MARKDOWN));
        System.out.println(LatencyBenchmark.table().render(Table.Style.MARKDOWN));
        continue;
      }
      BenchmarkTables costs = new BenchmarkTables();
      List<String> header =
          switch (group) {
            case "algorithms" -> costs.algorithms();
            case "pack" -> costs.pack();
            case "sweep" -> costs.sweep();
            case "paper" -> costs.paper();
            default ->
                throw new IllegalArgumentException("the groups are " + GROUPS + ", not " + group);
          };
      String title = group + ": on Java " + Runtime.version().feature();
      System.out.println(
          new Table(title, 1, header, costs.rows, List.of()).render(Table.Style.MARKDOWN));
    }
  }

  private List<String> algorithms() throws RunnerException {
    Catalog catalog = Catalog.load();
    Map<Integer, Double> peers = Map.of(10, engine(PEER, 10), 20, engine(PEER, 20));

    for (String name : catalog.algorithmNames()) {
      Algorithm algorithm = catalog.algorithm(name);
      if (algorithm.parameters().stream().anyMatch(p -> p.name().equals("k"))) {
        int k = algorithm.with("k", 10).problem().isEmpty() ? 10 : 20;
        double peer = requireNonNull(peers.get(k));
        double small = name.equals(PEER) ? peer : engine(name, k);
        double large = engine(name, 1000);
        rows.add(
            Table.row(
                name,
                "" + k,
                whole(small),
                NumberText.fixed(small / peer, 1),
                whole(large),
                NumberText.fixed(large / small, 1)));
      }
    }
    return List.of("algorithm", "k", "time", "over " + PEER + "'s", "at k = 1,000", "over its own");
  }

  private List<String> pack() throws IOException, InterruptedException {
    for (PackCommands.Form form : PackCommands.Form.values()) {
      PackCommands.Times times = PackCommands.time(form);
      rows.add(Table.row(form.phrase, whole(times.fpart()), speed(times.packlab(), times.fpart())));
    }
    return List.of("input", "fpart", "pack");
  }

  private List<String> sweep() throws RunnerException {
    for (int k : List.of(2, 10, 80)) {
      double iceberg = iceberg(k);
      rows.add(Table.row("" + k, whole(iceberg), speed(sweepNanos("" + k, true, 1), iceberg)));
    }
    return List.of("k", "Iceberg", "a sweep of next-k-fit");
  }

  private List<String> paper() throws RunnerException {
    double general = sweepNanos("paper", false, 1) / PAPER_CELLS;
    for (int threads = 1; threads <= 2; threads++) {
      rows.add(
          Table.row(
              "" + threads,
              whole(general),
              speed(sweepNanos("paper", true, threads) / PAPER_CELLS, general)));
    }
    return List.of("threads", "general path, one thread", "with kernels");
  }

  private double iceberg(int k) {
    Sizes sizes = Sizes.uniform();
    Iterable<?> bins = LibraryBenchmark.iceberg(sizes, k, false);
    return TurnTimer.fastest(List.of(() -> LibraryBenchmark.count(bins)))[0] / sizes.items().size();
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

    // On two cores, the JIT needs three seconds to catch up with the algorithms that ran first.
    int warmUps = parameters.containsKey("name") ? 7 : 2;
    boolean lengthy = "paper".equals(parameters.get("cells"));
    ChainedOptionsBuilder options =
        new OptionsBuilder()
            .include(benchmark)
            .mode(Mode.AverageTime)
            .timeUnit(TimeUnit.NANOSECONDS)
            .forks(1)
            .warmupIterations(lengthy ? 0 : warmUps)
            .warmupTime(TimeValue.milliseconds(500))
            .measurementIterations(lengthy ? 1 : benchmark.startsWith("Sweep") ? 5 : 20)
            .measurementTime(TimeValue.milliseconds(50))
            .jvmArgs("-Xms1g", "--add-exports=java.base/jdk.internal.module=ALL-UNNAMED")
            .shouldFailOnError(true)
            .verbosity(VerboseMode.SILENT);
    parameters.forEach((name, value) -> options.param(name, value.toString()));
    double nanos =
        new Runner(options.build()).runSingle().getPrimaryResult().getStatistics().getMin();
    System.err.println(key + ": " + NumberText.fixed(nanos, 1) + " ns");
    return nanos;
  }

  /** A time, and how many times as fast as the peer that is. */
  private static String speed(double ours, double peer) {
    return whole(ours) + " (" + NumberText.fixed(peer / ours, 2) + "\u00d7)";
  }

  private static String whole(double nanos) {
    return NumberText.fixed(nanos, nanos < 10 ? 1 : 0);
  }
}
