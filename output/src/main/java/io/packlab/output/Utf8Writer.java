package io.packlab.output;

import io.packlab.input.text.RawBytes;
import java.io.IOException;
import java.io.OutputStream;
import java.io.Writer;

/**
 * Buffers text as UTF-8, for one thread, and writes {@link RawBytes} as the bytes that they are.
 * The JDK's writers take a lock for each call, which was a third of the time that packing a file
 * took.
 */
public final class Utf8Writer extends Writer {
  private final char[] buffer = new char[1 << 16];
  private final OutputStream out;
  private int length;

  public Utf8Writer(OutputStream out) {
    this.out = out;
  }

  @Override
  public void write(int c) throws IOException {
    makeRoom();
    buffer[length++] = (char) c;
  }

  @Override
  public void write(String text, int from, int count) throws IOException {
    for (int done = 0, part; done < count; done += part) {
      part = Math.min(count - done, makeRoom());
      text.getChars(from + done, from + done + part, buffer, length);
      length += part;
    }
  }

  @Override
  public void write(char[] text, int from, int count) throws IOException {
    for (int done = 0, part; done < count; done += part) {
      part = Math.min(count - done, makeRoom());
      System.arraycopy(text, from + done, buffer, length, part);
      length += part;
    }
  }

  @Override
  public void flush() throws IOException {
    drain();
    out.flush();
  }

  @Override
  public void close() throws IOException {
    drain();
    out.close();
  }

  /** Returns how many characters there is room for. */
  private int makeRoom() throws IOException {
    if (length == buffer.length) {
      drain();
    }
    return buffer.length - length;
  }

  /** The first of a pair of surrogates waits for the second. */
  private void drain() throws IOException {
    int waiting = length > 0 && Character.isHighSurrogate(buffer[length - 1]) ? 1 : 0;
    int count = length - waiting;
    String text = new String(buffer, 0, count);
    System.arraycopy(buffer, count, buffer, 0, waiting);
    length = waiting;
    out.write(RawBytes.encode(text));
  }
}
