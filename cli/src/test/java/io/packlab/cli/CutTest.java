package io.packlab.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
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

  @Test
  void aPartialPlanExitsWithThreeAndUpdatesTheStock() throws IOException {
    Path file = folder.resolve("stock.csv");
    cut(
            "length,qty\n600,3\n",
            "length,quantity\n1000,1\n700,1\n",
            "--partial",
            "--kerf",
            3,
            "--trim",
            5,
            "--min-offcut",
            100,
            "--stock-out",
            file)
        .fails(3, "not cut: 1 x 600");
    assertEquals("length,quantity,cost\n1000,0,\n700,0,\n387,1,0\n", Files.readString(file));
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
    cut("length,species,profile\n850,oak,45x70\n", "length,material\n900,ash\n")
        .fails(2, "same columns", "--material");
    cut("length,material\n850,oka\n", "length,material\n900,oak\n")
        .fails(2, "material \"oka\"", "spelling");
    cut("length,width\n300,45\n300,70\n", "length\n900\n", "--output-format", "csv")
        .fails(0, "\nCheck: pieces that differ in \"width\"", "--quantity width");
    cut("length\n890\n", "length\n900\n", "--trim", 6).fails(2, "with the trims", "--partial");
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
