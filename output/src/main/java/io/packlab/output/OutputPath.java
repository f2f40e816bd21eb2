package io.packlab.output;

import io.packlab.input.InputException;
import io.packlab.input.Messages;
import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;

/**
 * Where a name that the user gave leads.
 *
 * @param path the end of its links, which need not exist yet
 * @param descriptor the number of an open file that it names, as /dev/stdout does; or -1
 */
public record OutputPath(Path path, int descriptor) {
  private static final int MOST_LINKS = 40;

  /** Other programs refuse text under these names. */
  private static final Set<String> NOT_TEXT =
      Set.of(
          "xlsx", "xlsm", "xls", "ods", "parquet", "pdf", "png", "gz", "zip", "bz2", "xz", "zst");

  private static final Set<String> TEXT = Set.of("csv", "tsv", "json", "jsonl", "html", "md");

  static OutputPath of(Path file) throws IOException {
    Path path = file.toAbsolutePath();
    for (int links = 0; links <= MOST_LINKS; links++) {
      Path folder = path.getParent();
      if (folder == null) {
        return new OutputPath(path, -1);
      }
      String name = String.valueOf(path.getFileName());
      folder = folder.toRealPath();
      path = folder.resolve(name);
      if (name.matches("\\d{1,9}") && folder.toString().matches("/dev/fd|/proc/.*/fd")) {
        return new OutputPath(path, Integer.parseInt(name));
      }
      if (!Files.isSymbolicLink(path)) {
        return new OutputPath(path, -1);
      }
      path = folder.resolve(Files.readSymbolicLink(path));
    }
    throw new FileSystemException(file.toString(), null, "its links go round in a circle");
  }

  /**
   * Refuses, before any work, a place where no file can be, and a name that promises another
   * format.
   *
   * @param extension that of the format which will be written
   */
  public static OutputPath require(Path file, String extension, Consumer<String> notes) {
    String name = String.valueOf(file.getFileName()).toLowerCase(Locale.ROOT);
    String given = name.contains(".") ? name.substring(name.lastIndexOf('.') + 1) : "";
    if (NOT_TEXT.contains(given)) {
      throw new InputException(
          file
              + ": packlab does not write ."
              + given
              + " files; name it ."
              + extension
              + ", and convert that");
    }
    if (TEXT.contains(given) && !extension.startsWith(given)) {
      notes.accept("warning: " + file + " will hold " + extension + ", not " + given);
    }
    Optional<OutputPath> target;
    try {
      target = Optional.of(of(file));
    } catch (NoSuchFileException e) {
      target = Optional.empty();
    } catch (IOException e) {
      throw new InputException(file + ": cannot write it: " + Messages.reason(e), e);
    }
    if (target.isEmpty() || Files.isDirectory(file)) {
      throw new InputException(
          file
              + ": cannot write it: "
              + (target.isEmpty() ? "its folder does not exist" : "it is a folder"));
    }
    return target.get();
  }

  /** A device, a pipe or an open file is written in place: a rename would replace it. */
  public boolean isInPlace() {
    return descriptor >= 0 || (Files.exists(path) && !Files.isRegularFile(path));
  }
}
