package io.packlab.input.rows;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Reads rows on a thread of its own, while the caller packs and writes the earlier ones. Only a few
 * batches lie between the two. A fault comes in its place, after the rows before it.
 */
public final class ReadAhead implements Rows {
  /** A batch ends after about so many characters. A row counts as some more than it has. */
  private static final int BATCH = 1 << 16;

  private static final int ROW = 64;

  /** What follows the rows of a batch. */
  private enum Then {
    MORE,
    PAUSE,
    END
  }

  private record Batch(List<Row> rows, Then then, @Nullable Throwable fault) {}

  private final Rows source;
  private final LongSupplier onIdle;
  private final BlockingQueue<Batch> batches = new ArrayBlockingQueue<>(3);
  private final Thread reader = new Thread(this::read, "packlab-rows");

  /** Only the reader's thread uses these. */
  private List<Row> filling = new ArrayList<>();

  private long characters;

  /** Only the caller's thread uses these. */
  private Batch current = new Batch(List.of(), Then.MORE, null);

  private int given;

  /**
   * The action runs on the caller's thread, whenever the source has paused and every row is given.
   */
  public ReadAhead(Rows source, LongSupplier onIdle) {
    this.source = source;
    this.onIdle = onIdle;
  }

  public void start() {
    reader.setDaemon(true);
    reader.start();
  }

  public void stop() {
    reader.interrupt();
  }

  /**
   * The source calls it before it waits, so that no row waits with it. Returns how long it may
   * wait.
   */
  public long pause() {
    send(Then.PAUSE, null);
    return Long.MAX_VALUE;
  }

  @Override
  public @Nullable Row next() throws IOException {
    while (given == current.rows.size()) {
      if (current.fault instanceof IOException unreadable) {
        throw unreadable;
      }
      if (current.fault instanceof RuntimeException fault) {
        throw fault;
      }
      if (current.fault instanceof Error error) {
        throw error;
      }
      if (current.then == Then.END) {
        return null;
      }
      current = take();
      given = 0;
    }
    return current.rows.get(given++);
  }

  private Batch take() throws InterruptedIOException {
    try {
      Batch next = current.then == Then.PAUSE ? batches.poll() : batches.take();
      while (next == null) {
        next = batches.poll(onIdle.getAsLong(), TimeUnit.NANOSECONDS);
      }
      return next;
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("interrupted");
    }
  }

  private void read() {
    Throwable fault = null;
    try {
      for (Row row; !reader.isInterrupted() && (row = source.next()) != null; ) {
        filling.add(row);
        characters += ROW;
        for (int column = 0; column < row.cells().size(); column++) {
          characters += row.cells().get(column).length();
        }
        if (characters > BATCH) {
          send(Then.MORE, null);
        }
      }
    } catch (IOException | RuntimeException | Error e) {
      fault = e;
    }
    // The caller waits for the end, however full the heap is.
    for (boolean sent = false; !sent; ) {
      try {
        send(Then.END, fault);
        sent = true;
      } catch (OutOfMemoryError full) {
        fault = full;
        filling.clear();
      }
    }
  }

  private void send(Then then, @Nullable Throwable fault) {
    List<Row> next = new ArrayList<>(filling.size());
    try {
      batches.put(new Batch(filling, then, fault));
    } catch (InterruptedException stopped) {
      reader.interrupt();
    }
    filling = next;
    characters = 0;
  }
}
