package io.packlab.input;

import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.AccessMode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Locale;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/**
 * A file or standard input.
 *
 * @param patience how long in all a pipe may keep the reader waiting before it goes by what has
 *     come
 * @param onIdle runs before a read that has to wait, so that output can be flushed, and again after
 *     the nanoseconds that it returns
 */
public record Source(
    String name,
    @Nullable Path file,
    InputStream standardInput,
    Duration patience,
    LongSupplier onIdle,
    StopRequest stop,
    PipeBacklog backlog) {
  private static final Duration PATIENCE = Duration.ofSeconds(1);

  public static Source of(Path file) {
    return new Source(
        file.toString(),
        file,
        InputStream.nullInputStream(),
        PATIENCE,
        () -> Long.MAX_VALUE,
        new StopRequest(),
        new PipeBacklog());
  }

  public static Source of(InputStream standardInput) {
    return new Source(
        "stdin",
        null,
        standardInput,
        PATIENCE,
        () -> Long.MAX_VALUE,
        new StopRequest(),
        new PipeBacklog());
  }

  /** Only a name for messages, for sizes that a command already has. */
  public static Source named(String name) {
    return new Source(
        name,
        null,
        InputStream.nullInputStream(),
        PATIENCE,
        () -> Long.MAX_VALUE,
        new StopRequest(),
        new PipeBacklog());
  }

  public Source whenIdle(LongSupplier action) {
    return new Source(name, file, standardInput, patience, action, stop, backlog);
  }

  public Source patientUpTo(Duration most) {
    return most.compareTo(patience) < 0
        ? new Source(name, file, standardInput, most, onIdle, stop, backlog)
        : this;
  }

  /** Whether it can be read only once, and may keep the reader waiting. */
  public boolean isLive() {
    return file == null || !Files.isRegularFile(file);
  }

  public boolean hasExtension(String extension) {
    String lower = name.toLowerCase(Locale.ROOT);
    return lower.endsWith(extension) || lower.endsWith(extension + ".gz");
  }

  public InputException fault(long line, String message) {
    return InputException.at(name, line, message);
  }

  public InputException fault(String message) {
    return new InputException(name + ": " + message);
  }

  public InputStream open() throws IOException {
    if (file == null) {
      return standardInput;
    }
    if (Files.isDirectory(file)) {
      throw fault("is a folder; give a file of sizes");
    }
    file.getFileSystem().provider().checkAccess(file, AccessMode.READ);
    return new FileInputStream(file.toFile());
  }
}
