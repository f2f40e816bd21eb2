package io.packlab.input.rows;

import static java.util.stream.Collectors.joining;

import io.packlab.input.InputException;
import io.packlab.input.Messages;
import io.packlab.input.ReadContext;
import io.packlab.input.cells.Cells;
import io.packlab.input.cells.Cells.Form;
import io.packlab.input.cells.Dialect.Build;
import io.packlab.input.cells.JUnitReport;
import io.packlab.input.cells.LineDialect;
import io.packlab.input.cells.Records;
import io.packlab.input.layout.InputLayout;
import io.packlab.input.layout.LineRoles;
import io.packlab.input.layout.TableHeader;
import io.packlab.input.layout.TotalFinder;
import io.packlab.input.quantity.Amount;
import io.packlab.input.quantity.Numerals;
import io.packlab.input.quantity.Quantity;
import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The rows of a table or a list. Each record becomes a row, is passed over by name, or is a fault.
 */
final class TableRows implements Rows {
  private static final String NO_ITEM = "start a line that is no item with \"# \"";

  private final ReadContext reading;
  private final InputLayout layout;
  private final TableHeader heading;
  private final int sizeColumn;
  private final String delimiter;
  private final Records records;
  private final SkippedLines passed;
  private final CellValues values;
  private final LineRoles roles;
  private final MissingSizes missing;
  private final TotalFinder totals;
  private final NestedPaths nestedPaths;
  private final SuspectRows suspectRows;
  private long previousLine;
  private boolean afterTable;
  private @Nullable Cells note;
  private long rows;
  private boolean ended;

  /** The columns that have had a value, until that of --together has had one. */
  private final BitSet filled = new BitSet();

  TableRows(ReadContext reading, InputLayout layout, Records records, SkippedLines passed) {
    this.reading = reading;
    this.layout = layout;
    this.records = records;
    this.passed = passed;
    heading = layout.heading();
    sizeColumn = layout.sizeColumn();
    delimiter = layout.dialect().delimiter();
    values = new CellValues(reading, layout);
    missing = new MissingSizes(reading, sizeColumn, values);
    roles = new LineRoles(layout);
    totals = new TotalFinder(reading, layout.dialect());
    nestedPaths = new NestedPaths(reading, layout);
    suspectRows = new SuspectRows(reading, layout);
  }

  @Override
  public @Nullable Row next() throws IOException {
    for (Cells cells; !ended && (cells = records.next()) != null; ) {
      if (cells.isBlank()) {
        continue;
      }
      boolean apart = previousLine > 0 && cells.line() > previousLine + 1;
      previousLine = cells.line();
      Row row = cells.line() == heading.line() ? null : account(uncommented(cells), apart);
      if (row != null) {
        rows++;
        return row;
      }
    }
    if (!ended) {
      ended = true;
      end();
    }
    return null;
  }

  /**
   * A key may start with "# ", as a channel's name does. Its row then has a size, like the others.
   */
  private Cells uncommented(Cells cells) {
    boolean keyed =
        cells.form() == Form.COMMENT
            && layout.keyColumn() == 0
            && layout.dialect().build() == Build.GRID
            && cells.line() >= heading.firstRow()
            && cells.text().size() == heading.named()
            && cells.quantity(sizeColumn) != null;
    return keyed ? Cells.row(cells.line(), cells.text()) : cells;
  }

  private @Nullable Row account(Cells cells, boolean apart) {
    if (cells.form() == Form.ASIDE && LineDialect.isRule(cells.cell(0))) {
      totals.rule();
      return pass(cells, "a rule");
    }
    if (cells.form() == Form.COMMENT || cells.form() == Form.ASIDE) {
      return pass(cells, cells.form() == Form.COMMENT ? "a comment" : "no item");
    }
    if (cells.line() < heading.firstRow()) {
      return pass(cells, "a title");
    }
    if (cells.isRow() && cells.isZero(layout.quantityColumn())) {
      return unwanted(cells);
    }
    Amount size = cells.isRow() ? values.plainSize(cells, sizeColumn) : null;
    if (size == null) {
      Quantity quantity = cells.isRow() ? cells.quantity(sizeColumn) : null;
      String role = quantity == null ? roles.of(cells, apart || afterTable, note != null) : null;
      boolean lacks = missing.isMissing(cells);
      if (lacks && missing.skips() && (role == null || role.equals(LineRoles.NOTE))) {
        return pass(cells, MissingSizes.ROLE);
      }
      if (role != null) {
        note = note == null && role.equals(LineRoles.NOTE) ? cells : note;
        return pass(cells, role);
      }
      boolean cut = !cells.isRow() || (quantity == null && cells.text().size() <= sizeColumn);
      if (cut && !lacks) {
        throw values.fault(cells, lack(cells, true));
      }
      if (!cut) {
        requireFit(cells);
      }
      size =
          lacks
              ? missing.fill(cells, values, lack(cells, cut))
              : values.size(cells, sizeColumn, quantity);
    }
    requireFit(cells);
    double approximate = size.approximate();
    afterTable =
        totals.is(cells, approximate, values.step(), values.wasWhole(), nestedPaths.isFound());
    if (afterTable) {
      return pass(cells, "a total");
    }
    if (note != null) {
      throw reading.fault(
          note.line(),
          quote(note)
              + " has no size, but line "
              + cells.line()
              + " below it has one; "
              + NO_ITEM
              + ", or give "
              + reading.advice("missing", "skip"));
    }
    long quantity =
        layout.quantityColumn() < 0
            ? 1
            : values.count(cells, layout.quantityColumn(), "quantity", Row.LARGEST_QUANTITY);
    totals.add(approximate, values.step(), layout.likelyQuantity() < 0 ? quantity : likely(cells));
    if (layout.togetherColumn() >= 0 && !filled.get(layout.togetherColumn())) {
      IntStream.range(0, heading.names().size())
          .filter(column -> !cells.cell(column).isBlank())
          .forEach(filled::set);
    }
    nestedPaths.see(cells, approximate);
    suspectRows.see(cells, size, apart);
    return new Row(cells.line(), padded(cells), cells.json(), size, quantity, Row.Section.ONLY);
  }

  /** A row of quantity 0 is no item, whatever else it holds. A total may still count its size. */
  private @Nullable Row unwanted(Cells cells) {
    rows++;
    Optional<Amount> size = values.sizeIfAny(cells, sizeColumn);
    totals.add(size.map(Amount::approximate).orElse(0.0), values.step(), 0);
    return null;
  }

  private String lack(Cells cells, boolean cut) {
    String size = cells.cell(sizeColumn);
    return cut
        ? quote(cells) + " has no size where the other lines have one; " + NO_ITEM
        : "size "
            + Messages.quote(size)
            + (size.isBlank()
                ? " is empty"
                : Quantity.is(size) ? " is negative" : " is not a number");
  }

  /** A total may be weighted by a quantity that is not in use. */
  private long likely(Cells cells) {
    long count = Numerals.plain(cells.cell(layout.likelyQuantity()).strip());
    return count < 0 ? 1 : count;
  }

  /**
   * A row may run on past the header, unless a number of it may have been cut in two or shifted.
   */
  private void requireFit(Cells cells) {
    if (cells.text().size() <= heading.named() || cells.width() <= heading.named()) {
      return;
    }
    boolean fits = cells.width() <= heading.names().size();
    for (int i = sizeColumn + 1; fits && i < cells.width(); i++) {
      boolean usual = i < heading.named() && layout.numberColumns().contains(i);
      fits = usual || !cells.cell(i).matches("(?s)\\s*\\d.*");
    }
    if (!fits || sizeColumn >= heading.named()) {
      throw values.fault(
          cells,
          "the row has "
              + cells.width()
              + " cells but the header has "
              + heading.named()
              + "; quote any cell that holds the delimiter");
    }
  }

  private List<String> padded(Cells cells) {
    int columns = heading.names().size();
    if (cells.text().size() == columns) {
      return cells.text();
    }
    List<String> padded = new ArrayList<>(columns);
    for (int i = 0; i < columns; i++) {
      padded.add(cells.cell(i));
    }
    return padded;
  }

  /** An empty table is no fault: a header that names the sizes, or JSON with nothing in it. */
  private void end() {
    boolean table =
        layout.namesSizes() || (heading.line() > 0 && reading.columns().size().isPresent());
    boolean empty =
        previousLine == 0
            || (table && note == null)
            || (layout.dialect().build() == Build.KEYED && passed.isEmpty());
    if (rows == 0 && !empty) {
      throw noItems();
    }
    if (rows == 0 && layout.dialect() instanceof JUnitReport) {
      reading.note("empty", "the report holds no tests");
    }
    if (!filled.isEmpty() && !filled.get(layout.togetherColumn())) {
      throw reading.fault(
          "column "
              + Messages.quote(heading.names().get(layout.togetherColumn()))
              + " is empty in every row, so --together would join nothing; the columns that have"
              + " values are "
              + filled.stream()
                  .mapToObj(column -> Messages.quote(heading.names().get(column)))
                  .collect(joining(", ")));
    }
    missing.end();
    totals.end();
    suspectRows.end();
  }

  private InputException noItems() {
    return reading.fault(previousLine, "the input ends without an item: no line has a size");
  }

  private @Nullable Row pass(Cells cells, String role) {
    passed.add(cells.line(), role, cells.joined(delimiter));
    return null;
  }

  private String quote(Cells cells) {
    return Messages.quote(cells.joined(delimiter));
  }
}
