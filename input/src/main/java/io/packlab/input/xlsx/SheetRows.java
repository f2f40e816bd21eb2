package io.packlab.input.xlsx;

import io.packlab.input.Messages;
import io.packlab.input.ReadContext;
import io.packlab.input.cells.Cells;
import io.packlab.input.cells.Cells.Form;
import io.packlab.input.cells.Records;
import io.packlab.input.quantity.Amount;
import io.packlab.input.quantity.Quantity;
import io.packlab.input.quantity.Unit;
import io.packlab.input.text.Xml;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.time.LocalDateTime;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import javax.xml.stream.XMLStreamException;
import org.jspecify.annotations.Nullable;

/** The rows of a sheet, streamed. A formula gives the value that was saved with it. */
final class SheetRows implements Records {
  /** A spreadsheet shows 15 digits, and stores 0.1 as 0.10000000000000001. */
  private static final MathContext SHOWN = new MathContext(15);

  private static final int MOST_COLUMNS = 16_384;
  private static final BigDecimal SECONDS_A_DAY = BigDecimal.valueOf(86_400);

  /** The year 9999 ends here. No spreadsheet shows a larger number as a date. */
  private static final BigDecimal LAST_DAY = BigDecimal.valueOf(2_958_466);

  private static final Quantity UNCALCULATED =
      Quantity.broken(
          "is a formula with no stored value; open the workbook in a spreadsheet and save it");

  private final ReadContext reading;
  private final Workbook book;
  private final Xml xml;
  private final MergedCells merged;
  private long row;
  private List<String> text = new ArrayList<>();
  private Map<Integer, Quantity> typed = new HashMap<>();

  SheetRows(ReadContext reading, Workbook book, Xml xml, MergedCells merged) {
    this.merged = merged;
    this.reading = reading;
    this.book = book;
    this.xml = xml;
  }

  @Override
  public @Nullable Cells next() {
    try {
      while (xml.nextIn("sheetData")) {
        if (xml.is("row")) {
          return row();
        }
      }
      return null;
    } catch (Xml.OverLimit e) {
      throw reading.fault(row, Messages.of(e));
    } catch (XMLStreamException | RuntimeException e) {
      throw Workbook.damaged(reading, e);
    }
  }

  private Cells row() throws XMLStreamException {
    row = xml.attribute("r").isEmpty() ? row + 1 : Long.parseLong(xml.attribute("r"));
    Form form = xml.flag("hidden") ? Form.HIDDEN : Form.ROW;
    text = new ArrayList<>();
    typed = new HashMap<>();
    while (xml.nextIn("row")) {
      if (xml.is("c")) {
        for (int column = column(xml.attribute("r")); text.size() < column; ) {
          text.add("");
        }
        text.add(cell());
      }
    }
    merged.fill(row, text, typed);
    return new Cells(row, text, form, typed, null, 0);
  }

  /** From 1 for A, or 0 if the reference has no letter. */
  static int columnNumber(String reference) {
    int number = 0;
    for (int i = 0; i < reference.length() && Character.isLetter(reference.charAt(i)); i++) {
      number = Math.min(2 * MOST_COLUMNS, 26 * number + (reference.charAt(i) & 0x1f));
    }
    return number;
  }

  /** A cell with no reference follows the one before it. */
  private int column(String reference) throws XMLStreamException {
    int number = columnNumber(reference);
    int column = number == 0 ? text.size() : number - 1;
    if (column < text.size() || column >= MOST_COLUMNS) {
      throw new XMLStreamException("row " + row + " has a cell out of place");
    }
    return column;
  }

  private String cell() throws XMLStreamException {
    String type = xml.attribute("t");
    Styles.Format format = book.styles.of(xml.attribute("s"));
    String formula = null;
    String value = null;
    while (xml.nextIn("c")) {
      if (xml.is("f")) {
        formula = xml.text();
      } else if (xml.is("v")) {
        value = xml.text();
      } else if (xml.is("is")) {
        value = xml.string("is");
      }
    }
    boolean none = value == null || (value.isEmpty() && !type.equals("str"));
    // Some writers store 0 for every formula, and ask the spreadsheet to calculate them all.
    if (formula != null && (none || (book.uncalculated && "0".equals(value)))) {
      typed.put(text.size(), UNCALCULATED);
      return none ? "" : "0";
    }
    if (value == null || value.isEmpty()) {
      return "";
    }
    return switch (type) {
      case "s" -> book.sharedStrings.get(Integer.parseInt(value.strip()));
      case "str" -> Xml.unescaped(value);
      case "b" -> String.valueOf(value.equals("1") || value.equals("true"));
      case "", "n" -> number(value.strip(), format);
      default -> value;
    };
  }

  private String number(String value, Styles.Format format) {
    Styles.Shown shown = format.shown();
    BigDecimal number;
    try {
      number = new BigDecimal(value);
    } catch (NumberFormatException e) {
      return value;
    }
    if (Math.abs((long) number.scale()) > 400) {
      typed.put(text.size(), Quantity.of(number));
      return number.toString();
    }
    if (shown == Styles.Shown.NUMBER || number.abs().compareTo(LAST_DAY) > 0) {
      BigDecimal seen = Amount.of(number.scale() == 0 ? number : number.round(SHOWN)).shown();
      typed.put(text.size(), Quantity.of(seen).in(Unit.named(format.unit())));
      return (seen.toPlainString() + " " + format.unit()).strip();
    }
    BigDecimal seconds = number.multiply(SECONDS_A_DAY).setScale(3, RoundingMode.HALF_UP);
    long millis = seconds.movePointRight(3).longValue();
    if (shown == Styles.Shown.DATE) {
      return date(millis);
    }
    typed.put(text.size(), Quantity.ofSeconds(seconds.stripTrailingZeros()));
    return clock(millis);
  }

  /** The 1900 system counts a 29 February 1900, so its early dates start a day later. */
  private String date(long millis) {
    LocalDateTime epoch =
        book.from1904
            ? LocalDateTime.of(1904, 1, 1, 0, 0)
            : LocalDateTime.of(1899, 12, millis < 61L * 86_400_000 ? 31 : 30, 0, 0);
    return epoch.plus(millis, ChronoUnit.MILLIS).toString().replaceFirst("T00:00$", "");
  }

  private static String clock(long millis) {
    long length = Math.abs(millis);
    return (millis < 0 ? "-" : "")
        + String.format(
                Locale.ROOT,
                "%d:%02d:%02d.%03d",
                length / 3_600_000,
                length / 60_000 % 60,
                length / 1000 % 60,
                length % 1000)
            .replaceFirst("\\.000$", "");
  }
}
