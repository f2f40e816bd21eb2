package io.packlab.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CutTest {
  @TempDir Path folder;

  private Cli cut(String cuts, String stock, Object... options) throws IOException {
    return Cli.run(
        Stream.concat(
                Stream.of(
                    "cut",
                    Files.writeString(folder.resolve("cuts.csv"), cuts),
                    "--stock",
                    Files.writeString(folder.resolve("stock.csv"), stock)),
                Stream.of(options))
            .toArray());
  }

  private List<Map<String, String>> rows(Cli run) throws IOException {
    return Cli.csv(Files.writeString(folder.resolve("plan.csv"), run.out()));
  }

  private String stockAfter(String cuts, String stock, Object... options) throws IOException {
    Path file = folder.resolve("stock.csv");
    cut(cuts, stock, Stream.concat(Stream.of("--stock-out", file), Stream.of(options)).toArray())
        .ok();
    return Files.readString(file);
  }

  private static long number(Map<String, String> row, String column) {
    return Long.parseLong(row.get(column));
  }

  @Property(seed = "35", tries = 60)
  void everyBarAndTheWholeStockAddUp(@ForAll long seed) throws IOException {
    folder = Files.createTempDirectory("cut");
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
    Path after = folder.resolve("after.csv");
    Cli run =
        cut(
            cuts.toString(),
            stock.toString(),
            "--kerf",
            kerf,
            "--trim",
            trim,
            "--min-offcut",
            shortest,
            "--partial",
            "--stock-out",
            after,
            "--output-format",
            "csv");

    for (List<Map<String, String>> pattern :
        rows(run).stream().collect(Collectors.groupingBy(row -> row.get("pattern"))).values()) {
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
    Cli.csv(after)
        .forEach(
            row ->
                bars.merge(
                    row.get("name") + " " + row.get("length"),
                    -number(row, "quantity"),
                    Long::sum));
    assertEquals(Set.of(0L), Set.copyOf(bars.values()), bars.toString());
    wanted.values().removeIf(left -> left == 0);
    assertEquals(wanted.isEmpty() ? 0 : 3, run.exit(), run.err());
    assertEquals(
        wanted.size(), run.err().lines().filter(line -> line.startsWith("not cut")).count());
    wanted.forEach(
        (mark, left) ->
            assertTrue(
                run.err().matches("(?s).*not cut: " + left + " x \\d+ \\(" + mark + ",.*"),
                run.err()));
  }

  @Test
  void columnsAreFoundAndMaterialsMatchInAnyCase() throws IOException {
    Cli run =
        cut(
"""
Pos,Mark,Size,Length,Amount,Species
1,Rail,2x4,2000,2, Oak
2,Leg,2x4,1000,3,pine
""",
                "name,material,length,cost\nOak 45x70,oak,4200,38\nPine 45x70,PINE,4200,9\n")
            .ok();
    run.fails(
        0,
        "sizes in column \"Length\", quantities in \"Amount\", materials in \"Species\", labels in"
            + " \"Mark\"");
    assertTrue(
        run.out().matches("(?s).*Oak 45x70, 4200 +200 +2 x 2000 Rail.*cost 47.*"), run.out());
    assertTrue(run.out().endsWith("Waste: 16.7%\n  Oak: 4.8%\n  pine: 28.6%\n"), run.out());
  }

  @Test
  void eachGuessCanBeOverridden() throws IOException {
    List<Map<String, String>> rows =
        rows(
            cut(
                    "a,b,c,qty\n300,2,x,9\n",
                    "long,wide\n700,50\n",
                    "--column",
                    "a",
                    "--quantity",
                    "b",
                    "--material",
                    "c",
                    "--stock-column",
                    "long",
                    "--output-format",
                    "csv")
                .ok());
    assertEquals(
        List.of("2", "700", "100"),
        Stream.of("pieces", "stock_size", "offcut").map(rows.get(0)::get).toList());
  }

  @Test
  void doubtfulFilesAreQuestioned() throws IOException {
    cut("length,qty\n850,3\n", "name,length\nroll,900\nroll,900\n")
        .fails(2, "stock.csv:3: repeats line 2", "quantity");
    Cli.run("pack", folder.resolve("cuts.csv"), "--stock", folder.resolve("stock.csv"))
        .fails(0, "repeats line 2", "\"qty\" is not used");
    cut("length,qty\n850,3x\n", "length\n900\n").fails(2, "cuts.csv:2: quantity \"3x\"");
    cut("length,material,profile\n850,oak,45x70\n", "length,material\n900,oak\n")
        .fails(2, "same columns", "--material");
    cut("length,material\n850,oka\n", "length,material\n900,oak\n")
        .fails(2, "material \"oka\"", "spelling");
    cut("length,width\n300,45\n300,70\n", "length\n900\n")
        .fails(0, "differ in \"width\"", "found no quantities");
    cut("length\n890\n", "length\n900\n", "--trim", 6).fails(2, "with the trims", "--partial");
  }

  @Test
  void anOffcutIsWrittenAsItsStockIs() throws IOException {
    assertEquals(
        "length,cost,quantity\n8ft,,\n3 1/4 in,0,1\n",
        stockAfter("name,length\nStud,\"92 5/8\"\"\"\n", "length\n8ft\n", "--kerf", "1/8in"));
    assertEquals(
        "length (m);price;quantity\n4,2;9,50;1\n1,7;0;1\n",
        stockAfter("length (mm)\n2500\n", "length (m);price;quantity\n4,2;9,50;2\n"));
    assertEquals(
        "length (m);price;quantity\n4,2;9,50;1\n0,2;0;1\n",
        stockAfter("length (mm)\n1500\n", Files.readString(folder.resolve("stock.csv"))));
  }

  @Test
  void theStockStaysAsItIsIfThereIsNoPlan() throws IOException {
    String stock = "length,quantity\n3600,2\n";
    Path file = folder.resolve("stock.csv");
    cut("length,qty\n2400,3\n", stock, "--stock-out", file)
        .fails(2, "too little stock", "--partial");
    cut("length\n2400\n", stock, "--stock-out", file, "--html", file).fails(2, "is the input");
    assertEquals(stock, Files.readString(file));
  }

  @Test
  void severalLengthsMayStandBeforeTheFile() throws IOException {
    Path cuts = Files.writeString(folder.resolve("cuts.csv"), "name,length\n</script>,2500\n");
    Path page = folder.resolve("page.html");
    assertTrue(
        Cli.run("cut", "--capacity", 6000, 3000, cuts, "--html", page)
            .ok()
            .out()
            .contains("length 3000, proved"));
    assertTrue(Files.readString(page).contains("\\u003c/script>"));
  }
}
