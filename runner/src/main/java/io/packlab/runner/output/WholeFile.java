package io.packlab.runner.output;

import static java.util.Objects.requireNonNull;

import io.packlab.input.InputException;
import io.packlab.input.Messages;
import java.io.Closeable;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;

/** A file that appears whole or not at all: it is written beside its place, then renamed. */
public final class WholeFile implements Closeable {
  /** Writes a file's text. */
  public interface Content {
    void writeTo(Writer out) throws IOException;
  }

  private final Path target;
  private final Path draft;
  private final FileOutputStream stream;
  private final Writer writer;

  public WholeFile(Path file) throws IOException {
    // A link is followed, and a device or pipe is written in place: a rename would replace it.
    boolean special = Files.exists(file) && !Files.isRegularFile(file);
    target = Files.isRegularFile(file) ? file.toRealPath() : file.toAbsolutePath();
    draft =
        special
            ? target
            : target.resolveSibling(
                "." + target.getFileName() + "." + ProcessHandle.current().pid() + ".part");
    if (!special) {
      Files.deleteIfExists(draft);
      Files.createFile(draft).toFile().deleteOnExit();
      if (Files.exists(target)
          && target.getFileSystem().supportedFileAttributeViews().contains("posix")) {
        Files.setPosixFilePermissions(draft, Files.getPosixFilePermissions(target));
      }
    }
    stream = new FileOutputStream(draft.toFile());
    writer = new Utf8Writer(stream);
  }

  public static void write(Path file, Content content) {
    try (WholeFile whole = new WholeFile(file)) {
      content.writeTo(whole.writer);
      whole.commit();
    } catch (IOException e) {
      throw failure(file, e);
    } catch (UncheckedIOException e) {
      throw failure(file, requireNonNull(e.getCause()));
    }
  }

  public static UncheckedIOException failure(Object file, IOException cause) {
    return new UncheckedIOException(file + ": cannot write it: " + Messages.reason(cause), cause);
  }

  /** Refuses, before any work, a place where no file can be. */
  public static void requirePlace(Path file) {
    Path folder = file.toAbsolutePath().getParent();
    if (Files.isDirectory(file) || folder == null || !Files.isDirectory(folder)) {
      throw new InputException(
          file
              + ": cannot write it: "
              + (Files.isDirectory(file) ? "it is a folder" : "its folder does not exist"));
    }
  }

  public Writer writer() {
    return writer;
  }

  public void commit() throws IOException {
    writer.flush();
    if (!draft.equals(target)) {
      stream.getFD().sync();
      stream.close();
      Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
    }
  }

  @Override
  public void close() throws IOException {
    stream.close();
    if (!draft.equals(target)) {
      Files.deleteIfExists(draft);
    }
  }
}
