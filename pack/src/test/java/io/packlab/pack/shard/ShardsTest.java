package io.packlab.pack.shard;

import static org.junit.jupiter.api.Assertions.assertEquals;

import io.packlab.input.ReadSettings;
import io.packlab.output.Json;
import io.packlab.pack.Pack;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ShardsTest {
  @Test
  void theTimesOfThreeHundredNamesAreBalanced() {
    Random random = new Random(1);
    Map<String, Double> seconds = new TreeMap<>();
    IntStream.range(0, 300)
        .forEach(i -> seconds.put("t/" + i + ".py", 60 * Math.pow(random.nextDouble(), 4)));
    TestTimes times = new TestTimes(seconds.keySet());
    times.read(Pack.source(Json.of(seconds)), new ReadSettings().forTimes(), note -> {});
    times.settle();
    Shards shards = new Shards(times, 4, Pack.OPTIMAL);
    List<String> all = new ArrayList<>();
    double even = seconds.values().stream().mapToDouble(time -> time).sum() / 4;
    for (int worker = 1; worker <= 4; worker++) {
      List<String> share = shards.shareOf(worker, seconds.keySet());
      assertEquals(even, share.stream().mapToDouble(seconds::get).sum(), 0.1);
      assertEquals(even, (double) shards.millis(share) / 1000, 0.1);
      all.addAll(share);
    }
    assertEquals(List.copyOf(seconds.keySet()), all.stream().sorted().toList());
  }
}
