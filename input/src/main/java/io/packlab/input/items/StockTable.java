package io.packlab.input.items;

import io.packlab.input.InputException;
import io.packlab.input.Messages;
import io.packlab.input.ReadContext;
import io.packlab.input.ReadOptions;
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
import java.io.IOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Reads the file of {@code --stock}: a length in each row, and perhaps a cost and a quantity. */
public final class StockTable {
  private static final int MOST_ROWS = 1000;
  private static final long MOST_BARS = 1_000_000_000_000L;

  private final ReadContext reading;
  private final InputLayout layout;
  private final StockColumns columns;
  private final Numerals numerals;

  private StockTable(ReadContext reading, InputLayout layout, Optional<String> keyColumn) {
    this.reading = reading;
    this.layout = layout;
    columns = StockColumns.of(reading, layout.heading(), keyColumn);
    numerals =
        new Numerals(
            layout.mark(),
            "say which with " + reading.advice("decimal-mark", "point") + " or comma",
            note -> reading.note("mark", note));
  }

  /** The key column is named as among the items. */
  public static List<StockRow> read(
      Source source, ReadOptions options, Optional<String> keyColumn, Consumer<String> notes) {
    ReadContext reading = new ReadContext(source, options, notes);
    try (OpenInput input = new OpenInput(reading)) {
      SkippedLines passed = new SkippedLines();
      List<StockRow> rows =
          new StockTable(reading, input.layout, keyColumn).all(input.rows(reading, passed));
      String lines = passed.drain();
      if (!lines.isEmpty()) {
        reading.note("passed", lines);
      }
      return rows;
    } catch (IOException e) {
      throw InputException.unreadable(source.name(), e);
    }
  }

  private List<StockRow> all(Rows rows) throws IOException {
    List<StockRow> stock = new ArrayList<>();
    for (Row row; (row = rows.next()) != null; ) {
      if (stock.size() == MOST_ROWS) {
        throw reading.fault(row.line(), "there may be at most " + MOST_ROWS + " stocks");
      }
      stock.add(stockOf(row));
    }
    if (stock.isEmpty()) {
      throw reading.fault("lists no stock; give at least one length");
    }
    remarkOnUnusedColumns();
    return stock;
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
    String key = cell(row, columns.key());
    return new StockRow(
        "the stock " + length + " (" + reading.source().name() + ":" + row.line() + ")",
        new Quantity(List.of(term), false, false, null),
        cost,
        quantity == null ? Long.MAX_VALUE : quantity,
        key.isEmpty() ? null : row.cells().get(columns.key()));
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
  private void remarkOnUnusedColumns() {
    List<Integer> used =
        List.of(columns.length(), columns.cost(), columns.quantity(), columns.key());
    List<String> names = layout.heading().names();
    List<String> unused =
        IntStream.range(0, names.size())
            .filter(column -> !used.contains(column))
            .mapToObj(column -> Messages.quote(names.get(column)))
            .toList();
    if (!unused.isEmpty()) {
      reading.note(
          "unused",
          "not used: "
              + String.join(", ", unused)
              + "; the columns that count are length, cost, quantity and that of --group-by");
    }
  }
}
