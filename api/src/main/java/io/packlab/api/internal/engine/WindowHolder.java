package io.packlab.api.internal.engine;

import static java.util.Objects.requireNonNull;

import io.packlab.api.HoldingStrategy;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.function.Consumer;

/**
 * An algorithm that waits for the end, under a wait. When an item is overdue and has no bin yet,
 * all such items but the newest bin's worth are packed as if the stream ended there. Each of those
 * bins then stays until it is overdue itself, and is topped up with the items that have no bin.
 */
final class WindowHolder implements HoldingStrategy.Holder {
  private static final int MOST_PASSED_OVER = 64;

  private record Item(long number, long size) {}

  private final HoldingRun run;
  private final RunFactory runs;
  private final long maxItems;

  /** The items that have no bin. Among equal sizes the oldest is last. */
  private final NavigableSet<Item> bySize =
      new TreeSet<>(Comparator.comparingLong(Item::size).thenComparingLong(item -> -item.number));

  private final NavigableSet<Item> byAge = new TreeSet<>(Comparator.comparingLong(Item::number));
  private final Map<Long, List<Long>> planned = new HashMap<>();

  /** The total size of the items here, roughly. */
  private double held;

  WindowHolder(HoldingRun run, RunFactory runs) {
    this.runs = runs;
    this.run = run;
    maxItems = run.rules.maxItems;
  }

  @Override
  public void arrive(long item, long size) {
    Item arrived = new Item(item, size);
    bySize.add(arrived);
    byAge.add(arrived);
    held += (double) size;
  }

  @Override
  public void release(long item) {
    if (!planned.containsKey(item)) {
      pack(allButNewest(), bin -> bin.forEach(each -> planned.put(each, bin)));
    }
    List<Long> bin = new ArrayList<>(requireNonNull(planned.get(item)));
    bin.forEach(planned::remove);
    topUp(bin);
    held -= (double) level(bin);
    run.send(bin);
  }

  @Override
  public void finish() {
    planned.keySet().forEach(item -> byAge.add(new Item(item, run.size(item))));
    planned.clear();
    pack(List.copyOf(byAge), run::send);
  }

  /** The last bin of a packing is part empty, and needs the newest to fill it. */
  private List<Item> allButNewest() {
    List<Item> items = new ArrayList<>(byAge);
    long room = run.capacity;
    for (long kept = 0; items.size() > 1 && room > 0 && kept < maxItems; kept++) {
      room -= items.remove(items.size() - 1).size;
    }
    return items;
  }

  /** Old items go first, and the largest end it tightly. */
  private void topUp(List<Long> bin) {
    long gap = run.capacity - level(bin);
    int passedOver = 0;
    for (Iterator<Item> oldest = byAge.iterator();
        oldest.hasNext() && passedOver < MOST_PASSED_OVER && bin.size() < maxItems; ) {
      Item next = oldest.next();
      if (next.size <= HoldingStrategy.largestTakenForAge(gap, held / run.capacity)) {
        oldest.remove();
        bySize.remove(next);
        bin.add(next.number);
        gap -= next.size;
      } else {
        passedOver++;
      }
    }
    for (Item more;
        bin.size() < maxItems && (more = bySize.floor(new Item(0, gap))) != null;
        gap -= more.size) {
      take(more);
      bin.add(more.number);
    }
  }

  private long level(List<Long> bin) {
    return bin.stream().mapToLong(run::size).sum();
  }

  private void take(Item item) {
    bySize.remove(item);
    byAge.remove(item);
  }

  private void pack(List<Item> items, Consumer<List<Long>> made) {
    items.forEach(this::take);
    if (!items.isEmpty()) {
      Trial trial = new Trial(runs, run.context, run.seed);
      items.forEach(item -> trial.add(item.number, item.size));
      trial.finish();
      run.peak = Math.max(run.peak, trial.peak());
      for (List<Long> bin; (bin = trial.poll()) != null; ) {
        made.accept(bin);
      }
    }
  }
}
