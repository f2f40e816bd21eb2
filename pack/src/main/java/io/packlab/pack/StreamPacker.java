package io.packlab.pack;

import static java.util.Objects.requireNonNull;

import io.packlab.api.Bounds;
import io.packlab.input.InputException;
import io.packlab.input.items.SizeStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Packs the items of a file in the order they come, and keeps the rows of those that are held. */
final class StreamPacker implements InstancePacker.Listener {
  private final PackJob job;
  private final boolean listens;
  private final List<PlacementListener> listeners;
  private final SearchWatcher search;
  private final Map<Long, Item> held = new HashMap<>();
  private @Nullable InstancePacker packer;

  /** The latest item, until it has its bin. */
  private @Nullable Item latest;

  private long index = -1;
  private boolean searching;
  private boolean hasPlaced;

  StreamPacker(PackJob job, List<PlacementListener> listeners, SearchWatcher search) {
    this.job = job;
    this.search = search;
    listens = !listeners.isEmpty();
    this.listeners = List.copyOf(listeners);
  }

  /** If the input fails or is stopped, the rows before that still get their bins. */
  PackTotals pack(SizeStream items) {
    PackTotals totals = new PackTotals();
    totals.searched = job.searches();
    try {
      while (items.next()) {
        InstancePacker current =
            packer == null || items.startsInstance() ? start(items, totals) : packer;
        if (listens) {
          arrive(Item.of(items));
        }
        current.add(items.key(), items.size());
      }
    } catch (InputException fault) {
      if (listens) {
        finishInstance();
      }
      throw fault;
    }
    finishInstance();
    return totals;
  }

  /** Whether some row has got its bin. */
  boolean hasPlaced() {
    return hasPlaced;
  }

  /** Lets the bins go whose time is up, and returns how long it is until the next one's is. */
  Optional<Duration> expire() {
    return packer == null ? Optional.empty() : packer.expire();
  }

  @Override
  public void placed(long number, long bin) {
    if (searching) {
      searching = false;
      search.show("");
    }
    hasPlaced = true;
    Item item = requireNonNull(number == index ? latest : held.remove(number));
    latest = number == index ? null : latest;
    try {
      for (PlacementListener listener : listeners) {
        listener.placed(number, item, bin, 0);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public void closed(long bin) {
    try {
      for (PlacementListener listener : listeners) {
        listener.closed(bin);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private InstancePacker start(SizeStream items, PackTotals totals) {
    finishInstance();
    listeners.forEach(listener -> listener.start(items.scale(), items.scale().capacity()));
    packer =
        new InstancePacker(job, items.scale(), items.bestKnown(), totals, listens ? this : null);
    packer.onBounds(this::reached);
    return packer;
  }

  private void finishInstance() {
    InstancePacker current = packer;
    packer = null;
    if (current != null) {
      current.finish();
    }
  }

  private void reached(Bounds bounds) {
    searching = true;
    search.showBins(bounds);
  }

  private void arrive(Item item) {
    if (latest != null) {
      held.put(index, latest);
    }
    latest = item;
    index++;
    for (PlacementListener listener : listeners) {
      listener.arrived(index, item);
    }
  }
}
