package io.packlab.api;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.LongStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class BinsTest {
  @Property(seed = "1", tries = 80)
  void searchesAgreeWithAPlainListOfBins(
      @ForAll long seed,
      @ForAll @IntRange(min = 1, max = 200) int k,
      @ForAll @IntRange(min = 1, max = 62) int bits) {
    SplittableRandom random = new SplittableRandom(seed);
    long capacity = 1L << bits;
    List<Long> byAge = new ArrayList<>();
    Packing packing =
        Strategies.of(
                k,
                bins ->
                    (size, c) -> {
                      List<Long> fitting =
                          byAge.stream().filter(bin -> bins.gap(bin) >= size).toList();
                      assertEquals(
                          fitting.stream().findFirst().orElse(Bins.NONE),
                          bins.oldestThatFits(size));
                      assertEquals(
                          fitting.stream()
                              .min(Comparator.comparingLong(bins::gap))
                              .orElse(Bins.NONE),
                          bins.fullestThatFits(size));
                      assertEquals(
                          byAge,
                          LongStream.iterate(
                                  bins.oldest(), bin -> bin != Bins.NONE, bins::nextNewer)
                              .boxed()
                              .toList());
                      if (seed % 2 == 0) {
                        assertEquals(
                            byAge.stream().sorted(Comparator.comparingLong(bins::level)).toList(),
                            LongStream.iterate(
                                    bins.emptiest(), bin -> bin != Bins.NONE, bins::nextFuller)
                                .boxed()
                                .toList());
                      }
                      if (!fitting.isEmpty() && random.nextBoolean()) {
                        bins.put(fitting.get(random.nextInt(fitting.size())));
                        return;
                      }
                      if (bins.atLimit()) {
                        bins.close(byAge.remove(random.nextInt(k)));
                      }
                      byAge.add(bins.open());
                      Long moved = byAge.remove(random.nextInt(byAge.size()));
                      bins.adopt(moved);
                      byAge.add(moved);
                    })
            .start(capacity);
    random.longs(600, 1, capacity + 1).forEach(packing::add);
    assertTrue(packing.peakOpen() <= k);
  }

  /** A group changes its orders with the searches that it has seen, and with how long they were. */
  @Property(seed = "1", tries = 30)
  void aSearchAgreesWithAPlainListWheneverItIsFirstUsed(
      @ForAll long seed, @ForAll @IntRange(min = 1, max = 30) int k) {
    SplittableRandom random = new SplittableRandom(seed);
    int[] firstUse = random.ints(3, 0, 4).map(choice -> choice * choice * choice * 200).toArray();
    int[] arrivals = {0};
    List<Long> byAge = new ArrayList<>();
    Packing packing =
        Strategies.of(
                k,
                bins ->
                    (size, c) -> {
                      int arrival = arrivals[0]++;
                      long best =
                          byAge.stream()
                              .filter(bin -> bins.gap(bin) >= size)
                              .min(Comparator.comparingLong(bins::gap))
                              .orElse(Bins.NONE);
                      if (arrival >= firstUse[0]) {
                        assertEquals(best, bins.fullestThatFits(size));
                      }
                      if (arrival >= firstUse[1]) {
                        assertEquals(byAge.stream().findFirst().orElse(Bins.NONE), bins.oldest());
                      }
                      if (arrival >= firstUse[2]) {
                        assertEquals(
                            byAge.stream()
                                .min(Comparator.comparingLong(bins::level))
                                .orElse(Bins.NONE),
                            bins.emptiest());
                      }
                      if (best != Bins.NONE) {
                        bins.put(best);
                        return;
                      }
                      if (bins.atLimit()) {
                        bins.close(byAge.remove(random.nextInt(k)));
                      }
                      byAge.add(bins.open());
                    })
            .start(1000);

    random.longs(6000, 1, 1001).forEach(packing::add);

    assertEquals(6000, arrivals[0]);
  }

  @Property(seed = "1", tries = 200)
  void itemsGetTheSameBinsWhetherOrNotAnyoneListens(
      @ForAll long seed,
      @ForAll @IntRange(min = 1, max = 4) int k,
      @ForAll @IntRange(min = 2, max = 9) int maxItems,
      @ForAll boolean waits) {
    Conditions capped = Conditions.of(10).maxItems(maxItems);
    Conditions conditions = waits ? capped.maxWait(3) : capped;
    Packing silent = closingAtRandom(k, seed).start(conditions);
    Packing heard = closingAtRandom(k, seed).start(conditions);
    heard.onClose((bin, level) -> {});

    new SplittableRandom(seed)
        .longs(200, -3, 11)
        .map(size -> Math.max(0, size))
        .forEach(size -> assertEquals(heard.add(size), silent.add(size)));

    assertEquals(heard.peakOpen(), silent.peakOpen());
  }

  /** First Fit, which also closes bins after it has placed the item, that item's own among them. */
  private static Algorithm closingAtRandom(int k, long seed) {
    SplittableRandom random = new SplittableRandom(~seed);
    return Strategies.of(
        k,
        bins ->
            (size, c) -> {
              Strategies.firstFit(bins, size);
              while (bins.count() > 0 && random.nextInt(3) == 0) {
                bins.close(random.nextBoolean() ? bins.oldest() : bins.emptiest());
              }
            });
  }
}
