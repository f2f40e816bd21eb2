package io.packlab.benchmarks;

import io.packlab.api.Algorithm;
import io.packlab.api.Batcher;
import io.packlab.api.Packer;
import io.packlab.benchmarks.Sizes.Item;
import io.packlab.output.NumberText;
import io.packlab.output.Table;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;

/** Ways to batch a stream, with 20 bins open. An oversize item gets its own bin under each. */
final class BatcherBenchmark {
  private static final int K = 20;

  /** A batcher gets the stream so many times over, so that starting threads counts for little. */
  private static final int PASSES = 8;

  private interface Producer {
    Future<?> add(Item item) throws InterruptedException;
  }

  private final List<Sizes> streams = List.of(Sizes.debian(), Sizes.tokens());

  /** What each algorithm saves in bins, and what it costs, on one thread and with no futures. */
  Table packers() {
    List<List<Table.Entry>> rows = new ArrayList<>();
    for (String name :
        List.of("next-fit", "Iceberg", "bounded-best-fit", "adaptive-fit", "buffered-fit")) {
      List<String> cells = new ArrayList<>(List.of(name));
      for (Sizes sizes : streams) {
        Iterable<?> bins =
            name.equals("Iceberg")
                ? LibraryBenchmark.iceberg(sizes, K, true)
                : packer(name, sizes).pack(sizes.items());
        double nanos = TurnTimer.fastest(List.of(() -> LibraryBenchmark.count(bins)))[0];
        cells.add(NumberText.fixed(1000.0 * sizes.items().size() / nanos, 1));
        cells.add(Long.toString(LibraryBenchmark.count(bins)));
      }
      rows.add(Table.row(cells.toArray(String[]::new)));
    }
    List<String> header = List.of("packer", "Debian: speed", "bins", "tokens: speed", "bins");
    return new Table("millions of items a second", 1, header, rows, List.of());
  }

  Table batchers() {
    List<List<Table.Entry>> rows = new ArrayList<>();
    for (Sizes sizes : streams) {
      for (int producers : List.of(1, 4)) {
        List<Runnable> batchers =
            List.of(
                () -> plain(sizes, producers),
                () -> ours("next-fit", sizes, producers),
                () -> ours("bounded-best-fit", sizes, producers));
        double[] nanos = TurnTimer.fastest(batchers);
        List<String> cells = new ArrayList<>(List.of(sizes.name(), "" + producers));
        for (double each : nanos) {
          String speed = NumberText.fixed(1000.0 * PASSES * sizes.items().size() / each, 1);
          cells.add(speed + " (" + NumberText.fixed(nanos[0] / each, 2) + ")");
        }
        rows.add(Table.row(cells.toArray(String[]::new)));
      }
    }
    List<String> header = List.of("sizes", "producers", "plain", "next-fit", "bounded-best-fit");
    return new Table("millions of items a second (times the plain)", 2, header, rows, List.of());
  }

  private static Packer<Item> packer(String name, Sizes sizes) {
    Algorithm algorithm = Algorithm.named(name);
    return LibraryBenchmark.packer(
        algorithm.parameters().isEmpty() ? algorithm : algorithm.with("k", K), sizes);
  }

  private static void plain(Sizes sizes, int producers) {
    AtomicLong batches = new AtomicLong();
    PlainBatcher<Long> batcher =
        new PlainBatcher<>(sizes.capacity(), batch -> batches.incrementAndGet());
    produce(sizes, producers, batcher::add);
    batcher.flush();
  }

  private static void ours(String name, Sizes sizes, int producers) {
    AtomicLong batches = new AtomicLong();
    Packer<Item> packer = packer(name, sizes).maxWait(Duration.ofMillis(50));
    try (Batcher<Item, Long> batcher =
        Batcher.<Item, Long>of(packer, batch -> batches.incrementAndGet()).start()) {
      produce(sizes, producers, batcher::add);
    }
  }

  private static void produce(Sizes sizes, int producers, Producer producer) {
    Runnable share =
        () -> {
          try {
            for (int pass = 0; pass < PASSES / producers; pass++) {
              for (Item item : sizes.items()) {
                var unused = producer.add(item);
              }
            }
          } catch (InterruptedException e) {
            throw new IllegalStateException(e);
          }
        };
    IntStream.range(0, producers)
        .mapToObj(each -> CompletableFuture.runAsync(share, task -> new Thread(task).start()))
        .toList()
        .forEach(CompletableFuture::join);
  }
}
