package io.packlab.input.text;

import io.packlab.input.Source;
import io.packlab.input.StopRequest;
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
final class ChunkReader implements Closeable {
  private static final int CHUNK = 1 << 16;

  /** After a request to stop, how long the rest of a line is waited for. */
  private static final long GRACE_NANOS = 200_000_000;

  /** It stands in the queue only to end a wait. */
  private static final byte[] WAKE = {0};

  private final Source source;
  private final StopRequest stop;
  private final InputStream in;
  private final boolean live;
  private final BlockingQueue<byte[]> chunks = new ArrayBlockingQueue<>(4);
  private final Thread reader = new Thread(this::read, "packlab-input");
  private volatile @Nullable IOException failure;
  private volatile boolean inLine;
  private boolean stopped;

  ChunkReader(Source source, InputStream in) {
    this.source = source;
    this.stop = source.stop();
    this.in = in;
    live = source.isLive();
    stop.whenMade(() -> chunks.offer(WAKE));
    reader.setDaemon(true);
    reader.start();
  }

  /** Throws if reading was stopped on request, and every chunk has been taken. */
  void requireRunning() {
    if (stopped) {
      throw source.fault(
          "reading was stopped by a signal" + (inLine ? ", in a line that is left out" : ""));
    }
  }

  /** Returns the next chunk, which is empty at the end, or null if none came in time. */
  byte @Nullable [] next(long nanos) throws IOException {
    byte[] chunk;
    try {
      do {
        boolean stopping = stop.isMade();
        chunk = stopped ? null : chunks.poll(stopping ? GRACE_NANOS : nanos, TimeUnit.NANOSECONDS);
        stopped |= stopping && chunk == null;
      } while (chunk == WAKE);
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
        int extra = 0;
        while (true) {
          // After a request to stop, it takes only the rest of the line from the pipe.
          if (stop.isMade() && (!inLine || ++extra > CHUNK)) {
            return;
          }
          int count = in.read(buffer, 0, extra > 0 ? 1 : CHUNK);
          if (count <= 0) {
            break;
          }
          inLine = buffer[count - 1] != '\n' && buffer[count - 1] != 0;
          byte[] chunk = Arrays.copyOf(buffer, count);
          if (live) {
            source.backlog().add(chunk);
          }
          chunks.put(chunk);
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

  /** A read that is under way may end, so that the backlog has its bytes. */
  @Override
  public void close() {
    reader.interrupt();
    try {
      TimeUnit.NANOSECONDS.timedJoin(reader, live ? GRACE_NANOS : 0);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
