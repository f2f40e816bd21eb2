package io.packlab.input.xlsx;

import io.packlab.input.quantity.Quantity;
import io.packlab.input.text.Xml;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.xml.stream.XMLStreamException;
import org.jspecify.annotations.Nullable;

/** The cells of a sheet that span several rows. Only the first row stores the value. */
final class MergedCells {
  private static final Pattern RANGE =
      Pattern.compile("([A-Za-z]{1,3})(\\d{1,7}):[A-Za-z]{1,3}(\\d{1,7})");

  private record Span(long lastRow, String text, @Nullable Quantity number) {}

  /** By first row, the last row for each column. */
  private final Map<Long, Map<Integer, Long>> ranges = new HashMap<>();

  private final Map<Integer, Span> spans = new HashMap<>();

  /** The ranges stand after the rows, so this takes a pass over the sheet. */
  void read(Xml sheet) throws XMLStreamException {
    while (sheet.nextIn("worksheet")) {
      if (sheet.is("mergeCell")) {
        Matcher range = RANGE.matcher(sheet.attribute("ref"));
        if (range.matches()) {
          ranges
              .computeIfAbsent(Long.valueOf(range.group(2)), row -> new HashMap<>())
              .put(SheetRows.columnNumber(range.group(1)) - 1, Long.valueOf(range.group(3)));
        }
      }
    }
  }

  /** Gives a row the values that reach down to it, unless it has none of its own. */
  void fill(long row, List<String> text, Map<Integer, Quantity> typed) {
    spans.values().removeIf(span -> span.lastRow < row);
    if (!spans.isEmpty() && text.stream().anyMatch(cell -> !cell.isBlank())) {
      spans.forEach(
          (column, span) -> {
            while (text.size() <= column) {
              text.add("");
            }
            text.set(column, span.text);
            typed.compute(column, (same, own) -> span.number);
          });
    }
    ranges
        .getOrDefault(row, Map.of())
        .forEach(
            (column, lastRow) -> {
              if (column < text.size()) {
                spans.put(column, new Span(lastRow, text.get(column), typed.get(column)));
              }
            });
  }
}
