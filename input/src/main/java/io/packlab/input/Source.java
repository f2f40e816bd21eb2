package io.packlab.input;

import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.AccessMode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * A file or standard input.
 *
 * @param onIdle runs before a read that has to wait, so that output can be flushed
 */
public record Source(String name, @Nullable Path file, InputStream standardInput, Runnable onIdle) {
  public static Source of(Path file) {
    return new Source(file.toString(), file, InputStream.nullInputStream(), () -> {});
  }

  public static Source of(InputStream standardInput) {
    return new Source("stdin", null, standardInput, () -> {});
  }

  public Source whenIdle(Runnable action) {
    return new Source(name, file, standardInput, action);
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
