package io.packlab.pack.held;

import io.packlab.input.InputException;
import io.packlab.input.Messages;
import io.packlab.input.items.Scale;
import io.packlab.input.items.ScaledStock;
import io.packlab.input.items.SizeStream;
import io.packlab.input.rows.Row;
import io.packlab.pack.request.Goal;
import io.packlab.pack.request.PackRequest;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * One instance, read to its end, as the entries that an algorithm packs. An entry is a row with its
 * quantity, or all the rows that must go together, as one item.
 */
public final class HeldInstance {
  final Scale scale;
  final long bestKnown;
  final long trim;

  /** Empty for bins of one capacity. */
  final List<ScaledStock> stock;

  private final SizeStream input;
  private final PackRequest request;
  private final Map<String, String> knownKeys = new HashMap<>();
  private final List<String> keys = new ArrayList<>();
  private long[] sizes = new long[16];
  private int[] copies = new int[16];
  private int entries;

  /** Only if rows go together. */
  private final RowGroups groups = new RowGroups();

  /** Starts at the input's current row, which is not yet added. */
  public HeldInstance(SizeStream input, PackRequest request) {
    this.input = input;
    this.request = request;
    scale = input.scale();
    stock = input.stock(scale);
    trim = input.trim(scale);
    bestKnown = request.joinsRows() || !stock.isEmpty() ? 0 : input.bestKnown();
  }

  /**
   * Reads up to the next instance, or up to a row that would make more than so many keys. Returns
   * whether there is either, in which case it is the input's current row.
   */
  public boolean read(int mostKeys, Consumer<Row> onRow) {
    boolean more;
    do {
      if (keys() == mostKeys && !knownKeys.containsKey(input.key())) {
        return true;
      }
      String together = input.together();
      if (together == null) {
        append(input.size(), input.row().quantity());
      } else {
        join(together);
      }
      onRow.accept(input.row());
      more = input.nextWholeRow();
    } while (more && !input.startsInstance());
    if (more && request.goal() instanceof Goal.FixedBins) {
      throw new InputException("--bins splits one instance; choose it with --instance");
    }
    return more;
  }

  public int entries() {
    return entries;
  }

  /** It may be {@link SizeStream#ALONE} or {@link SizeStream#SKIPPED}. */
  public long size(int entry) {
    return sizes[entry];
  }

  public int copies(int entry) {
    return copies[entry];
  }

  public @Nullable String key(int entry) {
    return keys.isEmpty() ? null : keys.get(entry);
  }

  public int rows() {
    return groups.isEmpty() ? entries : groups.rows();
  }

  int keys() {
    return knownKeys.size();
  }

  /** How many of the user's items one copy of an entry is. */
  long itemsInCopy(int entry) {
    return groups.isEmpty() ? 1 : groups.items(entry);
  }

  /** What the algorithm sees added to each size. */
  long padding() {
    return scale.kerf() + scale.overhead();
  }

  /** Units of the scale, as the input would write them. */
  String show(long units) {
    return input.show(scale.amount(units));
  }

  /** The number of copies of all entries. */
  long totalCopies() {
    return Arrays.stream(copies, 0, entries).asLongStream().sum();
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
  long itemsOfRow(int row) {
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

  /** Adds the current row to its group. The algorithm adds the padding of one item itself. */
  private void join(String together) {
    int entry = groups.entryFor(together);
    boolean isNew = entry == entries;
    long quantity = input.row().quantity();
    long before = isNew ? -padding() : sizes[entry];
    long each = input.size() + padding();
    long size = before + each * quantity;
    long maxItems = request.limits().maxItems();
    if (input.size() < 0
        || (before < 0 && !isNew)
        || each > (scale.capacity() - scale.overhead() - before) / quantity) {
      size = oversize(together, "over the capacity of " + show(scale.capacity()), "the capacity");
    } else if (quantity + (isNew ? 0 : groups.items(entry)) > maxItems) {
      size = oversize(together, "more than " + Messages.count(maxItems, "item"), "--max-items");
    }
    if (isNew) {
      append(size, 1);
    } else if (!Objects.equals(key(entry), input.key())) {
      throw cannotJoin(
          together,
          "but they have two keys, "
              + Messages.quote(String.valueOf(key(entry)))
              + " and "
              + Messages.quote(String.valueOf(input.key())));
    }
    sizes[entry] = size;
    groups.add(together, entry, input.size(), quantity);
  }

  private long oversize(String together, String excess, String limit) {
    String rules =
        request.goal() instanceof Goal.FewestBins
            ? ", or give --oversize own-bin or skip"
            : request.reading().bins().lengths().isEmpty() ? "" : ", or give --oversize skip";
    return switch (request.reading().oversize()) {
      case OWN_BIN -> SizeStream.ALONE;
      case SKIP -> SizeStream.SKIPPED;
      case FAIL ->
          throw cannotJoin(
              together, "and with this one they are " + excess + "; raise " + limit + rules);
    };
  }

  private InputException cannotJoin(String together, String why) {
    return input.fault(
        input.row().line(),
        "the rows of " + Messages.quote(together) + " must go together, " + why);
  }
}
