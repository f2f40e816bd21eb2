package io.packlab.spark;

import static java.util.Objects.requireNonNullElse;

import io.packlab.input.Messages;
import io.packlab.output.NumberText;
import io.packlab.runner.RunException;
import io.packlab.runner.plugin.ComponentOrigin;
import io.packlab.runner.sweep.Kernels;
import io.packlab.runner.sweep.SweepEngine;
import io.packlab.runner.sweep.SweepRun;
import io.packlab.runner.sweep.Task;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.spark.api.java.JavaSparkContext;

/** Runs each task as one Spark task, and feeds the outcomes to the sweep as they arrive. */
final class SparkRun {
  /** A few seconds of work, beside which Spark's cost for a task is small. */
  private static final long PLACEMENTS_PER_TASK = 100_000_000;

  private SparkRun() {}

  static void run(SweepRun sweep, SweepEngine.Options options) {
    try (ClusterConnection cluster =
        new ClusterConnection(options.master(), sweep.plan().title())) {
      JavaSparkContext spark = cluster.spark();
      Path bundle = Files.createTempFile("packlab-", ".zip");
      bundle.toFile().deleteOnExit();
      PlanBundle.write(sweep.plan(), bundle);
      spark.addFile(bundle.toUri().toString());
      // spark-submit has shipped the jar already, and the user may have shipped others.
      Path jar = ComponentOrigin.locationOf(SparkRun.class);
      if (!spark.sc().listJars().exists(listed -> listed.endsWith("/" + jar.getFileName()))) {
        spark.addJar(jar.toUri().toString());
      }
      // A first small job waits for executors, so that the work is cut for the cores that there
      // are.
      int[] lanes = new int[1];
      cluster.stream(
          spark
              .parallelize(List.of(0), 1)
              .map(unused -> Kernels.find().map(Kernels::lanes).orElse(0)),
          found -> lanes[0] = found);
      List<Task> tasks = sweep.tasks(spark.defaultParallelism(), PLACEMENTS_PER_TASK);
      options
          .notes()
          .accept(
              "Spark: "
                  + Messages.count(tasks.size(), "task")
                  + " for "
                  + Messages.count(spark.defaultParallelism(), "core")
                  + " so far, "
                  + (lanes[0] > 0 ? "with" : "without")
                  + " vector kernels");
      long start = System.nanoTime();
      cluster.stream(
          spark
              .parallelize(tasks.stream().map(Serialization::write).toList(), tasks.size())
              .map(new RunTask(String.valueOf(bundle.getFileName()), attempts(spark))),
          outcomes -> Serialization.read(outcomes, TaskOutcomes.class).replay(sweep));
      options
          .notes()
          .accept(
              "Spark: the tasks took "
                  + NumberText.fixed((System.nanoTime() - start) / 1e9, 1)
                  + " s");
    } catch (IOException e) {
      throw new RunException(
          "cannot bundle the plan's files for the executors: " + Messages.reason(e), e);
    }
  }

  /**
   * How often Spark tries a task. A local master does so once, unless it is local[CORES,ATTEMPTS].
   */
  private static int attempts(JavaSparkContext spark) {
    Matcher local = Pattern.compile("local(?:\\[[^,]*(?:,\\s*(\\d+))?])?").matcher(spark.master());
    return local.matches()
        ? Integer.parseInt(requireNonNullElse(local.group(1), "1"))
        : spark.getConf().getInt("spark.task.maxFailures", 4);
  }
}
