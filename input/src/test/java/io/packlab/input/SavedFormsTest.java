package io.packlab.input;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Files as people save them give the clean file's result. */
class SavedFormsTest {
  private static final String CLEAN = "name,size\ncaf\u00e9,1500\nb,700.5\nc,1299.5\n";
  private static final String SIZES = "1500 700.5 1299.5";

  @TempDir Path folder;

  private static Arguments form(String name, String text) {
    return Arguments.of(name, text.getBytes(UTF_8));
  }

  static Stream<Arguments> forms() throws IOException {
    return Stream.of(
        form("clean", CLEAN),
        form("byte-order mark", "\ufeff" + CLEAN),
        Arguments.of("UTF-16", CLEAN.getBytes(UTF_16)),
        Arguments.of("UTF-16 without a mark", CLEAN.getBytes(UTF_16LE)),
        Arguments.of("Windows-1252", CLEAN.getBytes(Charset.forName("windows-1252"))),
        form("CRLF", CLEAN.replace("\n", "\r\n")),
        form("CR", CLEAN.replace("\n", "\r")),
        form("no last line break", CLEAN.strip()),
        form("tabs", CLEAN.replace(',', '\t')),
        form("semicolons and decimal commas", "name;size\na;1.500\nb;700,5\nc;1.299,5\n"),
        form("delimiter hint", "sep=;\nname;size\na;1500\nb;700,5\nc;1299,5\n"),
        form("thousands separators", "name,size\na,\"1,500\"\nb,700.5\nc,\"1,299.5\"\n"),
        form("spaced thousands", "name;size\na;1\u00a0500\nb;700,5\nc;1 299,5\n"),
        form("header case and spaces", CLEAN.replace("name,size", " Name , SIZE ")),
        form("title", "Stock, March\n\n" + CLEAN),
        form("padded title", "Stock 2024,\n" + CLEAN.replace("size", "length")),
        form("blank rows", CLEAN.replace("\nb", "\n\n,\nb") + "\n\n"),
        form("exponent", CLEAN.replace("1500", "1.5e3")),
        form("total row", CLEAN + "Total,3500\n"),
        form("id column", "id,length\n1,1500\n2,700.5\n3,1299.5\n"),
        form("no header", CLEAN.replace("name,size\n", "")),
        form("one column with decimal commas", "Size\n1500\n700,5\n1299,5\n"),
        form("list", "1500\n700.5\n1299.5\n"),
        form("list on one line", "1500, 700.5 1299.5"),
        form("units", "1.5kB\n700.5 B\n1299.5\n"),
        form("du", "1500\t./a, \"b\n700.5\t./c\n1299.5\t./d\n"),
        form(
            "JSON Lines",
            "{\"size\":1.5e3,\"tags\":[1]}\n{\"size\":700.5}\n\n{\"size\":\"1299.5\"}\n"),
        form("OR-Library", " 1\r\n u1\r\n 2000.0 3 2\r\n 1500\r\n 700.5\r\n 1299.5\r\n"),
        Arguments.of("gzip", gzip(CLEAN)),
        Arguments.of("xlsx", xlsx("stock")));
  }

  private static byte[] gzip(String text) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(bytes)) {
      out.write(text.getBytes(UTF_8));
    }
    return bytes.toByteArray();
  }

  private static byte[] xlsx(String... sheets) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (var book = new org.dhatim.fastexcel.Workbook(bytes, "test", "1.0")) {
      for (String name : sheets) {
        var sheet = book.newWorksheet(name);
        sheet.value(0, 0, "Stock");
        sheet.value(2, 0, "made");
        sheet.value(2, 1, "length");
        String[] sizes = {"1500", "700.50000000000011", "1299.5"};
        for (int i = 0; i < sizes.length; i++) {
          sheet.value(3 + i, 0, java.time.LocalDate.of(2024, 3, 1));
          sheet.style(3 + i, 0).format("yyyy-mm-dd").set();
          sheet.value(3 + i, 1, new BigDecimal(sizes[i]));
        }
      }
    }
    return bytes.toByteArray();
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("forms")
  void readsLikeTheCleanFile(String name, byte[] content) throws IOException {
    Read.of(Source.of(Files.write(folder.resolve("input"), content)), "capacity=2000").gives(SIZES);
    Read.of(content, "capacity=2000").gives(SIZES);
  }

  @Test
  void keepsTheTextOfALegacyCodePage() {
    Read.of(CLEAN.getBytes(Charset.forName("windows-1252")), "").startsWithRow("caf\u00e9,1500");
  }

  @Test
  void asksWhichSheetIsMeant() throws IOException {
    Read.of(xlsx("a", "b"), "").fails("\"a\", \"b\"", "--sheet");
    Read.of(xlsx("a", "b"), "sheet=b").startsWithRow("2024-03-01,1500");
  }

  @Test
  @Tag("slow")
  void damagedFilesEndInAResultOrAClearError() throws IOException {
    Random random = new Random(1);
    List<byte[]> seeds = forms().map(form -> (byte[]) form.get()[1]).toList();
    byte[] telling = "\",;\t\n\r .-e9{}[]#\0".getBytes(UTF_8);
    for (int round = 0; round < 2500; round++) {
      byte[] seed = seeds.get(random.nextInt(seeds.size()));
      byte[] bytes =
          Arrays.copyOf(
              seed, random.nextInt(4) == 0 ? 1 + random.nextInt(seed.length) : seed.length);
      for (int edits = random.nextInt(5); edits > 0; edits--) {
        bytes[random.nextInt(bytes.length)] =
            random.nextInt(4) == 0
                ? (byte) random.nextInt()
                : telling[random.nextInt(telling.length)];
      }
      Read read = Read.of(bytes, round % 4 == 0 ? "capacity=" : "capacity=2000");
      assertTrue(
          read.fault().isEmpty() || read.fault().startsWith("stdin"),
          new String(bytes, UTF_8) + "\n" + read.fault());
    }
  }
}
