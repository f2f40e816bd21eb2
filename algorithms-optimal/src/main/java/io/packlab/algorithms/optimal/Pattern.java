package io.packlab.algorithms.optimal;

import java.util.Arrays;

/** What one bin holds: item types, by rising index, and the copies of each. Immutable. */
final class Pattern {
  static final Pattern EMPTY = new Pattern(new int[0], 0);

  /** The stock that the bin is of. */
  final int stock;

  /** Pairs of a type and its copies. */
  private final int[] entries;

  private Pattern(int[] entries, int length) {
    this(entries, length, 0);
  }

  private Pattern(int[] entries, int length, int stock) {
    this.stock = stock;
    this.entries = entries.length == length ? entries : Arrays.copyOf(entries, length);
  }

  static Pattern of(int type, int copies) {
    return new Pattern(new int[] {type, copies}, 2);
  }

  /** The first {@code length} of some types, which may repeat and come in any order. */
  static Pattern of(int[] types, int[] copies, int length) {
    long[] sorted = new long[length];
    for (int i = 0; i < length; i++) {
      sorted[i] = (long) types[i] << Integer.SIZE | copies[i];
    }
    Arrays.sort(sorted);
    int[] entries = new int[2 * length];
    int end = 0;
    for (long entry : sorted) {
      int type = (int) (entry >> Integer.SIZE);
      if (end > 0 && entries[end - 2] == type) {
        entries[end - 1] += (int) entry;
      } else if ((int) entry > 0) {
        entries[end++] = type;
        entries[end++] = (int) entry;
      }
    }
    return new Pattern(entries, end);
  }

  /** The same items in a bin of this stock. */
  Pattern in(int other) {
    return other == stock ? this : new Pattern(entries, entries.length, other);
  }

  /** As a column of the linear program, a pattern has entries in rows past those of the types. */
  Pattern plus(int row, int value) {
    int[] longer = Arrays.copyOf(entries, entries.length + 2);
    longer[entries.length] = row;
    longer[entries.length + 1] = value;
    return new Pattern(longer, longer.length, stock);
  }

  /** Drops the entries from this type on. */
  Pattern below(int type) {
    int end = entries.length;
    while (end > 0 && entries[end - 2] >= type) {
      end -= 2;
    }
    return end == entries.length ? this : new Pattern(entries, end, stock);
  }

  /** The number of items. */
  long items() {
    long items = 0;
    for (int i = 1; i < entries.length; i += 2) {
      items += entries[i];
    }
    return items;
  }

  int length() {
    return entries.length / 2;
  }

  int type(int index) {
    return entries[2 * index];
  }

  int copies(int index) {
    return entries[2 * index + 1];
  }

  int copiesOf(int type) {
    for (int i = 0; i < entries.length; i += 2) {
      if (entries[i] == type) {
        return entries[i + 1];
      }
    }
    return 0;
  }

  /** The sum of a value over the items. */
  double total(double[] byType) {
    double total = 0;
    for (int i = 0; i < entries.length; i += 2) {
      total += byType[entries[i]] * entries[i + 1];
    }
    return total;
  }

  long total(long[] byType) {
    long total = 0;
    for (int i = 0; i < entries.length; i += 2) {
      total += byType[entries[i]] * entries[i + 1];
    }
    return total;
  }

  /** Collects entries for a pattern. */
  static final class Builder {
    private int[] types = new int[8];
    private int[] copies = new int[8];
    private int length;

    Builder add(int type, int count) {
      if (length == types.length) {
        types = Arrays.copyOf(types, 2 * length);
        copies = Arrays.copyOf(copies, 2 * length);
      }
      types[length] = type;
      copies[length++] = count;
      return this;
    }

    Builder add(Pattern pattern, int times) {
      for (int i = 0; i < pattern.length(); i++) {
        add(pattern.type(i), pattern.copies(i) * times);
      }
      return this;
    }

    /** Returns the pattern, and starts afresh. */
    Pattern take() {
      Pattern pattern = of(types, copies, length);
      length = 0;
      return pattern;
    }
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof Pattern pattern
        && stock == pattern.stock
        && Arrays.equals(entries, pattern.entries);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(entries) + stock;
  }
}
