package io.packlab.output;

import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.WRITE;

import io.packlab.input.Messages;
import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Consumer;

/**
 * Lets one process at a time read a file and replace it. Replacing the file would end a lock on the
 * file itself, so the lock is on an empty file beside it. The holder deletes that file and then
 * writes a byte into it, which tells those who wait that they must open a new one.
 */
public final class UpdateLock implements Closeable {
  private final Path path;
  private final FileChannel channel;

  private UpdateLock(Path path, FileChannel channel) {
    this.path = path;
    this.channel = channel;
  }

  /** Waits for any other holder. A device or a pipe needs no lock. */
  public static Closeable acquire(OutputPath file, Consumer<String> notes) {
    if (file.isInPlace()) {
      return () -> {};
    }
    Path path = file.path().resolveSibling("." + file.path().getFileName() + ".lock");
    try {
      while (true) {
        FileChannel channel = FileChannel.open(path, CREATE, WRITE);
        lock(channel, file.path(), notes);
        if (channel.size() == 0 || isLeftOver(path)) {
          return new UpdateLock(path, channel);
        }
        channel.close();
      }
    } catch (IOException e) {
      throw AtomicFile.failure(path, e);
    }
  }

  /** No holder leaves a byte in a file that still has its name, so someone else has. */
  private static boolean isLeftOver(Path path) {
    return path.toFile().length() > 0;
  }

  private static void lock(FileChannel channel, Path file, Consumer<String> notes) {
    try {
      if (channel.tryLock() == null) {
        notes.accept("waiting for another job that changes " + file);
        channel.lock();
      }
    } catch (IOException e) {
      notes.accept(
          "warning: cannot lock %s (%s), so let no other job change it now"
              .formatted(file, Messages.reason(e)));
    }
  }

  @Override
  public void close() throws IOException {
    try (channel) {
      Files.deleteIfExists(path);
      channel.write(ByteBuffer.allocate(1));
    }
  }
}
