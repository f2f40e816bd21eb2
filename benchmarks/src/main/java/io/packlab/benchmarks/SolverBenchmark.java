package io.packlab.benchmarks;

import io.packlab.api.Algorithm;
import io.packlab.api.Bounds;
import io.packlab.api.CutPlan;
import io.packlab.api.Cutter;
import io.packlab.api.Packer;
import io.packlab.api.Stock;
import io.packlab.output.NumberText;
import io.packlab.output.Table;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** {@code optimal} and CP-SAT on BPPLIB's instances, in turn, each on one thread. */
final class SolverBenchmark {
  private static final Duration LIMIT = Duration.ofSeconds(10);

  private record Outcome(boolean found, boolean proved, double seconds) {}

  private record Pair(Outcome ours, Outcome theirs) {}

  private SolverBenchmark() {}

  /** bpplib-optima.csv has a file, its family and its optimum on each line after the header. */
  static Table table() {
    Map<String, List<Pair>> families = new TreeMap<>();
    for (String line : PublicData.lines("bpplib-optima.csv").stream().skip(1).toList()) {
      String[] cells = line.split(",", -1);
      List<Long> numbers =
          PublicData.lines("bpplib/" + cells[0]).stream().map(Long::valueOf).toList();
      long capacity = numbers.get(1);
      List<Long> sizes = numbers.subList(2, numbers.size());
      long optimum = Long.parseLong(cells[2]);
      Packer<Long> ours =
          Packer.<Long>of(Algorithm.named("optimal"), capacity, size -> size).timeLimit(LIMIT);
      Pair pair =
          new Pair(
              judge(optimum, () -> ours.solve(sizes).bounds()),
              judge(optimum, () -> CpSat.solve(capacity, sizes, LIMIT)));
      System.err.println(cells[0] + ": " + pair);
      families.computeIfAbsent(cells[1], family -> new ArrayList<>()).add(pair);
    }
    List<List<Table.Entry>> rows = new ArrayList<>();
    families.forEach((family, pairs) -> rows.add(row(family, pairs)));
    rows.add(row("all", families.values().stream().flatMap(List::stream).toList()));
    return new Table(
        "optimal, and then CP-SAT, at " + LIMIT.toSeconds() + " s each",
        1,
        List.of(
            "family",
            "instances",
            "found",
            "proved",
            "median s",
            "most s",
            "found",
            "proved",
            "median s",
            "most s"),
        rows,
        List.of());
  }

  private static Outcome judge(long optimum, Supplier<Bounds> solver) {
    long start = System.nanoTime();
    Bounds bounds = solver.get();
    if (bounds.lower() > optimum || bounds.found() < optimum) {
      throw new AssertionError(bounds + " contradicts the optimum " + optimum);
    }
    return new Outcome(
        bounds.found() == optimum, bounds.proved(), (System.nanoTime() - start) / 1e9);
  }

  private static List<Table.Entry> row(String family, List<Pair> pairs) {
    return Table.row(
        Stream.of(
                Stream.of(family, "" + pairs.size()),
                cells(pairs.stream().map(Pair::ours).toList()),
                cells(pairs.stream().map(Pair::theirs).toList()))
            .flatMap(cells -> cells)
            .toArray(String[]::new));
  }

  private static Stream<String> cells(List<Outcome> outcomes) {
    double[] seconds = outcomes.stream().mapToDouble(Outcome::seconds).sorted().toArray();
    return Stream.of(
        "" + outcomes.stream().filter(Outcome::found).count(),
        "" + outcomes.stream().filter(Outcome::proved).count(),
        NumberText.fixed(seconds[seconds.length / 2], 3),
        NumberText.fixed(seconds[seconds.length - 1], 2));
  }

  /**
   * The patterns of generated orders for bars of 6000 with a kerf of 3, as found and as reduced.
   */
  static Table patterns() {
    List<List<Table.Entry>> rows = new ArrayList<>();
    SplittableRandom random = new SplittableRandom(1);
    for (int[] shape : new int[][] {{12, 20}, {25, 30}, {40, 20}, {60, 10}, {30, 200}}) {
      long[] sums = new long[3];
      for (int order = 0; order < 6; order++) {
        List<long[]> parts =
            random
                .longs(300, 2600)
                .distinct()
                .limit(shape[0])
                .mapToObj(length -> new long[] {length, random.nextLong(shape[1]) + 1})
                .toList();
        Cutter<long[]> cutter =
            Cutter.<long[]>of(Algorithm.named("optimal"), List.of(Stock.of(6000)), part -> part[0])
                .quantity(part -> part[1])
                .kerf(3);
        CutPlan<long[]> reduced = cutter.cut(parts);
        sums[0] += reduced.bars(0);
        sums[1] +=
            cutter.anyPatterns().cut(parts).patterns().stream()
                .map(CutPlan.Pattern::pieces)
                .distinct()
                .count();
        sums[2] += reduced.patterns().size();
      }
      rows.add(
          Table.row("" + shape[0], "1 to " + shape[1], "" + sums[0], "" + sums[1], "" + sums[2]));
    }
    return new Table(
        "six orders of each shape",
        0,
        List.of("lengths", "quantities", "bars", "patterns found", "patterns reduced"),
        rows,
        List.of());
  }
}
