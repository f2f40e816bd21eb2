package io.packlab.spark;

import io.packlab.runner.sweep.Task;
import io.packlab.runner.sweep.TrialRunner;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.spark.SparkFiles;
import org.apache.spark.TaskContext;

/** Runs a task on an executor. The executor reads the plan once, for all its tasks. */
record RunTask(String bundle, int attempts)
    implements org.apache.spark.api.java.function.Function<byte[], byte[]> {
  private static final Map<String, TrialRunner> RUNNERS = new ConcurrentHashMap<>();

  @Override
  public byte[] call(byte[] task) {
    TaskOutcomes outcomes = new TaskOutcomes(TaskContext.get().attemptNumber() + 1 >= attempts);
    RUNNERS
        .computeIfAbsent(bundle, RunTask::load)
        .run(Serialization.read(task, Task.class), outcomes);
    outcomes.throwIfRetried();
    return Serialization.write(outcomes);
  }

  private static TrialRunner load(String bundle) {
    try {
      return new TrialRunner(PlanBundle.read(Path.of(SparkFiles.get(bundle))));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
