package io.packlab.pack;

import io.packlab.api.Bounds;
import io.packlab.api.Packing;
import io.packlab.input.items.Scale;
import io.packlab.input.items.SizeStream;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Packs one instance as it comes, counts it into the totals, and numbers it on from the earlier
 * ones.
 */
final class InstancePacker {
  /** Is told of items by their index in the input, from 0, and of bins by their number in it. */
  interface Listener {
    void placed(long index, long bin);

    void closed(long bin);
  }

  private final Packing packing;
  private final InstanceTotals counted;

  /** By the number of each item that has no bin yet. */
  private final Map<Long, String> heldKeys = new HashMap<>();

  private long arrived;
  private long opened;

  InstancePacker(
      PackJob job, Scale scale, long bestKnown, PackTotals totals, @Nullable Listener listener) {
    packing = job.algorithm().start(job.conditions(scale));
    counted = new InstanceTotals(job, scale, bestKnown, totals);
    if (listener != null || counted.keys != null) {
      listen(listener, totals.items + totals.skipped - 1, totals.bins);
    }
  }

  /** Gives a run a size that may be {@link SizeStream#ALONE} or {@link SizeStream#SKIPPED}. */
  static void give(Packing packing, @Nullable String key, long size) {
    long given = size < 0 ? Long.MAX_VALUE : size;
    if (key == null) {
      packing.add(given);
    } else {
      packing.add(key, given);
    }
  }

  void onBounds(Consumer<Bounds> listener) {
    packing.onBounds(listener);
  }

  void add(@Nullable String key, long size) {
    counted.add(key, size, 1, 1);
    if (key != null) {
      heldKeys.put(++arrived, key);
    }
    give(packing, key, size);
  }

  Optional<Duration> expire() {
    return packing.expire();
  }

  void finish() {
    packing.finish();
    counted.finish(packing.bins(), packing.peakOpen(), packing.bounds());
  }

  private void listen(@Nullable Listener listener, long earlierItems, long earlierBins) {
    packing.onPlace(
        (item, bin) -> {
          if (counted.keys != null) {
            String key = String.valueOf(heldKeys.remove(item));
            if (bin > opened) {
              counted.keys.addBins(key, 1);
              opened = bin;
            }
          }
          if (listener != null) {
            listener.placed(
                earlierItems + item,
                bin == Packing.SKIPPED ? PlacementListener.NO_BIN : earlierBins + bin);
          }
        });
    if (listener != null) {
      packing.onClose((bin, level) -> listener.closed(earlierBins + bin));
    }
  }
}
