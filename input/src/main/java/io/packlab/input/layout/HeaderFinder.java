package io.packlab.input.layout;

import io.packlab.input.Messages;
import io.packlab.input.ReadContext;
import io.packlab.input.ReadOptions;
import io.packlab.input.cells.Cells;
import io.packlab.input.cells.Cells.Form;
import io.packlab.input.cells.Dialect;
import io.packlab.input.cells.SpacedColumns;
import io.packlab.input.quantity.WhiteSpace;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * Tells the header and the titles from the first row. Only a line that cannot be an item becomes
 * either. A doubtful one stays a row, so that reading it fails and names it.
 */
final class HeaderFinder {
  /** How far down a header is looked for by its names. */
  private static final int REACH = 20;

  /** The label of a number that describes the whole table, as in "Stock length, 96". */
  private static final Pattern SETTING =
      Pattern.compile(
          "(?is).*\\b(stock|capacity|bar|bin|kerf|max|maximum|limit|length|size|date|year|week|job|order"
              + "|project|customer|invoice|version|revision|page|report|list|total|no|number|id)\\b.*|.*[:=]\\s*");

  private final ReadContext reading;
  private final Dialect dialect;
  private final List<Cells> sample;
  private final ColumnProfile profile;
  private final List<Integer> measures;
  private final int width;
  private final int filled;
  private final String wanted;

  private HeaderFinder(ReadContext reading, Dialect dialect, List<Cells> sample) {
    this.reading = reading;
    this.dialect = dialect;
    this.sample = sample;
    profile = new ColumnProfile(sample, false);
    measures = profile.measures();
    List<Cells> typical = profile.numbered.isEmpty() ? sample : profile.numbered;
    width = ColumnProfile.commonest(typical, Cells::width);
    filled = ColumnProfile.commonest(typical, Cells::filled);
    wanted =
        ColumnNames.key(
            reading.columns().size().filter(c -> !isNumber(c)).orElse(ColumnNames.SIZE));
  }

  static TableHeader find(ReadContext reading, Dialect dialect, List<Cells> sample) {
    if (!dialect.columns().isEmpty()) {
      reading.refuse(
          dialect.phrase(),
          "header",
          reading
              .options()
              .headerLine()
              .map(line -> line == ReadOptions.NO_HEADER ? "none" : line));
      return TableHeader.fixed(dialect.columns());
    }
    return sample.isEmpty()
        ? TableHeader.fixed(List.of(ColumnNames.SIZE))
        : new HeaderFinder(reading, dialect, sample).find();
  }

  static boolean isNumber(String column) {
    return column.matches("\\d+");
  }

  private TableHeader find() {
    Optional<Integer> given = reading.options().headerLine();
    if (given.isPresent()) {
      return given.get() == ReadOptions.NO_HEADER
          ? headerless(0)
          : headed(
              first(sample, cells -> cells.line() == given.get())
                  .orElseThrow(
                      () -> reading.fault("has no line " + given.get() + " to be the header")));
    }
    List<Cells> above = sample.stream().takeWhile(cells -> !couldBeItem(cells)).toList();
    Optional<Cells> header = byName(above).or(this::overIndex).or(() -> byPlace(above));
    if (header.isPresent()) {
      requireNoItemAbove(header.get());
      return headed(header.get());
    }
    return headerless(
        first(sample, cells -> couldBeItem(cells) || !isTitle(cells))
            .map(Cells::line)
            .orElse(Long.MAX_VALUE));
  }

  /** The header is sure if it has the wanted name, or the name of a measure over numbers. */
  private Optional<Cells> byName(List<Cells> above) {
    // A comment may hold the names, if it stands just above the rows and no other line could.
    Predicate<Cells> naming =
        cells ->
            width > 1
                && isFull(cells)
                && above.indexOf(cells) == above.size() - 1
                && !hasFullRow(above);
    List<Cells> top =
        sample.stream()
            .limit(Math.max(REACH, above.size()))
            .filter(cells -> cells.isRow() || (cells.form() == Form.COMMENT && naming.test(cells)))
            .toList();
    Predicate<String> isWanted = name -> ColumnNames.key(name).equals(wanted);
    Predicate<Cells> allWords = cells -> !hasQuantity(cells) && isFull(cells);
    return first(top, cells -> anyMeasure(cells, isWanted))
        .or(() -> first(top, allWords.and(cells -> cells.text().stream().anyMatch(isWanted))))
        .or(() -> first(top, allWords.and(cells -> anyMeasure(cells, this::isMeasureName))));
  }

  private boolean hasFullRow(List<Cells> records) {
    return records.stream().anyMatch(cells -> cells.isRow() && isFull(cells));
  }

  /** A unit alone is a name only where no row can have lost its number. */
  private boolean isMeasureName(String name) {
    return ColumnNames.kind(name) != null
        || (ColumnNames.isMeasure(name) && !CellForms.damaged(name));
  }

  /** pandas leaves its index unnamed, and names a lone column 0. */
  private Optional<Cells> overIndex() {
    boolean indexed =
        sample.size() > 1
            && WhiteSpace.isBlank(sample.get(0).cell(0))
            && IntStream.range(1, Math.min(REACH, sample.size()))
                .allMatch(i -> sample.get(i).cell(0).equals(Integer.toString(i - 1)));
    return indexed ? Optional.of(sample.get(0)) : Optional.empty();
  }

  /** Otherwise it is the first full line of words, unless that looks like the rows. */
  private Optional<Cells> byPlace(List<Cells> above) {
    Predicate<Cells> fits =
        cells ->
            cells.isRow()
                && !isCaption(cells, above)
                && (!(dialect instanceof SpacedColumns)
                    || CellForms.words(cells.joined(" ")) <= width);
    return first(above, fits.and(this::isFull))
        .or(() -> first(above, fits.and(cells -> isIndexed(cells))))
        .filter(
            cells -> !resemblesRows(cells) && !(dialect instanceof SpacedColumns && isName(cells)));
  }

  private boolean isIndexed(Cells cells) {
    return cells.width() >= width
        && WhiteSpace.isBlank(cells.cell(0))
        && !measures.equals(List.of(0))
        && width > 1;
  }

  /** A full line is still a title if a blank line follows, or it is one phrase above another. */
  private boolean isCaption(Cells cells, List<Cells> above) {
    int next = above.indexOf(cells) + 1;
    return next < above.size()
        && (isSetApart(cells)
            || (cells.width() == 1 && cells.cell(0).strip().matches("(?s).*\\s.*|.*:")))
        && above.get(next).isRow()
        && above.get(next).width() >= cells.width();
  }

  private boolean couldBeItem(Cells cells) {
    if (!cells.isRow()) {
      return false;
    }
    boolean labelled = cells.text().stream().anyMatch(ColumnNames::isLabel);
    boolean alone = cells.filled() == 1 && filled > 1;
    return hasQuantity(cells)
        || anyMeasure(
            cells,
            cell ->
                CellForms.damaged(cell)
                    && !((alone || width == 1) && CellForms.words(cell) > 2)
                    && !(labelled && cell.matches(".*\\p{L}{3}.*") && cell.matches(".*\\d.*")));
  }

  /** Whether a line of words has a cell such as file7 or ./a, as the rows have there. */
  private boolean resemblesRows(Cells cells) {
    return IntStream.range(0, cells.width())
        .filter(column -> !measures.contains(column) && !WhiteSpace.isBlank(cells.cell(column)))
        .anyMatch(
            column -> {
              String cell = cells.cell(column);
              String shape = CellForms.shape(cell);
              boolean telling = shape.matches(".*([9/]|\\..).*");
              return !ColumnNames.isLabel(cell)
                  && profile.numbered.stream()
                      .map(row -> row.cell(column))
                      .anyMatch(
                          other ->
                              other.equals(cell)
                                  || (telling && CellForms.shape(other).equals(shape)));
            });
  }

  /** Whether a whole line could be a row's name, with no size beside it. */
  private boolean isName(Cells cells) {
    String shape = CellForms.shape(cells.joined(" "));
    return cells.text().stream().noneMatch(ColumnNames::isLabel)
        && otherRows(cells).stream().anyMatch(row -> CellForms.shape(label(row)).equals(shape));
  }

  /** Whether a line above the rows is no row that has lost its size. */
  private boolean isTitle(Cells cells) {
    if (cells.form() == Form.COMMENT || cells.form() == Form.ASIDE) {
      return true;
    }
    String line = cells.joined(dialect.delimiter());
    boolean spaced = dialect.build() == Dialect.Build.SPACED;
    if (isSetApart(cells) || line.matches("(?s)sep=.*|.*:") || CellForms.sentence(line)) {
      return true;
    }
    boolean lone =
        cells.filled() == 1 && (filled > 2 || (filled > 1 && anyMeasure(cells, c -> !c.isBlank())));
    if (!spaced && (lone || cells.form() == Form.LOOSE)) {
      return true;
    }
    boolean ragged = !spaced && cells.text().size() < width;
    return isWordy(cells)
        || (isUnlikeRows(cells) && !isName(cells) && (ragged || width == 1 || standsOut(cells)));
  }

  private void requireNoItemAbove(Cells header) {
    List<Cells> items =
        sample.stream()
            .takeWhile(cells -> cells.line() < header.line())
            .filter(cells -> couldBeItem(cells) && cells.width() >= Math.min(width, header.width()))
            .toList();
    for (Cells cells : items) {
      boolean parted =
          sample.stream()
              .anyMatch(c -> c.line() >= cells.line() && c.line() < header.line() && isSetApart(c));
      boolean title =
          filled == 1
              ? parted && items.size() == 1
              : SETTING.matcher(label(cells)).matches()
                  || (isUnlikeRows(cells) && (parted || standsOut(cells)));
      if (!title) {
        throw reading.fault(
            cells.line(),
            Messages.quote(cells.joined(dialect.delimiter()))
                + " could be an item, but stands above the header; move it down, or pass it over"
                + " with "
                + reading.advice("header", Long.toString(header.line())));
      }
    }
  }

  /** The first cell that says what a row is. */
  private String label(Cells cells) {
    return IntStream.range(0, cells.width())
        .filter(column -> !WhiteSpace.isBlank(cells.cell(column)) && cells.quantity(column) == null)
        .mapToObj(cells::cell)
        .findFirst()
        .orElse("")
        .strip();
  }

  private boolean isUnlikeRows(Cells cells) {
    String shape = CellForms.shape(label(cells));
    return otherRows(cells).stream().noneMatch(row -> CellForms.shape(label(row)).equals(shape));
  }

  /** Whether it has two words more than any row. */
  private boolean isWordy(Cells cells) {
    int words = CellForms.words(cells.joined(" "));
    return otherRows(cells).stream().allMatch(row -> CellForms.words(row.joined(" ")) + 2 <= words);
  }

  /** Whether it is wordy, or alone starts with a capitalised word. */
  private boolean standsOut(Cells cells) {
    return isWordy(cells)
        || (CellForms.shape(label(cells)).startsWith("Aa")
            && otherRows(cells).stream()
                .noneMatch(row -> CellForms.shape(label(row)).startsWith("Aa")));
  }

  private List<Cells> otherRows(Cells cells) {
    return profile.numbered.stream()
        .filter(row -> row.line() > cells.line() && TotalLabels.of(row) == TotalLabels.Label.NONE)
        .toList();
  }

  private boolean isSetApart(Cells cells) {
    int next = sample.indexOf(cells) + 1;
    return next < sample.size() && sample.get(next).line() > cells.line() + 1;
  }

  private boolean isFull(Cells cells) {
    return (cells.width() >= width || anyMeasure(cells, ColumnNames::isMeasure))
        && (cells.filled() >= Math.min(2, filled)
            || (measures.isEmpty()
                && cells.text().stream().anyMatch(c -> ColumnNames.key(c).equals(wanted))))
        && !cells.cell(0).startsWith("sep=");
  }

  private boolean hasQuantity(Cells cells) {
    return measures.stream().anyMatch(column -> cells.quantity(column) != null);
  }

  private boolean anyMeasure(Cells cells, Predicate<String> test) {
    return measures.stream().map(cells::cell).anyMatch(test);
  }

  private TableHeader headed(Cells header) {
    int columns = Math.max(header.width(), widest(header.line() + 1));
    List<String> names = new ArrayList<>();
    for (int i = 0; i < columns; i++) {
      names.add(i < header.text().size() ? WhiteSpace.strip(header.cell(i)) : "column" + (i + 1));
    }
    // Where each row has as many cells as the header, a stray value cannot have shifted the others.
    boolean even =
        ColumnProfile.commonest(profile.numbered, row -> row.text().size()) == header.text().size();
    return new TableHeader(
        header.line(),
        header.line() + 1,
        names,
        even
            ? header.text().size()
            : Math.min(header.text().size(), Math.max(width, header.width())));
  }

  private TableHeader headerless(long firstRow) {
    int columns = Math.max(width, widest(firstRow));
    List<String> names = IntStream.rangeClosed(1, columns).mapToObj(i -> "column" + i).toList();
    if (columns == 1) {
      names = List.of(ColumnNames.SIZE);
    } else if (dialect.build() == Dialect.Build.SPACED
        && columns == 2
        && measures.size() == 1
        && reading.columns().size().isEmpty()) {
      names =
          measures.contains(0)
              ? List.of(ColumnNames.SIZE, "name")
              : List.of("name", ColumnNames.SIZE);
    }
    return new TableHeader(0, firstRow, names, columns);
  }

  private int widest(long firstRow) {
    int widest = 0;
    for (Cells row : profile.numbered) {
      widest = row.line() < firstRow ? widest : Math.max(widest, row.width());
    }
    return widest;
  }

  private static Optional<Cells> first(List<Cells> records, Predicate<Cells> test) {
    return records.stream().filter(test).findFirst();
  }
}
