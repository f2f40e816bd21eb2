package io.packlab.pack.cut;

import static java.util.Objects.requireNonNull;

import io.packlab.input.StockRow;
import io.packlab.input.cells.DelimitedText;
import io.packlab.input.items.StockTable;
import io.packlab.input.quantity.Amount;
import io.packlab.input.quantity.Numerals.Mark;
import io.packlab.input.quantity.Quantity;
import io.packlab.output.Csv;
import io.packlab.pack.write.CutList.Pattern;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The stock after a job, as a table that the next job can read. */
public final class StockAfter {
  private final CutReport report;
  private final List<String> header;
  private final List<List<String>> rows = new ArrayList<>();
  private final int length;
  private final char separator;
  private final char point;

  public StockAfter(CutReport report) {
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
    separator =
        table
            .map(read -> read.layout.dialect())
            .map(
                dialect ->
                    dialect instanceof DelimitedText text && ";\t|".indexOf(text.separator()) >= 0
                        ? text.separator()
                        : ',')
            .orElse(',');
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
            .orElseGet(() -> kept.isEmpty() ? -1 : added("cost"));
    int quantity =
        table
            .map(read -> read.columns.quantity())
            .filter(column -> column >= 0)
            .orElseGet(() -> added("quantity"));
    addRemainder(quantity);

    Map<List<String>, Long> offcuts = new LinkedHashMap<>();
    for (Pattern pattern : kept) {
      List<String> row = cells(pattern.stock());
      row.set(length, offcut(pattern));
      row.set(cost, "0");
      row.set(quantity, "");
      offcuts.merge(row, pattern.bars(), Long::sum);
    }
    offcuts.forEach(
        (row, count) -> {
          rows.add(new ArrayList<>(row));
          rows.get(rows.size() - 1).set(quantity, count.toString());
        });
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

  public void write(Writer out) {
    Csv csv = new Csv(out, false).separatedBy(separator);
    csv.row(header);
    rows.forEach(csv::row);
  }
}
