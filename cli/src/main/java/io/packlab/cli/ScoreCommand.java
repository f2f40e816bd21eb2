package io.packlab.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.packlab.output.Json;
import io.packlab.runner.Deadline;
import io.packlab.runner.RunException;
import io.packlab.runner.plan.PlanReader;
import io.packlab.runner.python.Interpreter;
import io.packlab.runner.score.Candidate;
import io.packlab.runner.score.Score;
import io.packlab.runner.score.Scorer;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.FutureTask;
import java.util.function.Consumer;

/** {@code packlab score}. */
final class ScoreCommand extends Subcommand {
  /** So many candidates are read ahead, and keep the cores busy behind one that is slow. */
  private static final int READ_AHEAD = 256;

  private final PlanOptions source = new PlanOptions(syntax);
  private final Argument<List<String>> files =
      syntax.operands(
          "FILE",
          "The candidates, as .py or .java files. With -, each line of standard input is a path, or"
              + " {\"name\": ..., \"code\": ...} with Python source.");
  private final Argument<Integer> threads =
      syntax
          .option(
              "--threads=N", Integer.class, "The number of threads. Default: one for each core.")
          .orElse(Runtime.getRuntime().availableProcessors());

  ScoreCommand() {
    super("Score heuristics on a plan's workloads, and print a line of JSON for each.");
  }

  @Override
  int run(Console console) throws IOException {
    requireRange("--threads", threads.get(), 1, 4096);

    Interpreter.startSpare(Math.min(threads.get(), RunCommand.MOST_SPARE_PYTHONS));
    PlanReader.Workloads plan = source.workloads(this, console);
    try (Scorer scorer = new Scorer(plan.variants(), plan.timeLimit(), threads.get())) {
      BlockingQueue<Optional<CompletableFuture<Score>>> scores =
          new ArrayBlockingQueue<>(Math.max(READ_AHEAD, 4 * threads.get()));
      FutureTask<Boolean> reading =
          Deadline.start(
              () ->
                  read(
                      console,
                      candidate -> put(scores, Optional.of(scorer.submit(candidate))),
                      () -> put(scores, Optional.empty())));
      for (Optional<CompletableFuture<Score>> next = scores.take();
          next.isPresent();
          next = scores.take()) {
        Score score = next.get().join();
        // A signal ends the candidates' processes, which is no failure of theirs.
        if (Exit.isSignalled()) {
          return 1;
        }
        console.out().write(Json.of(score) + "\n");
        console.out().flush();
      }
      Deadline.await(reading, Duration.ofNanos(Long.MAX_VALUE));
      return 0;
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new RunException("interrupted", e);
    }
  }

  private boolean read(Console console, Consumer<Candidate> each, Runnable end) {
    try {
      for (String file : files.get()) {
        if (file.equals(Console.STANDARD.toString())) {
          new BufferedReader(new InputStreamReader(console.in(), UTF_8))
              .lines()
              .map(line -> line.replaceFirst("^\uFEFF", "").strip())
              .filter(line -> !line.isEmpty())
              .forEachOrdered(line -> each.accept(Candidate.ofLine(line)));
        } else {
          each.accept(Candidate.ofFile(file));
        }
      }
      return true;
    } finally {
      end.run();
    }
  }

  private static <T> void put(BlockingQueue<T> queue, T value) {
    try {
      queue.put(value);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new RunException("interrupted", e);
    }
  }
}
