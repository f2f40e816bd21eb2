package io.packlab.benchmarks;

import io.packlab.api.Algorithm;
import io.packlab.api.Batcher;
import io.packlab.api.Packer;
import io.packlab.output.NumberText;
import io.packlab.output.Table;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;

/**
 * Latency and fill against the offered load, beside a plain queue that one thread drains. The
 * handler only sleeps, so all the loads run at once.
 */
final class LatencyBenchmark {
  private static final int BATCH = 10;
  private static final long HANDLER_MILLIS = 80;
  private static final long WAIT_MILLIS = 30;
  private static final int SECONDS = 40;

  /** It handles batches of times of arrival. */
  private static final class Server {
    final List<Long> latencies = new ArrayList<>();
    int batches;

    boolean handle(List<Long> arrivals) throws InterruptedException {
      Thread.sleep(HANDLER_MILLIS);
      batches++;
      return latencies.addAll(arrivals.stream().map(time -> System.nanoTime() - time).toList());
    }

    double millis(double quantile) {
      return (double) latencies.stream().sorted().toList().get((int) (quantile * latencies.size()))
          / 1e6;
    }

    Stream<Double> figures() {
      return Stream.of(millis(0.5), millis(0.99), 100.0 * latencies.size() / batches / BATCH);
    }
  }

  private LatencyBenchmark() {}

  static Table table() throws InterruptedException, ExecutionException {
    ExecutorService threads = Executors.newCachedThreadPool();
    List<Callable<List<Table.Entry>>> loads =
        Stream.of(10, 30, 50, 70, 85, 95)
            .<Callable<List<Table.Entry>>>map(load -> () -> row(load, threads))
            .toList();
    List<List<Table.Entry>> rows = new ArrayList<>();
    for (Future<List<Table.Entry>> row : threads.invokeAll(loads)) {
      rows.add(row.get());
    }
    threads.shutdown();
    List<String> header =
        List.of(
            "load, %",
            "median", "99th", "fill, %", "plain: median", "99th", "fill, %", "share of the limit");
    return new Table(
        "latency in ms; the limit is twice the plain queue's plus the wait",
        0,
        header,
        rows,
        List.of());
  }

  /** Both get the same Poisson arrivals. */
  private static List<Table.Entry> row(int load, ExecutorService threads)
      throws InterruptedException, ExecutionException {
    double perSecond = load / 100.0 * BATCH * 1000 / HANDLER_MILLIS;
    int items = (int) (SECONDS * perSecond);
    Server ours = new Server();
    Server plain = new Server();
    BlockingQueue<Long> queue = new LinkedBlockingQueue<>();
    Future<?> drained =
        threads.submit(
            () -> {
              while (plain.latencies.size() < items) {
                List<Long> batch = new ArrayList<>(List.of(queue.take()));
                queue.drainTo(batch, BATCH - 1);
                plain.handle(batch);
              }
              return true;
            });
    Packer<Long> packer =
        Packer.<Long>of(Algorithm.named("bounded-best-fit"), 1000, time -> 1)
            .maxItems(BATCH)
            .maxWait(Duration.ofMillis(WAIT_MILLIS));
    try (Batcher<Long, Boolean> batcher =
        Batcher.of(packer, batch -> ours.handle(batch.items())).start()) {
      Random random = new Random(load);
      long time = System.nanoTime();
      for (int item = 0; item < items; item++) {
        time += (long) (1e9 * random.nextExponential() / perSecond);
        while (System.nanoTime() < time) {
          LockSupport.parkNanos(time - System.nanoTime());
        }
        queue.add(time);
        var unused = batcher.add(time);
      }
    }
    drained.get();
    double share =
        Stream.of(0.5, 0.99)
            .mapToDouble(at -> ours.millis(at) / (2 * plain.millis(at) + WAIT_MILLIS))
            .max()
            .orElseThrow();
    Stream<String> figures =
        Stream.concat(ours.figures(), plain.figures()).map(figure -> NumberText.fixed(figure, 0));
    return Table.row(
        Stream.of(Stream.of("" + load), figures, Stream.of(NumberText.fixed(share, 2)))
            .flatMap(cells -> cells)
            .toArray(String[]::new));
  }
}
