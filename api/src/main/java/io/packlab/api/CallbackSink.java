package io.packlab.api;

import io.packlab.api.internal.engine.PackingEngine;
import java.util.ArrayDeque;
import java.util.Queue;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Hands each closed bin to a callback. All packing is done before the callback is first called, so
 * nothing that it throws can keep an item out or lose a bin.
 */
final class CallbackSink<T> implements Packer.Sink<T> {
  private final Packer<T> packer;
  private final Consumer<? super Bin<T>> callback;

  /** The bins of earlier engines that a callback's exception left behind. */
  private final Queue<Bin<T>> waiting = new ArrayDeque<>();

  private PackingEngine<T> engine;
  private boolean flushed;

  CallbackSink(Packer<T> packer, Consumer<? super Bin<T>> callback) {
    this.packer = packer;
    this.callback = callback;
    engine = packer.engine(packer.rules, 0);
  }

  @Override
  public void add(T item) {
    long size = packer.size(item);
    if (flushed) {
      for (Bin<T> bin; (bin = engine.poll()) != null; ) {
        waiting.add(bin);
      }
      engine = packer.engine(packer.rules, engine.table.opened());
      flushed = false;
    }
    engine.add(packer.key(item), item, size);
    handOver();
  }

  @Override
  public void expire() {
    engine.expire();
    handOver();
  }

  @Override
  public void flush() {
    try {
      engine.finish();
    } catch (AlgorithmException e) {
      // What was packed is delivered all the same, and the sink can go on.
      flushed = true;
      handOver();
      throw e;
    }
    flushed = true;
    handOver();
  }

  @Override
  public void close() {
    try {
      flush();
    } catch (Throwable first) {
      // No later call will come, so every bin that is left is offered now.
      for (Bin<T> bin; (bin = nextBin()) != null; ) {
        try {
          callback.accept(bin);
        } catch (Throwable later) {
          if (!later.equals(first)) {
            first.addSuppressed(later);
          }
        }
      }
      throw first;
    }
  }

  private void handOver() {
    for (Bin<T> bin; (bin = nextBin()) != null; ) {
      callback.accept(bin);
    }
  }

  private @Nullable Bin<T> nextBin() {
    return waiting.isEmpty() ? engine.poll() : waiting.poll();
  }
}
