package io.packlab.pack.totals;

import io.packlab.api.Bounds;
import io.packlab.input.items.Scale;
import io.packlab.input.items.ScaledStock;
import io.packlab.input.items.SizeStream;
import io.packlab.pack.order.Goal;
import io.packlab.pack.order.Limits;
import io.packlab.runner.bounds.LowerBounds;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/** Counts one instance's items, their bins and their lower bounds into the totals. */
public final class InstanceTotals {
  private final PackTotals totals;
  private final Goal goal;
  private final @Nullable KeyTotals keys;
  private final long maxItems;
  private final long padding;
  private final LowerBounds bounds;
  private long fitting;
  private long alone;

  /** The lower bounds are for bins of this capacity, in units of the scale. */
  public InstanceTotals(
      PackTotals totals, Goal goal, Limits limits, Scale scale, long capacity, long bestKnown) {
    this.totals = totals;
    this.goal = goal;
    int maxKeys = limits.maxKeys();
    long padded = Math.max(1, capacity + scale.kerf());
    maxItems = goal.countsLargest() ? Long.MAX_VALUE : limits.maxItems();
    padding = scale.kerf() + scale.overhead();
    keys = maxKeys > 0 ? new KeyTotals(padded, maxItems, maxKeys) : null;
    bounds = new LowerBounds(padded, keys == null && totals.hasL2);
    totals.keys = keys;
    totals.instances++;
    totals.bestKnown += bestKnown;
    totals.hasBestKnown &= bestKnown > 0 && maxItems == Long.MAX_VALUE && padding == 0;
  }

  /** Every instance has the same stocks, if any. */
  public void cutFrom(List<ScaledStock> stock) {
    if (!stock.isEmpty() && totals.instances == 1) {
      totals.list = new ShoppingList(stock);
    }
  }

  /**
   * Counts some copies of a size, which may be {@link SizeStream#ALONE} or {@link
   * SizeStream#SKIPPED}.
   *
   * @param items how many of the user's items they are in all
   */
  public void addItems(@Nullable String key, long size, long copies, long items) {
    if (size == SizeStream.SKIPPED) {
      totals.skipped += items;
    } else if (size == SizeStream.ALONE) {
      totals.items += items;
      alone += copies;
    } else {
      totals.items += items;
      fitting += items;
      bounds.add(size + padding, copies);
    }
    if (keys != null) {
      keys.add(String.valueOf(key), size < 0 ? size : size + padding, copies, items);
    }
  }

  public void addBins(@Nullable String key, int stock, long count) {
    totals.bins += count;
    if (keys != null) {
      keys.addBins(String.valueOf(key), count);
    }
    if (totals.list != null) {
      totals.list.addBars(stock, count);
    }
  }

  /**
   * Ends the instance.
   *
   * @param peakOpen empty if the algorithm held every item of every key
   * @param proved what the algorithm proved of the goal
   */
  public void finish(OptionalInt peakOpen, Optional<Bounds> proved) {
    long l1 = keys == null ? alone + bounds.l1(fitting, maxItems) : keys.lowerBound();
    OptionalLong l2 = bounds.l2();
    long best = Math.max(l1, alone + l2.orElse(0));
    totals.peakOpen = Math.max(totals.peakOpen, peakOpen.orElseGet(this::largestVolume));
    totals.tooManyKeys = keys != null && keys.overflowed() && peakOpen.isPresent();
    totals.alone += alone;
    totals.l1 += l1;
    totals.l2 += best;
    totals.hasL2 &= l2.isPresent();
    totals.volume += (double) alone + bounds.volume();
    if (totals.list != null) {
      totals.list.addLowerBound(proved.orElseThrow().lower());
    } else if (goal.countsBins()) {
      totals.searched |= proved.isPresent();
      totals.relaxed += Math.max(best, proved.map(Bounds::relaxed).orElse(0L));
      totals.lower += Math.max(best, proved.map(Bounds::lower).orElse(0L));
    }
  }

  /** The most bins' worth of items that one key has. */
  private int largestVolume() {
    long most = keys == null ? bounds.l1() : keys.largestVolume();
    return (int) Math.min(Integer.MAX_VALUE, Math.max(most, Math.min(1, fitting)));
  }
}
