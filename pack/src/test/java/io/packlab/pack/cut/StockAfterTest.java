package io.packlab.pack.cut;

import static io.packlab.pack.Pack.assertSays;
import static io.packlab.pack.cut.Cuts.number;
import static io.packlab.pack.cut.Cuts.stockAfter;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.packlab.input.InputException;
import java.io.IOException;
import java.nio.charset.Charset;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StockAfterTest {
  private static final int KERF = 3;
  private static final int TRIM = 5;
  private static final int SHORTEST = 200;
  private static final long BLANK = 3001;

  private final Cuts cuts = new Cuts();

  /** Bars of one length have no material until they are cut, and then count for that of the job. */
  @Property(seed = "20", tries = 4)
  void afterTwentyJobsEachMaterialAddsUp(@ForAll long seed) throws IOException {
    Random random = new Random(seed);
    List<String> woods = List.of("oak", "ash", "elm");
    String rack =
        "material,length,cost,quantity\noak,4200,38,30\nash,2400,11,9\n," + BLANK + ",30,200\n";
    Map<String, Long> expected = lengths(rack);
    for (int job = 0; job < 20; job++) {
      StringBuilder pieces = new StringBuilder("wood,length,qty\n");
      for (int row = random.nextInt(4); row >= 0; row--) {
        pieces.append(
            "%s,%d,%d\n"
                .formatted(
                    woods.get(random.nextInt(3)),
                    100 + random.nextInt(1800),
                    1 + random.nextInt(3)));
      }
      CutReport report =
          cuts.cut(pieces.toString(), rack, "kerf", KERF, "trim", TRIM, "min-offcut", SHORTEST);
      assertTrue(report.job.isComplete());
      for (List<Map<String, String>> rows :
          Cuts.plan(report).stream()
              .collect(Collectors.groupingBy(row -> row.get("pattern")))
              .values()) {
        Map<String, String> bar = rows.get(0);
        long length = number(bar, "stock_size");
        long cut =
            2 * TRIM
                + rows.stream()
                    .mapToLong(row -> number(row, "pieces") * (number(row, "size") + KERF))
                    .sum();
        long scrap = length - cut < SHORTEST ? length - cut : 0;
        long gained = length == BLANK ? length : 0;
        expected.merge("", -gained * number(bar, "bars"), Long::sum);
        expected.merge(bar.get("wood"), (gained - cut - scrap) * number(bar, "bars"), Long::sum);
      }
      rack = stockAfter(report);
      expected.values().removeIf(length -> length == 0);
      assertEquals(expected, lengths(rack), rack);
    }
  }

  private static Map<String, Long> lengths(String rack) throws IOException {
    Map<String, Long> lengths = new HashMap<>();
    for (Map<String, String> row : Cuts.rows(rack)) {
      lengths.merge(
          row.get("material"), number(row, "length") * number(row, "quantity"), Long::sum);
    }
    lengths.values().removeIf(length -> length == 0);
    return lengths;
  }

  @Test
  void theStockGetsAColumnForEachMaterialOfAnOffcut() {
    String rack =
        stockAfter(cuts.cut("material,profile,length\noak,45x70,1000\n", "length\n3000\n"));
    assertEquals("length,cost,quantity,material,profile\n3000,,,,\n2000,0,1,oak,45x70\n", rack);
    assertSays(cuts.cut("material,profile,length\noak,45x95,900\n", rack).text(), " 3000 ");
    assertSays(cuts.cut("material,profile,length\nOak,45x70,900\n", rack).text(), " 2000 ");
  }

  @Test
  void anOffcutIsWrittenAsItsStockIs() {
    assertEquals(
        "length,cost,quantity\n8ft,,\n3 1/4 in,0,1\n",
        stockAfter(
            cuts.cut("name,length\nStud,\"92 5/8\"\"\"\n", "length\n8ft\n", "kerf", "1/8in")));
    String rest =
        stockAfter(cuts.cut("length (mm)\n2500\n", "length (m);price;quantity\n4,2;9,50;2\n"));
    assertEquals("length (m);price;quantity\n4,2;9,50;1\n1,7;0;1\n", rest);
    assertEquals(
        "length (m);price;quantity\n4,2;9,50;1\n0,2;0;1\n",
        stockAfter(cuts.cut("length (mm)\n1500\n", rest)));
  }

  @ParameterizedTest
  @CsvSource({
    "UTF-8,false,false,','",
    "UTF-8,true,true,;",
    "UTF-16LE,true,true,'\t'",
    "UTF-16BE,false,false,|",
    "windows-1252,false,true,;"
  })
  void theFileKeepsItsEncodingAndItsDelimiter(
      Charset charset, boolean marked, boolean crlf, String delimiter) {
    String before =
        (marked ? "\ufeff" : "") + "material,length,cost,quantity\nch\u00eane,3000,9,2\n";
    String after = before.replace("9,2", "9,1") + "ch\u00eane,2000,0,1\n";
    List<byte[]> saved =
        List.of(before, after).stream()
            .map(
                text ->
                    text.replace(",", delimiter)
                        .replace("\n", crlf ? "\r\n" : "\n")
                        .getBytes(charset))
            .toList();
    assertArrayEquals(
        saved.get(1),
        Cuts.savedStock(cuts.cut("material,length\nch\u00eane,1000\n", saved.get(0))));
  }

  @Test
  void aMaterialThatTheEncodingLacksIsRefused() {
    byte[] stock = "name,length\ncaf\u00e9,3000\n".getBytes(Charset.forName("windows-1252"));
    CutReport report = cuts.cut("material,length\n\u0434\u0443\u0431,1000\n", stock);
    assertSays(
        assertThrows(InputException.class, () -> Cuts.savedStock(report)).getMessage(),
        "rack: \"\u0434\u0443\u0431\" cannot be written in windows-1252");
  }

  @Test
  void theColumnsThatTheUserNamedAreTheOnesThatChange() {
    String stock = "length,hinta,kpl\n3000,9,2\n";
    assertEquals(
        "length,hinta,kpl\n3000,9,1\n2000,0,1\n",
        stockAfter(cuts.cut("length\n1000\n", stock, "stock-cost", "hinta", "stock-quantity", 3)));
    CutReport uncounted =
        cuts.cut("length\n1000\n", "length,quantity\n3000,1\n", "stock-quantity", "none");
    assertThrows(InputException.class, () -> stockAfter(uncounted));
  }
}
