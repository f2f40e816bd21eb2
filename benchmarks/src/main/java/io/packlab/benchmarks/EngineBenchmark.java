package io.packlab.benchmarks;

import io.packlab.api.Algorithm;
import io.packlab.api.Catalog;
import io.packlab.api.Conditions;
import io.packlab.api.Packing;
import java.util.List;
import java.util.SplittableRandom;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/**
 * One algorithm on bare sizes through the SPI, after the others have made its call sites
 * megamorphic.
 */
@State(Scope.Thread)
@OperationsPerInvocation(EngineBenchmark.ITEMS)
public class EngineBenchmark {
  static final int ITEMS = 200_000;
  static final List<String> OTHERS =
      List.of(
          "next-fit",
          "next-k-fit",
          "bounded-best-fit",
          "rom",
          "nc-rom",
          "harmonic",
          "bounded-harmonic-match",
          "buffered-fit");

  @Param("bounded-best-fit")
  public String name = "";

  @Param("40")
  public int k;

  /** The paper's capacity, or a coarse one such as 100. */
  @Param("2147483647")
  public long capacity;

  private final Catalog catalog = Catalog.load();
  private long[] sizes = {};

  @Setup
  public void runTheOthers() {
    sizes = new SplittableRandom(1).longs(ITEMS, 1, capacity + 1).toArray();
    for (int round = 0; round < 4; round++) {
      OTHERS.forEach(other -> pack(catalog.algorithm(other), 20_000));
    }
  }

  /** Harmonic's k is its m. */
  @Benchmark
  public long engine() {
    return pack(catalog.algorithm(name).with(name.equals("harmonic") ? "m" : "k", k), ITEMS);
  }

  private long pack(Algorithm algorithm, int count) {
    Packing packing = algorithm.start(Conditions.of(capacity));
    for (int i = 0; i < count; i++) {
      packing.add(sizes[i]);
    }
    packing.finish();
    return packing.bins();
  }
}
