package io.packlab.algorithms.optimal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.packlab.api.Algorithm;
import io.packlab.api.Bin;
import io.packlab.api.Bounds;
import io.packlab.api.Conditions;
import io.packlab.api.Cutter;
import io.packlab.api.Packer;
import io.packlab.api.Packing;
import io.packlab.api.Parameter;
import io.packlab.api.Solution;
import io.packlab.api.Stock;
import io.packlab.conformance.Conformance;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.LongStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class OptimalTest {
  private static final Algorithm OPTIMAL = Algorithm.named("optimal");
  private static final long NO_CAP = Long.MAX_VALUE;

  private static Packer<Long> packer(Algorithm algorithm, long capacity) {
    return Packer.of(algorithm, capacity, size -> size);
  }

  private static <T> T any(Random random, List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }

  private static List<Long> draw(Random random, int count, double low, double high, long capacity) {
    return LongStream.generate(() -> (long) (capacity * (low + (high - low) * random.nextDouble())))
        .limit(count)
        .boxed()
        .toList();
  }

  private static void assertValid(
      Solution<Long> solution, List<Long> sizes, long capacity, long kerf, long maxItems) {
    assertEquals(
        sizes.stream().sorted().toList(),
        solution.bins().stream().flatMap(bin -> bin.items().stream()).sorted().toList());
    for (Bin<Long> bin : solution.bins()) {
      assertEquals(
          bin.items().stream().reduce(-kerf, (level, size) -> Math.addExact(level, size + kerf)),
          bin.level());
      assertTrue(
          bin.level() <= capacity && bin.items().size() <= maxItems,
          () -> solution + " for " + capacity + ", " + maxItems);
    }
  }

  @Property(seed = "1", tries = 1500)
  void findsAndProvesWhatBruteForceFinds(@ForAll long seed) {
    Random random = new Random(seed);
    long whole = any(random, List.of(12L, 100L, 6000L, 1L << 40, Packing.MAX_CAPACITY));
    long kerf = any(random, List.of(0L, 0L, 1L, whole / 30));
    long capacity = whole - kerf;
    long maxItems = any(random, List.of(NO_CAP, NO_CAP, 1L, 2L, 3L, 4L));
    List<Long> kinds =
        new ArrayList<>(
            draw(
                random,
                2 + random.nextInt(12),
                0.08,
                any(random, List.of(0.4, 0.6, 1.0)),
                capacity));
    kinds.add(any(random, List.of(0L, capacity, capacity / 2, capacity / 3)));
    List<Long> sizes =
        random.ints(random.nextInt(11), 0, kinds.size()).mapToObj(kinds::get).toList();
    Solution<Long> solution = packer(OPTIMAL, capacity).kerf(kerf).maxItems(maxItems).solve(sizes);
    assertValid(solution, sizes, capacity, kerf, maxItems);
    long optimum = new BruteForce(sizes, kerf, maxItems).fewestBins(capacity);
    assertEquals(optimum, solution.bins().size());
    assertEquals(optimum, solution.bounds().lower());
  }

  /** The heuristics settle nearly all small inputs, so the tree is also asked on its own. */
  @Property(seed = "2", tries = 400)
  void theTreeRefutesATargetOnlyIfBruteForceDoes(@ForAll long seed) {
    Random random = new Random(seed);
    long capacity = any(random, List.of(40L, 1000L, 1L << 50));
    long maxItems = any(random, List.of(NO_CAP, 3L, 4L));
    List<Long> kinds = draw(random, 3 + random.nextInt(20), 0.1, 0.6, capacity);
    List<Long> sizes = random.ints(11, 0, kinds.size()).mapToObj(kinds::get).toList();
    long[] falling =
        sizes.stream()
            .distinct()
            .sorted(Collections.reverseOrder())
            .mapToLong(size -> size)
            .toArray();
    int[] counts =
        LongStream.of(falling).mapToInt(size -> Collections.frequency(sizes, size)).toArray();
    CuttingOrder order = new CuttingOrder(StockLimits.plain(capacity), maxItems, falling, counts);
    long optimum = new BruteForce(sizes, 0, maxItems).fewestBins(capacity);
    Effort effort = new Effort(Effort.UNLIMITED, Effort.UNLIMITED);
    ColumnGeneration relaxation = new ColumnGeneration();
    SearchNode root = relaxation.solve(order, SearchNode.Start.from(List.of()), 0, optimum, effort);
    assertTrue(root.bound <= optimum);
    int one = random.nextInt(order.types());
    int other = random.nextInt(order.types());
    int most = one == other ? counts[one] / 2 : Math.min(counts[one], counts[other]);
    int pairs = falling[one] > capacity - falling[other] ? 0 : random.nextInt(most + 1);
    boolean met = false;
    // Whatever pair is branched on, one of the branches must keep an optimal packing.
    for (int merged = pairs; merged >= 0; merged--) {
      PairBranch branch = new PairBranch(one, other, merged, merged < pairs);
      CuttingOrder child = order.after(branch);
      Incumbent standing = new Incumbent(order, 0, 0, (cost, bound, relaxed) -> {}, effort);
      standing.cost = Incumbent.NO_PACKING;
      SearchNode node = relaxation.solve(child, root.startOf(child, branch), 0, optimum, effort);
      standing.complete(child.without(node.floor()), effort);
      BranchAndPrice tree =
          new BranchAndPrice(node, optimum, relaxation, standing, BranchAndPrice.BranchRule.REFUTE);
      tree.search(effort, effort);
      assertTrue(standing.cost == optimum || tree.refutes());
      met |= standing.cost == optimum;
    }
    assertTrue(met);
  }

  /** The second case is the first one stretched, with sizes that lie on no grid. */
  @ParameterizedTest
  @ValueSource(longs = {1, 1_000_000_007_000L})
  void provesAnOptimumAboveTheRoundedUpProgram(long factor) {
    List<Long> sizes =
        LongStream.of(4, 6, 6, 9, 16, 29, 32, 37, 40, 62)
            .map(size -> size * factor + (factor > 1 ? size % 7 : 0))
            .boxed()
            .toList();
    long capacity = 81 * factor + (factor > 1 ? 100 : 0);
    assertEquals(4, new BruteForce(sizes, 0, NO_CAP).fewestBins(capacity));
    assertEquals(new Bounds(4, 4, 3), packer(OPTIMAL, capacity).solve(sizes).bounds());
  }

  @Property(seed = "3", tries = 150)
  void withNoEffortItIsBestFitDecreasingWithTrueBounds(@ForAll long seed) {
    Random random = new Random(seed);
    long capacity = any(random, List.of(30L, 1000L, Packing.MAX_CAPACITY));
    long maxItems = any(random, List.of(NO_CAP, 2L, 3L, 5L));
    List<Long> sizes =
        draw(random, random.nextInt(120), 0.04, any(random, List.of(0.3, 0.7)), capacity);
    Solution<Long> idle =
        packer(OPTIMAL.with("effort", 0), capacity).maxItems(maxItems).solve(sizes);
    Solution<Long> brief =
        packer(OPTIMAL.with("effort", 3), capacity).maxItems(maxItems).solve(sizes);
    assertValid(brief, sizes, capacity, 0, maxItems);
    assertEquals(
        packer(Algorithm.named("best-fit-decreasing"), capacity)
            .maxItems(maxItems)
            .solve(sizes)
            .bins()
            .size(),
        idle.bins().size());
    assertTrue(
        idle.bounds().lower() <= brief.bounds().lower()
            && brief.bins().size() <= idle.bins().size());
  }

  @ParameterizedTest
  @ValueSource(longs = {1000, 6000})
  void putsTripletsBackIntoTheirHundredBins(long capacity) {
    Random random = new Random(capacity);
    List<Long> sizes = new ArrayList<>();
    for (long large : draw(random, 100, 0.38, 0.49, capacity)) {
      long middle = random.nextLong(capacity / 4 + 1, (capacity - large) / 2 + 1);
      sizes.addAll(List.of(large, middle, capacity - large - middle));
    }
    Collections.shuffle(sizes, random);
    assertEquals(new Bounds(100, 100, 100), packer(OPTIMAL, capacity).solve(sizes).bounds());
  }

  @Test
  void provesManyCutsOfFewLengthsWithLittleEffort() {
    List<Long> sizes =
        LongStream.of(2490, 1590, 1210, 870, 2200)
            .boxed()
            .flatMap(size -> Collections.nCopies(4800, size).stream())
            .toList();
    Solution<Long> solution = packer(OPTIMAL.with("effort", 5), 6000).kerf(3).solve(sizes);
    assertValid(solution, sizes, 6000, 3, NO_CAP);
    assertTrue(solution.bounds().proved());
    assertTrue(
        solution.bins().size()
            < packer(Algorithm.named("best-fit-decreasing"), 6000)
                .kerf(3)
                .solve(sizes)
                .bins()
                .size());
  }

  @Test
  void tooManySizesForTheProgramStillGainOnBestFitAndRepeat() {
    List<Long> sizes = draw(new Random(1), 5000, 0.2, 0.5, 1L << 31);
    Packer<Long> packer = packer(OPTIMAL.with("effort", 300), 1L << 31);
    Solution<Long> solution = packer.solve(sizes);
    assertValid(solution, sizes, 1L << 31, 0, NO_CAP);
    assertFalse(solution.bounds().proved());
    assertTrue(
        solution.bins().size() < 1.01 * solution.bounds().lower(), solution.bounds().toString());
    assertEquals(solution, packer.solve(sizes));
    assertFalse(packer(OPTIMAL, 1L << 31).timeLimit(Duration.ZERO).solve(sizes).bounds().proved());
  }

  @Property(seed = "4", tries = 150)
  void splitsAsEvenlyAsBruteForce(@ForAll long seed) {
    Random random = new Random(seed);
    int bins = 1 + random.nextInt(4);
    long kerf = any(random, List.of(0L, 3L));
    List<Long> sizes =
        draw(random, 1 + random.nextInt(9), 0, 1, any(random, List.of(10L, 1000L, 1L << 55)));
    long maxItems = any(random, List.of(NO_CAP, (sizes.size() - 1L) / bins + 1));
    Solution<Long> split =
        packer(OPTIMAL, 1L << 60).kerf(kerf).maxItems(maxItems).split(sizes, bins);
    long lowest = new BruteForce(sizes, kerf, maxItems).lowestLevel(bins);
    assertValid(split, sizes, lowest, kerf, maxItems);
    assertEquals(Math.min(bins, sizes.size()), split.bins().size());
    assertEquals(List.of(lowest, lowest), List.of(split.bounds().found(), split.bounds().lower()));
  }

  @Test
  void aSplitIsNoWorseThanLongestFirstUnderAnyAlgorithmAndKeepsItsCeiling() {
    List<Long> sizes = List.of(3L, 3L, 2L, 2L, 2L);
    assertEquals(
        new Bounds(7, 6, 6),
        packer(Algorithm.named("next-fit"), 100).split(List.of(3L, 2L, 3L, 2L, 2L), 2).bounds());
    assertEquals(6, packer(OPTIMAL, 6).split(sizes, 2).bounds().found());
    assertThrows(IllegalArgumentException.class, () -> packer(OPTIMAL, 5).split(sizes, 2));
    assertThrows(
        IllegalArgumentException.class, () -> packer(OPTIMAL, 9).maxItems(2).split(sizes, 2));
  }

  @Test
  void conforms() {
    Conformance.check(OPTIMAL.with("effort", 1), 150)
        .forEach(finding -> assertTrue(finding.passed(), finding.toString()));
  }

  @Test
  void aTimeLimitLiftsOnlyAnEffortThatWasNotGiven() {
    Parameter<?> effort = OPTIMAL.parameters().get(0);
    assertEquals(-1L, lifted(OPTIMAL, effort));
    assertEquals(2000L, lifted(OPTIMAL.with("effort", 2000), effort));
  }

  @SuppressWarnings("unchecked")
  private static long lifted(Algorithm algorithm, Parameter<?> effort) {
    return algorithm.settings().getOrElse((Parameter<Long>) effort, -1L);
  }

  @Test
  void aPackerAndACutterTakeTheirConditionsWhole() {
    Conditions conditions = Conditions.of(10).kerf(1).maxItems(2);
    List<Long> sizes = List.of(5L, 5L, 5L, 1L, 1L, 1L, 1L, 1L);
    assertEquals(4, Packer.<Long>of(OPTIMAL, conditions, size -> size).solve(sizes).bins().size());
    assertEquals(
        2 * 10,
        Cutter.<Long>of(OPTIMAL, List.of(Stock.of(10)), conditions, size -> size)
            .cut(List.of(5L, 5L))
            .cost()
            .found());
  }
}
