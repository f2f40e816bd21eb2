package io.packlab.benchmarks;

import io.packlab.api.Algorithm;
import io.packlab.api.Oversize;
import io.packlab.api.Packer;
import io.packlab.benchmarks.Sizes.Item;
import io.packlab.output.NumberText;
import io.packlab.output.Table;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.apache.iceberg.util.BinPacking;
import org.jspecify.annotations.Nullable;

/**
 * Objects in and lists out, with an own bin for an oversize item. All is measured in one JVM, which
 * has first run other algorithms and every option.
 */
final class LibraryBenchmark {
  private static final List<Integer> KS = List.of(2, 10, 20, 80, 640);
  private static final List<String> ALGORITHMS = List.of("next-k-fit", "bounded-best-fit");
  private static final int OPTIONS_K = 20;

  private record Option(String name, UnaryOperator<Packer<Item>> set) {}

  private static final List<Option> OPTIONS =
      List.of(
          new Option("plain", packer -> packer),
          new Option("overhead and cap", packer -> packer.overhead(4).maxItems(100)),
          new Option("eight keys", packer -> packer.groupBy(Item::key)),
          new Option("wait of 200", packer -> packer.maxWait(200)),
          new Option("wait of 50 ms", packer -> packer.maxWait(Duration.ofMillis(50))));

  /** Keeps the JIT from dropping the bins. */
  static @Nullable Object lastBin;

  private final List<Sizes> streams = Sizes.all();

  LibraryBenchmark() {
    for (Sizes sizes : streams) {
      for (String other : EngineBenchmark.OTHERS) {
        Packer<Item> packer = packer(Algorithm.named(other), sizes);
        OPTIONS.forEach(option -> count(option.set.apply(packer).pack(sizes.items())));
        count(iceberg(sizes, 2, false));
        count(iceberg(sizes, 2, true));
      }
    }
  }

  /** Next-k Fit is Iceberg's rule as it is, and Bounded Best Fit its rule of the largest first. */
  Table againstIceberg() {
    List<List<Table.Entry>> rows = new ArrayList<>();
    for (String name : ALGORITHMS) {
      for (Sizes sizes : streams) {
        List<String> cells = new ArrayList<>(List.of(name, sizes.name()));
        for (int k : KS) {
          Iterable<?> ours = packer(Algorithm.named(name).with("k", k), sizes).pack(sizes.items());
          Iterable<?> theirs = iceberg(sizes, k, name.equals("bounded-best-fit"));
          double[] nanos = TurnTimer.fastest(List.of(() -> count(ours), () -> count(theirs)));
          cells.add(cell(nanos[0], nanos[1], sizes));
        }
        rows.add(Table.row(cells.toArray(String[]::new)));
      }
    }
    List<String> header = new ArrayList<>(List.of("algorithm", "sizes"));
    KS.forEach(k -> header.add("k = " + k));
    return new Table("times Iceberg's speed (ns an item)", 2, header, rows, List.of());
  }

  Table options() {
    List<List<Table.Entry>> rows = new ArrayList<>();
    for (String name : ALGORITHMS) {
      for (Sizes sizes : streams) {
        Packer<Item> plain = packer(Algorithm.named(name).with("k", OPTIONS_K), sizes);
        double[] nanos =
            TurnTimer.fastest(
                OPTIONS.stream()
                    .map(option -> option.set.apply(plain).pack(sizes.items()))
                    .<Runnable>map(bins -> () -> count(bins))
                    .toList());
        List<String> cells = new ArrayList<>(List.of(name, sizes.name()));
        for (double option : nanos) {
          cells.add(cell(option, nanos[0], sizes));
        }
        rows.add(Table.row(cells.toArray(String[]::new)));
      }
    }
    List<String> header = new ArrayList<>(List.of("algorithm", "sizes"));
    OPTIONS.forEach(option -> header.add(option.name));
    return new Table("times the plain run's speed (ns an item)", 2, header, rows, List.of());
  }

  static Packer<Item> packer(Algorithm algorithm, Sizes sizes) {
    return Packer.of(algorithm, sizes.capacity(), Item::size).oversize(Oversize.OWN_BIN);
  }

  static Iterable<List<Item>> iceberg(Sizes sizes, int k, boolean largestBinFirst) {
    return new BinPacking.PackingIterable<>(
        sizes.items(), sizes.capacity(), k, Item::size, largestBinFirst);
  }

  static long count(Iterable<?> bins) {
    long count = 0;
    Object[] recent = new Object[8];
    for (Object bin : bins) {
      recent[(int) count++ & 7] = bin;
    }
    lastBin = recent;
    return count;
  }

  private static String cell(double ours, double peer, Sizes sizes) {
    return NumberText.fixed(peer / ours, 2)
        + " ("
        + NumberText.fixed(ours / sizes.items().size(), 0)
        + ")";
  }
}
