package io.packlab.input.layout;

import io.packlab.input.ReadContext;
import io.packlab.input.cells.AlignedColumns;
import io.packlab.input.cells.AlignedColumns.Span;
import io.packlab.input.cells.Cells;
import io.packlab.input.cells.Dialect;
import io.packlab.input.cells.LineDialect;
import io.packlab.input.cells.Words;
import io.packlab.input.quantity.Quantity;
import io.packlab.input.text.Lines;
import io.packlab.input.text.Sample;
import io.packlab.input.text.Sample.Line;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Finds aligned columns by the places that are blank in every line. */
final class AlignedColumnFinder {
  /** A number that stands well apart within a cell belongs to another column. */
  private static final Pattern SWALLOWED = Pattern.compile("  [\\d.,]+$|^[\\d.,]+  ");

  private AlignedColumnFinder() {}

  static Optional<Dialect> find(ReadContext reading, Sample sample) throws IOException {
    List<Line> lines =
        sample.filledLines().stream()
            .filter(line -> !LineDialect.isRule(line.text().strip()))
            .filter(line -> !Lines.isComment(line.text().strip()) || line.text().contains("  "))
            .toList();
    if (lines.stream().noneMatch(line -> line.text().strip().contains("  "))
        || lines.stream().anyMatch(line -> line.text().contains("\t"))) {
      return Optional.empty();
    }
    // The header stands just above a row, unless the first rows have lost their sizes.
    Deque<Line> headers = new ArrayDeque<>();
    for (int i = Math.min(20, lines.size() - 1) - 1; i >= 0; i--) {
      String text = lines.get(i).text();
      if (!hasQuantity(text) && CellForms.words(text) > 1 && !CellForms.sentence(text.strip())) {
        boolean aboveRow = hasQuantity(lines.get(i + 1).text());
        if (aboveRow) {
          headers.addFirst(lines.get(i));
        } else {
          headers.addLast(lines.get(i));
        }
      }
    }
    for (Line header : headers) {
      Optional<Dialect> found =
          check(reading, sample, spans(header.text(), block(sample, header)), true);
      if (found.isPresent()) {
        return found;
      }
    }
    Optional<Line> first =
        lines.stream()
            .filter(line -> hasQuantity(line.text()) && line.text().strip().contains("  "))
            .findFirst();
    return first.isEmpty()
        ? Optional.empty()
        : check(
            reading,
            sample,
            spans(block(sample, new Line(first.get().number() - 1, "")), 2),
            false);
  }

  /** The lines with a quantity that follow this one, up to a blank line after them. */
  private static List<String> block(Sample sample, Line above) {
    List<String> block = new ArrayList<>();
    long previous = above.number();
    for (Line line : sample.filledLines()) {
      if (line.number() > above.number()) {
        if (line.number() > previous + 1 && !block.isEmpty()) {
          break;
        }
        previous = line.number();
        if (hasQuantity(line.text()) && !Lines.isComment(line.text().strip())) {
          block.add(line.text());
        }
      }
    }
    return block;
  }

  /**
   * Each column has both a name and cells. A stretch that lacks either joins its nearer neighbour,
   * and so do words with one space between them.
   */
  private static List<Span> spans(String header, List<String> rows) {
    List<String> all = new ArrayList<>(rows);
    all.add(header);
    List<Span> spans = new ArrayList<>(spans(all, 1));
    BitSet named = ink(List.of(header));
    BitSet used = ink(rows);
    for (int i = 0; i < spans.size() && spans.size() > 1; i++) {
      Span span = spans.get(i);
      int before = i == 0 ? Integer.MAX_VALUE : span.from() - spans.get(i - 1).to();
      int after = i + 1 == spans.size() ? Integer.MAX_VALUE : spans.get(i + 1).from() - span.to();
      boolean unnamed = named.get(span.from(), span.to()).isEmpty();
      boolean empty = used.get(span.from(), span.to()).isEmpty();
      // pandas' index has no name, and a column may have no cells; both stand well apart.
      boolean oneName =
          before == 1 && !holdsQuantity(rows, spans.get(i - 1)) && !holdsQuantity(rows, span);
      if (oneName
          || (unnamed && (i > 0 || after == 1))
          || (empty && Math.min(before, after) == 1)) {
        int left = before <= after ? i - 1 : i;
        spans.set(left, new Span(spans.get(left).from(), spans.remove(left + 1).to()));
        i = left - 1;
      }
    }
    // Names that stand apart must not share a column, as they do where a long cell overflows.
    boolean shared = spans.stream().anyMatch(span -> cut(header, span).contains("  "));
    return shared || rows.isEmpty() ? List.of() : spans;
  }

  private static List<Span> spans(List<String> lines, int gutter) {
    BitSet ink = ink(lines);
    List<Span> spans = new ArrayList<>();
    for (int from = ink.nextSetBit(0), to; from >= 0; from = ink.nextSetBit(to)) {
      to = ink.nextClearBit(from);
      while (ink.nextSetBit(to) >= 0 && ink.nextSetBit(to) - to < gutter) {
        to = ink.nextClearBit(ink.nextSetBit(to));
      }
      spans.add(new Span(from, to));
    }
    return spans;
  }

  /** The places that some word covers. A quantity with a unit is one word. */
  private static BitSet ink(List<String> lines) {
    BitSet ink = new BitSet();
    for (String line : lines) {
      for (Words words = new Words(line, false); words.advance(); ) {
        ink.set(words.start(), words.end());
      }
    }
    return ink;
  }

  /** Without a header, a column whose cells start or end with a number is two that touch. */
  private static Optional<Dialect> check(
      ReadContext reading, Sample sample, List<Span> spans, boolean headed) throws IOException {
    if (spans.size() < 2) {
      return Optional.empty();
    }
    Dialect dialect = new AlignedColumns(spans);
    ColumnProfile profile = new ColumnProfile(dialect.open(reading, sample).sample(), false);
    List<Cells> rows = profile.numbered;
    boolean touching =
        !headed
            && IntStream.range(0, spans.size())
                .filter(column -> !profile.measures().contains(column))
                .anyMatch(
                    column ->
                        2
                                * rows.stream()
                                    .filter(row -> Quantity.is(row.cell(column).split(" ", 2)[0]))
                                    .count()
                            > rows.size());
    boolean overflowed =
        rows.stream()
            .flatMap(row -> row.text().stream())
            .anyMatch(cell -> SWALLOWED.matcher(cell).find());
    long numbered = sample.content().stream().filter(AlignedColumnFinder::hasQuantity).count();
    return !touching && !overflowed && 2L * profile.most() > numbered
        ? Optional.of(dialect)
        : Optional.empty();
  }

  private static boolean hasQuantity(String line) {
    for (Words words = new Words(line, false); words.advance(); ) {
      if (Quantity.is(words.word())) {
        return true;
      }
    }
    return false;
  }

  private static boolean holdsQuantity(List<String> rows, Span span) {
    return rows.stream().anyMatch(row -> Quantity.is(cut(row, span)));
  }

  private static String cut(String line, Span span) {
    return line.substring(Math.min(span.from(), line.length()), Math.min(span.to(), line.length()))
        .strip();
  }
}
