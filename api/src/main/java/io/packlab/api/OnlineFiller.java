package io.packlab.api;

import org.jspecify.annotations.Nullable;

/** Keeps the objects of each open bin, while the engine places their sizes as they arrive. */
final class OnlineFiller<T> implements BinFiller<T> {
  private final OnlineCourse course;
  private final Ledger ledger;
  private final long earlierBins;
  private long items;
  private boolean failed;

  /** Its bins are numbered on from {@code earlierBins}. */
  OnlineFiller(Algorithm algorithm, Conditions conditions, long earlierBins) {
    this.course = new OnlineCourse(algorithm, conditions, new Events());
    this.ledger = course.ledger;
    this.earlierBins = earlierBins;
    ledger.polled = true;
  }

  @Override
  public void add(T item, long size) {
    if (failed) {
      throw new IllegalStateException("this run has failed");
    }
    failed = true;
    Slot slot = course.place(++items, size);
    failed = false;
    ItemList<T> contents = contents(slot);
    if (contents == null) {
      slot.contents = new ItemList<>(item);
    } else {
      contents.append(item);
    }
  }

  @Override
  public long finish() {
    course.end();
    return earlierBins + course.bins();
  }

  @Override
  public @Nullable Bin<T> poll() {
    for (Slot slot; (slot = ledger.poll()) != null; ) {
      ItemList<T> contents = contents(slot);
      slot.contents = null;
      // A strategy that failed may have left a bin whose one item was never accepted.
      if (contents != null) {
        return new Bin<>(earlierBins + slot.number, ledger.level(slot), contents);
      }
    }
    return null;
  }

  @SuppressWarnings("unchecked") // Only this class sets the field.
  private @Nullable ItemList<T> contents(Slot slot) {
    return (ItemList<T>) slot.contents;
  }
}
