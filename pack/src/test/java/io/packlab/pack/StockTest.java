package io.packlab.pack;

import static io.packlab.input.ReadOption.KERF;
import static io.packlab.input.ReadOption.OVERSIZE;
import static io.packlab.input.ReadOption.QUANTITY;
import static io.packlab.input.ReadOption.UNIT;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import io.packlab.input.ReadOption;
import io.packlab.output.Json;
import io.packlab.pack.write.Output;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Several stocks. A bar in a table's text stands for the end of a line. */
class StockTest {
  private static final String CUTS = "mark,length,qty\nRail,2490,2\nLeg,1590,3\nPost,1590,1\n";

  private static Pack pack(String cuts, String stock) {
    return Pack.of(cuts).with(QUANTITY, "qty").stock(stock.replace('|', '\n'));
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
        pack(CUTS.replace("2490,2", "2490,1"), "length,cost,quantity|6000,58.00,|3200,5.50,1")
            .with(KERF, 3)
            .print(Output.PATTERNS));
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
    JsonNode summary = pack(CUTS, stock).with(UNIT, "mm").summary();
    assertEquals(cost, summary.path("cost").asDouble());
    assertEquals(cost, summary.path("cost_lower_bound").asDouble());
    assertTrue(summary.path("proved").asBoolean());
  }

  @Test
  void tooLittleStockNamesWhatCannotBeCut() {
    pack(CUTS, "length,quantity|6000,1|3200,1")
        .fails("too little stock for the order; the rest can be cut without 1 x");
    pack(CUTS, "length|2000|2400").fails("stdin:2: size \"2490\" is over the longest stock");
  }

  @Test
  void whatNeedsOneCapacityIsRefused() {
    pack(CUTS, "6000|3200")
        .by("best-fit-decreasing")
        .fails("best-fit-decreasing cannot use several stocks");
    pack(CUTS, "6000|3200").maxWait(5).fails("does not go with --max-wait");
    pack(CUTS, "6000|3200").balanced().fails("--balance evens out bins of one capacity");
    pack(CUTS, "6000|3200").with(OVERSIZE, "own-bin").fails("give --oversize skip");
    pack(CUTS, "6000|3200").bins(2).fails("does not go with --stock");
  }

  @Test
  void theSummaryListsTheBarsOfEachStock() throws IOException {
    JsonNode stocks = pack(CUTS, "length,cost,quantity|6000,58,|3200,5,1").summary().get("stocks");
    assertEquals(
        "[{'stock':1,'stock_size':6000,'bins':2,'cost':116}]".replace('\'', '"'),
        Json.of(List.of(stocks.get(0))).strip());
  }

  @Test
  void rowsThatGoTogetherKeepTheCapOnItemsWithinTheStock() throws IOException {
    String rows = "size,job\n1,a\n1,a\n1,b\n1,b\n";
    Pack pack = Pack.of(rows).with(ReadOption.TOGETHER, "job").maxItems(2);
    assertEquals("2 4", pack.stock("length,cost\n10,3\n4,2\n").totals("bins", "cost"));
    pack.stock("length,quantity\n10,1\n").fails("keeps the rows of --together to --max-items");
  }
}
