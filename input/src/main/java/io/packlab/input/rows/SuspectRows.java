package io.packlab.input.rows;

import io.packlab.input.Messages;
import io.packlab.input.ReadContext;
import io.packlab.input.cells.Cells;
import io.packlab.input.cells.Cells.Form;
import io.packlab.input.cells.Dialect.Build;
import io.packlab.input.cells.FileListing;
import io.packlab.input.cells.NumberList;
import io.packlab.input.layout.CellForms;
import io.packlab.input.layout.InputLayout;
import io.packlab.input.quantity.Amount;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Watches for rows that have a size, but may not be the items that the user means. */
final class SuspectRows {
  /** A list that fits the BPP layout with this many items is not taken to do so by chance. */
  private static final int BEYOND_CHANCE = 10;

  /**
   * A heading of numbers has fewer than this: a count, a capacity, and perhaps a best-known value.
   */
  private static final int MOST_LEADING = 5;

  /** One of the first numbers of a list. */
  private record Leading(long line, Amount size) {}

  private final ReadContext reading;
  private final InputLayout layout;
  private final @Nullable NumberList guessedList;
  private final boolean spaced;
  private @Nullable Cells first;
  private @Nullable Cells last;
  private long rows;
  private long gaps;
  private boolean firstApart;
  private boolean lastApart;
  private final List<Leading> leading = new ArrayList<>();
  private Amount largestAfter = Amount.ZERO;

  SuspectRows(ReadContext reading, InputLayout layout) {
    this.reading = reading;
    this.layout = layout;
    guessedList =
        layout.dialect() instanceof NumberList list && reading.options().format().isEmpty()
            ? list
            : null;
    spaced = layout.dialect().build() == Build.SPACED;
  }

  /** Sees a row, which is {@code apart} if a blank line stands above it. */
  void see(Cells cells, Amount size, boolean apart) {
    if (cells.form() == Form.HIDDEN) {
      reading.note("hidden", "hidden rows are packed too, from row " + cells.line() + " on");
    } else if (layout.dialect() == FileListing.LS && cells.cell(0).startsWith("d")) {
      reading.note(
          "folder",
          "line "
              + cells.line()
              + " is a folder, whose size in a listing leaves out its files; du -sk counts them");
    } else if (cells.cell(0).startsWith("#") && layout.dialect().build() != Build.KEYED) {
      reading.note(
          "hash",
          "line "
              + cells.line()
              + " starts with # but has a size, so it is packed; a comment starts with \"# \" and a"
              + " word");
    }
    if (holdsList(cells)) {
      reading.note(
          "list",
          "line "
              + cells.line()
              + " has a list for its size, and a list counts as its length, as for token ids; to"
              + " pack the numbers in each list, give JSON of the form [{\"items\": [...]}, ...]");
    }
    if (guessedList != null) {
      seeInList(cells, size, guessedList);
    }
    lastApart = apart && rows > 0;
    firstApart |= lastApart && rows == 1;
    gaps += lastApart ? 1 : 0;
    first = rows++ == 0 ? cells : first;
    last = cells;
  }

  void end() {
    if (first == null || last == null) {
      return;
    }
    if (spaced && 2 * gaps < rows + (gaps == 1 ? 1 : 0)) {
      refuseIf(lastApart, last);
      refuseIf(firstApart && layout.heading().line() == 0, first);
    } else if (lastApart
        && gaps == 1
        && rows > 2
        && layout.dialect().build() == Build.GRID
        && guessedList == null) {
      reading.note(
          "apart", "line " + last.line() + " stands apart from the other rows, and is packed");
    }
    if (guessedList != null) {
      if (rows == 1 && last.cell(0).matches("\\d+(,\\d{3}){2,}")) {
        reading.note(
            "commas",
            Messages.quote(last.cell(0))
                + " is read as one size; for several, put a space after each comma");
      }
      refuseBpp();
      remarkOnCount(first.line());
    }
  }

  private void seeInList(Cells cells, Amount size, NumberList list) {
    if (list.onePerLine() && last != null && last.line() == cells.line()) {
      reading.note(
          "several",
          "line "
              + cells.line()
              + " has several numbers where most lines have one; each is packed as a size");
    }
    if (rows < MOST_LEADING) {
      leading.add(new Leading(cells.line(), size));
    }
    if (rows > 1 && size.compareTo(largestAfter) > 0) {
      largestAfter = size;
    }
  }

  private boolean holdsList(Cells cells) {
    return !cells.typed().isEmpty() && cells.cell(layout.sizeColumn()).startsWith("[");
  }

  /** The count may also stand on the second line, below a capacity. */
  private void remarkOnCount(long firstLine) {
    for (int i = 0; i < leading.size() && layout.heading().line() == 0; i++) {
      Leading number = leading.get(i);
      long above = leading.stream().filter(each -> each.line() <= number.line()).count();
      if ((number.line() == firstLine || i == 1)
          && above < MOST_LEADING
          && rows - above > 1
          && number.size().compareTo(Amount.of(BigDecimal.valueOf(rows - above))) == 0) {
        reading.note(
            "count",
            "the "
                + number.size()
                + " on line "
                + number.line()
                + " is packed as a size, but may be the count of the sizes below it; "
                + reading.advice("header", Long.toString(number.line()))
                + " passes over "
                + (number.line() == firstLine ? "that line" : "the lines up to there"));
      }
    }
  }

  /** Between spaces, "Printed on 3 March 2024" has the form of a row. */
  private void refuseIf(boolean apart, Cells cells) {
    String line = cells.joined(" ");
    if (apart && (CellForms.words(line) > 2 || CellForms.shape(line).startsWith("A"))) {
      throw reading.fault(
          cells.line(),
          Messages.quote(line)
              + " stands apart from the other rows, so it could be an item or a note; delete the"
              + " blank line, or start it with \"# \"");
    }
  }

  /**
   * A BPP file is itself a list of numbers: a count, a capacity, then that many sizes that fit it.
   */
  private void refuseBpp() {
    if (rows < 4) {
      return;
    }
    Amount secondSize = leading.get(1).size();
    if (leading.get(0).size().compareTo(Amount.of(BigDecimal.valueOf(rows - 2))) != 0
        || largestAfter.compareTo(secondSize) > 0) {
      return;
    }
    String both =
        "can be read as a list of "
            + rows
            + " sizes, or in BPPLIB's layout as "
            + (rows - 2)
            + " sizes with capacity "
            + secondSize;
    if (rows - 2 >= BEYOND_CHANCE
        || layout
            .units()
            .option(reading, reading.bins().capacity())
            .filter(c -> c.compareTo(secondSize) == 0)
            .isPresent()) {
      throw reading.fault(
          both
              + "; give "
              + reading.advice("format", "list")
              + " or "
              + reading.advice("format", "bpp"));
    }
    reading.note(
        "bpp",
        both
            + "; it is read as a list, since "
            + (reading.bins().fixedCount() ? "a number of bins" : "another capacity")
            + " was given");
  }
}
