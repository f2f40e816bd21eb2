package io.packlab.api.internal.engine;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * The run of each key. It is a hash table of its own so that a key's {@code hashCode} and {@code
 * equals}, which may throw, are called only in {@link #find}, before anything has changed.
 */
final class KeyedRuns {
  private static final class Entry {
    private final int hash;
    private final Run run;
    private @Nullable Entry next;
    private long lastUsed;

    /** An earlier {@link #lastUsed}. It is brought up to date only to find the stalest key. */
    private long sortedAs;

    private Entry(int hash, Run run) {
      this.hash = hash;
      this.run = run;
    }
  }

  private final NavigableSet<Entry> entries =
      new TreeSet<>(Comparator.comparingLong(entry -> entry.sortedAs));
  private @Nullable Entry[] buckets = new Entry[64];
  private final Map<Run, Entry> byRun = new HashMap<>();
  private long uses;

  /** That of the key that was last looked for. */
  private int hash;

  int size() {
    return entries.size();
  }

  /** Returns a key's run, if it has one, and marks it as used. */
  @Nullable Run find(@Nullable Object key) {
    hash = Objects.hashCode(key);
    for (Entry entry = buckets[bucket(hash)]; entry != null; entry = entry.next) {
      if (entry.hash == hash && Objects.equals(key, entry.run.key)) {
        entry.lastUsed = ++uses;
        return entry.run;
      }
    }
    return null;
  }

  /** Gives a run to the key that {@link #find} has just missed. */
  void add(Run run) {
    if (2 * entries.size() >= buckets.length) {
      buckets = new Entry[2 * buckets.length];
      entries.forEach(this::link);
    }
    Entry entry = new Entry(hash, run);
    entry.lastUsed = ++uses;
    entry.sortedAs = uses;
    byRun.put(run, entry);
    entries.add(entry);
    link(entry);
  }

  void remove(Run run) {
    Entry gone = byRun.remove(run);
    if (gone != null) {

      entries.remove(gone);
      Entry entry = buckets[bucket(gone.hash)];
      buckets[bucket(gone.hash)] = null;
      for (Entry next; entry != null; entry = next) {
        next = entry.next;
        if (entry != gone) {
          link(entry);
        }
      }
    }
  }

  /** The run of the key that has gone longest without an item. There must be one. */
  Run stalest() {
    while (entries.first().sortedAs != entries.first().lastUsed) {
      Entry first = entries.first();
      entries.remove(first);
      first.sortedAs = first.lastUsed;
      entries.add(first);
    }
    return entries.first().run;
  }

  List<Run> all() {
    return entries.stream().map(entry -> entry.run).toList();
  }

  private void link(Entry entry) {
    entry.next = buckets[bucket(entry.hash)];
    buckets[bucket(entry.hash)] = entry;
  }

  private int bucket(int of) {
    return (of * 0x9E3779B9) >>> Integer.numberOfLeadingZeros(buckets.length - 1);
  }
}
