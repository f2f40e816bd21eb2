package io.packlab.pack;

import io.packlab.input.InputException;
import io.packlab.input.Messages;
import io.packlab.input.items.Scale;
import io.packlab.input.items.ScaledStock;
import io.packlab.input.items.SizeStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * One instance, read to its end, as the entries that an algorithm packs. An entry is a row with its
 * quantity, or all the rows that must go together, as one item.
 */
final class HeldInstance {
  final Scale scale;
  final long bestKnown;

  /** Empty for bins of one capacity. */
  final List<ScaledStock> stock;

  private final SizeStream input;
  private final PackJob.Terms terms;
  private final Map<String, String> knownKeys = new HashMap<>();
  private final List<String> keys = new ArrayList<>();
  private long[] sizes = new long[16];
  private int[] copies = new int[16];
  private int entries;

  /** Only if rows go together. */
  private final RowGroups groups = new RowGroups();

  /** Starts at the input's current row, which is not yet added. */
  HeldInstance(SizeStream input, PackJob.Terms terms) {
    this.input = input;
    this.terms = terms;
    scale = input.scale();
    bestKnown = input.bestKnown();
    stock = input.stock(scale);
  }

  /** Adds the input's current row. */
  void add() {
    String together = input.together();
    if (together == null) {
      append(input.size(), input.row().quantity());
      return;
    }
    int entry = groups.entryFor(together);
    long size = joined(entry < entries ? sizes[entry] : -padding(), entry < entries, together);
    if (entry == entries) {
      append(size, 1);
    } else if (!Objects.equals(key(entry), input.key())) {
      throw input.fault(
          input.row().line(),
          "the rows of "
              + Messages.quote(together)
              + " must go together, but they have two keys, "
              + Messages.quote(String.valueOf(key(entry)))
              + " and "
              + Messages.quote(String.valueOf(input.key())));
    }
    sizes[entry] = size;
    groups.add(together, entry, input.size(), input.row().quantity());
  }

  int entries() {
    return entries;
  }

  /** It may be {@link SizeStream#ALONE} or {@link SizeStream#SKIPPED}. */
  long size(int entry) {
    return sizes[entry];
  }

  int copies(int entry) {
    return copies[entry];
  }

  @Nullable String key(int entry) {
    return keys.isEmpty() ? null : keys.get(entry);
  }

  /** What the algorithm sees added to each size. */
  long padding() {
    return scale.kerf() + scale.overhead();
  }

  /** The number of copies of all entries, which is what an algorithm on single items is given. */
  int totalCopies() {
    long total = Arrays.stream(copies, 0, entries).asLongStream().sum();
    if (total > 1 << 30) {
      throw new InputException(total + " items are too many to hold; the limit is " + (1 << 30));
    }
    return (int) total;
  }

  int rows() {
    return groups.isEmpty() ? entries : groups.rows();
  }

  int entryOf(int row) {
    return groups.isEmpty() ? row : groups.entryOf(row);
  }

  /** An entry's rows are its first, and then each one's {@link #nextRow} until that is -1. */
  int firstRow(int entry) {
    return groups.isEmpty() ? entry : groups.firstRow(entry);
  }

  int nextRow(int row) {
    return groups.isEmpty() ? -1 : groups.nextRow(row);
  }

  long sizeOfRow(int row) {
    return groups.isEmpty() ? sizes[row] : groups.size(row);
  }

  /** How many items of a row one copy of its entry holds. */
  long itemsInCopy(int row) {
    return groups.isEmpty() ? 1 : groups.quantity(row);
  }

  private void append(long size, long count) {
    if (entries == sizes.length) {
      sizes = Arrays.copyOf(sizes, entries + entries / 4);
      copies = Arrays.copyOf(copies, sizes.length);
    }
    String key = input.key();
    if (key != null) {
      keys.add(knownKeys.computeIfAbsent(key, first -> first));
    }
    sizes[entries] = size;
    copies[entries++] = (int) count;
  }

  /**
   * The size of a group with the current row. The algorithm adds the padding of one item itself.
   */
  private long joined(long before, boolean hasRows, String together) {
    long each = input.size() + padding();
    long room = scale.capacity() - scale.overhead() - before;
    if (input.size() >= 0 && (before >= 0 || !hasRows) && each <= room / input.row().quantity()) {
      return before + each * input.row().quantity();
    }
    return switch (terms.oversize()) {
      case OWN_BIN -> SizeStream.ALONE;
      case SKIP -> SizeStream.SKIPPED;
      case FAIL ->
          throw input.fault(
              input.row().line(),
              "the rows of "
                  + Messages.quote(together)
                  + " must go together, and with this one they are over the capacity of "
                  + input.show(scale.amount(scale.capacity()))
                  + "; raise the capacity, or give --oversize own-bin or skip");
    };
  }
}
