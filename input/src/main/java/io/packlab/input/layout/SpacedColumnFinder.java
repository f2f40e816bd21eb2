package io.packlab.input.layout;

import io.packlab.input.ReadContext;
import io.packlab.input.cells.Dialect;
import io.packlab.input.cells.NumberList;
import io.packlab.input.cells.SpacedColumns;
import io.packlab.input.cells.Words;
import io.packlab.input.quantity.Quantity;
import io.packlab.input.quantity.Unit;
import io.packlab.input.quantity.UnitKind;
import io.packlab.input.text.Sample;
import java.io.IOException;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToIntFunction;
import java.util.regex.Pattern;

/** Finds the columns of a text that has only spaces between them. */
final class SpacedColumnFinder {
  /** How many words from each end of a line may be columns. */
  private static final int REACH = 16;

  private static final Pattern STAMP = Pattern.compile("\\d{1,4}([-/.])\\d\\d?\\1\\d{1,4}(T\\S+)?");

  /** A line's words, and which of them are quantities. */
  private record Line(String text, List<String> words, List<Boolean> numbers) {
    boolean isFigure(int index) {
      return numbers.get(index) || STAMP.matcher(words.get(index)).matches();
    }

    /** A gap in a column of figures must not hide that column. */
    boolean isFigureOrGap(int index) {
      return isFigure(index) || CellForms.missing(words.get(index));
    }
  }

  private final ReadContext reading;
  private final Sample sample;
  private final boolean units;
  private final List<Line> numbered = new ArrayList<>();

  /** The last line that names a measure, above the first that has a quantity. */
  private List<String> header = List.of();

  SpacedColumnFinder(ReadContext reading, Sample sample) {
    this.reading = reading;
    this.sample = sample;
    units = hasUnits(sample.content());
    for (String text : sample.content()) {
      List<String> words = Words.of(text, units);
      List<Boolean> numbers = new ArrayList<>();
      for (String word : words) {
        numbers.add(Quantity.is(word));
      }
      if (numbers.contains(true) && !(TotalLabels.announcesTotal(text) && !numbered.isEmpty())) {
        numbered.add(new Line(text, words, numbers));
      } else if (numbered.isEmpty() && words.stream().anyMatch(ColumnNames::isMeasure)) {
        header = words;
      }
    }
  }

  /** Whether most lines with a quantity have a name too. */
  boolean hasNames() {
    int named = 0;
    for (Line line : numbered) {
      boolean list =
          NumberList.words(line.text).stream().allMatch(Quantity::is) && !Quantity.is(line.text);
      named += line.numbers.contains(false) && !list && !isGrouped(line) ? 1 : 0;
    }
    return 2 * named > numbered.size();
  }

  /** Whether most lines with a quantity have several words. */
  boolean hasColumns() {
    return 2
            * numbered.stream()
                .filter(
                    line ->
                        line.words.size() > 1
                            && !(header.size() < 2
                                && isGrouped(line)
                                && reading
                                    .columns()
                                    .size()
                                    .filter(HeaderFinder::isNumber)
                                    .isEmpty()))
                .count()
        > numbered.size();
  }

  /** One number with spaces between its thousands. */
  private static boolean isGrouped(Line line) {
    return line.words.size() > 1 && line.numbers.get(1) && Quantity.is(line.text);
  }

  Dialect choose() throws IOException {
    Optional<Dialect> aligned = AlignedColumnFinder.find(reading, sample);
    return aligned.isPresent() ? aligned.get() : anchored();
  }

  /**
   * A place is a column if it holds a figure on about as many lines as the best place does. Places
   * are counted from both ends, since the name between them has any number of words.
   */
  private SpacedColumns anchored() {
    int best = 0;
    for (int i = 0; i < REACH; i++) {
      best = Math.max(best, Math.max(fromLeft(i, 0), fromRight(i, 0)));
    }
    int enough = Math.max(best / 2 + 1, best - Math.max(1, best / 10));
    int words = Math.max(2, ColumnProfile.commonest(numbered, line -> line.words.size()));
    int leading = 0;
    while (leading < REACH && fromLeft(leading, 0) >= enough) {
      leading++;
    }
    int trailing = 0;
    while (trailing < REACH && fromRight(trailing, leading) >= enough) {
      trailing++;
    }
    if (leading + trailing >= words) {
      return new SpacedColumns(words - 1, 0, units);
    }
    // A figure inside the line belongs to the end from which it is found more often.
    int left = leading;
    int right = trailing;
    for (int i = leading + 1; i < Math.min(REACH, words - trailing - 1); i++) {
      int mirror = words - 1 - i;
      int byLeft = fromLeft(i, trailing);
      int byRight = fromRight(mirror, leading);
      boolean leftward = byLeft > byRight || (leading > 0 && trailing == 0);
      if (byLeft >= enough && leftward && right == trailing) {
        left = i + 1;
      } else if (byRight >= enough) {
        right = Math.max(right, mirror + 1);
      }
    }
    return withinHeader(left, right);
  }

  /** The lines with a figure at this place, short of the words that the other end has taken. */
  private int fromLeft(int place, int taken) {
    return figures(line -> place < line.words.size() - taken ? place : -1);
  }

  private int fromRight(int place, int taken) {
    return figures(
        line -> line.words.size() - 1 - place >= taken ? line.words.size() - 1 - place : -1);
  }

  /** Gaps count too, if some line has a figure there. */
  private int figures(ToIntFunction<Line> indexIn) {
    int lines = 0;
    boolean any = false;
    for (Line line : numbered) {
      int index = indexIn.applyAsInt(line);
      any |= index >= 0 && line.isFigure(index);
      lines += index >= 0 && line.isFigureOrGap(index) ? 1 : 0;
    }
    return any ? lines : 0;
  }

  /** A header with fewer names shows that the other figures are part of the name. */
  private SpacedColumns withinHeader(int leading, int trailing) {
    int fewest = numbered.stream().mapToInt(line -> line.words.size()).min().orElse(2);
    int names = header.size();
    if (names >= 2 && leading + trailing >= names) {
      if (ColumnNames.isMeasure(header.get(0)) && leading > 0) {
        return new SpacedColumns(Math.min(leading, names - 1), 0, units);
      }
      if (trailing > 0 && header.stream().skip(1).anyMatch(ColumnNames::isMeasure)) {
        return new SpacedColumns(0, Math.min(trailing, names - 1), units);
      }
    }
    boolean even =
        names > leading + trailing + 1
            && names == fewest
            && numbered.stream().allMatch(line -> line.words.size() == names);
    return even || leading + trailing == 0
        ? new SpacedColumns(Math.max(1, fewest - 1), 0, units)
        : new SpacedColumns(leading, trailing, units);
  }

  /**
   * Whether the words after numbers are units. A lone letter is as likely a name, so letters count
   * only if most lines have one, and they are of one kind.
   */
  private static boolean hasUnits(List<String> lines) {
    int followed = 0;
    int letters = 0;
    int longer = 0;
    Set<UnitKind> kinds = EnumSet.allOf(UnitKind.class);
    for (String line : lines) {
      Words words = new Words(line, false);
      while (words.advance()) {
        if (Quantity.is(words.word())) {
          String number = words.word();
          if (words.advance()) {
            String word = words.word();
            boolean punctuated = ".,;".indexOf(word.charAt(word.length() - 1)) >= 0;
            String next = punctuated ? word.substring(0, word.length() - 1) : word;
            List<Unit> unit = Quantity.is(number + " " + next) ? Unit.named(next) : List.of();
            followed++;
            letters += !unit.isEmpty() && next.length() == 1 ? 1 : 0;
            longer += !unit.isEmpty() && next.length() > 1 ? 1 : 0;
            kinds.retainAll(unit.isEmpty() ? kinds : Unit.kinds(unit));
          }
          break;
        }
      }
    }
    return longer > 0
        ? 2 * (longer + (kinds.isEmpty() ? 0 : letters)) >= followed
        : !kinds.isEmpty() && (2 * letters > followed || followed == 0);
  }
}
