package io.packlab.pack.order;

import io.packlab.api.Oversize;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The items to pack, and the rules for their bins. Items are added as rows, and an algorithm packs
 * entries. An entry is a row with its quantity, or all the rows that must go together, as one item.
 * Either all rows are {@linkplain #add added}, or all are {@linkplain #join joined}.
 *
 * <p>A negative size is that of an oversize item. The rules say what becomes of it.
 */
public final class Order {
  /** What became of a row that was to join its group. Any but the first has changed nothing. */
  public enum Joining {
    JOINED,
    OVER_CAPACITY,
    OVER_MAX_ITEMS,
    OTHER_KEY
  }

  private static final long OVERSIZE = -1;

  public final BinRules rules;

  private final Map<String, String> knownKeys = new HashMap<>();
  private final List<String> keys = new ArrayList<>();
  private final RowGroups groups = new RowGroups();
  private long[] sizes = new long[16];
  private int[] copies = new int[16];
  private int entries;

  public Order(BinRules rules) {
    this.rules = rules;
  }

  /** Adds a row. No bin mixes keys, and either all rows have a key or none has. */
  public void add(@Nullable String key, long size, long quantity) {
    if (entries == sizes.length) {
      sizes = Arrays.copyOf(sizes, entries + entries / 4);
      copies = Arrays.copyOf(copies, sizes.length);
    }
    if (key != null) {
      keys.add(knownKeys.computeIfAbsent(key, first -> first));
    }
    sizes[entries] = size;
    copies[entries++] = (int) quantity;
  }

  /** Adds a row that must share a bin with the others of its group. A blank group is no group. */
  public Joining join(String group, @Nullable String key, long size, long quantity) {
    int entry = groups.entryFor(group);
    boolean isNew = entry == entries;
    // The algorithm adds the padding of one item itself.
    long before = isNew ? -rules.padding() : sizes[entry];
    long each = size + rules.padding();
    Joining fit =
        size < 0
                || (before < 0 && !isNew)
                || each > (rules.capacity() - rules.overhead() - before) / quantity
            ? Joining.OVER_CAPACITY
            : quantity + (isNew ? 0 : groups.items(entry)) > rules.limits().maxItems()
                ? Joining.OVER_MAX_ITEMS
                : Joining.JOINED;
    if (fit != Joining.JOINED && rules.oversize() == Oversize.FAIL) {
      return fit;
    }
    if (isNew) {
      add(key, 0, 1);
    } else if (!Objects.equals(key(entry), key)) {
      return Joining.OTHER_KEY;
    }
    sizes[entry] = fit == Joining.JOINED ? before + each * quantity : OVERSIZE;
    groups.add(group, entry, size, quantity);
    return Joining.JOINED;
  }

  public int entries() {
    return entries;
  }

  public long size(int entry) {
    return sizes[entry];
  }

  public int copies(int entry) {
    return copies[entry];
  }

  public @Nullable String key(int entry) {
    return keys.isEmpty() ? null : keys.get(entry);
  }

  public @Nullable String keyOfGroup(String group) {
    return key(groups.entryFor(group));
  }

  public Set<String> keys() {
    return knownKeys.keySet();
  }

  /** Whether it is oversize, and gets no bin. */
  public boolean isSkipped(int entry) {
    return sizes[entry] < 0 && rules.oversize() == Oversize.SKIP;
  }

  /** Whether it is oversize, and each copy gets a bin of its own. */
  boolean isAlone(int entry) {
    return sizes[entry] < 0 && !isSkipped(entry);
  }

  boolean hasGroups() {
    return !groups.isEmpty();
  }

  /** How many of the user's items one copy of an entry is. */
  public long itemsInCopy(int entry) {
    return hasGroups() ? groups.items(entry) : 1;
  }

  /** The number of copies of all entries. */
  long totalCopies() {
    return Arrays.stream(copies, 0, entries).asLongStream().sum();
  }

  public int rows() {
    return hasGroups() ? groups.rows() : entries;
  }

  public int entryOf(int row) {
    return hasGroups() ? groups.entryOf(row) : row;
  }

  /** An entry's rows are its first, and then each one's {@link #nextRow} until that is -1. */
  public int firstRow(int entry) {
    return hasGroups() ? groups.firstRow(entry) : entry;
  }

  public int nextRow(int row) {
    return hasGroups() ? groups.nextRow(row) : -1;
  }

  public long sizeOfRow(int row) {
    return hasGroups() ? groups.size(row) : sizes[row];
  }

  /** How many items of a row one copy of its entry holds. */
  public long itemsOfRow(int row) {
    return hasGroups() ? groups.quantity(row) : 1;
  }
}
