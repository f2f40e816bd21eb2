package io.packlab.cli;

import static java.util.stream.Collectors.joining;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.util.Random;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class DefaultAlgorithmTest {
  private static JsonNode summary(String rows, String options) throws IOException {
    return Cli.with(rows, (Object[]) ("pack --summary " + options).split(" ", -1)).json();
  }

  @Property(seed = "1", tries = 60)
  void aShortInputNeverTakesMoreBinsThanBoundedBestFit(
      @ForAll long seed, @ForAll @IntRange(min = 1, max = 400) int count, @ForAll boolean keyed)
      throws IOException {
    Random random = new Random(seed);
    int least = 1 + random.nextInt(300);
    int spread = 1 + random.nextInt(600);
    String rows =
        Stream.generate(() -> "k" + random.nextInt(9) + "," + (least + random.nextInt(spread)))
            .limit(count)
            .collect(joining("\n", "key,size\n", "\n"));
    String options = "--capacity 1000" + (keyed ? " --group-by key" : "");
    JsonNode chosen = summary(rows, options);
    long plain = summary(rows, options + " -a bounded-best-fit -k 20").get("bins").asLong();
    assertTrue(chosen.get("bins").asLong() <= plain);
    assertTrue(chosen.get("max_open").asInt() <= 20);
    assertEquals(chosen, summary(rows, options + " -a " + chosen.get("algorithm").asText()));
  }
}
