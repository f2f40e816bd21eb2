package io.packlab.input.items;

import io.packlab.input.InputException;
import io.packlab.input.Messages;
import io.packlab.input.ReadContext;
import io.packlab.input.ReadOptions;
import io.packlab.input.ReadOptions.Columns;
import io.packlab.input.Source;
import io.packlab.input.StockRow;
import io.packlab.input.layout.InputLayout;
import io.packlab.input.layout.StockColumns;
import io.packlab.input.quantity.Amount;
import io.packlab.input.quantity.Numerals;
import io.packlab.input.quantity.Quantity;
import io.packlab.input.quantity.WhiteSpace;
import io.packlab.input.rows.Row;
import io.packlab.input.rows.Rows;
import io.packlab.input.rows.SkippedLines;
import io.packlab.input.text.TextForm;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The file of {@code --stock}: a length in each row, and perhaps a cost and a quantity. */
public final class StockTable {
  public static final int MOST_ROWS = 1000;
  private static final long MOST_BARS = 1_000_000_000_000L;

  public final InputLayout layout;
  public final StockColumns columns;
  public final TextForm form;

  /** The columns that the user chose. */
  public final Columns chosen;

  /** The rows as they were written, and as stocks. */
  public final List<Row> rows = new ArrayList<>();

  public final List<StockRow> stock = new ArrayList<>();

  private final ReadContext reading;
  private final boolean byMaterial;
  private final Numerals numerals;

  private StockTable(
      ReadContext reading, OpenInput input, Optional<String> keyColumn, boolean byMaterial)
      throws IOException {
    this.byMaterial = byMaterial;
    this.reading = reading;
    layout = input.layout;
    form = input.form(reading);
    chosen = reading.columns();
    columns = StockColumns.of(reading, layout, keyColumn, byMaterial);
    numerals =
        new Numerals(
            layout.mark(),
            "say which with " + reading.advice("decimal-mark", "point") + " or comma",
            note -> reading.note("mark", note));
  }

  /** The key column is named as among the items. {@code cut} matches materials itself. */
  public static StockTable read(
      Source source,
      ReadOptions options,
      Optional<String> keyColumn,
      boolean byMaterial,
      Consumer<String> notes) {
    ReadContext reading = new ReadContext(source, options, notes);
    try (OpenInput input = new OpenInput(reading)) {
      SkippedLines passed = new SkippedLines();
      StockTable table = new StockTable(reading, input, keyColumn, byMaterial);
      table.addAll(input.rows(reading, passed));
      String lines = passed.drain();
      if (!lines.isEmpty()) {
        reading.note("passed", lines);
      }
      return table;
    } catch (IOException e) {
      throw InputException.unreadable(source.name(), e);
    }
  }

  private void addAll(Rows all) throws IOException {
    for (Row row; (row = all.next()) != null; ) {
      if (stock.size() == MOST_ROWS) {
        throw reading.fault(row.line(), "there may be at most " + MOST_ROWS + " stocks");
      }
      stock.add(stockOf(row));
      questionIfRepeated(row);
      rows.add(row);
    }
    if (stock.isEmpty()) {
      throw reading.fault("lists no stock; give at least one length");
    }
    if (!byMaterial) {
      remarkOnUnusedColumns(columns.keys());
    }
  }

  /** Whoever lists a bar twice means two bars, but a row with no quantity stands for any number. */
  private void questionIfRepeated(Row row) {
    Optional<Row> earlier =
        rows.stream().filter(other -> other.cells().equals(row.cells())).findFirst();
    if (earlier.isPresent() && cell(row, columns.quantity()).isEmpty()) {
      String doubt =
          "repeats line "
              + earlier.get().line()
              + ", but a row with no quantity already means any number of bars; for so many bars,"
              + " give them in a column named quantity";
      if (byMaterial) {
        throw reading.fault(row.line(), doubt);
      }
      reading.note("repeated", "line " + row.line() + " " + doubt);
    }
  }

  private StockRow stockOf(Row row) {
    String length = Messages.quote(row.cells().get(columns.length()));
    if (row.size().compareTo(Amount.ZERO) == 0) {
      throw reading.fault(row.line(), "length " + length + " must be more than 0");
    }
    Quantity.Term term =
        new Quantity.Term(
            "", 0, row.size(), layout.units().named() ? List.of(layout.units().unit()) : List.of());
    BigDecimal cost = number(row, columns.cost(), "cost", this::cost);
    if (cost == null && columns.cost() >= 0) {
      reading.note(
          "cost",
          "line " + row.line() + " has no cost, so it costs its length; write 0 if it is free");
    }
    Long quantity = number(row, columns.quantity(), "quantity", n -> numerals.count(n, MOST_BARS));
    String key =
        byMaterial || columns.keys().isEmpty() ? "" : row.cells().get(columns.keys().get(0));
    if (byMaterial && quantity == null && cost != null && cost.signum() == 0) {
      reading.note(
          "free",
          "line " + row.line() + " is free and has no quantity, so any number of it may be cut");
    }
    return new StockRow(
        "the stock " + length + " (" + reading.source().name() + ":" + row.line() + ")",
        new Quantity(List.of(term), false, false, null),
        cost,
        quantity == null ? Long.MAX_VALUE : quantity,
        WhiteSpace.isBlank(key) ? null : key);
  }

  private BigDecimal cost(Quantity given) {
    if (given.fault() != null || given.hasUnit() || given.clock() || given.negative()) {
      throw new NumberFormatException("must be a plain number of at least 0");
    }
    return asWritten(numerals.value(given.terms().get(0)));
  }

  /** 12.50 keeps its two decimals. */
  private static BigDecimal asWritten(Amount cost) {
    return cost.isDecimal() ? cost.decimal() : cost.shown();
  }

  /** Returns null for an empty cell. A sign of currency is passed over. */
  private <T> @Nullable T number(Row row, int column, String what, Function<Quantity, T> value) {
    String text = cell(row, column);
    try {
      return text.isEmpty()
          ? null
          : value.apply(Quantity.require(WhiteSpace.strip(text.replaceFirst("\\p{Sc}", ""))));
    } catch (NumberFormatException e) {
      throw reading.fault(row.line(), what + " " + Messages.quote(text) + " " + e.getMessage());
    }
  }

  private static String cell(Row row, int column) {
    return column < 0 ? "" : WhiteSpace.strip(row.cells().get(column));
  }

  /** A limit or a price under another name would be lost without a word. */
  public void remarkOnUnusedColumns(List<Integer> keys) {
    List<Integer> used =
        List.of(columns.length(), columns.cost(), columns.quantity(), columns.name());
    List<String> names = layout.heading().names();
    List<String> unused =
        IntStream.range(0, names.size())
            .filter(column -> !used.contains(column) && !keys.contains(column))
            .mapToObj(column -> Messages.quote(names.get(column)))
            .toList();
    if (!unused.isEmpty()) {
      reading.note(
          "unused",
          "not used: "
              + String.join(", ", unused)
              + "; the columns that count are length, cost, quantity"
              + (byMaterial ? ", name and material" : " and that of --group-by"));
    }
  }
}
