package io.packlab.input.text;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.util.Arrays;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** A stream's bytes in chunks. A thread reads them, since only so can a wait have a limit. */
final class Feed implements Closeable {
  private static final int CHUNK = 1 << 16;

  private final InputStream in;
  private final BlockingQueue<byte[]> chunks = new ArrayBlockingQueue<>(4);
  private final Thread reader = new Thread(this::read, "packlab-input");
  private volatile @Nullable IOException failure;

  Feed(InputStream in) {
    this.in = in;
    reader.setDaemon(true);
    reader.start();
  }

  /** Returns the next chunk, which is empty at the end, or null if none came in time. */
  byte @Nullable [] next(long nanos) throws IOException {
    byte[] chunk;
    try {
      chunk = chunks.poll(nanos, TimeUnit.NANOSECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("interrupted");
    }
    IOException failed = failure;
    if (chunk != null && chunk.length == 0 && failed != null) {
      throw failed;
    }
    return chunk;
  }

  private void read() {
    try {
      try {
        byte[] buffer = new byte[CHUNK];
        for (int count; (count = in.read(buffer)) > 0; ) {
          chunks.put(Arrays.copyOf(buffer, count));
        }
      } catch (IOException e) {
        failure = e;
      } catch (RuntimeException | OutOfMemoryError e) {
        failure = new IOException(e);
      }
      chunks.put(new byte[0]);
    } catch (InterruptedException closed) {
      Thread.currentThread().interrupt();
    }
  }

  @Override
  public void close() {
    reader.interrupt();
  }
}
