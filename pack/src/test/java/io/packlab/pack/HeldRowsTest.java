package io.packlab.pack;

import static io.packlab.input.ReadOption.COLUMN;
import static io.packlab.input.ReadOption.FORMAT;
import static io.packlab.input.ReadOption.GROUP_BY;
import static io.packlab.input.ReadOption.KERF;
import static io.packlab.input.ReadOption.OVERSIZE;
import static io.packlab.input.ReadOption.QUANTITY;
import static io.packlab.input.ReadOption.TOGETHER;
import static io.packlab.pack.Pack.assertSays;
import static java.util.stream.Collectors.joining;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.packlab.output.Json;
import io.packlab.pack.write.Output;
import java.io.IOException;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The requests under which all rows are read before any is packed. */
class HeldRowsTest {
  /** Joining rows by a column of distinct values joins none, but has them all held. */
  @ParameterizedTest
  @EnumSource(names = {"CSV", "JSONL", "GROUPED", "PATTERNS"})
  void rowsThatWentToDiskComeOutAsThoseOfAStreamDo(Output form) throws IOException {
    Random random = new Random(1);
    String rows =
        IntStream.range(0, 700)
            .mapToObj(
                row ->
                    "{\"size\": %d.5, \"id\": %d, \"key\": \"k%d\", \"name\": \"p\", \"more\": [{\"a\": null}, true, \"%s\"]}\n"
                        .formatted(random.nextInt(110), row, row % 3, "é".repeat(row * 7)))
            .collect(joining());
    Pack pack =
        Pack.of(rows, 100)
            .with(COLUMN, "size")
            .with(GROUP_BY, "key")
            .with(OVERSIZE, "own-bin")
            .by("next-fit");
    assertEquals(pack.print(form), pack.with(TOGETHER, "id").print(form));
  }

  @Test
  void rowsOfOneValueShareABin() throws IOException {
    String tests = "size,file\n5,a\n5,b\n6,\n5,a\n5,b\n";
    for (Pack pack :
        List.of(Pack.of(tests, 11), Pack.of(tests, 11).by("optimal"), Pack.of(tests).bins(3))) {
      pack.with(KERF, 1).with(TOGETHER, "file");
      List<String> bins = pack.csv().lines().map(row -> row.split(",", -1)[2]).toList();
      assertEquals(bins.subList(1, 3), bins.subList(4, 6));
      assertEquals(3, Set.copyOf(bins.subList(1, 6)).size());
      assertEquals("5 3", pack.totals("items", "bins"));
    }
  }

  @Test
  void aGroupThatFitsNoBinIsAFaultOrOversize() throws IOException {
    Pack pack = Pack.of("size,file\n6,a\n1,b\n6,a\n", 10).with(TOGETHER, "file");
    pack.fails("stdin:4: the rows of \"a\"");
    assertEquals("size,file,bin\n6,a,\n1,b,1\n6,a,\n", pack.with(OVERSIZE, "skip").csv());
    assertEquals("size,file,bin\n6,a,1\n1,b,2\n6,a,1\n", pack.with(OVERSIZE, "own-bin").csv());
    Pack.of("size,file\n1,a\n1,a\n", 10)
        .with(TOGETHER, "file")
        .maxItems(1)
        .fails("stdin:3: the rows of \"a\"");
    Pack.of("size,file,key\n1,a,x\n1,a,y\n", 10)
        .with(TOGETHER, "file")
        .with(GROUP_BY, "key")
        .fails("stdin:3:");
  }

  @Test
  void aSplitComesWithItsBound() throws IOException {
    assertEquals(
        "test,time,bin\na,3s,1\nb,3s,1\nc,2s,2\nd,2s,2\ne,2000ms,2\n",
        Pack.of("test,time\na,3s\nb,3s\nc,2s\nd,2s\ne,2000ms\n").bins(2).csv());
    assertEquals(
        "2 0.3 0.3 true",
        Pack.of("0.1\n0.2\n0.25\n")
            .bins(2)
            .totals("bins", "largest_bin", "largest_bin_lower_bound", "proved"));
    assertEquals("size,bin\n0,1\n", Pack.of("0\n").bins(3).csv());
    assertEquals("size,bin\n", Pack.of("").bins(3).csv());
    Pack.of("4\n4\n", 7).bins(1).fails("do not fit into 1 bin of 7");
  }

  @Test
  void theLargestBinIsThatOfTheBalancedRows() throws IOException {
    String sizes = new Random(2).ints(40, 1, 1000).mapToObj(size -> size + "\n").collect(joining());
    Pack pack = Pack.of(sizes).with(FORMAT, "list").bins(7).by("next-fit").balanced();
    Map<String, Long> levels = new HashMap<>();
    pack.csv()
        .lines()
        .skip(1)
        .map(row -> row.split(",", -1))
        .forEach(cells -> levels.merge(cells[1], Long.valueOf(cells[0]), Long::sum));
    assertEquals(Collections.max(levels.values()).toString(), pack.totals("largest_bin"));
  }

  @Test
  void balancingKeepsQuantitiesAsCounts() throws IOException {
    String cuts =
        Pack.of("size,n\n1400,9000000\n910,20000000\n350,7000001\n", 6000)
            .with(COLUMN, "size")
            .with(QUANTITY, "n")
            .by("optimal")
            .balanced()
            .print(Output.PATTERNS);
    assertTrue(cuts.lines().count() < 30, cuts);
  }

  @Test
  void quantitiesStayCounts() throws IOException {
    assertSays(
        Pack.of("length,qty\n2490,100000000\n1590,100000000\n1590,100000000\n", 6000)
            .with(QUANTITY, "qty")
            .by("optimal")
            .print(Output.PATTERNS),
        "\n100000000  1 x 2490 + 2 x 1590     330\n");
  }

  @Test
  void eachInstanceNumbersItsBinsAsAStreamDoes() throws IOException {
    Pack pack = Pack.of("2\n a\n 10 3 3\n6\n6\n6\n b\n 5 2 1\n2\n3\n");
    assertEquals(pack.csv(), pack.by("optimal").csv());
    assertEquals("4 true", pack.totals("bins", "proved"));
  }

  @Test
  void aComparisonOfSplitsCanBeASummary() throws IOException {
    String json = Pack.of("5\n4\n3\n3\n3\n").bins(2).by("next-fit", "optimal").comparison(true);
    assertEquals(9, Json.MAPPER.readTree(json).at("/algorithms/0/largest_bin").asInt());
  }
}
