package io.packlab.algorithms.buffered;

import io.packlab.api.Buffer;

/** A bin that is filled in steps. Once it has closed, the next items open another. */
final class OpenBin {
  private final Buffer buffer;
  private final WorstCaseCredit credit;
  private long number;
  private long items;
  long level;
  double weight;

  /** The number of its oldest item. */
  long first = Long.MAX_VALUE;

  OpenBin(Buffer buffer, WorstCaseCredit credit) {
    this.buffer = buffer;
    this.credit = credit;
  }

  boolean exists() {
    return items > 0;
  }

  long gap() {
    return buffer.capacity() - level;
  }

  long slots() {
    return buffer.maxItems() - items;
  }

  void add(long[] more) {
    for (long item : more) {
      long size = buffer.size(item);
      level += size;
      weight += credit.weight(size);
      first = Math.min(first, item);
      if (items++ == 0) {
        number = buffer.open(item);
      } else {
        buffer.put(number, item);
      }
    }
  }

  void close() {
    buffer.close(number);
    items = 0;
    level = 0;
    weight = 0;
    first = Long.MAX_VALUE;
  }
}
