package io.packlab.pack;

import static io.packlab.input.ReadOption.COLUMN;
import static io.packlab.input.ReadOption.GROUP_BY;
import static io.packlab.input.ReadOption.KERF;
import static io.packlab.input.ReadOption.OVERHEAD;
import static io.packlab.input.ReadOption.OVERSIZE;
import static io.packlab.input.ReadOption.QUANTITY;
import static io.packlab.input.ReadOption.ROUND_UP;
import static io.packlab.input.ReadOption.UNIT;
import static io.packlab.pack.Pack.assertSays;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.packlab.input.InputException;
import io.packlab.input.ReadOption;
import io.packlab.output.Json;
import io.packlab.pack.write.Output;
import java.io.IOException;
import java.io.StringWriter;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Rows that are packed as they come. */
class StreamedRowsTest {
  @Test
  void decimalsAddUpExactly() throws IOException {
    assertEquals("size,bin\n0.1,1\n0.2,1\n", Pack.of("0.1\n0.2\n", "0.3").csv());
    assertTrue(Pack.of("0.1\n0.2000000000000000000000001\n", "0.3").csv().endsWith(",2\n"));
  }

  @Test
  void unitsOfBytesKeepTheirSizes() throws IOException {
    assertEquals("1", Pack.of("64MiB\n64M\n", "128MiB").totals("bins"));
    assertEquals("2", Pack.of("64MiB\n64M\n", "128MB").totals("bins"));
    assertEquals("2", Pack.of("1024\ta\n4\tb\n", "1MiB").with(UNIT, "KiB").totals("bins"));
  }

  @Test
  void aRowIsRepeatedByItsQuantity() throws IOException {
    assertEquals(
        "cut,qty,bin\n4,3,1\n4,3,1\n4,3,2\n",
        Pack.of("cut,qty\n4,3\n9,0\n", 10).with(QUANTITY, "qty").csv());
  }

  @Test
  void itemsAndInputsMayBeEmpty() throws IOException {
    assertEquals("size,bin\n0,1\n10,1\n0,1\n", Pack.of("0\n10\n0\n", 10).csv());
    assertEquals("0", Pack.of("", 10).totals("bins"));
    assertEquals("size,bin\n", Pack.of("", 10).with(COLUMN, "bytes").csv());
    assertEquals("name,size,bin\n", Pack.of("name,size\n", 10).csv());
  }

  @Test
  void oversizeItemsAreSetApartOrSkipped() throws IOException {
    assertEquals(
        "size,bin\n4,1\n11,2\n7,3\n5,1\n",
        Pack.of("4\n11\n7\n5\n", 10).with(OVERSIZE, "own-bin").csv());
    Pack skipping = Pack.of("4\n11\n7\n", 10).with(OVERSIZE, "skip");
    assertEquals("size,bin\n4,1\n11,\n7,2\n", skipping.csv());
    assertSays(skipping.notes, "1 item over the capacity: skipped");
  }

  @Test
  void rowsKeepTheirOrderWhenOffline() throws IOException {
    assertEquals(
        "size,bin\n3,1\n4,2\n6,2\n7,1\n",
        Pack.of("3\n4\n6\n7\n", 10).by("best-fit-decreasing").csv());
  }

  @Test
  void benchmarkFilesBringTheirCapacityAndBounds() throws IOException {
    String two = "2\n a\n 10 3 3\n6\n6\n6\n b\n 5 2 1\n2\n3\n";
    assertEquals(
        "4 3 4 4", Pack.of(two).totals("bins", "lower_bound", "lower_bound_l2", "best_known"));
    assertEquals(
        "instance,size,bin\nb,2,1\nb,3,1\n", Pack.of(two).with(ReadOption.INSTANCE, "b").csv());
    assertEquals("size,bin\n6,1\n6,2\n4,1\n", Pack.of("3\n10\n6\n6\n4\n").csv());
    assertEquals("size,bin\n6,1\n6,2\n4,1\n", Pack.of("2\n10\n6\t2\n4\t1\n").csv());
  }

  @ParameterizedTest
  @CsvSource({"2, 0, 1", "2.01, 0, 2", "1/3, 0, 1", "0, 1, 1", "0.1, 1, 2", "50, 0, 2"})
  void aKerfIsLostBetweenNeighboursAndAnOverheadOnEach(String kerf, String overhead, int last)
      throws IOException {
    assertEquals(
        "size,bin\n4,1\n4," + last + "\n",
        Pack.of("4\n4\n", 10).with(KERF, kerf).with(OVERHEAD, overhead).csv());
  }

  @Test
  @Tag("slow")
  void aKerfFitsBesideTheFinestScaleOfALongInput() throws IOException {
    String row = "x".repeat(1000) + ",1.5\n";
    assertEquals(
        "3000", Pack.of("name,size\n" + row.repeat(9000), "4.6").with(KERF, "0.05").totals("bins"));
  }

  @Test
  void roundingUpTakesWholeBlocksAndKeepsTheSizesAsGiven() throws IOException {
    assertEquals(
        "size,bin\n1,1\n2049,1\n0,1\n2049,2\n",
        Pack.of("1\n2049\n0\n2049\n", "8KiB").with(ROUND_UP, "2KiB").csv());
    Pack.of("9\n", 10).with(ROUND_UP, 4).fails("\"9\" rounded up is over the capacity");
  }

  @Test
  void keysNumberTheirBinsOnAndHaveTheirOwnTotals() throws IOException {
    Pack pack =
        Pack.of("topic,bytes\n1,6\n2,4\n1,4\n2,11\n2,7\n", 10)
            .with(GROUP_BY, "topic")
            .with(OVERSIZE, "own-bin");
    assertEquals("topic,bytes,bin\n1,6,1\n2,4,2\n1,4,1\n2,11,3\n2,7,4\n", pack.csv());
    assertEquals(
        "[{'key':'1','items':2,'bins':1,'lower_bound':1},{'key':'2','items':3,'bins':3,'lower_bound':3}]",
        pack.summary().get("keys").toString().replace('"', '\''));
    assertFalse(pack.notes.toString().contains("--max-keys"));
    assertEquals("5", pack.maxKeys(1).totals("bins"));
    assertSays(pack.notes, "--max-keys raises the limit");
  }

  @Test
  void aSkippedRowCountsAsAnArrival() throws IOException {
    assertEquals(
        "size,bin\n1,1\n11,\n1,2\n1,2\n",
        Pack.of("1\n11\n1\n1\n", 10).with(OVERSIZE, "skip").maxWait(1).csv());
  }

  @Test
  void aBadRowOfAShortInputIsFoundBeforeAnyComesOut() {
    Pack pack = Pack.of("6\n7\n11\n1\n", 10);
    StringWriter out = new StringWriter();
    assertEquals(3, assertThrows(InputException.class, () -> pack.print(Output.CSV, out)).line());
    assertEquals("", out.toString());
  }

  @Test
  void aShortInputGoesToTheAlgorithmThatNeedsFewerBins() throws IOException {
    assertEquals(
        "first-fit 2",
        Pack.of("6\n7\n4\n3\n", 10).by("next-fit", "first-fit").totals("algorithm", "bins"));
    assertEquals(
        "next-fit 2",
        Pack.of("6\n7\n", 10).by("next-fit", "first-fit").totals("algorithm", "bins"));
  }

  @Test
  void aComparisonPutsTheFewestBinsFirst() throws IOException {
    Pack pack = Pack.of("3\n4\n6\n7\n", 10).by("next-fit", "optimal", "profile-packing");
    String table = pack.comparison(false);
    assertTrue(
        table.matches("(?s).*\\noptimal\\S* +offline, proved +2 +0.00% .*next-fit.*"), table);
    assertTrue(
        table.matches("(?s).*\\nnext-fit +online +3 +50.00% +1 .*needs a prediction.*"), table);
    assertEquals(3, Json.MAPPER.readTree(pack.comparison(true)).at("/algorithms/1/bins").asInt());
  }
}
