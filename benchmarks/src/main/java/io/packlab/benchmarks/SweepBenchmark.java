package io.packlab.benchmarks;

import static java.util.Objects.requireNonNull;

import io.packlab.runner.plan.InputFiles;
import io.packlab.runner.plan.Plan;
import io.packlab.runner.plan.PlanFile;
import io.packlab.runner.plan.PlanReader;
import io.packlab.runner.plugin.Registry;
import io.packlab.runner.results.Manifest;
import io.packlab.runner.results.Manifests;
import io.packlab.runner.results.Results;
import io.packlab.runner.sweep.LocalEngine;
import io.packlab.runner.sweep.SweepEngine;
import io.packlab.runner.sweep.SweepRun;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** A whole sweep of paper.conf, item generation included, with nothing written to disk. */
@State(Scope.Thread)
public class SweepBenchmark {
  static final int TRIALS = 16;
  static final int ITEMS = 1_000_000;

  /** The values of k for next-k-fit alone, or "paper" for every cell. */
  @Param("paper")
  public String cells = "";

  @Param("true")
  public boolean vector;

  @Param("1")
  public int threads;

  private @Nullable Plan plan;
  private @Nullable Manifest manifest;

  @Setup
  public void readThePlan() {
    List<String> overrides =
        new ArrayList<>(
            List.of("trials=" + TRIALS, "workloads.0.items=" + ITEMS, "engine.vector=" + vector));
    if (!cells.equals("paper")) {
      overrides.add("algorithms=[{use=next-k-fit,k=[" + cells.replace(' ', ',') + "]}]");
    }
    plan =
        PlanReader.read(
            PlanFile.resolve(Path.of("configs/paper.conf"), overrides, note -> {}),
            Registry.load(List.of(), warning -> {}),
            InputFiles::onDisk,
            note -> {});
    manifest = Manifests.of(plan);
  }

  @Benchmark
  public Results sweep() {
    Results results = new Results(requireNonNull(manifest));
    SweepRun sweep = new SweepRun(requireNonNull(plan), results, result -> {});
    new LocalEngine().run(sweep, new SweepEngine.Options(threads, Optional.empty(), note -> {}));
    if (!sweep.failures().isEmpty()) {
      throw new AssertionError(sweep.failures());
    }
    return results;
  }
}
