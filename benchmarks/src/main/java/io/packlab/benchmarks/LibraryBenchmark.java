package io.packlab.benchmarks;

import io.packlab.api.Algorithm;
import io.packlab.api.Bin;
import io.packlab.api.Packer;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.StreamSupport;
import org.apache.iceberg.util.BinPacking;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.infra.Blackhole;

/**
 * One stream of objects in, and bins of objects out: ours, in a JVM that has run several
 * algorithms, and Iceberg's Next-k Fit.
 */
@State(Scope.Thread)
@OperationsPerInvocation(LibraryBenchmark.ITEMS)
public class LibraryBenchmark {
  static final int ITEMS = 200_000;
  static final long CAPACITY = Integer.MAX_VALUE;

  record Item(long size) {}

  @Param("2")
  public int k;

  @Param("next-k-fit")
  public String name = "";

  /** 0 for no limit. */
  @Param("0")
  public int maxItems;

  private final List<Item> items =
      new SplittableRandom(1).longs(ITEMS, 1, CAPACITY + 1).mapToObj(Item::new).toList();
  private Algorithm algorithm = Algorithm.named("next-k-fit");

  @Setup
  public void checkThePeerAndRunTheOthers() {
    algorithm = Algorithm.named(name).with("k", k);
    for (String other : EngineBenchmark.OTHERS) {
      Packer.of(Algorithm.named(other), CAPACITY, Item::size).pack(items).forEach(bin -> {});
    }
    long ours =
        Packer.of(Algorithm.named("next-k-fit").with("k", k), CAPACITY, Item::size)
            .pack(items.stream())
            .count();
    long theirs = StreamSupport.stream(theirs().spliterator(), false).count();
    if (ours != theirs) {
      throw new AssertionError("packlab used " + ours + " bins and Iceberg " + theirs);
    }
  }

  @Benchmark
  public void packlab(Blackhole sink) {
    for (Bin<Item> bin : ours()) {
      sink.consume(bin);
    }
  }

  @Benchmark
  public void iceberg(Blackhole sink) {
    for (List<Item> bin : theirs()) {
      sink.consume(bin);
    }
  }

  private Iterable<Bin<Item>> ours() {
    return Packer.of(algorithm, CAPACITY, Item::size)
        .maxItems(maxItems == 0 ? Long.MAX_VALUE : maxItems)
        .pack(items);
  }

  private Iterable<List<Item>> theirs() {
    return new BinPacking.PackingIterable<>(
        items, CAPACITY, k, Item::size, /* largestBinFirst= */ false);
  }
}
