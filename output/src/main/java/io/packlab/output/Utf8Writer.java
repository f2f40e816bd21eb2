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
  private final byte[] buffer = new byte[1 << 16];
  private final char[] chars = new char[1 << 12];
  private final OutputStream out;
  private int length;

  /** The first of a pair of surrogates, while it waits for the second; or 0. */
  private char high;

  public Utf8Writer(OutputStream out) {
    this.out = out;
  }

  /** ASCII, which most text is, goes straight into the buffer. */
  @Override
  public void write(char[] text, int from, int count) throws IOException {
    if (count > buffer.length - length) {
      drain();
    }
    if (high == 0 && count <= buffer.length && narrow(text, from, count, buffer, length) < 0x80) {
      length += count;
    } else {
      encode(new String(text, from, count));
    }
  }

  @Override
  public void write(String text, int from, int count) throws IOException {
    for (int done = 0, part; done < count; done += part) {
      part = Math.min(count - done, chars.length);
      text.getChars(from + done, from + done + part, chars, 0);
      write(chars, 0, part);
    }
  }

  @Override
  public void write(int c) throws IOException {
    chars[0] = (char) c;
    write(chars, 0, 1);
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

  /** Copies the low bytes, and returns all the bits that any character has. */
  private static int narrow(char[] text, int from, int count, byte[] bytes, int at) {
    int all = 0;
    for (int i = 0; i < count; i++) {
      char c = text[from + i];
      all |= c;
      bytes[at + i] = (byte) c;
    }
    return all;
  }

  private void encode(String more) throws IOException {
    String text = high == 0 ? more : high + more;
    int last = text.length() - 1;
    high = last >= 0 && Character.isHighSurrogate(text.charAt(last)) ? text.charAt(last) : 0;
    byte[] bytes = RawBytes.encode(high == 0 ? text : text.substring(0, last));
    for (int done = 0, part; done < bytes.length; done += part) {
      if (length == buffer.length) {
        drain();
      }
      part = Math.min(bytes.length - done, buffer.length - length);
      System.arraycopy(bytes, done, buffer, length, part);
      length += part;
    }
  }

  private void drain() throws IOException {
    int count = length;
    length = 0;
    out.write(buffer, 0, count);
  }
}
