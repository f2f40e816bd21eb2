package io.packlab.output;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;

/**
 * Buffers text as UTF-8, for one thread. The JDK's writers take a lock for each call, which was a
 * third of the time that packing a file took.
 */
public final class Utf8Writer extends Writer {
  private final char[] buffer = new char[1 << 13];
  private final Writer encoder;
  private int length;

  public Utf8Writer(OutputStream out) {
    encoder = new OutputStreamWriter(new BufferedOutputStream(out, 1 << 16), UTF_8);
  }

  @Override
  public void write(int c) throws IOException {
    if (length == buffer.length) {
      drain();
    }
    buffer[length++] = (char) c;
  }

  @Override
  public void write(String text, int from, int count) throws IOException {
    if (count > buffer.length - length) {
      drain();
      encoder.write(text, from, count);
    } else {
      text.getChars(from, from + count, buffer, length);
      length += count;
    }
  }

  @Override
  public void write(char[] text, int from, int count) throws IOException {
    if (count > buffer.length - length) {
      drain();
      encoder.write(text, from, count);
    } else {
      System.arraycopy(text, from, buffer, length, count);
      length += count;
    }
  }

  @Override
  public void flush() throws IOException {
    drain();
    encoder.flush();
  }

  @Override
  public void close() throws IOException {
    drain();
    encoder.close();
  }

  private void drain() throws IOException {
    int count = length;
    length = 0;
    encoder.write(buffer, 0, count);
  }
}
