package io.packlab.pack;

import static io.packlab.input.ReadOption.KERF;
import static io.packlab.input.ReadOption.OVERSIZE;
import static io.packlab.input.ReadOption.QUANTITY;
import static io.packlab.input.ReadOption.TOGETHER;
import static io.packlab.input.ReadOption.UNIT;
import static io.packlab.pack.Pack.assertSays;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import io.packlab.output.Json;
import io.packlab.pack.write.Output;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What each form of output prints. */
class OutputsTest {
  private static final String ROWS = "name,size\na,6\nb,7\nc,4\nd,11\n";

  private static Pack pack() {
    return Pack.of(ROWS, 10).with(OVERSIZE, "own-bin");
  }

  @ParameterizedTest
  @EnumSource
  void noFormIsEmptyOrDependsOnWhetherRowsWereHeld(Output form) throws IOException {
    assertFalse(pack().print(form).isBlank());
    if (form.showsBins()) {
      assertEquals(
          pack().by("next-fit").print(form),
          pack().by("next-fit").with(TOGETHER, "name").print(form));
    }
  }

  @Test
  void aGroupedLineHoldsOneBinWithItsRows() throws IOException {
    List<String> bins = new ArrayList<>();
    for (String line : pack().print(Output.GROUPED).lines().toList()) {
      JsonNode bin = Json.MAPPER.readTree(line);
      bins.add(bin.get("bin") + " " + bin.get("items").findValuesAsText("name"));
    }
    assertEquals(List.of("1 [a, c]", "2 [b]", "3 [d]"), bins.stream().sorted().toList());
  }

  @Test
  void theSummaryCountsWhatTheRowsShow() throws IOException {
    assertEquals(
        """
        {"items":4,"bins":3,"lower_bound":3,"lower_bound_l2":3,"max_open":2,"ratio":1.111111,\
        "instances":1,"oversize":1,"skipped":0,"algorithm":"first-fit","parameters":{},\
        "offline":false,"model":"online"}
        """,
        pack().print(Output.SUMMARY));
    assertEquals(
        "3 2 1 1", pack().with(OVERSIZE, "skip").totals("items", "bins", "oversize", "skipped"));
  }

  @Test
  void formulasAreProtectedAndThatIsNotedOnce() throws IOException {
    Pack pack = Pack.of("size,name\n1,=a\n2,=b\n", 10);
    assertEquals("size,name,bin\n1,=a,1\n2,=b,1\n", pack.print(Output.RAW_CSV));
    assertEquals("size,name,bin\n1,'=a,1\n2,'=b,1\n", pack.csv());
    assertEquals(1, pack.notes.stream().filter(note -> note.contains("--raw")).count());
  }

  @Test
  void anInputColumnNamedBinIsKept() throws IOException {
    assertEquals(
        "{\"size\":3,\"on\":true,\"input_bin\":\"x\",\"bin\":1}\n",
        Pack.of("{\"bin\":\"x\",\"size\":3,\"on\":true}\n", 10).print(Output.JSONL));
  }

  @Test
  void keysOfBlankHeadersDoNotGrowWithTheirNumber() throws IOException {
    String row = "x,".repeat(3000) + "6\n";
    String out = Pack.of(",".repeat(3000) + "size\n" + row, 10).print(Output.JSONL);
    assertTrue(out.startsWith("{\"\":\"x\",\"_\":\"x\",\"__\":\"x\","), out);
    assertTrue(out.length() < 10 * row.length(), out);
  }

  @Test
  void patternsAreInTheUnitsOfTheInput() throws IOException {
    assertEquals(
        """
        2 bins of 6000 mm, 1 pattern, kerf 3.2 mm
        count  pieces                 offcut
        2      1 x 2490 + 2 x 1590  323.6 mm
        """,
        Pack.of("length,qty\n2490,2\n1590,4\n", "6m")
            .with(QUANTITY, "qty")
            .with(UNIT, "mm")
            .with(KERF, "3.2mm")
            .by("optimal")
            .print(Output.PATTERNS));
  }

  @ParameterizedTest
  @ValueSource(strings = {"first-fit", "optimal"})
  void thePageHoldsEveryRowAsText(String algorithm, @TempDir Path folder) throws IOException {
    Path page = folder.resolve("page.html");
    Pack.of("name,size\n</script>,6\nsecond,7\n", 10).by(algorithm).page(page).csv();
    assertSays(Files.readString(page), "\\u003c/script>", "second", algorithm);
  }

  @Test
  void thePageDrawsEachItemToScaleInItsBin(@TempDir Path folder) throws IOException {
    Path page = folder.resolve("page.html");
    Pack.of(ROWS, 9).with(KERF, 1).with(OVERSIZE, "own-bin").by("next-fit").page(page).csv();
    JsonNode data =
        Json.MAPPER.readTree(
            Files.readString(page).split("type=\"application/json\">|</script>", -1)[1]);
    assertEquals(List.of("0.7", "0.8", "0.5", "1"), data.get("items").findValuesAsText("share"));
    assertEquals(List.of("1", "2", "3", "4"), data.get("items").findValuesAsText("bin"));
    assertEquals("lower bound 3, L2 4", data.get("bounds").asText());
  }

  @Test
  void aPatternNamesThePiecesOfAllItsBinsAndTheCommonestComesFirst() throws IOException {
    String list =
        Pack.of("name,size\na,9\nb,7\nc,7\nb,7\n", 10).by("next-fit").print(Output.PATTERNS);
    assertTrue(
        list.matches("(?s).*\n3 +1 x 7 +3 +7: b \\(2\\), c \\(1\\)\n1 +1 x 9 +1 +9: a\n"), list);
  }

  @Test
  void aLoosePackingAdvisesATighterAlgorithm() throws IOException {
    Pack tight = Pack.of("6\n4\n6\n4\n", 10).by("next-fit", "harmonic");
    Pack loose = Pack.of("6\n".repeat(9) + "4\n".repeat(9), 10).by("next-fit", "harmonic");
    tight.csv();
    loose.csv();
    assertFalse(tight.notes.toString().contains("for fewer bins"));
    assertSays(loose.notes, "for fewer bins try -a buffered-fit");
  }
}
