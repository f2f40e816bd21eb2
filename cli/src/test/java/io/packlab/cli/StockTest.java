package io.packlab.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;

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

  @TempDir Path folder;

  private Cli pack(String cuts, String stock, String options) throws IOException {
    Path file = Files.writeString(folder.resolve("stock.txt"), stock.replace('|', '\n'));
    return Cli.with(
        cuts,
        Stream.concat(Stream.of("pack", "--stock", file), Stream.of(options.split(" "))).toArray());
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
        "length,cost|6000,cheap!--summary!stock.txt:2: cost \"cheap\" is not a number",
        "length,quantity|6000,1.5!--summary!stock.txt:2: quantity \"1.5\" is not a whole number",
        "width,cost|6000,1!--summary!no column named length",
        "length|6000!--capacity 10!does not go with --capacity"
      })
  void whatCannotBeDoneIsRefusedByName(String stock, String options, String message)
      throws IOException {
    pack(CUTS, stock, "--quantity qty " + options).fails(2, message);
  }
}
