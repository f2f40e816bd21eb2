package io.packlab.runner.pack;

import io.packlab.api.Algorithm;
import io.packlab.input.items.Scale;
import io.packlab.input.items.SizeStream;
import io.packlab.input.rows.Row;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Packs the items of a file in the order they come, or an instance at a time if it is offline. */
public final class StreamPacker {
  private static final class Held {
    final Row row;
    final long size;
    long bin;

    Held(Row row, long size) {
      this.row = row;
      this.size = size;
    }
  }

  private final Algorithm algorithm;
  private final long maxItems;
  private final Placements placements;
  private final Totals totals = new Totals();
  private final List<Held> held = new ArrayList<>();

  private StreamPacker(Algorithm algorithm, long maxItems, Placements placements) {
    this.algorithm = algorithm;
    this.maxItems = maxItems;
    this.placements = placements;
  }

  public static Totals pack(
      SizeStream items, Algorithm algorithm, long maxItems, List<Placements> listeners)
      throws IOException {
    return new StreamPacker(algorithm, maxItems, all(listeners)).run(items);
  }

  private Totals run(SizeStream items) throws IOException {
    InstancePacker packer = null;
    boolean offline = algorithm.decreasing();
    while (items.next()) {
      if (packer == null || items.startsInstance()) {
        finish(packer);
        packer =
            new InstancePacker(
                algorithm, items.scale().capacity(), maxItems, items.bestKnown(), totals);
        placements.start(items.scale());
      }
      if (offline) {
        held.add(new Held(items.row(), items.size()));
      } else {
        placements.placed(items.row(), items.size(), packer.add(items.size()));
        packer.reportClosed(placements);
      }
    }
    finish(packer);
    return totals;
  }

  private void finish(@Nullable InstancePacker packer) throws IOException {
    if (packer == null) {
      return;
    }
    held.stream()
        .sorted(Comparator.comparingLong(item -> -item.size))
        .forEachOrdered(item -> item.bin = packer.add(item.size));
    for (Held item : held) {
      placements.placed(item.row, item.size, item.bin);
    }
    held.clear();
    packer.finish(placements);
  }

  private static Placements all(List<Placements> listeners) {
    if (listeners.size() == 1) {
      return listeners.get(0);
    }
    return new Placements() {
      @Override
      public void start(Scale scale) {
        listeners.forEach(listener -> listener.start(scale));
      }

      @Override
      public void placed(Row row, long size, long bin) throws IOException {
        for (Placements listener : listeners) {
          listener.placed(row, size, bin);
        }
      }

      @Override
      public void closed(long bin) throws IOException {
        for (Placements listener : listeners) {
          listener.closed(bin);
        }
      }
    };
  }
}
