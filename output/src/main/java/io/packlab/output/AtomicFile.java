package io.packlab.output;

import static java.util.Objects.requireNonNull;

import io.packlab.input.Messages;
import java.io.BufferedOutputStream;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** A file that appears whole or not at all: it is written beside its place, then renamed. */
public final class AtomicFile {
  /** Writes a file's text. */
  public interface Content {
    void writeTo(Writer out) throws IOException;
  }

  /** Writes the bytes of one of several files. */
  public interface Contents {
    void writeTo(int index, OutputStream out) throws IOException;
  }

  private interface Bytes {
    void writeTo(OutputStream out) throws IOException;
  }

  private static final Set<Path> DRAFTS = ConcurrentHashMap.newKeySet();

  private static volatile boolean ending;

  private AtomicFile() {}

  public static void write(Path file, Content content) {
    put(
        file,
        stream -> {
          Writer out = new Utf8Writer(stream);
          content.writeTo(out);
          out.flush();
        });
  }

  public static void write(Path file, byte[] bytes) {
    put(file, stream -> stream.write(bytes));
  }

  private static void put(Path file, Bytes content) {
    try {
      OutputPath target = OutputPath.of(file);
      if (target.isInPlace()) {
        append(target, content);
      } else {
        replace(target.path(), content);
      }
    } catch (IOException e) {
      throw failure(file, e);
    } catch (UncheckedIOException e) {
      throw failure(file, requireNonNull(e.getCause()));
    }
  }

  /**
   * Writes a set of files in place of an earlier set. A signal leaves one of the two sets whole.
   * After a crash the sets are never mixed, and the marker exists unless one of them is whole.
   */
  public static void replaceAll(
      List<Path> earlier, List<Path> files, Path marker, Contents contents) {
    Path current = Path.of("");
    try {
      for (int index = 0; index < files.size() && !ending; index++) {
        current = files.get(index);
        Files.deleteIfExists(draftOf(current));
        DRAFTS.add(Files.createFile(draftOf(current)));
        try (OutputStream out =
            new BufferedOutputStream(new FileOutputStream(draftOf(current).toFile()))) {
          contents.writeTo(index, out);
        }
      }
      current = marker;
      swap(earlier, files, marker);
    } catch (IOException e) {
      throw failure(current, e);
    } finally {
      files.stream()
          .map(AtomicFile::draftOf)
          .filter(DRAFTS::remove)
          .forEach(draft -> draft.toFile().delete());
    }
  }

  private static synchronized void swap(List<Path> earlier, List<Path> files, Path marker)
      throws IOException {
    if (ending) {
      throw new InterruptedIOException("the command was stopped");
    }
    Files.writeString(marker, "The files of this set were being replaced, and some are missing.\n");
    for (Path file : earlier) {
      Files.deleteIfExists(file);
    }
    for (Path file : files) {
      Files.move(draftOf(file), file, StandardCopyOption.ATOMIC_MOVE);
    }
    Files.delete(marker);
  }

  public static UncheckedIOException failure(Object file, IOException cause) {
    return new UncheckedIOException(file + ": cannot write it: " + Messages.reason(cause), cause);
  }

  /** For a process that is about to end in the middle of its work. A swap of sets ends first. */
  public static synchronized void discardDrafts() {
    ending = true;
    DRAFTS.forEach(draft -> draft.toFile().delete());
  }

  /** While a file is written, moves what there is of it to a new name, and returns that. */
  public static Optional<Path> keepDraft(Path file) {
    try {
      Path whole = OutputPath.of(file).path();
      if (!DRAFTS.contains(draftOf(whole))) {
        return Optional.empty();
      }
      Path kept = whole.resolveSibling(whole.getFileName() + ".partial");
      for (int copy = 2; Files.exists(kept); copy++) {
        kept = whole.resolveSibling(whole.getFileName() + ".partial-" + copy);
      }
      return Optional.of(Files.move(draftOf(whole), kept));
    } catch (IOException e) {
      throw failure(file, e);
    }
  }

  private static Path draftOf(Path file) {
    return file.resolveSibling(
        "." + file.getFileName() + "." + ProcessHandle.current().pid() + ".part");
  }

  /** A standard stream is written as it stands, so that it keeps the place the shell gave it. */
  private static void append(OutputPath target, Bytes content) throws IOException {
    if (target.descriptor() == 1 || target.descriptor() == 2) {
      content.writeTo(
          new FileOutputStream(target.descriptor() == 1 ? FileDescriptor.out : FileDescriptor.err));
      return;
    }
    try (FileOutputStream stream = new FileOutputStream(target.path().toFile(), true)) {
      content.writeTo(stream);
    }
  }

  private static void replace(Path file, Bytes content) throws IOException {
    Path draft = draftOf(file);
    Files.deleteIfExists(draft);
    DRAFTS.add(Files.createFile(draft));
    try {
      if (Files.exists(file)
          && file.getFileSystem().supportedFileAttributeViews().contains("posix")) {
        Files.setPosixFilePermissions(draft, Files.getPosixFilePermissions(file));
      }
      try (FileOutputStream stream = new FileOutputStream(draft.toFile())) {
        content.writeTo(stream);
        stream.getFD().sync();
      }
      Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(draft);
      DRAFTS.remove(draft);
    }
  }
}
