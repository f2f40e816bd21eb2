package io.packlab.algorithms.optimal;

import java.util.Arrays;

/** What one bin holds: kinds of item, by rising index, and the copies of each. Immutable. */
final class Pattern {
  static final Pattern EMPTY = new Pattern(new int[0], 0);

  /** The stock that the bin is of. */
  final int stock;

  /** Pairs of a kind and its copies. */
  private final int[] entries;

  private Pattern(int[] entries, int length) {
    this(entries, length, 0);
  }

  private Pattern(int[] entries, int length, int stock) {
    this.stock = stock;
    this.entries = entries.length == length ? entries : Arrays.copyOf(entries, length);
  }

  static Pattern of(int kind, int copies) {
    return new Pattern(new int[] {kind, copies}, 2);
  }

  /** The first {@code length} of some kinds, which may repeat and come in any order. */
  static Pattern of(int[] kinds, int[] copies, int length) {
    long[] sorted = new long[length];
    for (int i = 0; i < length; i++) {
      sorted[i] = (long) kinds[i] << Integer.SIZE | copies[i];
    }
    Arrays.sort(sorted);
    int[] entries = new int[2 * length];
    int end = 0;
    for (long entry : sorted) {
      int kind = (int) (entry >> Integer.SIZE);
      if (end > 0 && entries[end - 2] == kind) {
        entries[end - 1] += (int) entry;
      } else if ((int) entry > 0) {
        entries[end++] = kind;
        entries[end++] = (int) entry;
      }
    }
    return new Pattern(entries, end);
  }

  /** The same items in a bin of this stock. */
  Pattern in(int other) {
    return other == stock ? this : new Pattern(entries, entries.length, other);
  }

  /** As a column of the linear program, a pattern has entries in rows past those of the kinds. */
  Pattern plus(int row, int value) {
    int[] longer = Arrays.copyOf(entries, entries.length + 2);
    longer[entries.length] = row;
    longer[entries.length + 1] = value;
    return new Pattern(longer, longer.length, stock);
  }

  /** Drops the entries from this kind on. */
  Pattern below(int kind) {
    int end = entries.length;
    while (end > 0 && entries[end - 2] >= kind) {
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

  int kind(int index) {
    return entries[2 * index];
  }

  int copies(int index) {
    return entries[2 * index + 1];
  }

  int copiesOf(int kind) {
    for (int i = 0; i < entries.length; i += 2) {
      if (entries[i] == kind) {
        return entries[i + 1];
      }
    }
    return 0;
  }

  /** The sum of a value over the items. */
  double total(double[] byKind) {
    double total = 0;
    for (int i = 0; i < entries.length; i += 2) {
      total += byKind[entries[i]] * entries[i + 1];
    }
    return total;
  }

  long total(long[] byKind) {
    long total = 0;
    for (int i = 0; i < entries.length; i += 2) {
      total += byKind[entries[i]] * entries[i + 1];
    }
    return total;
  }

  /** Collects entries for a pattern. */
  static final class Builder {
    private int[] kinds = new int[8];
    private int[] copies = new int[8];
    private int length;

    Builder add(int kind, int count) {
      if (length == kinds.length) {
        kinds = Arrays.copyOf(kinds, 2 * length);
        copies = Arrays.copyOf(copies, 2 * length);
      }
      kinds[length] = kind;
      copies[length++] = count;
      return this;
    }

    Builder add(Pattern pattern, int times) {
      for (int i = 0; i < pattern.length(); i++) {
        add(pattern.kind(i), pattern.copies(i) * times);
      }
      return this;
    }

    /** Returns the pattern, and starts afresh. */
    Pattern take() {
      Pattern pattern = of(kinds, copies, length);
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
