package io.packlab.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** {@code pack} with several stocks. A bar in a table's text stands for the end of a line. */
class StockTest {
  private static final String CUTS = "mark,length,qty\nRail,2490,2\nLeg,1590,3\nPost,1590,1\n";
  private static final String STOCK = "length,cost,quantity\n6000,58.00,\n3200,5.50,1\n";

  @TempDir Path folder;

  private Cli pack(String cuts, String stock, String options) throws IOException {
    Path file = Files.writeString(folder.resolve("stock.txt"), stock.replace('|', '\n'));
    return Cli.with(
        cuts,
        Stream.concat(Stream.of("pack", "--stock", file), Stream.of(options.split(" "))).toArray());
  }

  @Test
  void theCutListNamesEachPieceAndEndsInAShoppingList() throws IOException {
    assertEquals(
        """
        2 bins, 2 patterns, kerf 3
        count  pieces               offcut  stock  stock_size  names
        1      1 x 2490 + 2 x 1590     324      1        6000  2490: Rail; 1590: Leg (1), Post (1)
        1      2 x 1590                 17      2        3200  1590: Leg

        shopping list, cost 63.50, proved optimal
        stock  stock_size  count   cost
            1        6000      1  58.00
            2        3200      1   5.50
        """,
        pack(
                CUTS.replace("2490,2", "2490,1"),
                STOCK,
                "--quantity qty --kerf 3 --output-format patterns")
            .ok()
            .out());
  }

  @Test
  void rowsGetTheirStockInTheLastColumns() {
    assertEquals(
        "size,input_stock,bin,stock,stock_size\n9,a,1,2,10\n30,b,,,\n4,c,2,1,4.5\n",
        Cli.with(
                "size,stock\n9,a\n30,b\n4,c\n",
                (Object[]) "pack --capacity 4.5 --capacity 10 --oversize skip".split(" "))
            .ok()
            .out());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '!',
      value = {
        "length|6 m|3200 mm!12000",
        "Length (m);Price;Qty|6,0;58,00 €;|3,2;5,50 €;1!116",
        "6000|3200!12000",
        "[{\"size\": 6000, \"cost\": 58}, {\"size\": 3200, \"cost\": 1, \"quantity\": 0}]!116"
      })
  void theStockMayBeWrittenAsAnyInputMay(String stock, int cost) throws IOException {
    JsonNode summary = pack(CUTS, stock, "--quantity qty --unit mm --summary").json();
    assertEquals(cost, summary.path("cost").asDouble());
    assertEquals(cost, summary.path("cost_lower_bound").asDouble());
    assertTrue(summary.path("proved").asBoolean());
  }

  @Test
  void aStockWithAKeyIsThatKeysAlone() throws IOException {
    assertEquals(
        List.of("wood,length,bin,stock,stock_size", "oak,5,1,2,12", "ash,5,2,1,6"),
        pack("wood,length\noak,5\nash,5\n", "wood,length|ash,6|,12", "--group-by wood")
            .ok()
            .out()
            .lines()
            .toList());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '!',
      value = {
        "length,quantity|6000,1|3200,1!--summary!too little stock for the order; the rest can be"
            + " cut without 1 x",
        "length|2000|2400!--summary!stdin:2: size \"2490\" is over the longest stock",
        "length,cost|6000,cheap!--summary!stock.txt:2: cost \"cheap\" is not a number",
        "length,quantity|6000,1.5!--summary!stock.txt:2: quantity \"1.5\" is not a whole number",
        "width,cost|6000,1!--summary!no column named length",
        "length|6000!-a best-fit-decreasing!best-fit-decreasing cannot use several stocks",
        "length|6000!--capacity 10!does not go with --capacity",
        "length|6000!--max-wait 5!does not go with --max-wait",
        "length|6000!--bins 2!--stock"
      })
  void whatCannotBeDoneIsRefusedByName(String stock, String options, String message)
      throws IOException {
    pack(CUTS, stock, "--quantity qty " + options).fails(2, message);
  }

  @Test
  void quantitiesStayCounts() {
    String cuts = "length,qty\n2490,100000000\n1590,100000000\n1590,100000000\n";
    assertEquals(
        "100000000  1 x 2490 + 2 x 1590     330",
        Cli.with(
                cuts,
                (Object[])
                    "pack --quantity qty --capacity 6000 -a optimal --output-format patterns"
                        .split(" "))
            .ok()
            .out()
            .lines()
            .toList()
            .get(2));
  }
}
