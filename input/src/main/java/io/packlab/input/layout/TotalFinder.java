package io.packlab.input.layout;

import io.packlab.input.InputException;
import io.packlab.input.Messages;
import io.packlab.input.ReadContext;
import io.packlab.input.ReadOptions.TotalRule;
import io.packlab.input.cells.Cells;
import io.packlab.input.cells.Dialect;
import io.packlab.input.layout.TotalLabels.Label;
import java.util.ArrayDeque;
import java.util.Deque;
import org.jspecify.annotations.Nullable;

/**
 * Tells totals from items. A total is labelled as one, and equals the sum of the rows since the
 * start or since an earlier total: with or without their quantities, and within their rounding.
 */
public final class TotalFinder {
  /** How many earlier totals a total may reach back over. */
  private static final int MOST_MARKS = 1000;

  /** A labelled last row with at least this share of the sum is a wrong total, and no item. */
  private static final double NEARLY = 0.75;

  /** Running sums: of the sizes, and of how far they may be rounded. */
  private static final class Sums {
    double sizes;
    double slack;
    double weighted;
    double weightedSlack;
    long rows;

    Sums copy() {
      Sums copy = new Sums();
      copy.sizes = sizes;
      copy.slack = slack;
      copy.weighted = weighted;
      copy.weightedSlack = weightedSlack;
      copy.rows = rows;
      return copy;
    }
  }

  private final ReadContext reading;
  private final String delimiter;
  private final boolean keep;
  private final boolean skip;
  private final Sums start = new Sums();
  private final Sums all = new Sums();
  private final Deque<Sums> marks = new ArrayDeque<>();
  private Sums mark = start;
  private double largest;

  /** How many rows stand above the first rule, or 0. */
  private long firstRule;

  /** The latest row, and whether it equalled the sum above it or only came near. */
  private @Nullable Cells last;

  private boolean lastEquals;
  private boolean lastNear;
  private boolean lastBelowTotal;
  private boolean lastLabelled;

  /** A first row that is labelled, and so may be the total of the rows below. */
  private @Nullable Cells top;

  private double topSize;

  /** Where totals are not expected, they are looked for only at the user's word. */
  public TotalFinder(ReadContext reading, Dialect dialect) {
    this.reading = reading;
    delimiter = dialect.delimiter();
    TotalRule rule = reading.options().totals().orElse(null);
    skip = rule == TotalRule.SKIP;
    keep = dialect.hasTotals() ? rule == TotalRule.KEEP : !skip;
  }

  /**
   * Returns whether a row is a total.
   *
   * @param step how far the size may have been rounded
   * @param whole whether it was written as a whole number
   * @param nested whether rows hold each other, as folders do, so that their total is no sum
   */
  public boolean is(Cells cells, double size, double step, boolean whole, boolean nested) {
    if (last != null && lastLabelled) {
      packedAnyway(last);
    }
    lastLabelled = false;
    lastBelowTotal = last == null && all.rows > 0;
    last = cells;
    boolean underlined = firstRule == all.rows && all.rows > 1;
    lastNear = size >= NEARLY * (all.sizes - mark.sizes) && size >= NEARLY * largest;
    lastEquals = false;
    if (keep || !(lastNear || skip || (nested && size >= largest))) {
      return false;
    }
    Label label = skip && TotalLabels.isAverage(cells) ? Label.PLAIN : TotalLabels.of(cells);
    boolean exact = whole && label == Label.NONE;
    lastEquals = equalsSince(start, size, step, exact) || equalsSince(mark, size, step, exact);
    if (label == Label.NONE && !(underlined && lastEquals)) {
      return false;
    }
    if (lastEquals
        || marks.stream().anyMatch(earlier -> equalsSince(earlier, size, step, false))
        || ((skip || nested) && label != Label.LOOSE)) {
      mark = all.copy();
      marks.addLast(mark);
      if (marks.size() > MOST_MARKS) {
        marks.removeFirst();
      }
      largest = 0;
      last = null;
      return true;
    }
    if (label == Label.CERTAIN) {
      throw unclear(cells, "is not the sum of the rows above");
    }
    if (label == Label.PLAIN && all.rows == 0) {
      top = cells;
      topSize = size;
    }
    lastLabelled = label == Label.PLAIN;
    return false;
  }

  /** Takes note of a rule. The first one among the rows labels a sum below it as a total. */
  public void rule() {
    firstRule = firstRule == 0 ? all.rows : firstRule;
  }

  /** Counts a row that is no total. */
  public void add(double size, double step, long copies) {
    all.sizes += size;
    all.slack += step;
    all.weighted += size * copies;
    all.weightedSlack += step * copies;
    all.rows++;
    largest = Math.max(largest, size);
  }

  /** Judges the first and the last row, now that all are known. */
  public void end() {
    if (keep) {
      return;
    }
    if (top != null
        && all.rows > 1
        && Math.abs(all.sizes - 2 * topSize) <= Math.min(all.slack, (1 - NEARLY) * topSize)) {
      throw unclear(top, "stands above the rows that it is the sum of");
    }
    Cells row = last;
    if (row == null) {
      return;
    }
    Label label = TotalLabels.of(row);
    if (label == Label.CERTAIN || (label == Label.PLAIN && lastNear && all.rows > 1)) {
      throw unclear(row, "is not the sum of the rows above");
    }
    if (label == Label.PLAIN
        || (label == Label.LOOSE && lastNear && all.rows > 1)
        || TotalLabels.isAverage(row)) {
      packedAnyway(row);
    } else if (lastEquals && all.rows > 2) {
      reading.note(
          "sum",
          "the last row, on line "
              + row.line()
              + ", equals the sum of the rows above, and is packed; if it is their total, label it"
              + " so or delete it");
    } else if (lastBelowTotal) {
      reading.note("below", "line " + row.line() + " stands below a total, and is packed");
    }
  }

  private boolean equalsSince(Sums from, double size, double step, boolean exact) {
    double share = exact ? 0 : 1;
    return all.rows > from.rows
        && (near(size, all.sizes - from.sizes, share * (step + all.slack - from.slack))
            || near(
                size,
                all.weighted - from.weighted,
                share * (step + all.weightedSlack - from.weightedSlack)));
  }

  /** Doubles are exact enough: the question is only whether a labelled row is a total. */
  private boolean near(double size, double sum, double slack) {
    return Math.abs(size - sum) <= Math.min(slack, sum / 2) + 1e-9 * all.sizes;
  }

  private void packedAnyway(Cells cells) {
    reading.note(
        "total",
        "line "
            + cells.line()
            + ", "
            + Messages.quote(cells.joined(delimiter))
            + ", is not the sum of the rows above, so it is packed as an item; "
            + reading.advice("totals", "skip")
            + " passes over every row labelled total");
  }

  private InputException unclear(Cells cells, String doubt) {
    return reading.fault(
        cells.line(),
        Messages.quote(cells.joined(delimiter))
            + " is labelled as a total, but "
            + doubt
            + "; give "
            + reading.advice("totals", "skip")
            + " to pass it over, or keep to pack it");
  }
}
