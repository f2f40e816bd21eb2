package io.packlab.api;

import java.util.ArrayDeque;
import java.util.HashMap;
import java.util.Map;
import java.util.Queue;
import org.jspecify.annotations.Nullable;

/** Keeps the objects that the engine holds, until their bin closes. */
final class HeldFiller<T> implements BinFiller<T> {
  private final Packing packing;
  private final long earlierBins;
  private final Map<Long, T> held = new HashMap<>();
  private final Map<Long, ItemList<T>> open = new HashMap<>();
  private final Queue<Bin<T>> closed = new ArrayDeque<>();
  private long items;

  /** Its bins are numbered on from {@code earlierBins}. */
  HeldFiller(Algorithm algorithm, Conditions conditions, long earlierBins) {
    this.packing = algorithm.start(conditions);
    this.earlierBins = earlierBins;
    packing.onPlace(this::place);
    packing.onClose(this::close);
  }

  @Override
  public void add(T item, long size) {
    held.put(++items, item);
    packing.add(size);
  }

  @Override
  public long finish() {
    packing.finish();
    return earlierBins + packing.bins();
  }

  @Override
  public @Nullable Bin<T> poll() {
    return closed.poll();
  }

  @SuppressWarnings("NullAway") // The map holds what the caller gave, under every item's number.
  private void place(long item, long bin) {
    ItemList<T> contents = open.get(bin);
    if (contents == null) {
      open.put(bin, new ItemList<>(held.remove(item)));
    } else {
      contents.append(held.remove(item));
    }
  }

  private void close(long bin, long level) {
    ItemList<T> contents = open.remove(bin);
    if (contents != null) {
      closed.add(new Bin<>(earlierBins + bin, level, contents));
    }
  }
}
