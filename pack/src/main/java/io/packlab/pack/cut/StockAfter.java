package io.packlab.pack.cut;

import static java.util.Objects.requireNonNull;

import io.packlab.input.InputException;
import io.packlab.input.Messages;
import io.packlab.input.StockRow;
import io.packlab.input.cells.DelimitedText;
import io.packlab.input.cells.PlainTsv;
import io.packlab.input.items.StockTable;
import io.packlab.input.layout.CutNames;
import io.packlab.input.quantity.Amount;
import io.packlab.input.quantity.Numerals.Mark;
import io.packlab.input.quantity.Quantity;
import io.packlab.input.rows.Row;
import io.packlab.input.text.TextForm;
import io.packlab.output.Csv;
import io.packlab.pack.write.CutList.Pattern;
import java.io.StringWriter;
import java.nio.charset.CharsetEncoder;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The stock after a job, as a table that the next job can read. */
public final class StockAfter {
  private final CutReport report;
  private final List<String> header;
  private final List<List<String>> rows = new ArrayList<>();
  private final int length;
  private final char separator;
  private final char point;

  /** Without a table to follow, the cells have commas between them, or else {@code tabs}. */
  public StockAfter(CutReport report, boolean tabs) {
    this.report = report;
    Optional<StockTable> table = report.given.table();
    header =
        new ArrayList<>(
            table
                .filter(
                    read ->
                        read.layout.heading().line() > 0
                            || read.layout.heading().names().size() > 1)
                .map(read -> read.layout.heading().names())
                .orElse(List.of("length")));
    length = table.map(read -> read.columns.length()).orElse(0);
    separator = table.map(StockAfter::separator).orElse(tabs ? '\t' : ',');
    point =
        table
                .map(read -> read.layout.mark())
                .filter(mark -> mark == Mark.COMMA || mark == Mark.LIKELY_COMMA)
                .isPresent()
            ? ','
            : '.';
    List<Pattern> kept = report.patterns.stream().filter(report::keeps).toList();
    int cost =
        table
            .map(read -> read.columns.cost())
            .filter(column -> column >= 0)
            .orElseGet(() -> kept.isEmpty() ? -1 : columnNamed("cost", CutNames::isCost));
    int quantity =
        table
            .map(read -> read.columns.quantity())
            .filter(column -> column >= 0)
            .orElseGet(this::addQuantity);
    Map<Column, Integer> materials = materialColumns(kept);
    addRemainder(quantity);

    Map<List<String>, Long> offcuts = new LinkedHashMap<>();
    for (Pattern pattern : kept) {
      List<String> row = cells(pattern.stock());
      row.set(length, offcut(pattern));
      row.set(cost, "0");
      row.set(quantity, "");
      Row piece = report.job.firstPiece(pattern);
      materials.forEach(
          (column, place) ->
              row.set(place, row.get(place).isBlank() ? column.text(piece) : row.get(place)));
      offcuts.merge(row, pattern.bars(), Long::sum);
    }
    offcuts.forEach(
        (row, count) -> {
          rows.add(new ArrayList<>(row));
          rows.get(rows.size() - 1).set(quantity, count.toString());
        });
  }

  private static char separator(StockTable table) {
    if (table.layout.dialect() instanceof DelimitedText text
        && text.separator() != DelimitedText.NONE) {
      return text.separator();
    }
    return table.layout.dialect() instanceof PlainTsv
        ? '\t'
        : table.layout.mark() == Mark.COMMA ? ';' : ',';
  }

  /** Where each of the pieces' materials goes. The table gets a column for one that it lacks. */
  private Map<Column, Integer> materialColumns(List<Pattern> kept) {
    Map<Column, Integer> places = new LinkedHashMap<>();
    for (Column column : report.job.materials.ofPieces) {
      if (kept.stream().anyMatch(bars -> !column.text(report.job.firstPiece(bars)).isEmpty())) {
        places.put(
            column,
            report
                .job
                .materials
                .inStock(column)
                .map(partner -> partner.index)
                .orElseGet(
                    () ->
                        added(
                            column.name.isBlank()
                                    || header.stream().anyMatch(column.name::equalsIgnoreCase)
                                ? "material"
                                : column.name)));
      }
    }
    return places;
  }

  /** A job that passed over the count of the offcuts would take any number of them. */
  private int addQuantity() {
    if (header.stream().anyMatch("quantity"::equalsIgnoreCase)) {
      throw new InputException(
          "--stock-out counts the offcuts in the column \"quantity\", so it does not go with"
              + " --stock-quantity none");
    }
    return added("quantity");
  }

  /** The user may have set aside a column that the table has. */
  private int columnNamed(String name, Predicate<String> means) {
    return IntStream.range(0, header.size())
        .filter(column -> means.test(header.get(column)))
        .findFirst()
        .orElseGet(() -> added(name));
  }

  private int added(String column) {
    header.add(column);
    return header.size() - 1;
  }

  /** A stock that has run out keeps its row and its price, unless it was an offcut. */
  private void addRemainder(int quantity) {
    long[] used = new long[report.given.stock.size()];
    report.patterns.forEach(pattern -> used[pattern.stock()] += pattern.bars());
    for (int index = 0; index < used.length; index++) {
      StockRow stock = report.given.stock.get(index);
      List<String> row = cells(index);
      if (stock.quantity() != Long.MAX_VALUE) {
        row.set(quantity, Long.toString(stock.quantity() - used[index]));
      }
      if (used[index] == 0
          || used[index] < stock.quantity()
          || stock.cost() == null
          || stock.cost().signum() > 0) {
        rows.add(row);
      }
    }
  }

  private List<String> cells(int stock) {
    List<String> cells =
        new ArrayList<>(
            report
                .given
                .table()
                .map(read -> read.rows.get(stock).cells())
                .orElse(List.of(report.given.length(stock))));
    cells.addAll(Collections.nCopies(header.size() - cells.size(), ""));
    return cells;
  }

  /** It names its unit if its bar does. Otherwise it is in the unit of the table. */
  private String offcut(Pattern pattern) {
    LengthText lengths = report.lengths;
    Optional<String> ofTable = report.given.unit().filter(unit -> !unit.equals(lengths.unit));
    if (Quantity.require(report.given.length(pattern.stock())).hasUnit()) {
      return (lengths.number(report.job.list.offcut(pattern), point) + " " + lengths.unit).strip();
    }
    if (ofTable.isEmpty()) {
      return lengths.number(report.job.list.offcut(pattern), point);
    }
    Amount perUnit =
        Amount.ratio(
            report.job.input.layout().units().unit().factor(),
            requireNonNull(report.given.table().orElseThrow().layout.units().bare()).factor());
    return LengthText.decimal(report.job.list.offcut(pattern).times(perUnit), point);
  }

  public int rows() {
    return rows.size();
  }

  /** The whole file, saved as the stock was. Its name is for messages. */
  public byte[] bytes(Object name, TextForm form) {
    StringWriter line = new StringWriter();
    Csv csv = new Csv(line, false).separatedBy(separator);
    StringBuilder text = new StringBuilder(form.marked() ? "\ufeff" : "");
    CharsetEncoder encoder = form.charset().newEncoder();
    for (List<String> row : Stream.concat(Stream.of(header), rows.stream()).toList()) {
      for (String cell : row) {
        if (!encoder.canEncode(cell)) {
          throw new InputException(
              "%s: %s cannot be written in %s, the encoding of the stock; save the stock as UTF-8, or give its true --encoding"
                  .formatted(name, Messages.quote(cell), form.charset()));
        }
      }
      line.getBuffer().setLength(0);
      csv.row(row);
      text.append(line.getBuffer(), 0, line.getBuffer().length() - 1).append(form.lineEnd());
    }
    return text.toString().getBytes(form.charset());
  }
}
