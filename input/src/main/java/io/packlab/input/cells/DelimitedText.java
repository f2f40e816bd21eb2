package io.packlab.input.cells;

import static java.util.Objects.requireNonNull;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import de.siegmar.fastcsv.reader.CsvRecordHandler;
import io.packlab.input.Messages;
import io.packlab.input.ReadContext;
import io.packlab.input.cells.Cells.Form;
import io.packlab.input.quantity.Numerals.Mark;
import io.packlab.input.quantity.Quantity;
import io.packlab.input.text.Text;
import io.packlab.input.text.TextReader;
import java.io.IOException;
import java.io.Reader;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** CSV and its kin, with quotes as RFC 4180 has them. */
public record DelimitedText(char separator, Mark mark) implements Dialect {
  /** Stands in as the separator of a single column. */
  public static final char NONE = '\u001f';

  /** A last line that no text holds. If it is not read as its own record, a quote was left open. */
  private static final String END = "\0";

  /** A list that was shortened with three points does not match. */
  private static final Pattern LIST = Pattern.compile("\\[(?:[\\s,]*+-?\\d++(?:\\.\\d++)?)*+\\s*]");

  private static final Pattern ELEMENT = Pattern.compile("[\\d.]+");

  public static DelimitedText by(char separator) {
    return new DelimitedText(
        separator,
        separator == ',' ? Mark.LIKELY_POINT : separator == ';' ? Mark.LIKELY_COMMA : Mark.UNKNOWN);
  }

  @Override
  public String phrase() {
    return switch (separator) {
      case NONE -> "one column";
      case ',' -> "CSV";
      case '\t' -> "TSV";
      default -> "CSV with \"" + separator + "\" between cells";
    };
  }

  @Override
  public String delimiter() {
    return separator == '\t' ? " " : String.valueOf(separator);
  }

  @Override
  public Records open(ReadContext reading, Text text) {
    return new Parser(reading, text, separator);
  }

  private static final class Parser implements Records {
    private final ReadContext reading;
    private final boolean partial;
    private final boolean countsLists;
    private final Iterator<CsvRecord> records;
    private long line;

    Parser(ReadContext reading, Text text, char separator) {
      this.reading = reading;
      partial = text.isPartial();
      countsLists = reading.columns().size().isPresent();
      records =
          CsvReader.builder()
              .fieldSeparator(separator)
              .allowExtraFields(true)
              .allowMissingFields(true)
              .trimWhitespacesAroundQuotes(false)
              .allowExtraCharsAfterClosingQuote(false)
              .maxBufferSize(4 * TextReader.LONGEST_LINE)
              .build(
                  CsvRecordHandler.of(
                      h ->
                          h.maxFieldSize(2 * TextReader.LONGEST_LINE)
                              .maxRecordSize(4 * TextReader.LONGEST_LINE)),
                  withEnd(text.reader(true)))
              .iterator();
    }

    @Override
    public @Nullable Cells next() throws IOException {
      try {
        if (!records.hasNext()) {
          return null;
        }
        CsvRecord record = records.next();
        line = record.getStartingLineNumber();
        List<String> cells = record.getFields();
        if (!cells.get(cells.size() - 1).endsWith(END)) {
          return new Cells(line, cells, formOf(cells), listLengths(cells), null, 0);
        }
        if (!partial && !cells.equals(List.of(END))) {
          throw reading.fault(line, "a quote opens in this row and never closes");
        }
        return null;
      } catch (CsvParseException e) {
        Throwable cause = Objects.requireNonNullElse(e.getCause(), e);
        if (cause instanceof RuntimeException own && !(cause instanceof CsvParseException)) {
          throw own;
        }
        if (Messages.of(cause).matches("(?is).*(maximum|insufficient).*")) {
          throw reading.fault(
              line + 1,
              "the row passes a limit: 16,384 cells, or "
                  + 2 * TextReader.LONGEST_LINE
                  + " characters in a cell, or twice that in all; check for a quote that never"
                  + " closes");
        }
        throw reading.fault(
            line + 1,
            "not valid CSV from here on; check the quotes ("
                + Messages.of(cause).lines().findFirst().orElse("")
                + ")");
      } catch (UncheckedIOException e) {
        throw requireNonNull(e.getCause());
      }
    }

    /**
     * If the user names a column, a list of numbers in a cell stands for its length, as in JSON.
     */
    private Map<Integer, Quantity> listLengths(List<String> cells) {
      Map<Integer, Quantity> lengths = Map.of();
      for (int column = 0; countsLists && column < cells.size(); column++) {
        String cell = cells.get(column);
        if (cell.startsWith("[") && LIST.matcher(cell).matches()) {
          lengths = new HashMap<>(lengths);
          lengths.put(
              column, Quantity.of(BigDecimal.valueOf(ELEMENT.matcher(cell).results().count())));
        }
      }
      return lengths;
    }

    /** "# 2 pencil" may be a name, so a comment has no digit in that place. */
    private static Form formOf(List<String> cells) {
      String first = cells.get(0);
      if (first.startsWith("# ") && !(first.length() > 2 && Character.isDigit(first.charAt(2)))) {
        return Form.COMMENT;
      }
      return LineDialect.isRule(first) && cells.stream().allMatch(LineDialect::isRule)
          ? Form.ASIDE
          : Form.ROW;
    }
  }

  private static Reader withEnd(Reader text) {
    Reader end = new StringReader("\n" + END);
    return new Reader() {
      private boolean ended;

      @Override
      public int read(char[] buffer, int offset, int length) throws IOException {
        int count = ended ? -1 : text.read(buffer, offset, length);
        ended = count < 0;
        return ended ? end.read(buffer, offset, length) : count;
      }

      @Override
      public void close() throws IOException {
        text.close();
      }
    };
  }
}
