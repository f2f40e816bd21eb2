package io.packlab.input;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.packlab.input.items.SizeStream;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;

/** Workbooks with only the parts that a case needs: no cell references, and mostly no styles. */
class WorkbookTest {
  private static final String STYLES =
      """
      <styleSheet><numFmts><numFmt numFmtId="164" formatCode="[h]:mm:ss.00"/>
      <numFmt numFmtId="165" formatCode="0.0 &quot;days&quot;"/></numFmts>
      <cellXfs><xf numFmtId="0"/><xf numFmtId="14"/><xf numFmtId="164"/><xf numFmtId="20"/>
      <xf numFmtId="165"/></cellXfs></styleSheet>\
      """;

  private static String text(String text) {
    return "<c t=\"inlineStr\"><is><t>" + text + "</t></is></c>";
  }

  private static String number(int style, String value) {
    return "<c s=\"" + style + "\"><v>" + value + "</v></c>";
  }

  private static String row(String... cells) {
    return "<row>" + String.join("", cells) + "</row>";
  }

  private static byte[] zip(Map<String, String> parts) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
      for (Map.Entry<String, String> part : parts.entrySet()) {
        zip.putNextEntry(new ZipEntry(part.getKey()));
        zip.write(part.getValue().getBytes(UTF_8));
      }
    }
    return bytes.toByteArray();
  }

  private static byte[] book(Map<String, String> more, String... rows) throws IOException {
    Map<String, String> parts = new HashMap<>(more);
    parts.putIfAbsent(
        "xl/workbook.xml", "<workbook><sheets><sheet name=\"a\"/></sheets></workbook>");
    parts.put(
        "xl/worksheets/sheet1.xml",
        "<worksheet><sheetData>" + String.join("", rows) + "</sheetData></worksheet>");
    return zip(parts);
  }

  private static byte[] styled(String... rows) throws IOException {
    return book(Map.of("xl/styles.xml", STYLES), rows);
  }

  @Test
  void numbersKeepTheirTypeWithoutStylesOrReferences() throws IOException {
    byte[] book = book(Map.of(), row(text("size")), row(number(0, "1.125")), row(text("2,5")));
    Read.of(book, "decimal-mark=comma").gives("1.125 2.5");
  }

  @Test
  void aMergedKeyHoldsForEachOfItsRowsInPartsOfAnyCase() throws IOException {
    String sheet =
        "<worksheet><sheetData>"
            + row(text("bar"), text("size"))
            + row(text("L"), number(0, "4"))
            + row("<c/>", number(0, "5"))
            + row("<c/>", number(0, "6"))
            + "</sheetData><mergeCells><mergeCell ref=\"A2:A3\"/></mergeCells></worksheet>";
    byte[] book =
        zip(
            Map.of(
                "XL/Workbook.xml",
                "<workbook><sheets><sheet name=\"a\"/></sheets></workbook>",
                "xl/Worksheets/Sheet1.xml",
                sheet));
    List<String> keys = new ArrayList<>();
    ReadOptions options =
        ReadOption.parse(Map.of("capacity", "9", "group-by", "bar")).forItems(List.of(), false);
    try (SizeStream items =
        new SizeStream(Source.of(new ByteArrayInputStream(book)), options, note -> {})) {
      while (items.next()) {
        keys.add(items.key());
      }
    }
    assertEquals(List.of("L", "L", ""), keys);
  }

  @Test
  void aUnitInTheNumberFormatCountsUnlessTheFormatScales() throws IOException {
    String styles =
        """
        <styleSheet><numFmt numFmtId="164" formatCode="[Blue][$-407]0.0\\ &quot;cm&quot;"/>
        <numFmt numFmtId="165" formatCode="0.0,&quot; m&quot;"/>
        <cellXfs><xf numFmtId="164"/><xf numFmtId="165"/></cellXfs></styleSheet>
        """;
    Map<String, String> parts = Map.of("xl/styles.xml", styles);
    Read.of(book(parts, row(number(0, "4.5")), row(number(1, "2500"))), "capacity=6000mm unit=mm")
        .gives("45 2500");
  }

  @Test
  void aFormulaNeedsItsStoredValue() throws IOException {
    String header = row(text("id"), text("cost"));
    Read.of(book(Map.of(), header, row(number(0, "1"), "<c><f>2*3</f><v>6</v></c>")), "")
        .gives("6");
    Read.of(book(Map.of(), header, row(number(0, "1"), "<c><f>2*3</f></c>")), "")
        .fails("stdin:2:", "formula");
    Map<String, String> lazy =
        Map.of(
            "xl/workbook.xml",
            "<workbook><sheets><sheet name=\"a\"/></sheets><calcPr"
                + " fullCalcOnLoad=\"1\"/></workbook>");
    Read.of(book(lazy, header, row(number(0, "1"), "<c><f>2*3</f><v>0</v></c>")), "")
        .fails("stdin:2:", "formula");
  }

  @Test
  void hiddenRowsArePackedWithANote() throws IOException {
    Read.of(
            book(
                Map.of(), row(number(0, "4")), "<row hidden=\"true\">" + number(0, "8") + "</row>"),
            "")
        .gives("4 8")
        .says("hidden", "row 2");
  }

  @Test
  void timesAreDurationsAndDatesAreNoSizes() throws IOException {
    String date = "<c s=\"1\"><f>TODAY()</f><v>45352</v></c>";
    byte[] book =
        styled(
            row(text("day"), text("took")),
            row(date, number(2, "1.0625")),
            row(date, number(3, "2.0833333333333332E-2")));
    Read.of(book, "capacity=48h").gives("91800 1800");
    Read.of(book, "capacity=48h column=day").fails("\"2024-03-01\" is not a number");
    Read.of(styled(row(number(4, "1.5"))), "").gives("1.5");
  }

  @Test
  void sharedStringsAreJoinedAndUnescaped() throws IOException {
    String strings =
        "<sst><si><r><t>si</t></r><r><t>ze_x000D_</t></r><rPh><t>x</t></rPh></si><si><t>6"
            + " mm</t></si></sst>";
    Read.of(
            book(
                Map.of("xl/sharedStrings.xml", strings),
                row("<c t=\"s\"><v>0</v></c>"),
                row("<c t=\"s\"><v>1</v></c>")),
            "")
        .gives("6")
        .hasHeader("size");
  }

  @Test
  void aCellHasALimit() throws IOException {
    Read.of(book(Map.of(), row(number(0, "1")), row(text("x".repeat(1_000_001)))), "")
        .fails("stdin:2:", "limit of 1000000");
  }

  @Test
  void otherFormatsAreNamed() throws IOException {
    Read.of(zip(Map.of("content.xml", "")), "").fails(".ods", "save it as");
    Read.of(zip(Map.of("a.csv", "1")), "").fails("zip archive");
    Read.of("PAR1\u0015\u0004").fails("Parquet", "CSV");
    Read.of(new byte[] {(byte) 0xd0, (byte) 0xcf, 0x11, (byte) 0xe0}, "").fails(".xls");
    Read.of("PAR1,6\n").gives("6");
  }
}
