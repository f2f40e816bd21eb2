package io.packlab.input.items;

import io.packlab.input.InputException;
import io.packlab.input.Messages;
import io.packlab.input.ReadContext;
import io.packlab.input.ReadOptions;
import io.packlab.input.Source;
import io.packlab.input.cells.JUnitReport;
import io.packlab.input.cells.JUnitTags;
import io.packlab.input.layout.InputLayout;
import io.packlab.input.quantity.Quantity;
import io.packlab.input.rows.Row;
import io.packlab.input.rows.Rows;
import io.packlab.input.rows.SkippedLines;
import java.io.IOException;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** Reads the times of an earlier run of tests: a JUnit report, or any table. */
public final class TimesFile {
  /** Is told of what a file holds. Times are in microseconds. */
  public interface Listener {
    /** A row of a table, with its other cells. Those that are likely to name a test come first. */
    void row(List<String> names, long micros);

    /** A tag of a report. The time is negative if it has none. */
    void tag(JUnitTags.Tag tag, long micros);
  }

  /** Three years, which no test takes. It keeps sums within a long. */
  private static final double MOST_SECONDS = 1e8;

  private TimesFile() {}

  /** Returns whether the unit of the times is known. If it is not, they are read as seconds. */
  public static boolean read(
      Source source, ReadOptions options, Consumer<String> notes, Listener listener) {
    ReadContext reading = new ReadContext(source, options, notes);
    try (OpenInput input = new OpenInput(reading)) {
      if (input.layout.dialect() instanceof JUnitReport report) {
        readReport(reading, report.tags(reading, input.text(reading)), listener);
        return true;
      }
      return readTable(reading, input, listener);
    } catch (IOException e) {
      throw InputException.unreadable(source.name(), e);
    }
  }

  private static void readReport(ReadContext reading, JUnitTags tags, Listener listener)
      throws IOException {
    boolean any = false;
    for (JUnitTags.Tag tag; (tag = tags.next()) != null; ) {
      any |= tag.kind() == JUnitTags.Kind.CASE;
      // Older versions of Surefire group thousands, and some tools write a decimal comma.
      String time = tag.time().strip().replace(",", tag.time().contains(".") ? "" : ".");
      if (!time.matches("|NaN|-?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?")) {
        throw reading.fault(
            tag.line(), "time " + Messages.quote(tag.time()) + " is not a number of seconds");
      }
      listener.tag(
          tag,
          time.matches("|NaN|-.*") ? -1 : micros(reading, tag.line(), Double.parseDouble(time)));
    }
    if (!any) {
      reading.note("empty", "the report holds no tests");
    }
  }

  private static boolean readTable(ReadContext reading, OpenInput input, Listener listener)
      throws IOException {
    InputLayout layout = input.layout;
    List<String> header = layout.heading().names();
    List<Integer> columns =
        IntStream.range(0, header.size())
            .filter(column -> column != layout.sizeColumn())
            .boxed()
            .sorted(
                Comparator.comparing(
                    column -> !header.get(column).matches("(?i).*(file|path|class|spec).*")))
            .toList();
    double second = layout.units().unit().factor().doubleValue();
    SkippedLines passed = new SkippedLines();
    Rows rows = input.rows(reading, passed);
    boolean hasUnit = reading.options().unit().isPresent() || layout.headerNamesUnit();
    for (Row row; (row = rows.next()) != null; ) {
      Quantity time = hasUnit ? null : Quantity.parse(row.cells().get(layout.sizeColumn()));
      hasUnit |= time != null && (time.hasUnit() || time.clock());
      listener.row(
          columns.stream().map(row.cells()::get).toList(),
          micros(reading, row.line(), second * row.size().approximate()));
    }
    String lines = passed.drain();
    if (layout.sampledRows() > 0 || !lines.isEmpty()) {
      reading.note(
          "layout", layout.describe(false, hasUnit) + (lines.isEmpty() ? "" : "; " + lines));
    }
    if (columns.isEmpty() && layout.sampledRows() > 0) {
      reading.note(
          "names",
          "has times but no names"
              + (reading.options().pattern().isPresent()
                  ? "; give --pattern a group (?<name>...) too"
                  : ""));
    }
    return hasUnit;
  }

  private static long micros(ReadContext reading, long line, double seconds) {
    if (seconds > MOST_SECONDS) {
      throw reading.fault(
          line,
          "the time is over three years; say its unit with " + reading.advice("unit", "UNIT"));
    }
    return Math.round(1e6 * seconds);
  }
}
