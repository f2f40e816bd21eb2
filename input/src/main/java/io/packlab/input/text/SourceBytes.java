package io.packlab.input.text;

import io.packlab.input.ReadContext;
import io.packlab.input.text.TextReader.Allow;
import java.io.ByteArrayInputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;
import java.io.SequenceInputStream;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Set;
import java.util.zip.GZIPInputStream;

/**
 * A source's bytes, unzipped, with their start held in memory. All later stages see only this, so a
 * file, a pipe and gzip give the same result. The one exception is a pipe that pauses.
 */
public final class SourceBytes implements Closeable {
  /** An input of up to this many bytes is held whole, and can be read twice. */
  private static final int HELD = 8 << 20;

  private static final long FOREVER = Long.MAX_VALUE;
  private static final int HEAD = 8;

  private final ReadContext reading;
  private final InputStream source;
  private final ChunkReader feed;
  private final boolean plainFile;
  private final List<byte[]> held = new ArrayList<>();
  private long size;
  private long patience;
  private boolean ended;

  /** Reads the start. With {@code hurry}, a pipe that pauses is not waited for. */
  public SourceBytes(ReadContext reading, boolean hurry) throws IOException {
    this.reading = reading;
    patience = hurry && reading.source().isLive() ? reading.source().patience().toNanos() : FOREVER;
    source = reading.source().open();
    try {
      InputStream bytes = unzipped(source);
      plainFile = !reading.source().isLive() && !(bytes instanceof GZIPInputStream);
      feed = new ChunkReader(reading.source(), bytes);
    } catch (IOException e) {
      source.close();
      throw e;
    }
    try {
      awaitMore();
    } catch (IOException e) {
      close();
      throw e;
    }
  }

  /** Whether all of the input is held. */
  public boolean isComplete() {
    return ended;
  }

  /** Whether these are the bytes of a regular file, as they stand in it. */
  public boolean isPlainFile() {
    return plainFile;
  }

  public boolean isPaused() {
    return !ended && size <= HELD;
  }

  /** Waits for more of a paused input, however long that takes. */
  public void awaitMore() throws IOException {
    feed.requireRunning();
    long wait = FOREVER;
    while (isPaused()) {
      byte[] chunk = feed.next(0);
      if (chunk == null) {
        long before = System.nanoTime();
        chunk = feed.next(wait);
        patience -= wait == FOREVER ? 0 : System.nanoTime() - before;
      }
      if (chunk == null) {
        return;
      }
      held.add(chunk);
      size += chunk.length;
      ended = chunk.length == 0;
      wait = patience;
    }
  }

  /** The first bytes, in hex. */
  public String head() throws IOException {
    return head(HEAD);
  }

  /** So many of them. A pipe is waited for until it has given those. */
  public String head(int bytes) throws IOException {
    return HexFormat.of().formatHex(new Bytes(false).readNBytes(bytes));
  }

  /** All the bytes. Unless the input is complete, they can be read only once. */
  public InputStream bytes() {
    return new Bytes(!ended);
  }

  public Sample sample() throws IOException {
    Set<Allow> allowed = EnumSet.of(Allow.LONG_LINES, Allow.NUL);
    if (!ended) {
      allowed.add(Allow.CUT);
    }
    return new Sample(
        reading, new TextReader(reading.quiet(), new Bytes(false), head(), allowed), ended);
  }

  /** All the text, whose notes go to {@code pass}. */
  public Text text(ReadContext pass, boolean nulEnded) throws IOException {
    String head = head();
    return new Text() {
      @Override
      public TextReader reader(boolean limitLines) {
        // A list that NULs end is of file names, which have no encoding.
        Set<Allow> allowed =
            nulEnded ? EnumSet.of(Allow.NUL, Allow.RAW) : EnumSet.noneOf(Allow.class);
        if (!limitLines) {
          allowed.add(Allow.LONG_LINES);
        }
        return new TextReader(pass, bytes(), head, allowed);
      }

      @Override
      public Lines lines() {
        return new Lines(reader(true)::nextChunk, nulEnded, line -> {});
      }

      @Override
      public Lines longLines(ReadContext reading) {
        return new Lines(
            reader(false)::nextChunk,
            nulEnded,
            line -> {
              throw reading.fault(
                  line,
                  "the line is longer than the limit of " + Lines.LONGEST_RECORD + " characters");
            });
      }

      @Override
      public boolean isNulEnded() {
        return nulEnded;
      }

      @Override
      public boolean isPartial() {
        return false;
      }
    };
  }

  @Override
  public void close() throws IOException {
    feed.close();
    source.close();
  }

  private static InputStream unzipped(InputStream source) throws IOException {
    // GZIPInputStream looks for a further member only if bytes are available, which a pipe may
    // deny.
    PushbackInputStream in =
        new PushbackInputStream(source, 2) {
          @Override
          public int available() {
            return 1;
          }
        };
    byte[] head = new byte[2];
    int length = in.readNBytes(head, 0, 2);
    if (head[0] == 0x1f && head[1] == (byte) 0x8b) {
      in.unread(head);
      return new GZIPInputStream(in, 1 << 15);
    }
    return new SequenceInputStream(
        new ByteArrayInputStream(head, 0, length),
        length < 2 ? InputStream.nullInputStream() : source);
  }

  /** The held bytes and, if it goes on, the rest. Going on lets go of each chunk it has read. */
  private final class Bytes extends InputStream {
    private final boolean goesOn;
    private int index;
    private byte[] chunk = new byte[0];
    private int position;
    private boolean exhausted;

    Bytes(boolean goesOn) {
      this.goesOn = goesOn;
    }

    @Override
    public int read() throws IOException {
      byte[] one = new byte[1];
      return read(one, 0, 1) < 0 ? -1 : one[0] & 0xff;
    }

    @Override
    public int read(byte[] buffer, int offset, int length) throws IOException {
      if (position == chunk.length && !exhausted) {
        chunk = nextChunk();
        position = 0;
        exhausted = chunk.length == 0;
      }
      if (exhausted) {
        return -1;
      }
      int count = Math.min(length, chunk.length - position);
      System.arraycopy(chunk, position, buffer, offset, count);
      position += count;
      return count;
    }

    private byte[] nextChunk() throws IOException {
      if (index < held.size()) {
        return goesOn ? held.set(index++, new byte[0]) : held.get(index++);
      }
      byte[] next = goesOn ? feed.next(0) : new byte[0];
      while (next == null) {
        feed.requireRunning();
        next = feed.next(reading.source().onIdle().getAsLong());
      }
      return next;
    }
  }
}
