package io.packlab.algorithms.prediction;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.packlab.api.Algorithm;
import io.packlab.api.Conditions;
import io.packlab.api.Packing;
import io.packlab.conformance.Conformance;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;

class ProfilePackingTest {
  private static final Algorithm PROFILE = Algorithm.of(new ProfilePacking());

  private static long bins(Algorithm algorithm, Conditions conditions, long[] sizes) {
    Packing packing = algorithm.start(conditions);
    Arrays.stream(sizes).forEachOrdered(packing::add);
    packing.finish();
    return packing.bins();
  }

  @Test
  void itConforms() {
    Conformance.require(PROFILE.with("lambda", 0.5).with("profile", 200));
  }

  @Test
  void itIsRefusedWithoutAPrediction() {
    assertTrue(
        assertThrows(IllegalArgumentException.class, () -> PROFILE.start(10))
            .getMessage()
            .contains("prediction"));
  }

  @Test
  void theProfileRoundsEachCountUpAndPacksByBestFitDecreasing() {
    assertEquals(
        List.of(Map.entry(List.of(7L, 3L), 2), Map.entry(List.of(3L), 1)),
        List.copyOf(Profile.of(new long[] {3, 7, 3}, 4, 10).entrySet()));
  }

  @Test
  void withNoTrustItIsFirstFit() {
    long[] sizes = new Random(1).longs(2000, 1, 101).toArray();
    Conditions conditions = Conditions.of(100).prediction(sizes);
    assertEquals(
        bins(Algorithm.named("first-fit"), conditions, sizes),
        bins(PROFILE.with("lambda", 0), conditions, sizes));
  }

  @Test
  void itUsesAsManyBinsAsThePlainReadingOfItsRules() {
    Random random = new Random(2);
    for (int round = 0; round < 300; round++) {
      long[] prediction = random.longs(1 + random.nextInt(30), 1, 16).toArray();
      long[] sizes = random.longs(400, 1, 21).toArray();
      int tenths = random.nextInt(11);
      int items = 1 + random.nextInt(60);
      assertEquals(
          plainly(Profile.of(prediction, items, 20), tenths, sizes),
          bins(
              PROFILE.with("lambda", tenths / 10.0).with("profile", items),
              Conditions.of(20).prediction(prediction),
              sizes));
    }
  }

  private static long plainly(Map<List<Long>, Integer> profile, int tenths, long[] sizes) {
    List<List<Long>> kinds = List.copyOf(profile.keySet());
    Map<List<Long>, Integer> spare = new HashMap<>(profile);
    List<Long> emptyPlaces = new ArrayList<>();
    Packing others = Algorithm.named("first-fit").start(20);
    int[] seen = new int[21];
    int[] followed = new int[21];
    long copies = 0;
    for (Long size : Arrays.stream(sizes).boxed().toList()) {
      List<List<Long>> holding = kinds.stream().filter(kind -> kind.contains(size)).toList();
      int at = size.intValue();
      if (!emptyPlaces.contains(size)
          && !holding.isEmpty()
          && 10 * followed[at] < tenths * seen[at]) {
        if (holding.stream().allMatch(kind -> spare.get(kind) == 0)) {
          profile.forEach((kind, count) -> spare.merge(kind, count, Integer::sum));
        }
        List<Long> last =
            holding.stream().filter(kind -> spare.get(kind) > 0).reduce((a, b) -> b).orElseThrow();
        spare.merge(last, -1, Integer::sum);
        emptyPlaces.addAll(last);
        copies++;
      }
      if (emptyPlaces.remove(size)) {
        followed[at]++;
      } else {
        others.add(size);
      }
      seen[at]++;
    }
    return copies + others.bins();
  }
}
