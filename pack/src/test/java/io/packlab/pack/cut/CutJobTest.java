package io.packlab.pack.cut;

import static io.packlab.pack.Pack.assertSays;
import static java.util.stream.Collectors.toSet;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.NamedCsvRecord;
import io.packlab.api.Oversize;
import io.packlab.input.ReadOption;
import io.packlab.input.ReadOptions;
import io.packlab.input.ReadSettings;
import io.packlab.input.items.StockTable;
import io.packlab.pack.Pack;
import io.packlab.pack.held.SearchWatcher;
import java.io.IOException;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class CutJobTest {
  private final List<String> notes = new ArrayList<>();

  private CutReport cut(
      String cuts, String stock, ReadSettings settings, Optional<Object> minOffcut) {
    GivenStock given =
        new GivenStock(
            StockTable.read(
                Pack.source(stock), settings.forStockTable(), Optional.empty(), true, notes::add));
    ReadOptions reading = settings.oversize(Oversize.SKIP).forCuts(given.stock);
    CutJob.Request request =
        new CutJob.Request(
            Pack.source(cuts),
            reading,
            given,
            minOffcut.map(size -> ReadOption.sizeOf("min-offcut", size.toString())),
            true,
            Pack.OPTIMAL,
            Optional.empty());
    return new CutReport(
        CutJob.solve(request, SearchWatcher.UNWATCHED, notes::add), given, reading.bins());
  }

  private CutReport cut(String cuts, String stock) {
    return cut(cuts, stock, new ReadSettings(), Optional.empty());
  }

  private static ReadSettings saw(Object kerf, Object trim) {
    ReadSettings settings = new ReadSettings();
    ReadOption.KERF.parse(kerf.toString(), settings);
    ReadOption.TRIM.parse(trim.toString(), settings);
    return settings;
  }

  private static String stockAfter(CutReport report) {
    StringWriter out = new StringWriter();
    new StockAfter(report).write(out);
    return out.toString();
  }

  private static List<Map<String, String>> rows(String csv) throws IOException {
    try (CsvReader<NamedCsvRecord> reader = CsvReader.builder().ofNamedCsvRecord(csv)) {
      return reader.stream().map(NamedCsvRecord::getFieldsAsMap).toList();
    }
  }

  private static long number(Map<String, String> row, String column) {
    return Long.parseLong(row.get(column));
  }

  @Property(seed = "35", tries = 60)
  void everyBarAndTheWholeStockAddUp(@ForAll long seed) throws IOException {
    Random random = new Random(seed);
    int kerf = random.nextInt(6);
    int trim = random.nextInt(3) * random.nextInt(20);
    int shortest = 1 + random.nextInt(200);
    StringBuilder cuts = new StringBuilder("mark,material,length,qty\n");
    Map<String, Long> wanted = new HashMap<>();
    for (int piece = random.nextInt(6); piece >= 0; piece--) {
      wanted.put("p" + piece, 1L + random.nextInt(4));
      cuts.append(
          "p%d,m%d,%d,%d\n"
              .formatted(
                  piece,
                  random.nextInt(2),
                  50 * (1 + random.nextInt(12)),
                  wanted.get("p" + piece)));
    }
    StringBuilder stock = new StringBuilder("name,material,length,cost,quantity\n");
    Map<String, Long> bars = new HashMap<>();
    for (int kind = random.nextInt(5); kind >= 0; kind--) {
      int length = 30 + random.nextInt(1500);
      int quantity = 1 + random.nextInt(6);
      bars.put("s" + kind + " " + length, (long) quantity);
      stock.append(
          "s%d,%s,%d,%d,%d\n"
              .formatted(
                  kind,
                  List.of("m0", "m1", "").get(random.nextInt(3)),
                  length,
                  random.nextInt(3) * random.nextInt(40),
                  quantity));
    }
    CutReport report =
        cut(cuts.toString(), stock.toString(), saw(kerf, trim), Optional.of(shortest));
    StringWriter csv = new StringWriter();
    report.writeCsv(csv, notes::add);
    for (List<Map<String, String>> pattern :
        rows(csv.toString()).stream()
            .collect(Collectors.groupingBy(row -> row.get("pattern")))
            .values()) {
      Map<String, String> bar = pattern.get(0);
      long used =
          2L * trim
              + pattern.stream()
                  .mapToLong(row -> number(row, "pieces") * (number(row, "size") + kerf))
                  .sum();
      long length = number(bar, "stock_size");
      // The last cut may run partly past the end of the bar.
      assertTrue(
          number(bar, "offcut") > 0
              ? used + number(bar, "offcut") == length
              : used - kerf <= length && length <= used,
          pattern.toString());
      assertEquals(1, pattern.stream().map(row -> row.get("material")).distinct().count());
      pattern.forEach(
          row ->
              wanted.merge(
                  row.get("mark"), -number(row, "pieces") * number(row, "bars"), Long::sum));
      bars.merge(bar.get("stock") + " " + length, -number(bar, "bars"), Long::sum);
      bars.merge(
          bar.get("stock") + " " + bar.get("offcut"),
          number(bar, "offcut") >= shortest ? number(bar, "bars") : 0,
          Long::sum);
    }
    rows(stockAfter(report))
        .forEach(
            row ->
                bars.merge(
                    row.get("name") + " " + row.get("length"),
                    -number(row, "quantity"),
                    Long::sum));
    assertEquals(Set.of(0L), Set.copyOf(bars.values()), bars.toString());
    wanted.values().removeIf(left -> left == 0);
    assertEquals(wanted.isEmpty(), report.job.isComplete());
    assertEquals(
        wanted.entrySet().stream()
            .map(left -> left.getValue() + " " + left.getKey())
            .collect(toSet()),
        report.uncut().stream()
            .map(line -> line.replaceFirst(" x \\d+ \\((\\w+),.*", " $1"))
            .collect(toSet()));
  }

  @Test
  void columnsAreFoundAndMaterialsMatchInAnyCase() {
    String text =
        cut(
                """
                Pos,Mark,Size,Length,Amount,Species
                1,Rail,2x4,2000,2, Oak
                2,Leg,2x4,1000,3,pine
                """,
                "name,material,length,cost\nOak 45x70,oak,4200,38\nPine 45x70,PINE,4200,9\n")
            .text();
    assertSays(
        notes,
        "sizes in column \"Length\", quantities in \"Amount\", materials in \"Species\", labels in"
            + " \"Mark\"");
    assertTrue(text.matches("(?s).*Oak 45x70, 4200 +200 +2 x 2000 Rail.*cost 47.*"), text);
    assertTrue(text.endsWith("Waste: 16.7%\n  Oak: 4.8%\n  pine: 28.6%\n"), text);
  }

  @Test
  void anOffcutIsWrittenAsItsStockIs() {
    assertEquals(
        "length,cost,quantity\n8ft,,\n3 1/4 in,0,1\n",
        stockAfter(
            cut(
                "name,length\nStud,\"92 5/8\"\"\"\n",
                "length\n8ft\n",
                saw("1/8in", 0),
                Optional.empty())));
    String rest = stockAfter(cut("length (mm)\n2500\n", "length (m);price;quantity\n4,2;9,50;2\n"));
    assertEquals("length (m);price;quantity\n4,2;9,50;1\n1,7;0;1\n", rest);
    assertEquals(
        "length (m);price;quantity\n4,2;9,50;1\n0,2;0;1\n",
        stockAfter(cut("length (mm)\n1500\n", rest)));
  }

  @Test
  void thePageDrawsEachPieceToScale() {
    CutReport report =
        cut(
            "name,length,angle\nRail,500,45\nLeg,250,90\n",
            "length\n1000\n",
            saw(10, 20),
            Optional.of(100));
    assertSays(
        new SawPage(report).html("cuts.csv"),
        "Cut list for cuts.csv",
        "\"kerf\":0.01,\"trim\":0.02,\"offcut\":\"190, keep\"",
        "\"label\":\"Rail\",\"share\":0.5,\"details\":[\"45\"]");
  }

  private static final String PIECES =
      "name,length,qty,material\nRail,1200,3,oak\nLeg,700,2,pine\n";
  private static final String BARS =
      "name,length,cost,quantity,material\nLong,3000,20,,oak\nShort,1500,4,1,pine\n";

  @Test
  void thePlanShowsEachPatternWhatToBuyAndTheWaste() {
    assertEquals(
        """
        5 pieces from 3 bars in 3 patterns, kerf 3 mm, trim 10 mm
        material  pattern  bars  stock            offcut  pieces
        oak       1        1     Long, 3000 mm   1777 mm  1 x 1200 Rail
        oak       2        1     Long, 3000 mm    574 mm  2 x 1200 Rail
        pine      3        1     Short, 1500 mm    74 mm  2 x 700 Leg

        Shopping list, cost 44, proved optimal
        material  stock           bars  cost
        oak       Long, 3000 mm      2    40
        pine      Short, 1500 mm     1     4

        Waste: 33.3%, or 2.0% without the offcuts that are kept
          oak: 40.0%, or 0.8% without the offcuts that are kept
          pine: 6.7%
        """,
        cut(PIECES, BARS, saw("3mm", "10mm"), Optional.of(300)).text());
  }

  @Test
  void aMaterialThatOnlyOneFileHasIsPointedOut() {
    cut(PIECES, BARS);
    assertFalse(notes.toString().contains("no column"), notes.toString());
    cut(PIECES, "length\n3000\n");
    assertSays(notes, "the stock has no column \"material\", so each material may take any stock");
    cut("length\n500\n", BARS);
    assertSays(notes, "the pieces have no column \"material\", so each may be cut from any stock");
  }
}
