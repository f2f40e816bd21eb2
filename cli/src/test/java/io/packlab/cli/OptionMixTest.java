package io.packlab.cli;

import static java.util.stream.Collectors.groupingBy;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import io.packlab.cli.RandomMix.Row;
import io.packlab.output.Json;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;

/** Holds any mix of the options of {@code pack} to the same rules. */
class OptionMixTest {
  /** The only faults that a mix may have are those of its items. */
  private static final String DOES_NOT_FIT =
      "(?s).*(is empty in every row|must go together|do not fit into|no way to fit|do not go"
          + " into).*";

  private static final Map<String, String> DEFAULTS =
      Map.of(
          "--kerf",
          "0",
          "--overhead",
          "0",
          "--oversize",
          "error",
          "--max-keys",
          "20000",
          "--max-wait",
          "unbounded",
          "--time-limit",
          "10s",
          "--seed",
          "1",
          "--missing",
          "error",
          "--max-items",
          "" + Long.MAX_VALUE);

  /** A skipped item is in bin 0. */
  private record Placed(int id, Row row, long bin) {}

  @Provide
  Arbitrary<RandomMix> mixes() {
    return Arbitraries.randomValue(random -> new RandomMix(random.nextLong()));
  }

  @Property(seed = "30", tries = 250, maxDiscardRatio = 1)
  void rowsKeepEveryLimitAndAgreeWithTheTotals(@ForAll("mixes") RandomMix mix) throws IOException {
    Cli run = mix.pack("--output-format", "jsonl");
    Assume.that(run.exit() != 2 || !run.err().matches(DOES_NOT_FIT));
    List<Placed> items = new ArrayList<>();
    for (JsonNode line : lines(run)) {
      int id = line.path("id").asInt();
      items.add(new Placed(id, mix.rows.get(id), line.path("bin").asLong()));
    }
    assertEachItemOnce(mix, items);
    Map<Long, List<Placed>> bins =
        items.stream().filter(item -> item.bin > 0).collect(groupingBy(Placed::bin));
    bins.values().forEach(bin -> assertLimits(mix, bin));
    assertTrue(bins.size() <= mix.number("--bins", Long.MAX_VALUE));
    if (mix.has("--together")) {
      items.stream()
          .filter(item -> !item.row.team().isEmpty())
          .collect(groupingBy(item -> item.row.team()))
          .values()
          .forEach(team -> assertEquals(1, distinct(team, Placed::bin)));
    }

    JsonNode totals = mix.pack("--summary").json();
    long packed = bins.values().stream().mapToLong(List::size).sum();
    assertEquals(packed, totals.path("items").asLong());
    assertEquals(items.size() - packed, totals.path("skipped").asLong());
    assertEquals(bins.size(), totals.path("bins").asInt());
    assertTrue(totals.path("lower_bound").asInt() <= bins.size());
    if (mix.has("--bins")) {
      assertEquals(
          bins.values().stream().mapToLong(bin -> level(mix, bin)).max().orElse(0),
          totals.path("largest_bin").asLong());
    }
    assertEquals(
        bins.size(),
        lines(mix.pack("--output-format", "grouped")).stream()
            .filter(line -> line.path("bin").asLong() > 0)
            .count());
  }

  @Property(seed = "31", tries = 120)
  void spellingOutADefaultChangesNothing(
      @ForAll("mixes") RandomMix mix, @ForAll("formats") String format) {
    Cli plain = mix.pack("--output-format", format);
    DEFAULTS.forEach(mix.options::putIfAbsent);
    assertEquals(plain, mix.pack("--output-format", format));
  }

  @Provide
  Arbitrary<String> formats() {
    return Arbitraries.of("csv", "grouped", "patterns");
  }

  private static void assertEachItemOnce(RandomMix mix, List<Placed> items) {
    assertEquals(
        IntStream.range(0, mix.rows.size())
            .boxed()
            .flatMap(
                id ->
                    Collections.nCopies(mix.has("--quantity") ? mix.rows.get(id).quantity() : 1, id)
                        .stream())
            .toList(),
        items.stream().map(Placed::id).toList());
  }

  private static void assertLimits(RandomMix mix, List<Placed> bin) {
    assertTrue(!mix.has("--group-by") || distinct(bin, item -> item.row.key()) == 1);
    boolean alone =
        bin.size() == 1
            || (mix.has("--together")
                && !bin.get(0).row.team().isEmpty()
                && distinct(bin, item -> item.row.team()) == 1);
    if (!(alone && "own-bin".equals(mix.options.get("--oversize")))) {
      assertTrue(
          level(mix, bin)
              <= (mix.cutsStock ? RandomMix.LONG_STOCK : mix.number("--capacity", Long.MAX_VALUE)));
      assertTrue(bin.size() <= mix.number("--max-items", Long.MAX_VALUE));
    }
  }

  private static long level(RandomMix mix, List<Placed> bin) {
    long block = mix.number("--round-up", 1);
    long kerf = mix.number("--kerf", 0);
    return bin.stream()
            .mapToLong(
                item ->
                    (item.row.size() + block - 1) / block * block
                        + mix.number("--overhead", 0)
                        + kerf)
            .sum()
        - kerf;
  }

  private static long distinct(List<Placed> items, Function<Placed, Object> value) {
    return items.stream().map(value).distinct().count();
  }

  private static List<JsonNode> lines(Cli run) throws IOException {
    return Json.MAPPER.readerFor(JsonNode.class).<JsonNode>readValues(run.ok().out()).readAll();
  }
}
