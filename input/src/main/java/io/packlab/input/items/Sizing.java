package io.packlab.input.items;

import static java.util.Objects.requireNonNull;

import io.packlab.api.Oversize;
import io.packlab.input.Messages;
import io.packlab.input.ReadContext;
import io.packlab.input.ReadOptions;
import io.packlab.input.Source;
import io.packlab.input.items.Scale.Need;
import io.packlab.input.layout.InputUnits;
import io.packlab.input.quantity.Amount;
import io.packlab.input.quantity.Unit;
import io.packlab.input.rows.Row;
import java.math.BigDecimal;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/**
 * Turns exact sizes into the engine's units, under the user's capacity and rule for oversize items.
 * It serves the rows of a file, and the sizes that a command already has.
 */
public final class Sizing {
  final BinSettings bins;

  /** What the sizes that have been seen need of the scale. */
  Need need;

  private final ReadContext reading;
  private final InputUnits units;
  private @Nullable Scale scale;
  private Amount capacity = Amount.ZERO;
  private Amount largest = Amount.ZERO;
  private long oversize;
  private long rounded;

  Sizing(ReadContext reading, InputUnits units) {
    this.reading = reading;
    this.units = units;
    bins = new BinSettings(reading, units);
    need = Need.NOTHING.and(bins.kerf).and(bins.overhead).and(bins.block).and(bins.trim);
    for (Amount length : bins.lengths) {
      need = need.and(length);
    }
  }

  /** For the same sizes once more, with no notes. */
  Sizing(Sizing original) {
    reading = original.reading.quiet();
    units = original.units;
    bins = original.bins;
    need = original.need;
  }

  /**
   * For whole numbers of bytes, which need no finer scale. Faults and notes start with the name.
   */
  public static Sizing ofBytes(
      String name, ReadOptions options, LongStream sizes, Consumer<String> notes) {
    ReadContext reading = new ReadContext(Source.named(name), options, notes);
    Sizing sizing =
        new Sizing(reading, InputUnits.choose(reading, "size", List.of(Unit.BYTE), List.of()));
    if (options.bins().capacity().isEmpty()) {
      sizing.bins.span(
          sizes
              .mapToObj(size -> sizing.bins.spanOf(Amount.of(BigDecimal.valueOf(size)), 1))
              .reduce(BigDecimal.ZERO, BigDecimal::add));
    }
    sizing.start(Row.Section.ONLY);
    return sizing;
  }

  public Scale scale() {
    return requireNonNull(scale);
  }

  /** An amount as the input would write it. */
  public String show(Amount amount) {
    return units.show(amount);
  }

  /** Whether a size must be refused, since it does not fit a bin and no rule says what to do. */
  public boolean refuses(Amount size) {
    return reading.options().oversize() == Oversize.FAIL && !fits(size);
  }

  /** Says why a size is refused. It goes after the size. */
  public String whyRefused() {
    boolean stock = !bins.lengths.isEmpty();
    return (bins.block.compareTo(Amount.ZERO) > 0 ? " rounded up" : "")
        + (largest.compareTo(capacity) < 0
            ? bins.trim.compareTo(Amount.ZERO) > 0 ? " with the trims" : " with the overhead"
            : "")
        + (stock ? " is over the longest stock, " : " is over the capacity of ")
        + capacity
        + (units.named() ? " " + units.unit().symbol() : "")
        + (stock
            ? "; check the units, add a longer stock, or give "
                + (reading.options().isForCuts() ? "--partial" : reading.advice("oversize", "skip"))
            : "; raise the capacity, or give "
                + reading.advice(
                    "oversize", reading.bins().fixedCount() ? "skip" : "own-bin or skip"));
  }

  /**
   * Returns the size of so many items in units, or {@link SizeStream#ALONE} or {@link
   * SizeStream#SKIPPED}.
   */
  public long unitsOf(Amount size, long items) {
    if (!fits(size)) {
      oversize += items;
      return reading.options().oversize() == Oversize.SKIP ? SizeStream.SKIPPED : SizeStream.ALONE;
    }
    Amount taken = bins.roundedUp(size);
    rounded += scale().isExact(taken) ? 0 : items;
    // Two amounts that fit together still do after each is rounded up.
    return Math.min(scale().units(taken), scale().capacity() - scale().overhead());
  }

  /** Says how many items were oversize, and how many were rounded. */
  public void remark() {
    if (oversize > 0 && !reading.options().isForCuts()) {
      reading.note(
          "oversize",
          Messages.count(oversize, "item")
              + " over the capacity: "
              + (reading.options().oversize() == Oversize.SKIP
                  ? "skipped"
                  : "each in a bin of its own"));
    }
    if (rounded > 0) {
      reading.note(
          "rounded",
          Messages.count(rounded, "size") + " rounded up to a multiple of " + scale().amount(1));
    }
  }

  boolean fits(Amount size) {
    return bins.roundedUp(size).compareTo(largest) <= 0;
  }

  /** Has the scale hold this size exactly, if it can. */
  void allow(Amount size) {
    need = need.and(bins.roundedUp(size));
  }

  Amount capacity() {
    return capacity;
  }

  /** Takes the capacity of an instance. */
  void enter(Row.Section section) {
    capacity = bins.capacityOf(section);
    largest = capacity.minus(bins.overhead).minus(bins.trim.times(2));
  }

  /** The same, once the scale can be settled. */
  void start(Row.Section section) {
    enter(section);
    scale = new Scale(capacity, bins.kerf, bins.overhead, need);
  }
}
