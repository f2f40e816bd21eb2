package io.packlab.input.layout;

import io.packlab.input.InputException;
import io.packlab.input.ReadContext;
import io.packlab.input.cells.Cells;
import io.packlab.input.cells.DelimitedText;
import io.packlab.input.cells.Dialect;
import io.packlab.input.cells.PlainTsv;
import io.packlab.input.cells.Records;
import io.packlab.input.cells.Words;
import io.packlab.input.quantity.Numerals.Mark;
import io.packlab.input.quantity.Quantity;
import io.packlab.input.text.Sample;
import java.io.IOException;
import java.util.List;
import java.util.function.Predicate;

/** Finds the delimiter that splits a sample most evenly. */
final class DelimiterFinder {
  /**
   * How well a delimiter does.
   *
   * @param alike the most records that it splits into equally many cells
   * @param sizes the most quantities that it puts in one column
   * @param headed whether it gives a header that names a measure
   */
  record Split(Dialect dialect, long alike, int sizes, boolean headed) {
    static Split of(Dialect dialect, List<Cells> records) {
      List<Cells> split = divided(records);
      return new Split(
          dialect,
          DelimiterFinder.alike(split),
          new ColumnProfile(split, false).most(),
          split.stream()
              .limit(20)
              .flatMap(cells -> cells.text().stream())
              .anyMatch(cell -> ColumnNames.kind(cell) != null));
    }

    /** The earlier delimiter is the rarer in text, so a title with a comma does not unseat it. */
    boolean beats(Split earlier) {
      boolean sound = 2 * earlier.sizes > sizes && (earlier.headed || !headed);
      return !sound
          && (alike > earlier.alike
              || (sizes > earlier.sizes && alike == earlier.alike && !earlier.headed));
    }
  }

  private DelimiterFinder() {}

  static Dialect choose(ReadContext reading, Sample sample) throws IOException {
    List<String> lines = sample.content();
    if (!lines.isEmpty() && lines.get(0).matches("\"?sep=[,;|]\"?")) {
      return DelimitedText.by(lines.get(0).charAt(lines.get(0).indexOf('=') + 1));
    }
    boolean byNumber = reading.columns().size().filter(HeaderFinder::isNumber).isPresent();
    Dialect best = oneColumn(lines);
    if (!byNumber && isOneColumn(lines)) {
      return best;
    }
    Split chosen = new Split(best, 0, 0, false);
    for (char candidate : "\t;,|".toCharArray()) {
      if (sample.filledLines().stream().anyMatch(line -> line.text().indexOf(candidate) >= 0)) {
        Dialect dialect = candidate == '\t' ? tabs(reading, sample) : DelimitedText.by(candidate);
        Split split = Split.of(dialect, sample(reading, dialect, sample));
        chosen = split.beats(chosen) ? split : chosen;
      }
    }
    // One space can be a delimiter too, with quotes around the cells that have spaces.
    Dialect space = DelimitedText.by(' ');
    return byNumber
            && chosen.alike == 0
            && isRegular(sample(reading, space, sample), sample.filledLines().size())
        ? space
        : chosen.dialect;
  }

  /** Quotes in TSV are a spreadsheet's only if all of them are well formed, and hide no row. */
  static Dialect tabs(ReadContext reading, Sample sample) throws IOException {
    List<Cells> literal = new PlainTsv(false).open(reading, sample).sample();
    List<Cells> rows =
        literal.stream().filter(cells -> cells.isRow() && cells.filled() > 1).toList();
    if (rows.stream().map(Cells::filled).distinct().count() == 1
        && rows.stream().map(Cells::width).distinct().count() > 1) {
      return new PlainTsv(true);
    }
    try {
      List<Cells> quoted = DelimitedText.by('\t').open(reading, sample).sample();
      boolean hides =
          quoted.stream()
              .flatMap(cells -> cells.text().stream())
              .anyMatch(cell -> cell.contains("\t") && cell.contains("\n"));
      return hides ? new PlainTsv(false) : DelimitedText.by('\t');
    } catch (InputException strayQuote) {
      return new PlainTsv(false);
    }
  }

  /** The sample's records up to the first that the dialect cannot read. */
  static List<Cells> sample(ReadContext reading, Dialect dialect, Sample sample)
      throws IOException {
    Records records = dialect.open(reading, sample);
    Records lenient =
        () -> {
          try {
            return records.next();
          } catch (InputException misfit) {
            return null;
          }
        };
    return lenient.sample();
  }

  private static long alike(List<Cells> split) {
    int usual = ColumnProfile.commonest(split, cells -> cells.text().size());
    return split.stream().filter(cells -> cells.text().size() == usual).count();
  }

  /** The rows that a separator has cut into more than one cell. */
  static List<Cells> divided(List<Cells> records) {
    return records.stream().filter(cells -> cells.isRow() && cells.text().size() > 1).toList();
  }

  private static boolean isRegular(List<Cells> records, int lines) {
    return alike(divided(records)) == lines
        && records.stream().allMatch(cells -> cells.filled() == cells.width())
        && records.stream()
            .map(cells -> cells.joined(" "))
            .noneMatch(
                line ->
                    Words.of(line, true).stream()
                        .anyMatch(word -> word.contains(" ") && !word.matches("(?i).* [a-z]")));
  }

  /** A spreadsheet quotes a lone cell for its comma only when commas are its delimiter. */
  private static Dialect oneColumn(List<String> lines) {
    boolean quoted = lines.stream().skip(1).anyMatch(line -> line.matches("\"\\d+,.*"));
    return new DelimitedText(DelimitedText.NONE, quoted ? Mark.LIKELY_POINT : Mark.UNKNOWN);
  }

  /** Quantities alone, which may hold commas, under a heading that has no delimiter. */
  private static boolean isOneColumn(List<String> lines) {
    Predicate<String> numeric =
        line ->
            (Quantity.is(line.replace("\"", ""))
                    || (line.startsWith("\"[") && line.matches("\"\\[[^\"]*]\"")))
                && !line.contains("\",");
    List<String> heading = lines.stream().takeWhile(numeric.negate()).toList();
    long numbers = lines.stream().filter(numeric).count();
    return numbers > 0
        && 2 * numbers >= lines.size() - heading.size()
        && (heading.isEmpty() || !heading.get(heading.size() - 1).matches(".*[,;\\t|].*"));
  }
}
