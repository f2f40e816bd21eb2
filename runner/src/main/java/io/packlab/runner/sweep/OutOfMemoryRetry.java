package io.packlab.runner.sweep;

import io.packlab.runner.plugin.ComponentOrigin;
import io.packlab.runner.plugin.Registry;
import java.lang.ref.SoftReference;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The heap, as the threads of a sweep share it. Whoever asks last runs out of memory, and need not
 * be who took it. So after that each cell runs with the heap to itself, and only one that fails
 * alone is blamed, or a plugin that keeps the heap full between its runs.
 *
 * <p>A thread allocates only between {@link #enter} and {@link #leave}. Waiting for the others
 * allocates nothing, since a leak may have left no room at all.
 */
final class OutOfMemoryRetry {
  /** A heap that is this full after a collection is being kept by someone. */
  private static final double CROWDED = 0.6;

  /** A plugin that keeps more of a crowded heap than this, and than any other, is blamed. */
  private static final double LEAK = 0.25;

  private static final int LARGEST_WARNING = 16 << 20;
  private static final int LARGEST_RESERVE = 2 << 20;

  private final Registry registry;

  /** The collector gives this up just before the heap is full, and work stops then. */
  private volatile SoftReference<byte[]> warning = new SoftReference<>(null);

  /** Room to find the leak in. It is given up only while no plugin runs. */
  @SuppressWarnings("unused")
  private volatile byte @Nullable [] reserve;

  private int working;
  private int wantingAlone;

  OutOfMemoryRetry(Registry registry) {
    this.registry = registry;
    renew(0);
  }

  synchronized void enter() {
    while (wantingAlone > 0) {
      pause();
    }
    working++;
  }

  synchronized void leave() {
    working--;
    notifyAll();
  }

  /** Waits until this is the only thread at work, which it stays until {@link #endAlone}. */
  synchronized void beginAlone() {
    wantingAlone++;
    leave();
    while (working > 0) {
      pause();
    }
    working++;
  }

  synchronized void endAlone() {
    wantingAlone--;
    leave();
    enter();
  }

  @SuppressWarnings("WaitNotInLoop") // Each caller loops.
  private void pause() {
    try {
      wait();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IllegalStateException("interrupted", e);
    }
  }

  /** Throws as the JVM would, once the heap is nearly full. */
  void check() {
    if (warning.get() == null) {
      throw new OutOfMemoryError("the heap is full");
    }
  }

  /**
   * Makes room after memory ran out, for a thread that is alone. Returns whether a plugin had
   * leaked, and is now unloaded.
   */
  boolean recover() {
    reserve = null;
    warning.clear();
    long heap = Runtime.getRuntime().maxMemory();
    boolean leaked = kept() > CROWDED * heap && unloadLargest((long) (LEAK * heap));
    renew(kept());
    return leaked;
  }

  /** Only unloading a plugin shows how much it kept. The others are then loaded again. */
  private boolean unloadLargest(long least) {
    List<ComponentOrigin> plugins = registry.loadedJava();
    ComponentOrigin largest = null;
    long most = least;
    for (ComponentOrigin plugin : plugins) {
      long before = kept();
      registry.unload(plugin);
      long freed = before - kept();
      if (freed > most) {
        most = freed;
        largest = plugin;
      }
    }
    for (ComponentOrigin plugin : plugins) {
      if (!plugin.equals(largest)) {
        registry.reload(plugin);
      }
    }
    return largest != null;
  }

  private void renew(long kept) {
    long free = Runtime.getRuntime().maxMemory() - kept;
    reserve = new byte[(int) Math.min(LARGEST_RESERVE, free / 8)];
    warning = new SoftReference<>(new byte[(int) Math.min(LARGEST_WARNING, free / 4)]);
  }

  /** The bytes that are in use after a collection. */
  private static long kept() {
    System.gc();
    return Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory();
  }
}
