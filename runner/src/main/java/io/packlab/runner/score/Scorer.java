package io.packlab.runner.score;

import io.packlab.input.Messages;
import io.packlab.output.NumberText;
import io.packlab.runner.Deadline;
import io.packlab.runner.plan.Plan;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/**
 * Scores candidates on several threads. A thread takes a candidate that no other has begun, and if
 * there is none it helps with the trials of the oldest. So every core is used, whether candidates
 * come many at once or one at a time.
 *
 * <p>The scorer's lock guards the jobs and their fields.
 */
public final class Scorer implements AutoCloseable {
  private static final class Job {
    final Candidate candidate;
    final long[] bins;
    final CompletableFuture<Score> score = new CompletableFuture<>();
    int taken;
    int working;

    /** That of the earliest trial, so that it does not depend on timing. */
    @Nullable Score failure;

    int failedAt = Integer.MAX_VALUE;

    Job(Candidate candidate, int trials) {
      this.candidate = candidate;
      bins = new long[trials];
    }
  }

  /** How long a process that has been told to end may take over it. */
  private static final Duration ENDING = Duration.ofSeconds(10);

  private final List<HeldTrial> trials;
  private final Duration timeLimit;

  /** Those with trials that no thread has taken. */
  private final Deque<Job> open = new ArrayDeque<>();

  private boolean closed;

  public Scorer(List<Plan.Variant> workloads, Duration timeLimit, int threads) {
    trials = HeldTrial.allOf(workloads);
    this.timeLimit = timeLimit;
    for (int i = 0; i < threads; i++) {
      Thread thread = new Thread(this::work, "packlab-score");
      thread.setDaemon(true);
      thread.start();
    }
  }

  public synchronized CompletableFuture<Score> submit(Candidate candidate) {
    Job job = new Job(candidate, trials.size());
    open.add(job);
    notifyAll();
    return job.score;
  }

  @Override
  public synchronized void close() {
    closed = true;
    notifyAll();
  }

  private void work() {
    JavaHelper helper = new JavaHelper();
    try {
      for (Job job; (job = nextJob()) != null; ) {
        run(job, helper);
        leave(job);
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    } finally {
      helper.end();
    }
  }

  private void run(Job job, JavaHelper helper) {
    Candidate.Loaded loaded;
    try {
      loaded = job.candidate.loader.apply(helper);
    } catch (RuntimeException | Error e) {
      fail(job, 0, "failed", Messages.of(e));
      return;
    }
    for (int at; (at = nextTrial(job)) >= 0; ) {
      HeldTrial trial = trials.get(at);
      String where = ", in trial " + trial.number() + " of " + trial.workload();
      try {
        OptionalLong bins = inTime(loaded, trial);
        if (bins.isEmpty()) {
          fail(
              job,
              at,
              "timeout",
              "exceeded the time limit of "
                  + NumberText.trimmed(timeLimit.toNanos() / 1e9, 3)
                  + " s"
                  + where);
        }
        job.bins[at] = bins.orElse(0);
      } catch (RuntimeException | Error e) {
        fail(job, at, "failed", Messages.of(e).replaceFirst("^strategy \"[^\"]*\" ", "") + where);
      }
    }
    loaded.close();
  }

  /**
   * After an overrun it waits for the candidate's process to end, since the next needs its place.
   */
  private OptionalLong inTime(Candidate.Loaded loaded, HeldTrial trial) {
    CompletableFuture<Boolean> ended = new CompletableFuture<>();
    Optional<Long> bins =
        Deadline.call(
            timeLimit,
            () -> {
              try {
                return loaded.bins(trial);
              } finally {
                ended.complete(true);
              }
            });
    Deadline.await(ended, ENDING);
    return bins.map(OptionalLong::of).orElse(OptionalLong.empty());
  }

  private synchronized @Nullable Job nextJob() throws InterruptedException {
    while (open.isEmpty() && !closed) {
      wait();
    }
    if (closed) {
      return null;
    }
    Job job = open.stream().filter(each -> each.working == 0).findFirst().orElse(open.element());
    job.working++;
    return job;
  }

  /** Returns -1 if there is none. */
  private synchronized int nextTrial(Job job) {
    if (job.failure != null || job.taken == trials.size() || closed) {
      return -1;
    }
    if (++job.taken == trials.size()) {
      open.remove(job);
    }
    return job.taken - 1;
  }

  private synchronized void fail(Job job, int trial, String status, String error) {
    open.remove(job);
    if (trial < job.failedAt) {
      job.failedAt = trial;
      job.failure = Score.lost(job.candidate.name, status, error);
    }
  }

  private synchronized void leave(Job job) {
    if (--job.working == 0 && !closed) {
      job.score.complete(
          job.failure != null ? job.failure : Score.of(job.candidate.name, trials, job.bins));
    }
  }
}
