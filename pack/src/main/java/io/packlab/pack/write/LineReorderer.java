package io.packlab.pack.write;

import io.packlab.input.text.RawBytes;
import java.io.BufferedOutputStream;
import java.io.Closeable;
import java.io.DataOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.Writer;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import org.jspecify.annotations.Nullable;

/**
 * Writes numbered lines in order, whatever order they come in. The lines that wait behind a missing
 * one go to a temporary file once they are many, in sorted runs that are merged on the way out.
 */
final class LineReorderer implements Closeable {
  /** The bytes that waiting lines may take in memory, and what one costs beyond its characters. */
  private static final long MEMORY = 8 << 20;

  private static final int LINE_OVERHEAD = 80;

  /** A line's index and its length in bytes stand before it in the file. */
  private static final int HEADER = Long.BYTES + Integer.BYTES;

  private static final int BLOCK = 1 << 13;

  private record Line(long index, String text) {}

  private final Writer out;
  private final PriorityQueue<Line> waiting =
      new PriorityQueue<>(Comparator.comparingLong(Line::index));
  private final PriorityQueue<Run> runs =
      new PriorityQueue<>(Comparator.comparingLong(run -> run.head.index));
  private @Nullable FileChannel file;
  private long bytes;
  private long next;

  LineReorderer(Writer out) {
    this.out = out;
  }

  /** Whether this line can go straight to the writer. If it does, call {@link #advance}. */
  boolean isNext(long index) {
    return index == next;
  }

  /** Moves past the next line, and writes those that were waiting for it. */
  void advance() throws IOException {
    for (next++; !waiting.isEmpty() || !runs.isEmpty(); next++) {
      if (!waiting.isEmpty() && waiting.element().index == next) {
        String text = waiting.remove().text;
        bytes -= cost(text);
        out.write(text);
      } else if (!runs.isEmpty() && runs.element().head.index == next) {
        Run run = runs.remove();
        out.write(run.head.text);
        if (run.advance()) {
          runs.add(run);
        }
      } else {
        return;
      }
    }
  }

  void defer(long index, String text) throws IOException {
    waiting.add(new Line(index, text));
    bytes += cost(text);
    if (bytes > MEMORY) {
      spill();
    }
  }

  @Override
  public void close() throws IOException {
    if (file != null) {
      file.close();
    }
  }

  private static long cost(String text) {
    return LINE_OVERHEAD + 2L * text.length();
  }

  private void spill() throws IOException {
    if (file == null) {
      file =
          FileChannel.open(
              Files.createTempFile("packlab", ".rows"),
              StandardOpenOption.READ,
              StandardOpenOption.WRITE,
              StandardOpenOption.DELETE_ON_CLOSE);
    }
    if (runs.isEmpty()) {
      file.truncate(0);
    }
    List<Line> lines = new ArrayList<>(waiting);
    lines.sort(Comparator.comparingLong(Line::index));
    waiting.clear();
    bytes = 0;
    long start = file.position();
    DataOutputStream data =
        new DataOutputStream(new BufferedOutputStream(Channels.newOutputStream(file), BLOCK));
    for (Line line : lines) {
      byte[] text = RawBytes.encode(line.text);
      data.writeLong(line.index);
      data.writeInt(text.length);
      data.write(text);
    }
    data.flush();
    Run run = new Run(file, start, lines.size());
    run.advance();
    runs.add(run);
  }

  /** Some sorted lines in the file, of which the first is in memory. */
  private static final class Run {
    private final FileChannel file;
    private ByteBuffer block = ByteBuffer.allocate(0);
    private long position;
    private int left;
    Line head = new Line(0, "");

    Run(FileChannel file, long position, int lines) {
      this.file = file;
      this.position = position;
      this.left = lines;
    }

    boolean advance() throws IOException {
      if (left-- == 0) {
        return false;
      }
      long index = need(HEADER).getLong();
      byte[] text = new byte[block.getInt()];
      need(text.length).get(text);
      head = new Line(index, RawBytes.decode(text));
      return true;
    }

    private ByteBuffer need(int length) throws IOException {
      if (block.remaining() < length) {
        block = ByteBuffer.allocate(Math.max(BLOCK, length)).put(block);
        while (block.position() < length) {
          int count = file.read(block, position);
          if (count < 0) {
            throw new EOFException("a temporary file of rows was cut short");
          }
          position += count;
        }
        block.flip();
      }
      return block;
    }
  }
}
