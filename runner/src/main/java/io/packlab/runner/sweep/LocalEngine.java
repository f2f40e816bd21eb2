package io.packlab.runner.sweep;

import com.google.auto.service.AutoService;
import io.packlab.runner.Deadline;
import java.time.Duration;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.FutureTask;
import java.util.stream.IntStream;

/** Runs tasks on this machine's cores. */
@AutoService(SweepEngine.class)
public final class LocalEngine implements SweepEngine {
  /** About a tenth of a second of work. */
  private static final long PLACEMENTS_PER_TASK = 4_000_000;

  @Override
  public String name() {
    return "local";
  }

  @Override
  public void run(SweepRun sweep, Options options) {
    TrialRunner runner = new TrialRunner(sweep.plan());
    Queue<Task> tasks =
        new java.util.concurrent.ConcurrentLinkedQueue<>(
            sweep.tasks(options.threads(), PLACEMENTS_PER_TASK));
    List<FutureTask<Boolean>> workers =
        IntStream.range(0, Math.min(options.threads(), tasks.size()))
            .mapToObj(
                i ->
                    Deadline.start(
                        () -> {
                          try {
                            for (Task task; (task = tasks.poll()) != null; ) {
                              runner.run(task, sweep);
                            }
                            return true;
                          } finally {
                            // If this worker failed, say on a full disk, the others stop after
                            // their task.
                            tasks.clear();
                          }
                        }))
            .toList();
    workers.forEach(worker -> Deadline.await(worker, Duration.ofNanos(Long.MAX_VALUE)));
  }
}
