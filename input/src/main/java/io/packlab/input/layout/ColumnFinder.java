package io.packlab.input.layout;

import static java.util.stream.Collectors.joining;

import io.packlab.input.Messages;
import io.packlab.input.ReadContext;
import io.packlab.input.ReadOptions;
import io.packlab.input.cells.Cells;
import io.packlab.input.cells.Dialect;
import io.packlab.input.quantity.Quantity;
import io.packlab.input.quantity.Unit;
import io.packlab.input.quantity.UnitKind;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Finds the column of sizes. Where two could be meant, it asks. */
final class ColumnFinder {
  static final int NONE = -1;

  private final ReadContext reading;
  private final Dialect dialect;
  private final List<String> names;
  private final List<Cells> rows;
  private final ColumnProfile profile;

  ColumnFinder(
      ReadContext reading,
      Dialect dialect,
      List<String> names,
      List<Cells> rows,
      ColumnProfile profile) {
    this.reading = reading;
    this.dialect = dialect;
    this.names = names;
    this.rows = rows;
    this.profile = profile;
  }

  /** Finds a column by its name, in any case, or by its number from 1. */
  static int named(ReadContext reading, Dialect dialect, List<String> names, String given) {
    String name = names.contains(given) ? given : dialect.columnName(given);
    String key = ColumnNames.key(name);
    List<Integer> exact = where(names, i -> names.get(i).equals(name));
    List<Integer> found =
        exact.isEmpty() ? where(names, i -> ColumnNames.key(names.get(i)).equals(key)) : exact;
    if (found.size() > 1) {
      throw reading.fault(
          "more than one column is named "
              + Messages.quote(name)
              + "; give its number: "
              + describe(names, found));
    }
    if (found.size() == 1) {
      return found.get(0);
    }
    if (name.matches("[1-9]\\d{0,5}") && Integer.parseInt(name) <= names.size()) {
      return Integer.parseInt(name) - 1;
    }
    throw reading.fault(Messages.unknown("column", name, names));
  }

  int size(int quantityColumn, int keyColumn) {
    if (dialect.unitOfFirstColumn().isPresent()) {
      return 0;
    }
    List<Integer> named = where(i -> ColumnNames.key(names.get(i)).equals(ColumnNames.SIZE));
    if (named.size() == 1 || names.size() == 1 || rows.isEmpty()) {
      return (named.isEmpty()
              ? prefer(where(i -> true), i -> ColumnNames.isMeasure(names.get(i)))
              : named)
          .get(0);
    }
    List<Integer> numeric =
        profile.measures().stream().filter(i -> i != quantityColumn && i < names.size()).toList();
    List<Integer> left =
        numeric.stream().filter(i -> !ColumnNames.isIdentifier(names.get(i))).toList();
    left = prefer(left, i -> i != keyColumn);
    left = prefer(left, i -> !isCode(i) && !ColumnNames.isLabel(names.get(i)));
    left = prefer(left, i -> !ColumnNames.isQuantity(names.get(i)));
    left = prefer(left, i -> ColumnNames.isSize(names.get(i)));
    left = byCapacity(left);
    // A count is packed only if nothing else was meant, however badly that is written.
    if (left.isEmpty() || (left.size() == 1 && ColumnNames.isQuantity(names.get(left.get(0))))) {
      List<Integer> meant = where(i -> i != quantityColumn && isMeant(i));
      left = meant.isEmpty() ? left : meant;
    }
    if (left.size() == 1) {
      return left.get(0);
    }
    Cells first =
        left.isEmpty() || profile.numbered.isEmpty() ? rows.get(0) : profile.numbered.get(0);
    String row = Messages.quote(first.joined(dialect.delimiter()));
    throw reading.fault(
        first.line(),
        (left.isEmpty()
                ? "no column holds sizes in "
                    + row
                    + "; the columns are "
                    + describe(names, where(i -> true))
                : "more than one column could hold the size in "
                    + row
                    + ": "
                    + describe(names, numeric.size() < left.size() ? left : numeric))
            + "; choose with "
            + reading.advice("column", "NAME")
            + (left.isEmpty() || quantityColumn != NONE || !reading.options().takesQuantity()
                ? ""
                : ", and give " + reading.advice("quantity", "NAME") + " if one is a count")
            + nested()
            + (dialect.build() != Dialect.Build.KEYED && names.contains("column1")
                ? "; if the text is no table, describe its lines with "
                    + reading.advice("pattern", "REGEX")
                : ""));
  }

  /** Lists the paths to the numbers that lie within the columns of JSON, if there are any. */
  private String nested() {
    List<String> paths = NumberPaths.of(dialect, rows);
    return paths.isEmpty()
        ? ""
        : "; there are numbers at "
            + paths.stream().map(Messages::quote).collect(joining(", "))
            + ", so the sizes may lie deeper: give their path, as "
            + reading.advice("column", paths.get(0))
            + ", or for a report of tests have the tool write JUnit XML";
  }

  /**
   * A stream of test events may give each test's time, and then the package's in an event with no
   * test.
   */
  void requireNoTotalsAmongTests(int sizeColumn) {
    for (int test : where(i -> ColumnNames.key(names.get(i)).matches("test( ?(name|case))?"))) {
      List<Cells> sized =
          rows.stream()
              .filter(row -> row.json() != null && row.quantity(sizeColumn) != null)
              .toList();
      List<Cells> bare = sized.stream().filter(row -> row.cell(test).isEmpty()).toList();
      if (!bare.isEmpty()
          && bare.size() < sized.size()
          && !reading.options().totals().equals(Optional.of(ReadOptions.TotalRule.KEEP))) {
        String name = Messages.quote(names.get(test));
        throw reading.fault(
            bare.get(0).line(),
            "has a size but no "
                + name
                + ", so it may be the total of other lines; have the tool write JUnit XML, or keep"
                + " the tests alone with jq -c 'select(."
                + name
                + " and ."
                + Messages.quote(names.get(sizeColumn))
                + ")', or give "
                + reading.advice("totals", "keep"));
      }
    }
  }

  /** The column that names each item: by its own name, or else the first of text; or NONE. */
  int label(List<Integer> taken) {
    List<Integer> free = where(i -> !taken.contains(i));
    List<Integer> named =
        free.stream()
            .filter(i -> ColumnNames.isMark(names.get(i)) || ColumnNames.isLabel(names.get(i)))
            .toList();
    List<Integer> text = free.stream().filter(i -> !profile.measures().contains(i)).toList();
    List<Integer> found = prefer(named, i -> ColumnNames.isMark(names.get(i)));
    return !found.isEmpty() ? found.get(0) : text.isEmpty() ? NONE : text.get(0);
  }

  /** A column that seems to say how often each row is wanted, or NONE. */
  int likelyQuantity(int sizeColumn) {
    return profile.measures().stream()
        .filter(i -> i != sizeColumn && i < names.size() && ColumnNames.isQuantity(names.get(i)))
        .findFirst()
        .orElse(NONE);
  }

  /** The capacity's unit picks among columns of several kinds. */
  private List<Integer> byCapacity(List<Integer> columns) {
    Set<UnitKind> kinds =
        reading
            .bins()
            .leadingLength()
            .filter(Quantity::hasUnit)
            .map(Quantity::kinds)
            .orElse(Set.of());
    if (kinds.isEmpty()) {
      // A bare capacity goes with a bare column, if that is named for a measure.
      List<Integer> bare = columns.stream().filter(i -> isOf(i, UnitKind.BYTES)).toList();
      return bare.size() == 1 && ColumnNames.isMeasure(names.get(bare.get(0))) ? bare : columns;
    }
    List<Integer> possible = prefer(columns, i -> kinds.stream().anyMatch(kind -> isOf(i, kind)));
    List<Integer> asBytes = possible.stream().filter(i -> isOf(i, UnitKind.BYTES)).toList();
    if (kinds.contains(UnitKind.BYTES)
        && (asBytes.size() == possible.size()
            || asBytes.stream().anyMatch(i -> ColumnNames.isMeasure(names.get(i))))) {
      return asBytes.isEmpty() ? possible : asBytes;
    }
    return prefer(
        possible,
        i ->
            mostly(i, Quantity::hasUnit)
                || kinds.stream().anyMatch(Unit.kinds(ColumnNames.unit(names.get(i)))::contains)
                || kinds.stream().anyMatch(kind -> kind == ColumnNames.kind(names.get(i))));
  }

  private boolean isOf(int column, UnitKind kind) {
    return mostly(column, quantity -> quantity.kinds().contains(kind));
  }

  /** Times of day, dates such as 3/4 and padded numbers such as 007 are rarely sizes. */
  private boolean isCode(int column) {
    UnitKind kind = ColumnNames.kind(names.get(column));
    if (kind != null && !ColumnNames.key(names.get(column)).endsWith("time")) {
      return false;
    }
    boolean timed =
        reading
            .bins()
            .leadingLength()
            .filter(c -> c.hasUnit() && c.kinds().contains(UnitKind.TIME))
            .isPresent();
    return (!timed && (mostly(column, Quantity::clock) || mostlyLike(column, "\\d+d")))
        || (dialect.build() == Dialect.Build.SPACED && mostlyLike(column, "0\\d+"))
        || mostlyLike(column, "\\d+/\\d+");
  }

  private boolean isMeant(int column) {
    boolean timestamp =
        ColumnNames.key(names.get(column)).endsWith("time") && mostlyLike(column, "\\d+[-/:].*");
    return (ColumnNames.isMeasure(names.get(column)) && !timestamp)
        || (mostlyLike(column, "[\\d.,]+ \\p{L}+\\.?") && !ColumnNames.isLabel(names.get(column)));
  }

  private boolean mostly(int column, Predicate<Quantity> test) {
    List<Quantity> all = profile.of(column);
    return 2 * all.stream().filter(test).count() > all.size();
  }

  private boolean mostlyLike(int column, String pattern) {
    Predicate<String> like = Pattern.compile(pattern).asMatchPredicate();
    return 2 * rows.stream().filter(row -> like.test(row.cell(column).strip())).count()
        >= rows.size();
  }

  /** Narrows a choice, unless nothing would be left. */
  private static List<Integer> prefer(List<Integer> columns, IntPredicate test) {
    List<Integer> kept =
        columns.size() < 2 ? columns : columns.stream().filter(test::test).toList();
    return kept.isEmpty() ? columns : kept;
  }

  private List<Integer> where(IntPredicate test) {
    return where(names, test);
  }

  private static List<Integer> where(List<String> names, IntPredicate test) {
    return IntStream.range(0, names.size()).filter(test).boxed().toList();
  }

  private static String describe(List<String> names, List<Integer> columns) {
    return columns.stream()
        .limit(30)
        .map(i -> Messages.quote(names.get(i)) + " (" + (i + 1) + ")")
        .collect(joining(", "));
  }
}
