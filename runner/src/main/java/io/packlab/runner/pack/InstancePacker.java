package io.packlab.runner.pack;

import static java.util.Objects.requireNonNull;

import io.packlab.api.Packing;
import io.packlab.input.items.SizeStream;
import io.packlab.runner.Models;
import io.packlab.runner.bounds.LowerBounds;
import io.packlab.runner.workload.Trial;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/**
 * Packs one instance. The engine sees neither oversize items nor earlier instances, so this turns
 * its numbers of items and bins into those of the whole input.
 */
final class InstancePacker {
  /** Is told of items by their index in the input, from 0, and of bins by their number in it. */
  interface Listener {
    void placed(long index, long bin);

    void closed(long bin);
  }

  private final Job job;
  private final long capacity;
  private final boolean keepsOrder;
  private final boolean offline;
  private final LowerBounds bounds;
  private final Totals totals;
  private final @Nullable Listener listener;

  /** By the engine's number: each open bin's number, and the index of each held item. */
  private final Map<Long, Long> numbers = new HashMap<>();

  private final Map<Long, Long> indexes = new HashMap<>();

  /** An offline algorithm's oversize items, whose bins come last. */
  private final List<Long> oversize = new ArrayList<>();

  private Packing packing;
  private long items;

  /** What the running engine has been given, and how many bins it has reported. */
  private long given;

  private long opened;

  /** The index of the engine's latest item until it has a bin, and then -1. */
  private long unplaced = -1;

  private long latestBin;
  private long latestNumber;

  InstancePacker(
      Job job, long capacity, long bestKnown, Totals totals, @Nullable Listener listener) {
    this.job = job;
    this.capacity = capacity;
    this.totals = totals;
    this.listener = listener;
    keepsOrder = Trial.breaks(job.algorithm());
    offline = Models.isOffline(job.algorithm());
    bounds = new LowerBounds(capacity, true);
    packing = start();
    totals.instances++;
    totals.bestKnown += bestKnown;
    totals.hasBestKnown &= bestKnown > 0 && job.maxItems() == Long.MAX_VALUE;
  }

  void add(long size) {
    long index = totals.items + totals.skipped;
    if (size < 0) {
      setApart(index, size);
      return;
    }
    totals.items++;
    items++;
    bounds.add(size);
    if (unplaced >= 0 && listener != null) {
      indexes.put(given, unplaced);
    }
    unplaced = index;
    given++;
    packing.add(size);
  }

  void finish() {
    end();
    oversize.forEach(this::packAlone);
    long byCount = items == 0 ? 0 : (items - 1) / job.maxItems() + 1;
    OptionalLong l2 = bounds.l2();
    totals.l1 += Math.max(byCount, bounds.l1());
    totals.l2 += Math.max(byCount, l2.orElse(0));
    totals.hasL2 &= l2.isPresent();
    totals.volume += bounds.volume();
  }

  private void setApart(long index, long size) {
    if (size == SizeStream.SKIPPED) {
      totals.skipped++;
      if (listener != null) {
        listener.placed(index, Placements.NO_BIN);
      }
      return;
    }
    totals.items++;
    totals.alone++;
    totals.l1++;
    totals.l2++;
    totals.volume++;
    if (keepsOrder && given > 0) {
      end();
      packing = start();
    }
    if (offline) {
      oversize.add(index);
    } else {
      packAlone(index);
    }
  }

  private void packAlone(long index) {
    totals.bins++;
    if (listener != null) {
      listener.placed(index, totals.bins);
      listener.closed(totals.bins);
    }
  }

  private Packing start() {
    Packing started = job.start(capacity);
    Listener told = listener;
    if (told != null) {
      started.onPlace((item, bin) -> told.placed(indexOf(item), numberOf(bin)));
      started.onClose((bin, level) -> told.closed(requireNonNull(numbers.remove(bin))));
    }
    return started;
  }

  private long indexOf(long item) {
    if (item != given) {
      return requireNonNull(indexes.remove(item));
    }
    long index = unplaced;
    unplaced = -1;
    return index;
  }

  private long numberOf(long bin) {
    if (bin > opened) {
      opened = bin;
      numbers.put(bin, ++totals.bins);
    }
    if (bin != latestBin) {
      latestBin = bin;
      latestNumber = requireNonNull(numbers.get(bin));
    }
    return latestNumber;
  }

  private void end() {
    packing.finish();
    totals.bins += packing.bins() - opened;
    totals.peakOpen = Math.max(totals.peakOpen, packing.peakOpen());
    given = 0;
    opened = 0;
    latestBin = 0;
  }
}
