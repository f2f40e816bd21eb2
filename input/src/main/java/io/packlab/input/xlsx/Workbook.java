package io.packlab.input.xlsx;

import io.packlab.input.InputException;
import io.packlab.input.Messages;
import io.packlab.input.ReadContext;
import io.packlab.input.text.Xml;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import javax.xml.stream.XMLStreamException;
import org.jspecify.annotations.Nullable;

/**
 * An xlsx file: its sheets, and what their cells refer to. It is read with the JDK alone, because
 * the small readers hide what decides a size (hidden rows, formulas without a value) and refuse
 * workbooks without styles, and POI would triple the archive.
 */
public final class Workbook implements Closeable {
  static final long MOST_SHARED_CHARACTERS = 100_000_000;

  /** About what a string costs beyond its characters, in bytes. */
  private static final int STRING_OVERHEAD = 48;

  private final ZipFile zip;
  private final List<Sheet> sheets = new ArrayList<>();
  final List<String> sharedStrings = new ArrayList<>();
  final Styles styles = new Styles();
  boolean from1904;

  /** Whether its writer left the formulas to be calculated on opening. */
  boolean uncalculated;

  private Workbook(ZipFile zip) {
    this.zip = zip;
  }

  /** A zip file's index is at its end, so bytes that are not a file of their own become one. */
  public static Workbook open(ReadContext reading, InputStream bytes, boolean isTheFile)
      throws IOException {
    Path file = reading.source().file();
    boolean copied = !isTheFile || file == null;
    Path zipped = copied || file == null ? Files.createTempFile("packlab", ".xlsx") : file;
    Workbook book;
    try {
      if (copied) {
        Files.copy(bytes, zipped, StandardCopyOption.REPLACE_EXISTING);
      }
      book =
          new Workbook(
              new ZipFile(zipped.toFile(), ZipFile.OPEN_READ | (copied ? ZipFile.OPEN_DELETE : 0)));
    } catch (IOException | RuntimeException e) {
      if (copied) {
        Files.deleteIfExists(zipped);
      }
      throw damaged(reading, e);
    }
    try {
      book.index(reading);
      return book;
    } catch (IOException | XMLStreamException | RuntimeException e) {
      book.close();
      throw damaged(reading, e);
    }
  }

  public List<Sheet> sheets() {
    return sheets;
  }

  static InputException damaged(ReadContext reading, Exception e) {
    if (e instanceof InputException fault) {
      return fault;
    }
    return reading.fault(
        e instanceof Xml.OverLimit
            ? Messages.of(e)
            : "is not a readable xlsx file; save it again, or as CSV (" + Messages.of(e) + ")");
  }

  Xml part(String name) throws IOException, XMLStreamException {
    ZipEntry entry = entry(name);
    if (entry == null) {
      throw new IOException("it lacks " + name);
    }
    return new Xml(zip.getInputStream(entry));
  }

  /** The names of parts match in any letter case. */
  private @Nullable ZipEntry entry(String name) {
    ZipEntry exact = zip.getEntry(name);
    return exact != null
        ? exact
        : zip.stream()
            .filter(each -> each.getName().equalsIgnoreCase(name))
            .findFirst()
            .orElse(null);
  }

  private void index(ReadContext reading) throws IOException, XMLStreamException {
    String main = links("").getOrDefault("officeDocument", "xl/workbook.xml");
    if (entry(main) == null
        || !main.toLowerCase(Locale.ROOT).contains("workbook")
        || main.endsWith(".bin")) {
      throw reading.fault(
          entry("content.xml") != null
              ? "is an OpenDocument file (.ods); save it as .xlsx or CSV"
              : main.endsWith(".bin")
                  ? "is a binary workbook (.xlsb); save it as .xlsx or CSV"
                  : "is a zip archive, but no xlsx workbook; unpack it, or export the sizes as"
                      + " CSV");
    }
    Map<String, String> links = links(main);
    for (Xml xml = part(main); xml.nextIn("workbook"); ) {
      from1904 |= xml.is("workbookPr") && xml.flag("date1904");
      uncalculated |= xml.is("calcPr") && xml.flag("fullCalcOnLoad");
      if (xml.is("sheet")) {
        sheets.add(
            new Sheet(
                this,
                xml.attribute("name"),
                links.getOrDefault(
                    xml.attribute("id"), "xl/worksheets/sheet" + (sheets.size() + 1) + ".xml"),
                !xml.attribute("state").matches("hidden|veryHidden")));
      }
    }
    if (sheets.isEmpty()) {
      throw new IOException("it has no sheet");
    }
    String stylesPart = links.getOrDefault("styles", "xl/styles.xml");
    if (entry(stylesPart) != null) {
      styles.read(part(stylesPart));
    }
    String stringsPart = links.getOrDefault("sharedStrings", "xl/sharedStrings.xml");
    if (entry(stringsPart) != null) {
      readSharedStrings(part(stringsPart));
    }
  }

  /** The parts that a part links to, each under the link's id and under the end of its type. */
  private Map<String, String> links(String part) throws IOException, XMLStreamException {
    Map<String, String> links = new HashMap<>();
    String folder = part.substring(0, part.lastIndexOf('/') + 1);
    String list = folder + "_rels/" + part.substring(folder.length()) + ".rels";
    if (entry(list) != null) {
      for (Xml xml = part(list); xml.nextIn("Relationships"); ) {
        String target = xml.attribute("Target");
        String path = target.startsWith("/") ? target.substring(1) : folder + target;
        links.put(xml.attribute("Id"), path);
        links.put(xml.attribute("Type").replaceFirst(".*/", ""), path);
      }
    }
    return links;
  }

  private void readSharedStrings(Xml xml) throws XMLStreamException {
    long characters = 0;
    while (xml.nextIn("sst")) {
      if (xml.is("si")) {
        String text = xml.string("si");
        sharedStrings.add(text);
        characters += text.length();
        if (characters > MOST_SHARED_CHARACTERS) {
          throw new Xml.OverLimit(
              "its shared strings pass the limit of "
                  + MOST_SHARED_CHARACTERS
                  + " characters; save the sheet as CSV");
        }
        if (2 * characters + (long) STRING_OVERHEAD * sharedStrings.size()
            > Runtime.getRuntime().maxMemory() / 2) {
          throw new Xml.OverLimit(
              "its shared strings pass the limit of half the heap; save the sheet as CSV, or allow"
                  + " more with JAVA_OPTS=-Xmx8g");
        }
      }
    }
  }

  @Override
  public void close() throws IOException {
    zip.close();
  }
}
