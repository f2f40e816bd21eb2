package io.packlab.pack.cut;

import static io.packlab.pack.Pack.assertSays;
import static io.packlab.pack.cut.Cuts.number;
import static io.packlab.pack.cut.Cuts.rows;
import static io.packlab.pack.cut.Cuts.stockAfter;
import static java.util.stream.Collectors.toSet;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class CutJobTest {
  private final Cuts jobs = new Cuts();
  private final List<String> notes = jobs.notes;

  private CutReport cut(String pieces, String stock, Object... options) {
    return jobs.cut(pieces, stock, options);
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
        cut(cuts.toString(), stock.toString(), "kerf", kerf, "trim", trim, "min-offcut", shortest);

    for (List<Map<String, String>> pattern :
        Cuts.plan(report).stream()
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
  void thePageDrawsEachPieceToScale() {
    CutReport report =
        cut(
            "name,length,angle\nRail,500,45\nLeg,250,90\n",
            "length\n1000\n",
            "kerf",
            10,
            "trim",
            20,
            "min-offcut",
            100);
    assertSays(
        new SawPage(report).html("cuts.csv"),
        "Cut list for cuts.csv",
        "\"kerf\":0.01,\"trim\":0.02,\"offcut\":\"190\",\"fate\":\", keep\",\"kept\":true",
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
        cut(PIECES, BARS, "kerf", "3mm", "trim", "10mm", "min-offcut", 300).text());
  }

  @Test
  void aMaterialThatOnlyOneFileHasIsPointedOut() {
    cut(PIECES, BARS);
    assertFalse(notes.toString().contains("no column"), notes.toString());
    cut(PIECES, "length\n3000\n");
    assertSays(notes, "the stock has no column \"material\", so each material may take any stock");
  }

  @Test
  void barsWithTheSameCutsAreOnePattern() throws IOException {
    CutReport alike = cut("length\n1500\n1400\n1500\n1400\n", "length\n2900\n");
    assertEquals(List.of("2", "2"), Cuts.plan(alike).stream().map(row -> row.get("bars")).toList());
    CutReport marked =
        cut("mark,length\na,1500\nb,1400\nc,1500\nd,1400\nc,1500\nd,1400\n", "length\n2900\n");
    assertSays(marked.text(), "3 bars in 1 pattern", "1 x 1500 a, c (2) + 1 x 1400 b, d (2)");
    assertEquals(
        List.of("a1", "b1", "c2", "d2"),
        Cuts.plan(marked).stream().map(row -> row.get("mark") + row.get("bars")).toList());
  }

  @Test
  void aRowOfQuantityZeroIsNoPieceWhateverElseItHolds() {
    String pieces =
        "mark,length,qty,note\na,1000,1\nb,-3,0,x\nc,,0\nd,long,0.0\ne,9999,0\nf,3 kg,0\n";
    CutReport report = cut(pieces, "length\n2000\n");
    assertSays(report.text(), "1 piece from 1 bar", "proved optimal");
    assertTrue(report.job.isComplete());
  }

  @Test
  void aListWithNoPiecesSaysSo() {
    for (String pieces : List.of("", "length,qty\n", "length,qty\n900,0\n")) {
      assertEquals(
          "The list has no pieces, so there is nothing to cut.\n",
          cut(pieces, "length\n2000\n").text());
    }
  }
}
