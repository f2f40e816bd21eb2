package io.packlab.input.rows;

import static java.util.Objects.requireNonNull;

import io.packlab.input.Messages;
import java.io.File;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Keeps rows until they have their bins: in memory while they are few, and then in a temporary
 * file. It uses no channel, since an interrupt of a search would close one.
 */
public final class RowFile implements AutoCloseable {
  private static final int MEMORY = 4 << 20;
  private static final int BLOCK = 1 << 16;

  private final RowCodec codec = new RowCodec();

  /** By the first of their rows. */
  private final NavigableMap<Integer, Row.Section> sections = new TreeMap<>();

  private Row.@Nullable Section latestSection;

  /** Where each row starts, and then where the last one ends. */
  private long[] starts = new long[16];

  private int count;

  /** The bytes that come after those in the file. */
  private ByteBuffer tail = ByteBuffer.allocate(1 << 10);

  private long written;
  private @Nullable File path;
  private @Nullable RandomAccessFile file;

  /** The part of the file that was last read. */
  private ByteBuffer block = ByteBuffer.allocate(0);

  private long blockStart;
  private int latest;

  public void add(Row row) {
    if (latestSection == null || latestSection.number() != row.section().number()) {
      latestSection = row.section();
      sections.put(count, latestSection);
    }
    ByteBuffer bytes = codec.encode(row);
    if (tail.position() + bytes.remaining() > MEMORY) {
      spill();
    }
    if (tail.remaining() < bytes.remaining()) {
      tail = ByteBuffer.allocate(2 * tail.position() + bytes.remaining()).put(tail.flip());
    }
    tail.put(bytes);
    if (++count == starts.length) {
      starts = Arrays.copyOf(starts, count + count / 4);
    }
    starts[count] = written + tail.position();
  }

  public int count() {
    return count;
  }

  /** Rows are numbered from 0. To get them in order is the quickest. */
  public Row get(int index) {
    Row.Section section = requireNonNull(sections.floorEntry(index)).getValue();
    long start = starts[index];
    int length = (int) (starts[index + 1] - start);
    boolean inOrder = index == latest + 1;
    latest = index;
    if (file == null || start >= written) {
      return RowCodec.decode(
          ByteBuffer.wrap(tail.array(), (int) (start - written), length), section);
    }
    if (start < blockStart || start + length > blockStart + block.limit()) {
      int wanted = (int) Math.min(written - start, Math.max(length, inOrder ? BLOCK : 0));
      block = wanted > block.capacity() ? ByteBuffer.allocate(wanted) : block.limit(wanted);
      blockStart = start;
      try {
        file.seek(start);
        file.readFully(block.array(), 0, wanted);
      } catch (IOException e) {
        throw failure(e);
      }
    }
    return RowCodec.decode(block.position((int) (start - blockStart)), section);
  }

  @Override
  public void close() {
    try {
      if (file != null) {
        file.close();
      }
      if (path != null) {
        Files.deleteIfExists(path.toPath());
      }
    } catch (IOException e) {
      throw failure(e);
    }
  }

  private void spill() {
    try {
      if (file == null) {
        File made = Files.createTempFile("packlab", ".rows").toFile();
        file = new RandomAccessFile(made, "rw");
        // Where an open file can be deleted, not even a crash leaves it behind.
        path = made.delete() ? null : made;
      }
      file.seek(written);
      file.write(tail.array(), 0, tail.position());
    } catch (IOException e) {
      throw failure(e);
    }
    written += tail.position();
    tail.clear();
  }

  private static UncheckedIOException failure(IOException e) {
    return new UncheckedIOException(
        "cannot keep the rows in a temporary file in "
            + System.getProperty("java.io.tmpdir")
            + ": "
            + Messages.reason(e)
            + "; JAVA_OPTS=-Djava.io.tmpdir=DIR names another folder",
        e);
  }
}
