package io.packlab.api.internal.batch;

import static java.util.Objects.requireNonNull;

import io.packlab.api.Bin;
import io.packlab.api.CloseReason;
import io.packlab.api.Need;
import io.packlab.api.internal.Rules;
import io.packlab.api.internal.engine.PackingEngine;
import io.packlab.api.internal.engine.RunFactory;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Queue;
import java.util.Set;
import java.util.function.LongPredicate;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * The engine, as a batcher uses it. The algorithm and the keys' methods run here, on one thread and
 * under no lock. Whatever they throw, each entry that is packed ends up in exactly one batch.
 */
final class OpenBatches {
  private final RunFactory runs;
  private final Rules rules;
  private final HeldLimit limit;
  private final BatchQueue queue;
  private final Workers workers;

  /** With ordered keys, the line of each key that has sent a batch lately. */
  private final @Nullable Map<@Nullable Object, Batch.Line> lines;

  private int linesAfterSweep;

  private final List<Batch> closed = new ArrayList<>();
  private final Queue<CloseReason> reasons = new ArrayDeque<>();
  private @Nullable PackingEngine<BatchEntry<?>> engine;
  private long bins;

  /** What the engine takes for the time: when the current item came, or the timer's reading. */
  private long now;

  private long items;
  private long weight;

  OpenBatches(
      RunFactory runs,
      Rules rules,
      HeldLimit limit,
      BatchQueue queue,
      Workers workers,
      boolean ordered) {
    this.runs = runs;
    this.limit = limit;
    this.queue = queue;
    this.workers = workers;
    lines = ordered ? new HashMap<>() : null;
    this.rules =
        rules.with(
            copy -> {
              copy.evicts = true;
              copy.holdsOverdue = true;
            });
  }

  boolean searches() {
    return runs.algorithm().needs().contains(Need.TIME);
  }

  long now() {
    return now;
  }

  void setTime(long time) {
    now = time;
    if (engine != null) {
      engine.table.waits.setTime(time);
    }
  }

  void pack(BatchEntry<?> entry) {
    if (entry.isHeld()) {
      items++;
      weight += limit.weight(entry);
    }
    if (engine == null) {
      engine = new PackingEngine<>(runs, rules, bins, true);
      engine.table.outbox.reasons = reasons;
      engine.table.waits.setTime(now);
    }
    PackingEngine<BatchEntry<?>> current = engine;
    try {
      current.add(entry.key, entry, entry.size);
    } catch (Throwable fault) {
      // A key that throws leaves the engine as it was.
      if (current.hasFailed()) {
        flush();
      }
      if (entry.isHeld() && !entry.batched) {
        close(new Bin<>(0, 0, List.of(entry)), CloseReason.FLUSH, now).fault = fault;
      }
    }
    collect(current, now);
  }

  /**
   * Closes a bin whose time is up for each sender that is free. The others go on filling. Returns
   * the nanoseconds until the next falls due, or NO_LIMIT if the queue will say when to look again.
   */
  long sendOverdue() {
    long[] readyAt = {now};
    LongPredicate gate =
        late -> {
          publish();
          readyAt[0] = now - late;
          return queue.hasSenderFor(readyAt[0]);
        };
    try {
      for (long nanos; engine != null; collect(engine, readyAt[0])) {
        if ((nanos = engine.evictOverdue(this::isFree, gate)) > 0) {
          return nanos;
        }
      }
    } catch (Throwable fault) {
      flush();
    }
    return Rules.NO_LIMIT;
  }

  /**
   * Closes the oldest bin of an entry's key, which has been ready since then, if a sender is free.
   */
  boolean sendOldestLike(BatchEntry<?> entry, long readyAt) {
    publish();
    boolean sends = queue.hasSenderFor(readyAt);
    if (sends && !evict(key -> Objects.equals(entry.key, key), CloseReason.MAX_WAIT, readyAt)) {
      flush();
    }
    return sends;
  }

  /**
   * No handler can give back the room that open bins take, so the oldest leave until an item of
   * this weight fits beside the rest.
   */
  void makeRoom(long wanted) {
    while (!limit.fits(wanted, items, weight)) {
      if (!evict(key -> true, CloseReason.MAX_HELD, now)) {
        flush();
        return;
      }
    }
  }

  /** A finish that throws goes on at the next call, and each key's run can throw only twice. */
  void flush() {
    PackingEngine<BatchEntry<?>> current = engine;
    for (long tries = 2L * rules.maxKeys + 2 * items + 4; current != null; tries--) {
      try {
        current.finish();
        collect(current, now);
        bins = current.table.opened();
        engine = null;
        return;
      } catch (Throwable fault) {
        if (tries == 0) {
          throw fault;
        }
      }
    }
  }

  /** Passes the closed batches on. */
  void publish() {
    if (!closed.isEmpty()) {
      queue.addAll(closed, rules.capacity);
      closed.clear();
      workers.start();
    }
  }

  /** Returns false if there was no such bin, or if the algorithm or a key threw. */
  private boolean evict(Predicate<@Nullable Object> ofKey, CloseReason reason, long readyAt) {
    try {
      if (engine == null || !engine.evictOldest(ofKey, reason)) {
        return false;
      }
    } catch (Throwable fault) {
      return false;
    }
    collect(engine, readyAt);
    return true;
  }

  private boolean isFree(@Nullable Object key) {
    publish();
    Batch.Line line = lines == null ? null : lines.get(key);
    return line == null || queue.isFree(line);
  }

  private void collect(PackingEngine<BatchEntry<?>> from, long readyAt) {
    while (from.table.outbox.hasBin()) {
      Batch batch = close(requireNonNull(from.poll()), reasons.remove(), readyAt);
      try {
        batch.line = lines == null ? null : lineOf(batch.key, lines);
      } catch (Throwable fault) {
        // A batch whose key throws cannot be kept in order.
        batch.fault = fault;
      }
    }
  }

  private Batch close(Bin<BatchEntry<?>> bin, CloseReason reason, long readyAt) {
    Batch batch = new Batch(bin, reason, readyAt);
    for (int i = 0; i < batch.entries.size(); i++) {
      batch.entries.get(i).batched = true;
    }
    weight -= limit.weight(batch.entries);
    items -= batch.entries.size();
    closed.add(batch);
    return batch;
  }

  private Batch.Line lineOf(@Nullable Object key, Map<@Nullable Object, Batch.Line> all) {
    if (all.size() > 2 * linesAfterSweep + 1024) {
      Set<Batch.@Nullable Line> unpublished = new HashSet<>();
      closed.forEach(batch -> unpublished.add(batch.line));
      all.values().removeIf(line -> !line.busy && !unpublished.contains(line));
      linesAfterSweep = all.size();
    }
    return all.computeIfAbsent(key, first -> new Batch.Line());
  }
}
