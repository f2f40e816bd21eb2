package io.packlab.pack;

import static java.util.Objects.requireNonNull;

import io.packlab.api.Algorithm;
import io.packlab.api.Packing;
import io.packlab.input.InputException;
import io.packlab.input.items.Scale;
import io.packlab.input.items.SizeStream;
import io.packlab.input.rows.Row;
import io.packlab.input.rows.RowFile;
import io.packlab.pack.held.ScaledOrder;
import io.packlab.pack.held.SearchWatcher;
import io.packlab.pack.order.ItemSolver;
import io.packlab.pack.order.Order;
import io.packlab.pack.request.PackRequest;
import io.packlab.pack.totals.InstanceTotals;
import io.packlab.pack.totals.PackTotals;
import io.packlab.pack.write.Item;
import io.packlab.pack.write.PlacementListener;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Packs items as they come, and tells the listeners of each bin as soon as it is known. */
final class StreamDriver {
  /** A value for each item that has no bin yet. Mostly that is the latest item alone. */
  private static final class Unplaced<T> {
    private final Map<Long, T> earlier = new HashMap<>();
    private @Nullable T latest;
    private long index;

    void put(long next, T value) {
      if (latest != null) {
        earlier.put(index, latest);
      }
      index = next;
      latest = value;
    }

    Stream<T> values() {
      return Stream.concat(earlier.values().stream(), Stream.ofNullable(latest));
    }

    T remove(long placed) {
      T value = requireNonNull(placed == index ? latest : earlier.remove(placed));
      latest = placed == index ? null : latest;
      return value;
    }
  }

  /** One instance's run. Its items and bins are numbered on from those of the earlier ones. */
  private final class Run {
    final Packing packing;
    final InstanceTotals counted;
    final long firstItem = index;
    final long earlierBins = totals.bins();
    long opened;
    boolean searching;

    Run(SizeStream input) {
      Scale scale = input.scale();
      Algorithm used = algorithm.get();
      listeners.forEach(listener -> listener.start(scale, scale.capacity()));
      packing = used.start(request.conditions(used, scale));
      counted =
          new InstanceTotals(
              totals, request.goal(), request.limits(), scale, scale.capacity(), input.bestKnown());
      packing.onBounds(
          bounds -> {
            searching = true;
            search.showBins(bounds);
          });
      if (listens || keyed) {
        packing.onPlace((item, bin) -> placed(firstItem + item - 1, bin));
      }
      if (listens) {
        packing.onClose((bin, level) -> listeners.forEach(each -> each.closed(earlierBins + bin)));
      }
    }

    /** The row is needed only if there are listeners. */
    void add(@Nullable Row row, @Nullable String key, long size) {
      if (listens) {
        Item item = new Item(requireNonNull(row), size, key);
        items.put(index, item);
        for (PlacementListener listener : listeners) {
          listener.arrived(index, item);
        }
      }
      if (keyed) {
        keys.put(index, String.valueOf(key));
        heap.check();
      }
      index++;
      counted.addItems(key, size, 1, 1);
      ItemSolver.add(packing, key, size);
    }

    void placed(long item, long bin) {
      String key = keyed ? keys.remove(item) : null;
      if (bin > opened) {
        opened = bin;
        counted.addBins(key, 0, 1);
      }
      if (searching) {
        searching = false;
        search.show("");
      }
      if (listens) {
        Item placed = items.remove(item);
        long number = bin == Packing.SKIPPED ? PlacementListener.NO_BIN : earlierBins + bin;
        for (PlacementListener listener : listeners) {
          listener.placed(item, placed, number, 0);
        }
      }
    }

    void finish() {
      packing.finish();
      // With no listener and no keys, nobody has followed the placements.
      counted.addBins(null, 0, packing.bins() - opened);
      counted.finish(OptionalInt.of(packing.peakOpen()), packing.bounds());
    }
  }

  private final PackRequest request;
  private final Supplier<Algorithm> algorithm;
  private final List<PlacementListener> listeners;
  private final SearchWatcher search;
  private final PackTotals totals;
  private final boolean listens;
  private final boolean keyed;
  private final Unplaced<Item> items = new Unplaced<>();
  private final Unplaced<String> keys = new Unplaced<>();
  private final HeapWatch heap = new HeapWatch();
  private @Nullable Run run;
  private long index;

  StreamDriver(
      PackRequest request,
      Supplier<Algorithm> algorithm,
      List<PlacementListener> listeners,
      SearchWatcher search,
      PackTotals totals) {
    this.request = request;
    this.algorithm = algorithm;
    this.listeners = listeners;
    this.search = search;
    this.totals = totals;
    listens = !listeners.isEmpty();
    keyed = request.limits().maxKeys() > 0;
  }

  /** The bins that an algorithm needs for an input that can be read again. */
  static long count(PackRequest request, Algorithm algorithm, SizeStream input) {
    PackTotals totals = new PackTotals(request.goal(), false);
    new StreamDriver(request, () -> algorithm, List.of(), SearchWatcher.UNWATCHED, totals)
        .pack(input.again());
    return totals.bins();
  }

  void pack(SizeStream input) {
    if (input.next()) {
      packOn(input, new Run(input));
    }
  }

  /** Packs the rows that were held so far, and goes on with the input's current one. */
  void takeOver(ScaledOrder scaled, RowFile rows, SizeStream input) {
    Order held = scaled.order();
    Run first = new Run(input);
    for (int entry = 0; entry < held.entries(); entry++) {
      Row row = listens ? rows.get(entry) : null;
      for (int copy = 0; copy < held.copies(entry); copy++) {
        first.add(row, held.key(entry), scaled.size(entry));
      }
    }
    packOn(input, first);
  }

  /** The line of the first row that has no bin yet, if the listeners wait for one. */
  OptionalLong firstUnplacedLine() {
    return items.values().mapToLong(item -> item.row().line()).min();
  }

  /** Lets the bins go whose time is up, and returns how long it is until the next one's is. */
  Optional<Duration> expire() {
    return run == null ? Optional.empty() : run.packing.expire();
  }

  /** If the input fails or is stopped, the rows before that still get their bins. */
  private void packOn(SizeStream input, Run first) {
    run = first;
    try {
      first.add(input.row(), input.key(), input.size());
      for (Run current = first; input.next(); current.add(input.row(), input.key(), input.size())) {
        if (input.startsInstance()) {
          finish();
          current = new Run(input);
          run = current;
        }
      }
    } catch (InputException fault) {
      if (listens) {
        finish();
      }
      throw fault;
    }
    finish();
  }

  private void finish() {
    Run last = run;
    run = null;
    if (last != null) {
      last.finish();
    }
  }
}
