package io.packlab.input.items;

import static java.util.Objects.requireNonNull;

import io.packlab.input.GivenSize;
import io.packlab.input.InputException;
import io.packlab.input.Messages;
import io.packlab.input.ReadContext;
import io.packlab.input.ReadOptions;
import io.packlab.input.Source;
import io.packlab.input.cells.NumberList;
import io.packlab.input.items.Scale.Need;
import io.packlab.input.layout.InputLayout;
import io.packlab.input.quantity.Amount;
import io.packlab.input.rows.Row;
import io.packlab.input.rows.RowFile;
import io.packlab.input.rows.Rows;
import io.packlab.input.rows.SkippedLines;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The items of a file, one at a time, with exact integer sizes. An input that is held whole is read
 * twice: first for its faults and its decimals, so that plugins see sizes in its own units. Any
 * other is scaled as finely as the capacity allows.
 */
public final class SizeStream implements AutoCloseable {
  /** The size of an item that exceeds the capacity and gets a bin of its own. */
  public static final long ALONE = -1;

  /** The size of an item that exceeds the capacity and is left out. */
  public static final long SKIPPED = -2;

  private final ReadContext reading;
  private final OpenInput input;
  private final InputLayout layout;
  private final Sizing sizing;
  private final SkippedLines passed = new SkippedLines();
  private final Rows rows;
  private final RowFile kept = new RowFile();

  private @Nullable Row row;

  private long size;
  private long copiesLeft;
  private boolean startsInstance;
  private boolean described;

  /** Opens the source. Remarks on how it is read go to {@code notes}. */
  public SizeStream(Source source, ReadOptions options, Consumer<String> notes) {
    reading = new ReadContext(source, options, notes);

    try {
      input = new OpenInput(reading);
    } catch (IOException e) {
      throw InputException.unreadable(source.name(), e);
    }
    layout = input.layout;
    source.backlog().describe(layout.heading().firstRow() - 1, layout.nulEnded());
    try {
      sizing = new Sizing(reading, layout.units());
      if (options.bins().fixedCount()) {
        rows = holdAll();
      } else if (input.isHeld()) {
        survey(notes);
        rows = input.rows(reading.quiet(), new SkippedLines());
      } else {
        sizing.need = input.isWhole() ? sizing.need : Need.FINEST;
        rows = input.rows(reading, passed);
      }
      options.decimals().ifPresent(n -> sizing.need = new Need(n, BigInteger.ONE));
    } catch (IOException e) {
      close();
      throw InputException.unreadable(source.name(), e);
    } catch (RuntimeException e) {
      close();
      throw e;
    }
  }

  private SizeStream(SizeStream original) throws IOException {

    reading = original.reading.quiet();

    input = original.input;
    layout = original.layout;
    sizing = new Sizing(original.sizing);
    rows = input.rows(reading, passed);
  }

  /** The line of the latest row, or 0. */
  public long line() {
    return row == null ? 0 : row.line();
  }

  /** Whether the input was checked whole, and so can be read {@link #again}. */
  public boolean isHeld() {
    return input.isHeld();
  }

  /** Returns the same items from the start, with no notes. Only this stream must be closed. */
  public SizeStream again() {
    try {
      return new SizeStream(this);
    } catch (IOException e) {
      throw InputException.unreadable(reading.source().name(), e);
    }
  }

  public InputLayout layout() {
    return layout;
  }

  /** A size that the user gave, in the unit of the items. */
  public Optional<Amount> amountOf(Optional<GivenSize> given) {
    return layout.units().option(reading, given);
  }

  public Amount kerf() {
    return sizing.bins.kerf;
  }

  /** What is lost at each end of a stock. */
  public Amount trim() {
    return sizing.bins.trim;
  }

  /** The same in units of a scale, and no more than its capacity. */
  public long trim(Scale at) {
    return trim().compareTo(at.amount(at.capacity())) > 0 ? at.capacity() : at.units(trim());
  }

  public List<String> header() {
    return layout.heading().names();
  }

  public int sizeColumn() {
    return layout.sizeColumn();
  }

  /** Moves to the next item. A row with a quantity is that many items. */
  public boolean next() {
    startsInstance = false;
    while (copiesLeft == 0) {
      if (!nextRow()) {
        remarkAtEnd();
        return false;
      }
      copiesLeft = row().quantity();
    }
    copiesLeft--;
    return true;
  }

  /** Moves past any copies that are left, to the first item of the next row that has one. */
  public boolean nextWholeRow() {
    copiesLeft = 0;
    return next();
  }

  /** Returns the item's size in units of the scale, or ALONE or SKIPPED. */
  public long size() {
    return size;
  }

  public Row row() {
    return requireNonNull(row);
  }

  public Scale scale() {
    return sizing.scale();
  }

  /** The item's value in the column that bins may not mix, or null if there is none. */
  public @Nullable String key() {
    return layout.keyColumn() < 0 ? null : row().cells().get(layout.keyColumn());
  }

  /** The item's value in the column whose equal values must share a bin, or null. */
  public @Nullable String together() {
    return layout.togetherColumn() < 0 ? null : row().cells().get(layout.togetherColumn());
  }

  /** The name or mark of a row's items; empty if it has none. */
  public String label(Row of) {
    return layout.labelColumn() < 0 ? "" : of.cells().get(layout.labelColumn()).strip();
  }

  /** What a size takes of a bin, before any kerf and overhead. */
  public Amount roundedUp(Amount given) {
    return sizing.bins.roundedUp(given);
  }

  /** Whether the bins are of stocks, in place of one capacity. */
  public boolean hasStock() {
    return !sizing.bins.lengths.isEmpty();
  }

  /** In the user's order. */
  public List<Amount> stockLengths() {
    return sizing.bins.lengths;
  }

  /** The stocks in the user's order, at one instance's scale. */
  public List<ScaledStock> stock(Scale at) {
    return sizing.bins.stock(at, layout.keyColumn() >= 0);
  }

  /** A fault at a line of this input. */
  public InputException fault(long line, String message) {
    return reading.fault(line, message);
  }

  /** An amount as the input would write it. */
  public String show(Amount amount) {
    return layout.units().show(amount);
  }

  /** Whether this item is the first of an instance, which has its own scale and is packed alone. */
  public boolean startsInstance() {
    return startsInstance;
  }

  /** The instance's best-known number of bins, or 0 if there is none for the capacity in use. */
  public long bestKnown() {
    Row.Section section = row().section();
    return section.capacity() != null && section.capacity().compareTo(sizing.capacity()) == 0
        ? section.bestKnown()
        : 0;
  }

  /** Says, if it is so, that an algorithm sees larger numbers than a short input would give it. */
  public void remarkOnScale() {
    if (sizing.need.equals(Need.FINEST)) {
      reading.note(
          "scale",
          (input.isPaused() ? "the input paused" : "the input is over 8 MiB")
              + ", so its decimals are not known and sizes are scaled as finely as possible; for a"
              + " plugin that reads raw sizes, fix the scale with "
              + reading.advice("decimals", "N"));
    }
  }

  private void survey(Consumer<String> notes) throws IOException {
    // Notes wait, so that the line which says how the input was read comes first.
    List<String> later = new ArrayList<>();
    try {
      Rows all =
          input.rows(new ReadContext(reading.source(), reading.options(), later::add), passed);
      Row.Section section = null;
      for (Row each; (each = all.next()) != null; ) {
        if (section == null || section.number() != each.section().number()) {
          section = each.section();
          sizing.enter(section);
        }
        if (sizing.fits(each.size())) {
          sizing.allow(each.size());
        } else {
          requireRule(each);
        }
      }
    } finally {
      describe();
      later.forEach(notes);
    }
  }

  private boolean nextRow() {
    Row next;
    try {
      next = rows.next();
    } catch (IOException e) {
      throw InputException.unreadable(reading.source().name(), e);
    } finally {
      if (!described) {
        describe();
      }
    }
    if (next == null) {
      return false;
    }

    if (row == null || row.section().number() != next.section().number()) {
      sizing.start(next.section());
      startsInstance = true;
    }
    row = next;
    size = sizing.unitsOf(next.size(), next.quantity());
    if (size < 0) {
      requireRule(next);
    }
    return true;
  }

  /** With a number of bins, the scale depends on all the sizes, and so does any capacity. */
  private Rows holdAll() throws IOException {
    Rows source = input.rows(reading, passed);
    BigDecimal total = BigDecimal.ZERO;
    for (Row each; (each = source.next()) != null; ) {
      kept.add(each);
      sizing.allow(each.size());
      total = total.add(sizing.bins.spanOf(each.size(), each.quantity()));
    }
    if (reading.bins().capacity().isEmpty()) {
      sizing.bins.span(total);
    }
    int[] next = {0};
    return () -> next[0] < kept.count() ? kept.get(next[0]++) : null;
  }

  /** Fails if a row does not fit a bin, and no rule says what to do. */
  private void requireRule(Row each) {
    if (!sizing.refuses(each.size())) {
      return;
    }
    throw reading.fault(
        each.line(),
        "size "
            + Messages.quote(each.cells().get(sizeColumn()))
            + (each.section().name().isEmpty()
                ? ""
                : " of instance " + Messages.quote(each.section().name()))
            + sizing.whyRefused()
            + (each.line() == 1 && layout.dialect() instanceof NumberList
                ? "; if this line gives the count or the capacity, "
                    + reading.advice("header", "1")
                    + " passes over it"
                : ""));
  }

  /** Says in one line what was guessed, and then what may be wrong with it. */
  private void describe() {
    described = true;
    String lines = passed.drain();
    boolean guessed = layout.sampledRows() > 0 ? !layout.isPlain() : layout.heading().line() > 0;
    if (guessed || !lines.isEmpty() || input.isPaused()) {
      reading.note(
          "layout",
          layout.describe(reading.options().isForCuts(), true)
              + (input.isPaused() ? ", going by what had come when the input paused" : "")
              + (lines.isEmpty() ? "" : "; " + lines));
    }
    layout.remarks().forEach(remark -> reading.note(remark, remark));
  }

  private void remarkAtEnd() {
    String lines = passed.drain();
    if (!lines.isEmpty()) {
      reading.note("passed", lines);
    }
    sizing.remark();
  }

  @Override
  public void close() {
    try (kept) {

      input.close();
    } catch (IOException e) {
      reading.note("close", "could not be closed: " + Messages.reason(e));
    }
  }
}
