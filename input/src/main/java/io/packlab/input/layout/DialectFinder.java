package io.packlab.input.layout;

import io.packlab.input.Messages;
import io.packlab.input.ReadContext;
import io.packlab.input.ReadOptions.Format;
import io.packlab.input.ReadOptions.Purpose;
import io.packlab.input.cells.BenchmarkLayout;
import io.packlab.input.cells.Cells;
import io.packlab.input.cells.DelimitedText;
import io.packlab.input.cells.Dialect;
import io.packlab.input.cells.DuListing;
import io.packlab.input.cells.FileListing;
import io.packlab.input.cells.JUnitReport;
import io.packlab.input.cells.LineDialect;
import io.packlab.input.cells.MatchedLines;
import io.packlab.input.cells.NameAndNumber;
import io.packlab.input.cells.NumberList;
import io.packlab.input.cells.RuledTable;
import io.packlab.input.cells.SizeAndName;
import io.packlab.input.cells.SpacedColumns;
import io.packlab.input.cells.WindowsListing;
import io.packlab.input.cells.Words;
import io.packlab.input.quantity.Numerals;
import io.packlab.input.quantity.Quantity;
import io.packlab.input.text.Sample;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Chooses how a text is split. The forms that cannot arise by chance are tried first. */
final class DialectFinder {
  private final ReadContext reading;
  private final Sample sample;
  private final List<String> lines;
  private final List<String> remarks;
  private final boolean hasColumns;

  private DialectFinder(ReadContext reading, Sample sample, List<String> remarks) {
    this.reading = reading;
    this.sample = sample;
    this.remarks = remarks;
    lines = sample.content();
    hasColumns = reading.columns().size().or(reading.columns()::quantity).isPresent();
  }

  static Dialect choose(ReadContext reading, Sample sample, List<String> remarks)
      throws IOException {
    Optional<MatchedLines> matched = reading.options().pattern();
    if (matched.isPresent()) {
      reading.refuse(matched.get().phrase(), "format", reading.options().format());
      return matched.get();
    }
    Format format = reading.options().format().orElse(null);
    if (format == Format.JUNIT || (format == null && isJUnit(sample))) {
      return new JUnitReport();
    }
    if (format == null
        && !sample.content().isEmpty()
        && sample.content().get(0).matches("<\\?xml.*|<[\\w:.-]+( [^>]*)?>(<.*)?")
        && sample.content().stream().filter(line -> line.startsWith("<")).count() * 2
            > sample.content().size()) {
      // The pattern gives no names, and would cut a duration such as 00:01:30 short.
      boolean patternWorks =
          reading.options().purpose() != Purpose.TIMES
              && sample.content().stream()
                  .anyMatch(line -> line.matches(".*duration=\"[\\d.]+\".*"));
      throw reading.fault(
          "is XML, but no JUnit report; have the tool write JUnit XML"
              + (patternWorks
                  ? ", or describe the lines that hold a size, as with "
                      + reading.advice("pattern", "'duration=\"(?<size>[\\d.]+)'")
                  : ""));
    }
    if (format == Format.JSON
        || format == Format.JSONL
        || (format == null && JsonRecordFinder.isJson(reading, sample))) {
      return JsonRecordFinder.choose(reading, sample);
    }
    sample.requireShortLines();
    DialectFinder dialects = new DialectFinder(reading, sample, remarks);
    if (format == null) {
      return dialects.detect();
    }
    return switch (format) {
      case LIST -> new NumberList(false);
      case CSV -> DelimiterFinder.choose(reading, sample);
      case TSV -> DelimiterFinder.tabs(reading, sample);
      case DU -> new DuListing();
      case LS -> dialects.listing().orElse(FileListing.LS);
      case TABLE ->
          dialects.isRuled() ? new RuledTable() : new SpacedColumnFinder(reading, sample).choose();
      default -> new BenchmarkLayout(format.toString());
    };
  }

  private static boolean isJUnit(Sample sample) {
    List<String> lines = sample.content();
    return !lines.isEmpty()
        && lines.get(0).startsWith("<")
        && lines.stream().anyMatch(line -> line.contains("<testsuite"));
  }

  private Dialect detect() throws IOException {
    if (lines.isEmpty()) {
      return DelimitedText.by(DelimitedText.NONE);
    }
    Optional<Dialect> sure = benchmark();
    if (sure.isPresent()) {
      return sure.get();
    }
    if (!hasColumns && lines.stream().allMatch(Numerals::isPlain)) {
      return new NumberList(true);
    }
    // An empty first cell, as over pandas' index, looks like a number with a decimal comma.
    if (lines.size() > 1
        && (mostly(line -> line.startsWith(",") && line.matches(",[^;\\t|]*"))
            || (lines.get(0).equals(",0") && lines.get(1).startsWith("0,")))) {
      return DelimitedText.by(',');
    }
    if (isDu()) {
      return new DuListing();
    }
    for (WindowsListing listing : WindowsListing.values()) {
      if (listing.isShownBy(lines)) {
        return listing;
      }
    }
    if (!hasColumns && lines.stream().allMatch(NameAndNumber::is)) {
      return new NameAndNumber();
    }
    sure = listing();
    if (sure.isPresent() || isRuled()) {
      return sure.orElse(new RuledTable());
    }
    SpacedColumnFinder spacing = new SpacedColumnFinder(reading, sample);
    boolean named = spacing.hasNames();
    if (!named && !hasColumns && isList()) {
      return new NumberList(
          lines.size() > 1
              && (lines.stream().allMatch(Quantity::is)
                  || mostly(line -> NumberList.words(line).size() == 1)));
    }
    if (sample.isNulEnded()) {
      Dialect spaced = spacing.choose();
      boolean exact =
          !hasColumns
              && spaced instanceof SpacedColumns columns
              && columns.leading() == 1
              && columns.trailing() == 0
              && sample.filledLines().stream().allMatch(line -> line.text().matches("(?s)\\d+ .+"));
      return exact ? new SizeAndName() : spaced;
    }
    Dialect delimited = DelimiterFinder.choose(reading, sample);
    return named || spacing.hasColumns() ? better(delimited, spacing) : delimited;
  }

  /** A delimiter wins if it accounts for as many lines as spaces do. */
  private Dialect better(Dialect delimited, SpacedColumnFinder spacing) throws IOException {
    List<Cells> split = DelimiterFinder.divided(DelimiterFinder.sample(reading, delimited, sample));
    if (split.isEmpty()) {
      return spacing.choose();
    }
    ColumnProfile profile = new ColumnProfile(split, false);
    boolean headed =
        split.stream()
                .limit(20)
                .anyMatch(cells -> cells.text().stream().anyMatch(ColumnNames::isMeasure))
            && 2 * split.size() > lines.size();
    boolean blanks = delimited.delimiter().equals(" ");
    if (headed || (profile.most() > 0 && blanks && 2 * split.size() >= lines.size())) {
      return delimited;
    }
    Dialect spaced = spacing.choose();
    int bySpaces = new ColumnProfile(spaced.open(reading, sample).sample(), false).most();
    String either = reading.advice("format", "table");
    if (bySpaces == 0 || (profile.most() > 0 && split.size() >= bySpaces)) {
      if (bySpaces == lines.size() && !blanks) {
        remarks.add(
            Messages.quote(lines.get(0))
                + " could also be columns between spaces; if it is, give "
                + either);
      }
      return delimited;
    }
    if (2 * profile.most() > bySpaces) {
      throw reading.fault(
          split.get(0).line(),
          Messages.quote(split.get(0).joined(delimited.delimiter()))
              + " can be read as CSV or as columns between spaces; give "
              + reading.advice("format", "csv")
              + " or "
              + either);
    }
    return spaced;
  }

  private Optional<Dialect> benchmark() {
    if (!lines.get(0).matches("\\d+") || lines.size() < 2 || hasColumns) {
      return Optional.empty();
    }
    List<String> third = lines.size() > 2 ? Words.of(lines.get(2), true) : List.of();
    boolean numbers = third.stream().allMatch(Quantity::is);
    boolean noCapacity =
        reading.bins().lengths().isEmpty()
            && !reading.bins().fixedCount()
            && !reading.options().isForStockTable();
    boolean secondIsNumber = Quantity.is(lines.get(1));
    if (numbers
        && ((third.size() == 3 && noCapacity)
            || ((third.size() == 3 || third.size() == 2)
                && Character.isLetter(lines.get(1).charAt(0))))) {
      return Optional.of(new BenchmarkLayout("or-library"));
    }
    if (secondIsNumber
        && numbers
        && third.size() == 2
        && lines.stream().skip(2).allMatch(line -> Words.of(line, true).size() == 2)) {
      return Optional.of(new BenchmarkLayout("csp"));
    }
    return secondIsNumber && noCapacity
        ? Optional.of(new BenchmarkLayout("bpp"))
        : Optional.empty();
  }

  /** A size and a path on most lines. A first line that holds a path is no header. */
  private boolean isDu() {
    List<String> first = List.of(lines.get(0).split("\t", -1));
    if (first.size() != 2
        || reading.source().hasExtension(".tsv")
        || reading.options().headerLine().isPresent()) {
      return false;
    }
    if (!(Quantity.is(first.get(0)) && !isNumber(first.get(1)))
        && !first.get(1).matches("(?s)\\.?/.*")) {
      return false;
    }
    int rows = 0;
    int numbers = 0;
    boolean counting = true;
    for (int i = 0; i < lines.size(); i++) {
      String[] cells = lines.get(i).split("\t", -1);
      if (Quantity.is(cells[0])) {
        if (cells.length != 2 && !sample.isNulEnded()) {
          return false;
        }
        rows++;
        numbers += isNumber(cells[cells.length - 1]) ? 1 : 0;
        counting &= Numerals.plain(cells[0]) == Numerals.plain(first.get(0)) + i;
      }
    }
    // Rows that count up before their sizes are a table, whose first size may be damaged.
    return 2 * rows >= lines.size() && !(counting && 2 * numbers >= rows);
  }

  /** A path may look like a fraction, a time or a length. */
  private static boolean isNumber(String cell) {
    return Quantity.is(cell) && !cell.matches("\\d+([/:]\\d+)+|\\d+[dhs]");
  }

  private Optional<Dialect> listing() {
    return Stream.of(FileListing.values())
        .filter(
            listing -> {
              List<Cells> top =
                  lines.stream().limit(50).map(line -> listing.split(0, line)).toList();
              return top.stream().filter(Cells::isRow).count()
                  >= Math.max(1, top.stream().filter(c -> c.form() == Cells.Form.LOOSE).count());
            })
        .findFirst()
        .map(Dialect.class::cast);
  }

  /** A rule next to a line with bars. */
  private boolean isRuled() {
    return IntStream.range(1, lines.size())
        .anyMatch(
            i ->
                LineDialect.isRule(lines.get(i))
                    && !lines.get(i).matches("[|\\s]*")
                    && RuledTable.hasBar(lines.get(i - 1))
                    && !LineDialect.isRule(lines.get(i - 1)));
  }

  private boolean isList() {
    if (!NumberList.words(lines.get(0)).stream().allMatch(Quantity::is)) {
      return false;
    }
    boolean pairs =
        reading.options().decimalMark().isEmpty()
            && lines.stream()
                .allMatch(line -> line.matches("[\\d.]+,[\\d.]+") && Quantity.is(line));
    if (pairs || areRows(line -> line.matches("[\\d.]+ +[\\d.]+"))) {
      throw reading.fault(
          sample.filledLines().get(0).number(),
          Messages.quote(lines.get(0))
              + " can be read as a list of sizes or as two columns; give "
              + (pairs
                  ? reading.advice("decimal-mark", "comma") + " or point"
                  : reading.advice("format", "list"))
              + " for the first, or "
              + reading.advice("column", "1")
              + " or 2 for the second");
    }
    // Lines that have a delimiter between their numbers are rows of a table.
    return !areRows(line -> !Quantity.is(line) && line.matches(".*[,;\\t].*"));
  }

  /** Whether most lines have a form, other than as the full lines of a list whose last is short. */
  private boolean areRows(Predicate<String> form) {
    String last = lines.get(lines.size() - 1);
    boolean wrapped =
        !form.test(last)
            && NumberList.words(last).stream().allMatch(Quantity::is)
            && lines.stream().filter(form).count() == lines.size() - 1;
    return lines.size() > 1 && mostly(form) && !wrapped;
  }

  private boolean mostly(Predicate<String> test) {
    return 2 * lines.stream().filter(test).count() > lines.size();
  }
}
