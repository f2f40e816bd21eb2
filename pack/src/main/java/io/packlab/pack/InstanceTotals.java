package io.packlab.pack;

import io.packlab.api.Bounds;
import io.packlab.input.items.Scale;
import io.packlab.input.items.SizeStream;
import io.packlab.runner.bounds.LowerBounds;
import java.util.Optional;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/** Counts one instance's items and their lower bounds into the totals. */
final class InstanceTotals {
  final @Nullable KeyTotals keys;

  private final PackTotals totals;
  private final long maxItems;
  private final long padding;
  private final LowerBounds bounds;
  private long fitting;
  private long alone;

  InstanceTotals(PackJob job, Scale scale, long bestKnown, PackTotals totals) {
    this.totals = totals;
    PackJob.Terms terms = job.terms();
    long capacity = scale.capacity() + scale.kerf();
    maxItems = terms.maxItems();
    padding = scale.kerf() + scale.overhead();
    keys =
        terms.maxKeys() > 0
            ? new KeyTotals(capacity, maxItems, terms.maxKeys(), !job.cutsCounts())
            : null;
    bounds = new LowerBounds(capacity, keys == null);
    totals.keys = keys;
    totals.instances++;
    totals.bestKnown += bestKnown;
    totals.hasBestKnown &= bestKnown > 0 && maxItems == Long.MAX_VALUE && padding == 0;
  }

  /** Counts all of a held instance. */
  static InstanceTotals of(PackJob job, HeldInstance instance, PackTotals totals) {
    long bestKnown = job.terms().together() || !instance.stock.isEmpty() ? 0 : instance.bestKnown;
    InstanceTotals counted = new InstanceTotals(job, instance.scale, bestKnown, totals);
    for (int entry = 0; entry < instance.entries(); entry++) {
      long items = 0;
      for (int row = instance.firstRow(entry); row >= 0; row = instance.nextRow(row)) {
        items += instance.copies(entry) * instance.itemsInCopy(row);
      }
      counted.add(instance.key(entry), instance.size(entry), instance.copies(entry), items);
    }
    return counted;
  }

  /**
   * Counts some copies of a size, which may be {@link SizeStream#ALONE} or {@link
   * SizeStream#SKIPPED}.
   *
   * @param items how many of the user's items they are in all
   */
  void add(@Nullable String key, long size, long copies, long items) {
    if (size == SizeStream.SKIPPED) {
      totals.skipped += items;
    } else if (size == SizeStream.ALONE) {
      totals.items += items;
      alone += copies;
    } else {
      totals.items += items;
      fitting += copies;
      bounds.add(size + padding, copies);
    }
    if (keys != null) {
      keys.add(String.valueOf(key), size < 0 ? size : size + padding, copies, items);
    }
  }

  /** The most bins' worth of items that one key has. */
  int largestVolume() {
    long most = keys == null ? bounds.l1() : keys.largestVolume();
    return (int) Math.min(Integer.MAX_VALUE, Math.max(most, Math.min(1, fitting)));
  }

  void finish(long bins, int peakOpen, Optional<Bounds> proved) {
    long l1 = keys == null ? alone + bounds.l1(fitting, maxItems) : keys.lowerBound();
    OptionalLong l2 = bounds.l2();
    long best = Math.max(l1, alone + l2.orElse(0));
    totals.bins += bins;
    totals.peakOpen = Math.max(totals.peakOpen, peakOpen);
    totals.alone += alone;
    totals.l1 += l1;
    totals.l2 += best;
    totals.hasL2 &= l2.isPresent();
    totals.volume += (double) alone + bounds.volume();
    totals.searched |= proved.isPresent();
    totals.relaxed += Math.max(best, proved.map(Bounds::relaxed).orElse(0L));
    totals.lower += Math.max(best, proved.map(Bounds::lower).orElse(0L));
  }

  /** The bins of the oversize items. */
  long alone() {
    return alone;
  }
}
