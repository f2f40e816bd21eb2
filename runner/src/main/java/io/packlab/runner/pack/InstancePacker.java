package io.packlab.runner.pack;

import static java.util.Objects.requireNonNull;

import io.packlab.api.Algorithm;
import io.packlab.api.Packing;
import io.packlab.input.items.SizeStream;
import io.packlab.runner.bounds.LowerBounds;
import io.packlab.runner.workload.Trial;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;

/** Packs one instance, and numbers its bins among those of oversize items and earlier instances. */
final class InstancePacker {
  private final Algorithm algorithm;
  private final long capacity;
  private final boolean keepsOrder;
  private final LowerBounds bounds;
  private final long maxItems;
  private final Totals totals;

  /** From the engine's number of each open bin to its number in the output. */
  private final Map<Long, Long> numbers = new HashMap<>();

  private final List<Long> closing = new ArrayList<>();
  private Packing packing;
  private long items;
  private long latest;
  private long latestNumber;

  InstancePacker(Algorithm algorithm, long capacity, long maxItems, long bestKnown, Totals totals) {
    this.algorithm = algorithm;
    this.capacity = capacity;
    this.keepsOrder = Trial.breaks(algorithm);
    this.bounds = new LowerBounds(capacity, true);
    this.maxItems = maxItems;
    this.totals = totals;
    packing = start();
    totals.instances++;
    totals.bestKnown += bestKnown;
    totals.hasBestKnown &= bestKnown > 0 && maxItems == Long.MAX_VALUE;
  }

  /** Returns the item's bin. Call {@link #reportClosed} once the item is reported. */
  long add(long size) {
    if (size == SizeStream.SKIPPED) {
      totals.skipped++;
      return Placements.NO_BIN;
    }
    totals.items++;
    if (size == SizeStream.ALONE) {
      if (keepsOrder && packing.bins() > 0) {
        end();
        closing.replaceAll(bin -> bin < 0 ? bin : -requireNonNull(numbers.remove(bin)));
        packing = start();
      }
      totals.alone++;
      totals.l1++;
      totals.l2++;
      totals.volume++;
      closing.add(- ++totals.bins);
      return totals.bins;
    }
    items++;
    bounds.add(size);
    long opened = packing.bins();
    long bin = packing.add(size);
    if (bin > opened) {
      numbers.put(bin, ++totals.bins);
    }
    if (bin != latest) {
      latest = bin;
      latestNumber = requireNonNull(numbers.get(bin));
    }
    return latestNumber;
  }

  /** A bin that is not the running engine's waits in the list as its negated number. */
  void reportClosed(Placements placements) throws IOException {
    for (int i = 0; i < closing.size(); i++) {
      long bin = closing.get(i);
      placements.closed(bin < 0 ? -bin : requireNonNull(numbers.remove(bin)));
    }
    closing.clear();
  }

  void finish(Placements placements) throws IOException {
    end();
    reportClosed(placements);
    long byCount = items == 0 ? 0 : (items - 1) / maxItems + 1;
    OptionalLong l2 = bounds.l2();
    totals.l1 += Math.max(byCount, bounds.l1());
    totals.l2 += Math.max(byCount, l2.orElse(0));
    totals.hasL2 &= l2.isPresent();
    totals.volume += bounds.volume();
  }

  private Packing start() {
    Packing started = algorithm.start(capacity, maxItems);
    started.onClose((bin, level) -> closing.add(bin));
    return started;
  }

  private void end() {
    packing.finish();
    latest = 0;
    totals.peakOpen = Math.max(totals.peakOpen, packing.peakOpen());
  }
}
