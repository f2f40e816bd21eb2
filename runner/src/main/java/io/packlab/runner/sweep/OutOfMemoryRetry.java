package io.packlab.runner.sweep;

import java.lang.ref.SoftReference;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import java.util.function.BooleanSupplier;

/**
 * The heap, as the threads of a sweep share it. Whoever asks last runs out of memory, and need not
 * be who took it. So after that each cell runs with the heap to itself, and only one that fails
 * alone is blamed.
 */
final class OutOfMemoryRetry {
  /** A heap that is this full after a collection is being kept by someone. */
  private static final double CROWDED = 0.6;

  /** Less growth than this in one trial is not taken for a leak. */
  private static final long LEAK = 1 << 15;

  private static final int LARGEST_RESERVE = 16 << 20;

  private final ReadWriteLock heap = new ReentrantReadWriteLock(true);

  /**
   * The collector gives this up just before the heap is full. Work stops then, while there is still
   * room to go on in, which a leak would otherwise take too.
   */
  private volatile SoftReference<byte[]> reserve = reserve(0);

  /** Does some work beside that of other threads. */
  boolean shared(BooleanSupplier work) {
    heap.readLock().lock();
    try {
      return work.getAsBoolean();
    } finally {
      heap.readLock().unlock();
    }
  }

  /** Does some work while no other thread does any. */
  void alone(Runnable work) {
    heap.writeLock().lock();
    try {
      renew();
      work.run();
      renew();
    } finally {
      heap.writeLock().unlock();
    }
  }

  /** Throws as the JVM would, once the reserve is gone. */
  void check() {
    if (reserve.get() == null) {
      throw new OutOfMemoryError("the heap is full");
    }
  }

  static boolean isCrowded() {
    return kept() > CROWDED * Runtime.getRuntime().maxMemory();
  }

  /** Whether a run that has ended left more behind in a heap that is crowded already. */
  static boolean leaked(long keptBefore) {
    return kept() - keptBefore > LEAK && isCrowded();
  }

  private static SoftReference<byte[]> reserve(long kept) {
    long free = Runtime.getRuntime().maxMemory() - kept;
    return new SoftReference<>(new byte[(int) Math.min(LARGEST_RESERVE, free / 4)]);
  }

  private void renew() {
    reserve.clear();
    reserve = reserve(kept());
  }

  /** The bytes that are in use after a collection. */
  static long kept() {
    System.gc();
    return Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory();
  }
}
