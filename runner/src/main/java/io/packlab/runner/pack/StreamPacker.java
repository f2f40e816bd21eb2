package io.packlab.runner.pack;

import static java.util.Objects.requireNonNull;

import io.packlab.input.items.SizeStream;
import io.packlab.input.rows.Row;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Packs the items of a file in the order they come, and keeps the rows of those that are held. */
public final class StreamPacker implements InstancePacker.Listener {
  private final Placements placements;
  private final Map<Long, Row> held = new HashMap<>();

  /** The latest row, until it has its bin. */
  private @Nullable Row latest;

  private long index = -1;

  private StreamPacker(Placements placements) {
    this.placements = placements;
  }

  public static Totals pack(SizeStream items, Job job, List<Placements> listeners) {
    Totals totals = new Totals();
    StreamPacker rows = listeners.isEmpty() ? null : new StreamPacker(Placements.all(listeners));
    InstancePacker packer = null;
    while (items.next()) {
      if (packer == null || items.startsInstance()) {
        if (packer != null) {
          packer.finish();
        }
        packer = new InstancePacker(job, items.scale().capacity(), items.bestKnown(), totals, rows);
        listeners.forEach(listener -> listener.start(items.scale()));
      }
      if (rows != null) {
        rows.arrive(items.row(), items.size());
      }
      packer.add(items.size());
    }
    if (packer != null) {
      packer.finish();
    }
    return totals;
  }

  @Override
  public void placed(long item, long bin) {
    Row row = requireNonNull(item == index ? latest : held.remove(item));
    latest = item == index ? null : latest;
    try {
      placements.placed(item, row, bin);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public void closed(long bin) {
    try {
      placements.closed(bin);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private void arrive(Row row, long size) {
    if (latest != null) {
      held.put(index, latest);
    }
    latest = row;
    placements.arrived(++index, row, size);
  }
}
