package io.packlab.kernels;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.packlab.api.Algorithm;
import io.packlab.api.Catalog;
import io.packlab.api.Packing;
import io.packlab.api.Parameter;
import io.packlab.runner.plan.InputFiles;
import io.packlab.runner.plan.Plan;
import io.packlab.runner.plan.PlanFile;
import io.packlab.runner.plan.PlanReader;
import io.packlab.runner.plugin.Registry;
import io.packlab.runner.results.CsvFiles;
import io.packlab.runner.results.Manifests;
import io.packlab.runner.results.Results;
import io.packlab.runner.results.Summary;
import io.packlab.runner.sweep.Kernels;
import io.packlab.runner.sweep.LocalEngine;
import io.packlab.runner.sweep.SweepEngine;
import io.packlab.runner.sweep.SweepRun;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;

class VectorKernelsTest {
  private static final Kernels KERNELS = new VectorKernels();
  private static final Catalog CATALOG = Catalog.load();

  @Provide
  Arbitrary<Algorithm> algorithms() {
    return Combinators.combine(
            Arbitraries.of(
                "next-fit",
                "next-k-fit",
                "bounded-best-fit",
                "rom",
                "nc-rom",
                "harmonic",
                "harmonic-match",
                "bounded-harmonic-match"),
            Arbitraries.integers().between(1, 60),
            Arbitraries.integers().between(1, 20))
        .as(
            (name, k, m) -> {
              Algorithm algorithm = CATALOG.algorithm(name);
              for (Parameter<?> parameter : algorithm.parameters()) {
                algorithm = algorithm.with(parameter.name(), parameter.name().equals("k") ? k : m);
              }
              return algorithm;
            })
        .filter(algorithm -> algorithm.problem().isEmpty());
  }

  @Provide
  Arbitrary<Integer> capacities() {
    return Arbitraries.of(1, 2, 3, 12, 101, 65_536, Integer.MAX_VALUE - 1, Integer.MAX_VALUE);
  }

  @Property(seed = "1", tries = 400)
  void eachLaneCountsWhatTheEngineCounts(
      @ForAll("algorithms") Algorithm algorithm,
      @ForAll("capacities") int capacity,
      @ForAll long seed) {
    assumeTrue(KERNELS.lanes() > 0, "this processor has no wide vectors");
    Random random = new Random(seed);
    int lanes = KERNELS.lanes();
    int trials = 2 + random.nextInt(lanes - 1);
    Kernels.Kernel kernel = KERNELS.forAlgorithm(algorithm, capacity, trials).orElseThrow().get();
    List<Packing> engines = Stream.generate(() -> algorithm.start(capacity)).limit(trials).toList();
    for (int block = 0; block < 4; block++) {
      int items = 1 + random.nextInt(120);
      int[] sizes = new int[items * lanes];
      for (int lane = 0; lane < trials; lane++) {
        for (int i = 0, length = block < 3 ? items : random.nextInt(items + 1); i < length; i++) {
          long edge = capacity / (1 + random.nextInt(5)) + (long) random.nextInt(3) - 1;
          sizes[i * lanes + lane] =
              random.nextInt(3) > 0
                  ? 1 + random.nextInt(capacity)
                  : (int) Math.max(1, Math.min(capacity, edge));
          engines.get(lane).add(sizes[i * lanes + lane]);
        }
      }
      kernel.pack(sizes, items);
    }
    for (int lane = 0; lane < trials; lane++) {
      assertEquals(engines.get(lane).bins(), kernel.bins(lane));
      assertEquals(engines.get(lane).peakOpen(), kernel.peakOpen(lane));
    }
  }

  @Property(seed = "2", tries = 2)
  void aSweepIsTheSameOnBothPaths(
      @ForAll @IntRange(min = 9, max = 21) int trials,
      @ForAll @IntRange(min = 1, max = 3) int threads)
      throws IOException {
    assertEquals(sweep(trials, threads, false), sweep(trials, threads, true));
  }

  private static String sweep(int trials, int threads, boolean vector) throws IOException {
    Path file =
        Files.writeString(
            Path.of("target/plan.conf"),
            """
            workloads = [{ distribution = uniform, items = 34000, capacity = [100, 8GiB] }]
            algorithms = [{ use = [bounded-best-fit, best-k-fit, harmonic-match], k = [3, 21] }]
            """);
    Plan plan =
        PlanReader.read(
            PlanFile.resolve(
                file, List.of("trials=" + trials, "engine.vector=" + vector), note -> {}),
            Registry.load(List.of(), warning -> {}),
            InputFiles::onDisk,
            note -> {});
    Results results = new Results(Manifests.of(plan));
    SweepRun sweep = new SweepRun(plan, results, result -> {});
    new LocalEngine().run(sweep, new SweepEngine.Options(threads, Optional.empty(), note -> {}));
    assertEquals(List.of(), sweep.failures());
    assertEquals(vector && Kernels.find().isPresent(), !results.timing(0).kernel().equals("false"));
    StringWriter csv = new StringWriter();
    CsvFiles.trials(results, Summary.of(results), csv);
    return csv.toString();
  }
}
