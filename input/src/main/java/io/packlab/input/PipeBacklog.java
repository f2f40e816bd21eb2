package io.packlab.input;

import java.io.ByteArrayOutputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The latest bytes that were taken from a pipe. Nobody else has them, so if a run ends early, those
 * that were not packed are saved. One thread adds, and another saves.
 */
public final class PipeBacklog {
  /** All that the reader holds ahead, and half as much again behind it. */
  private static final long KEPT = 12 << 20;

  /** At least so much of the start is kept, for its header. */
  private static final int HEAD = 1 << 16;

  private final Deque<byte[]> chunks = new ArrayDeque<>();
  private final ByteArrayOutputStream head = new ByteArrayOutputStream();
  private long size;
  private long droppedBytes;
  private long droppedLines;
  private byte lineEnd = '\n';
  private long headerLines;

  /** The chunk must not change. */
  public synchronized void add(byte[] chunk) {
    if (head.size() < HEAD) {
      head.writeBytes(chunk);
    }
    chunks.add(chunk);
    for (size += chunk.length; size > KEPT; ) {
      byte[] oldest = chunks.remove();
      size -= oldest.length;
      droppedBytes += oldest.length;
      for (byte each : oldest) {
        droppedLines += each == lineEnd ? 1 : 0;
      }
    }
  }

  /** The lines before the first row are saved too, so that the file can be read by itself. */
  public synchronized void describe(long headerLines, boolean nulEnded) {
    this.headerLines = headerLines;
    lineEnd = (byte) (nulEnded ? 0 : '\n');
  }

  /** Saves what was taken from this line on, if anything, and returns a message that says where. */
  public synchronized Optional<String> save(long line) {
    ByteBuffer all = ByteBuffer.allocate((int) size);
    chunks.forEach(all::put);
    byte[] kept = all.array();
    byte[] first = head.toByteArray();
    boolean lost = droppedBytes > 0 && line <= droppedLines + 1;
    // In UTF-16, in a workbook and in a pickle, a byte does not tell where a line ends.
    boolean byLines =
        lineEnd == 0 || IntStream.range(0, first.length).allMatch(at -> first[at] != 0);
    long from = lost ? droppedLines + 2 : byLines && line > headerLines ? line : 1;
    int start = after(kept, from - 1 - droppedLines);
    if (start == kept.length) {
      return Optional.empty();
    }
    try {
      Path file = Files.createTempFile("packlab-", ".unpacked");
      try (OutputStream out = new FileOutputStream(file.toFile())) {
        out.write(first, 0, from > 1 ? after(first, headerLines) : 0);
        out.write(kept, start, kept.length - start);
      }
      return Optional.of(
          "what was taken from the pipe"
              + (from > 1 ? " from line " + from + " on" : "")
              + " is saved in "
              + file
              + (lost
                  ? "; lines " + line + " to " + (from - 1) + " lie too far back to be saved"
                  : ""));
    } catch (IOException e) {
      return Optional.of(
          "what was taken from the pipe from line "
              + line
              + " on cannot be saved: "
              + Messages.reason(e));
    }
  }

  /**
   * Where the bytes go on after so many lines. If lines end in another way, that is their start.
   */
  private int after(byte[] bytes, long lines) {
    int at = 0;
    for (long ends = 0; ends < lines; ends += bytes[at++] == lineEnd ? 1 : 0) {
      if (at == bytes.length) {
        return ends + 1 < lines ? 0 : at;
      }
    }
    return at;
  }
}
