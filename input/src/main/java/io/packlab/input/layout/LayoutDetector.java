package io.packlab.input.layout;

import static java.util.stream.Collectors.joining;

import io.packlab.input.InputException;
import io.packlab.input.Messages;
import io.packlab.input.ReadContext;
import io.packlab.input.ReadOptions.Columns;
import io.packlab.input.ReadOptions.Format;
import io.packlab.input.cells.BenchmarkLayout;
import io.packlab.input.cells.Cells;
import io.packlab.input.cells.Dialect;
import io.packlab.input.cells.DuListing;
import io.packlab.input.cells.MatchedLines;
import io.packlab.input.cells.NumberList;
import io.packlab.input.instances.InstanceSet;
import io.packlab.input.quantity.Numerals.Mark;
import io.packlab.input.quantity.Quantity;
import io.packlab.input.quantity.Unit;
import io.packlab.input.quantity.UnitKind;
import io.packlab.input.text.Sample;
import io.packlab.input.text.SourceBytes;
import io.packlab.input.xlsx.Sheet;
import io.packlab.input.xlsx.Workbook;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;

/** Takes the steps of detection in turn: the dialect, the header, the columns, the units. */
public final class LayoutDetector {
  /** A paused pipe whose first lines show no item is waited for, up to this many lines. */
  private static final int ENOUGH_LINES = 20;

  private LayoutDetector() {}

  public static InputLayout of(ReadContext reading, SourceBytes content) throws IOException {

    Optional<Format> arrays = FileTypes.ofArrays(reading, content);
    if (arrays.isPresent()) {
      return of(reading, InstanceSet.read(reading, arrays.get(), content));
    }
    while (true) {
      Sample sample = content.sample();
      if (JsonRecordFinder.holdsInstances(reading, sample)) {
        return of(reading, InstanceSet.read(reading, Format.JSON, content));
      }
      boolean waits = content.isPaused() && sample.content().size() < ENOUGH_LINES;
      try {
        InputLayout layout = of(reading, sample);
        if (layout.sampledRows() > 0 || !waits) {
          return layout;
        }
      } catch (InputException unclear) {
        if (!waits) {
          throw unclear;
        }
      }
      content.awaitMore();
    }
  }

  public static InputLayout of(ReadContext reading, Workbook book) throws IOException {
    reading.refuse("xlsx", "instance", reading.options().instance());
    reading.refuse("xlsx", "encoding", reading.options().encoding());
    reading.refuse("xlsx", "pattern", reading.options().pattern().map(MatchedLines::pattern));
    Sheet sheet = sheet(reading, book.sheets());
    return of(reading, sheet, false, sheet.rows(reading).sample(), new ArrayList<>());
  }

  private static InputLayout of(ReadContext reading, InstanceSet set) {
    reading.refuse(set.phrase(), "sheet", reading.options().sheet());
    reading.refuse(set.phrase(), "pattern", reading.options().pattern().map(MatchedLines::pattern));
    reading.refuse(
        set.phrase(), "column", reading.columns().size().filter(name -> !name.equals("items")));
    refuseOtherColumns(reading, set);
    List<String> remarks = new ArrayList<>();
    if (!set.passed().isEmpty()) {
      remarks.add(
          "passed over what is no instance: "
              + set.passed().stream().limit(10).map(Messages::quote).collect(joining(", ")));
    }
    return of(reading, set, false, List.of(), remarks);
  }

  private static void refuseOtherColumns(ReadContext reading, Dialect dialect) {
    reading.refuse(dialect.phrase(), "quantity", reading.columns().quantity());
    reading.refuse(dialect.phrase(), "group-by", reading.columns().key());
    reading.refuse(dialect.phrase(), "together", reading.columns().together());
    reading.refuse(dialect.phrase(), "label", reading.columns().label());
  }

  private static InputLayout of(ReadContext reading, Sample sample) throws IOException {
    List<String> remarks = new ArrayList<>();
    Dialect dialect = DialectFinder.choose(reading, sample, remarks);
    reading.refuse(dialect.phrase(), "sheet", reading.options().sheet());
    if (!(dialect instanceof BenchmarkLayout benchmark && benchmark.isNamed())) {
      reading.refuse(dialect.phrase(), "instance", reading.options().instance());
    }
    if (dialect instanceof BenchmarkLayout || dialect instanceof NumberList) {
      reading.refuse(dialect.phrase(), "column", reading.columns().size());
      refuseOtherColumns(reading, dialect);
    }
    List<Cells> records =
        dialect instanceof BenchmarkLayout ? List.of() : dialect.open(reading, sample).sample();
    return of(reading, dialect, sample.isNulEnded(), records, remarks);
  }

  private static InputLayout of(
      ReadContext reading,
      Dialect dialect,
      boolean nulEnded,
      List<Cells> sample,
      List<String> remarks) {
    TableHeader heading = HeaderFinder.find(reading, dialect, sample);
    List<Cells> rows =
        sample.stream()
            .filter(cells -> cells.line() >= heading.firstRow() && cells.isRow())
            .toList();
    // Empty input has no columns to be wrong about.
    Optional<Columns> chosen = sample.isEmpty() ? Optional.empty() : Optional.of(reading.columns());
    boolean cuts = reading.options().isForCuts() && chosen.isPresent();
    ToIntFunction<String> named =
        name -> ColumnFinder.named(reading, dialect, heading.names(), name);
    CutColumns ofCuts = new CutColumns(reading, heading.names(), named);
    int quantity =
        cuts
            ? ofCuts.quantity()
            : chosen.flatMap(Columns::quantity).map(named::applyAsInt).orElse(ColumnFinder.NONE);
    // The other cells of a row that stands for no item may hold anything.
    List<Cells> wanted = rows.stream().filter(row -> !row.isZero(quantity)).toList();
    ColumnProfile profile = new ColumnProfile(wanted, true);
    ColumnFinder columns = new ColumnFinder(reading, dialect, heading.names(), wanted, profile);
    int key = chosen.flatMap(Columns::key).map(named::applyAsInt).orElse(ColumnFinder.NONE);
    int together =
        chosen.flatMap(Columns::together).map(named::applyAsInt).orElse(ColumnFinder.NONE);
    boolean stock = reading.options().isForStockTable();
    int size =
        chosen
            .flatMap(Columns::size)
            .map(named::applyAsInt)
            .orElseGet(
                () ->
                    stock
                        ? StockColumns.length(reading, heading)
                        : cuts
                            ? ofCuts.length(quantity, columns)
                            : columns.size(quantity, key == ColumnFinder.NONE ? together : key));
    columns.requireNoTotalsAmongTests(size);
    List<Integer> materials = cuts ? ofCuts.materials(List.of(size, quantity)) : List.of();
    List<Integer> taken =
        Stream.concat(Stream.of(size, quantity, key), materials.stream()).toList();
    int label =
        chosen
            .flatMap(Columns::label)
            .map(named::applyAsInt)
            .orElseGet(() -> cuts ? ofCuts.label(taken, columns) : columns.label(taken));
    int likely =
        quantity == ColumnFinder.NONE && reading.options().takesQuantity() && !cuts
            ? columns.likelyQuantity(size)
            : ColumnFinder.NONE;
    if (likely != ColumnFinder.NONE) {
      String name = heading.names().get(likely);
      remarks.add(
          "column "
              + Messages.quote(name)
              + " is not used, so each row is one item; to repeat rows by it, give "
              + reading.advice("quantity", name.matches("[\\w.-]+") ? name : "" + (likely + 1)));
    }
    List<Quantity> sizes = profile.of(size);
    String sizeName = heading.names().get(size);
    List<Unit> ofColumn =
        dialect
            .unitOfFirstColumn()
            .filter(unit -> size == 0)
            .map(Unit::named)
            .orElse(ColumnNames.unit(sizeName));
    InputUnits units = InputUnits.choose(reading, sizeName, ofColumn, sizes);
    if (reading.options().unit().isEmpty()
        && reading.bins().leadingLength().filter(Quantity::hasUnit).isPresent()
        && sizes.stream().noneMatch(each -> each.hasUnit() || each.clock())) {
      if (Unit.BYTE.equals(units.bare()) && size == 0 && mayCountBlocks(dialect, heading, sample)) {
        remarks.add(
            "sizes are read as bytes, as du -b writes them; plain du and ls -s count blocks, of 512"
                + " bytes on macOS, so run du -k or ls -sk and give "
                + reading.advice("unit", "KiB"));
      } else if (ofColumn.isEmpty()
          && units.unit().kind() == UnitKind.TIME
          && !units.unit().symbol().matches(".?s")) {
        remarks.add(
            "the sizes name no unit, so they are read in "
                + units.unit().symbol()
                + ", as the capacity is; if they are seconds, give "
                + reading.advice("unit", "s"));
      }
    }
    return new InputLayout(
        dialect,
        nulEnded,
        heading,
        size,
        quantity,
        key,
        together,
        label,
        materials,
        likely,
        Set.copyOf(profile.measures()),
        mark(reading, dialect, sizes),
        units,
        dialect instanceof BenchmarkLayout || dialect instanceof InstanceSet ? 1 : sizes.size(),
        mostWords(profile.numbered),
        List.copyOf(remarks));
  }

  /** Whether it has the form of du, or a total on top as ls -s has, or the times of du --time. */
  private static boolean mayCountBlocks(Dialect dialect, TableHeader heading, List<Cells> sample) {
    return dialect instanceof DuListing
        || (heading.line() == 0
            && !sample.isEmpty()
            && (TotalLabels.announcesTotal(sample.get(0).joined(" "))
                || sample.get(0).cell(1).matches("\\d{4}-\\d\\d-\\d\\d.*")));
  }

  private static int mostWords(List<Cells> rows) {
    int most = 2;
    for (Cells row : rows) {
      int words = 0;
      for (String cell : row.text()) {
        words += CellForms.words(cell);
      }
      most = Math.max(most, words);
    }
    return most;
  }

  /** A number further down settles the decimal mark before any is read. */
  private static Mark mark(ReadContext reading, Dialect dialect, List<Quantity> sizes) {
    Mark mark = reading.options().decimalMark().orElse(dialect.mark());
    for (Quantity size : sizes) {
      for (Quantity.Term term : size.terms()) {
        mark = mark.after(term.digits());
      }
    }
    return mark;
  }

  private static Sheet sheet(ReadContext reading, List<Sheet> sheets) throws IOException {
    boolean ofStock = reading.options().isForStockTable();
    Optional<String> name =
        ofStock
            ? sheets.stream().map(Sheet::name).filter("stock"::equalsIgnoreCase).findFirst()
            : reading.options().sheet();
    if (name.isPresent()) {
      return sheets.stream()
          .filter(sheet -> sheet.name().equalsIgnoreCase(name.get()))
          .findFirst()
          .orElseThrow(
              () ->
                  reading.fault(
                      Messages.unknown(
                          "sheet", name.get(), sheets.stream().map(Sheet::name).toList())));
    }
    List<Sheet> withNumbers = new ArrayList<>();
    for (Sheet sheet : sheets) {
      if (sheet.visible() && new ColumnProfile(sheet.rows(reading).sample(), false).most() > 0) {
        withNumbers.add(sheet);
      }
    }
    if (withNumbers.size() > 1) {
      throw reading.fault(
          "more than one sheet holds numbers: "
              + withNumbers.stream()
                  .limit(40)
                  .map(s -> Messages.quote(s.name()))
                  .collect(joining(", "))
              + (ofStock
                  ? "; name the one that lists the stock \"stock\""
                  : "; choose with " + reading.advice("sheet", "NAME")));
    }
    return (withNumbers.isEmpty() ? sheets : withNumbers).get(0);
  }
}
