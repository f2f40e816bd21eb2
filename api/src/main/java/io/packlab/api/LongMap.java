package io.packlab.api;

import java.util.Arrays;

/** A map from positive longs to longs of at least 0, open-addressed so that it boxes nothing. */
final class LongMap {
  static final long ABSENT = -1;

  private long[] keys = new long[16];
  private long[] values = new long[16];
  private int size;

  int size() {
    return size;
  }

  long get(long key) {
    int place = place(key);
    return keys[place] == 0 ? ABSENT : values[place];
  }

  /** The key must be new. */
  void put(long key, long value) {
    if (2 * ++size > keys.length) {
      grow();
    }
    int place = place(key);
    keys[place] = key;
    values[place] = value;
  }

  /** The key must be there. Entries that its place had pushed on move back. */
  void remove(long key) {
    int mask = keys.length - 1;
    int hole = place(key);
    for (int next = (hole + 1) & mask; keys[next] != 0; next = (next + 1) & mask) {
      if (((next - home(keys[next])) & mask) >= ((next - hole) & mask)) {
        keys[hole] = keys[next];
        values[hole] = values[next];
        hole = next;
      }
    }
    keys[hole] = 0;
    size--;
  }

  long[] sortedKeys() {
    return Arrays.stream(keys).filter(key -> key != 0).sorted().toArray();
  }

  private int home(long key) {
    return (int) ((key * 0x9E3779B97F4A7C15L) >>> Long.numberOfLeadingZeros(keys.length - 1L));
  }

  private int place(long key) {
    int place = home(key);
    while (keys[place] != key && keys[place] != 0) {
      place = (place + 1) & (keys.length - 1);
    }
    return place;
  }

  private void grow() {
    long[] oldKeys = keys;
    long[] oldValues = values;
    keys = new long[2 * oldKeys.length];
    values = new long[keys.length];
    for (int i = 0; i < oldKeys.length; i++) {
      if (oldKeys[i] != 0) {
        int place = place(oldKeys[i]);
        keys[place] = oldKeys[i];
        values[place] = oldValues[i];
      }
    }
  }
}
