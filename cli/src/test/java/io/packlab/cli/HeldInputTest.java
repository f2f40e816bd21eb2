package io.packlab.cli;

import static java.util.stream.Collectors.joining;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The options of {@code pack} under which it reads all the rows before it packs any. */
class HeldInputTest {
  private static Cli pack(String input, String options) {
    return Cli.with(input, (Object[]) ("pack " + options).split(" ", -1));
  }

  /** The sum of the first column by the last, which is the bin. */
  private static LongSummaryStatistics levels(String input, String options) {
    Map<String, Long> levels = new HashMap<>();
    for (String row : pack(input, options).ok().out().lines().skip(1).toList()) {
      String[] cells = row.split(",", -1);
      levels.merge(cells[cells.length - 1], Long.valueOf(cells[0]), Long::sum);
    }
    return levels.values().stream().mapToLong(level -> level).summaryStatistics();
  }

  /** Joining rows by a column of distinct values joins none, but has them all held. */
  @ParameterizedTest
  @ValueSource(strings = {"csv", "jsonl", "grouped", "patterns"})
  void rowsThatWentToDiskComeOutAsThoseOfAStreamDo(String format) {
    Random random = new Random(1);
    String rows =
        IntStream.range(0, 700)
            .mapToObj(
                row ->
                    "{\"size\": %d.5, \"id\": %d, \"key\": \"k%d\", \"name\": \"p\", \"more\": [{\"a\": null}, true, \"%s\"]}\n"
                        .formatted(random.nextInt(110), row, row % 3, "é".repeat(row * 7)))
            .collect(joining());
    String options =
        "--capacity 100 --column size --group-by key --oversize own-bin -a next-fit --output-format"
            + " "
            + format;
    assertEquals(pack(rows, options + " --together id").ok().out(), pack(rows, options).ok().out());
  }

  @Test
  void roundingUpTakesWholeBlocksAndKeepsTheSizesAsGiven() {
    assertEquals(
        "size,bin\n1,1\n2049,1\n0,1\n2049,2\n",
        pack("1\n2049\n0\n2049\n", "--capacity 8KiB --round-up 2KiB").ok().out());
    pack("9\n", "--capacity 10 --round-up 4").fails(2, "\"9\" rounded up is over the capacity");
  }

  @ParameterizedTest
  @ValueSource(strings = {"--capacity 11", "--capacity 11 -a optimal", "--bins 3"})
  void rowsOfOneValueShareABin(String options) throws IOException {
    String tests = "size,file\n5,a\n5,b\n6,\n5,a\n5,b\n";
    String all = options + " --kerf 1 --together file";
    List<String> bins =
        pack(tests, all).ok().out().lines().map(row -> row.split(",", -1)[2]).toList();
    assertEquals(bins.subList(1, 3), bins.subList(4, 6));
    assertEquals(3, levels(tests, all).getCount());
    assertEquals(5, pack(tests, all + " --summary").json().path("items").asInt());
  }

  @Test
  void aGroupThatFitsNoBinIsAFaultOrOversize() {
    String tests = "size,file\n6,a\n1,b\n6,a\n";
    pack(tests, "--capacity 10 --together file").fails(2, "stdin:4: the rows of \"a\"");
    assertEquals(
        "size,file,bin\n6,a,\n1,b,1\n6,a,\n",
        pack(tests, "--capacity 10 --together file --oversize skip").ok().out());
  }

  @Test
  void balancingLeavesNoTinyLastBin() {
    LongSummaryStatistics levels = levels("10\n".repeat(21), "--capacity 100 --balance");
    assertEquals(
        List.of(3L, 70L, 70L), List.of(levels.getCount(), levels.getMin(), levels.getMax()));
  }

  @Property(seed = "1", tries = 25)
  void balancingKeepsTheNumberOfBinsAndNarrowsTheirLevels(@ForAll long seed) {
    Random random = new Random(seed);
    String sizes =
        random
            .ints(1 + random.nextInt(200), 0, 2 + random.nextInt(1000))
            .mapToObj(s -> s + "\n")
            .collect(joining());
    String options =
        "--capacity 1000 --format list -a "
            + List.of("next-fit", "best-fit-decreasing", "next-fit --max-items 3")
                .get(random.nextInt(3));
    LongSummaryStatistics before = levels(sizes, options);
    LongSummaryStatistics after = levels(sizes, options + " --balance");
    assertEquals(
        List.of(before.getCount(), before.getSum()), List.of(after.getCount(), after.getSum()));
    assertTrue(after.getMax() <= before.getMax() && after.getMin() >= before.getMin());
  }

  @Test
  void theLargestBinIsThatOfTheBalancedRows() throws IOException {
    String sizes = new Random(2).ints(40, 1, 1000).mapToObj(size -> size + "\n").collect(joining());
    String options = "--format list --bins 7 --balance -a next-fit";
    assertEquals(
        levels(sizes, options).getMax(),
        pack(sizes, options + " --summary").json().path("largest_bin").asLong());
  }

  @Test
  void balancingKeepsQuantitiesAsCounts() {
    String order = "size,n\n1400,9000000\n910,20000000\n350,7000001\n";
    Cli cuts =
        pack(
                order,
                "--capacity 6000 --column size --quantity n -a optimal --balance --output-format"
                    + " patterns")
            .ok();
    assertTrue(cuts.out().lines().count() < 30, cuts.out());
  }

  @Test
  void aComparisonOfSplitsCanBeASummary() throws IOException {
    JsonNode best =
        pack("5\n4\n3\n3\n3\n", "--bins 2 --compare --summary").json().path("algorithms").get(0);
    assertEquals(9, best.path("largest_bin").asInt());
  }
}
