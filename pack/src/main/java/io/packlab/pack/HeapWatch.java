package io.packlab.pack;

import java.lang.management.GarbageCollectorMXBean;
import java.lang.management.ManagementFactory;

/**
 * Gives up once the collector takes nearly all the time. In a heap that is only just too small, the
 * JVM would collect for minutes before it threw.
 */
final class HeapWatch {
  private static final int ITEMS_BETWEEN_LOOKS = 64;

  /** The collector's times are slow to load, so they are read only if the heap is this full. */
  private static final double FULL = 0.85;

  private static final long WINDOW_MILLIS = 3000;
  private static final double MOST_COLLECTING = 0.8;

  private int items;
  private boolean watching;
  private long windowStart;
  private long collectedBefore;

  /** Call it for each item that has a key. */
  void check() {
    if (++items < ITEMS_BETWEEN_LOOKS) {
      return;
    }
    items = 0;
    Runtime heap = Runtime.getRuntime();
    if ((double) (heap.totalMemory() - heap.freeMemory()) > FULL * (double) heap.maxMemory()) {
      judge();
    }
  }

  private void judge() {
    long now = System.nanoTime() / 1_000_000;
    if (watching && now - windowStart < WINDOW_MILLIS) {
      return;
    }
    long collected =
        ManagementFactory.getGarbageCollectorMXBeans().stream()
            // A concurrent collector reports its cycles too, in which the program goes on.
            .filter(collector -> !collector.getName().matches(".*(Cycles|Concurrent).*"))
            .mapToLong(GarbageCollectorMXBean::getCollectionTime)
            .sum();
    if (watching
        && (double) (collected - collectedBefore)
            > MOST_COLLECTING * (double) (now - windowStart)) {
      throw new OutOfMemoryError("the collector takes nearly all the time");
    }
    watching = true;
    windowStart = now;
    collectedBefore = collected;
  }
}
