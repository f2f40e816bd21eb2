package io.packlab.pack.split;

import static java.util.Objects.requireNonNull;

import io.packlab.input.InputException;
import io.packlab.input.Messages;
import io.packlab.output.AtomicFile;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The files PREFIX.1, PREFIX.2 and so on, each of which lists the paths of one part. */
public final class PartLists {
  /** Ends the name of the file that says that the lists are not all there. */
  private static final String INCOMPLETE = ".incomplete";

  private final String prefix;
  private final byte end;
  private final Pattern name;
  private final Path folder;
  private final List<Path> earlier;

  /** Refuses, before any work, a place where no list can be, and earlier lists that must stay. */
  public PartLists(String prefix, boolean nulEnded, boolean overwrite) {
    this.prefix = prefix;
    end = (byte) (nulEnded ? 0 : '\n');
    if (prefix.isEmpty() || prefix.endsWith("/")) {
      throw new InputException(
          "--out needs the start of a file's name, such as " + prefix + "part");
    }
    Path first = Path.of(prefix + ".1").toAbsolutePath();
    folder = requireNonNull(first.getParent());
    name =
        Pattern.compile(
            Pattern.quote(String.valueOf(first.getFileName()).replaceFirst("1$", ""))
                + "([1-9]\\d*|"
                + INCOMPLETE.substring(1)
                + ")");
    try (Stream<Path> files = Files.list(folder)) {
      earlier = files.filter(this::hasName).sorted().toList();
    } catch (IOException e) {
      throw new InputException(prefix + ".1: cannot write it: " + Messages.reason(e), e);
    }
    for (Path list : earlier) {
      if (!overwrite || Files.isDirectory(list)) {
        throw new InputException(
            Path.of(prefix + ".1").resolveSibling(list.getFileName())
                + (overwrite
                    ? ": is a folder; give another --out"
                    : ": exists; give --overwrite to replace the earlier lists, or another --out"));
      }
    }
  }

  /** Whether a file is a list of an earlier run, and so is about to go. */
  public boolean isEarlier(Path file) {
    try {
      return !earlier.isEmpty()
          && hasName(file)
          && Files.isSameFile(requireNonNull(file.toAbsolutePath().getParent()), folder);
    } catch (IOException e) {
      throw InputException.unreadable(file, e);
    }
  }

  private boolean hasName(Path file) {
    return name.matcher(String.valueOf(file.getFileName())).matches();
  }

  /** Refuses a path that its list could not hold. */
  public void requireListable(FileTree files) {
    for (int file = 0; file < files.count(); file++) {
      for (byte each : files.path(file)) {
        if (each == end) {
          throw new InputException(
              files.place(file)
                  + ": has a newline in its name; give -0, which ends each path with a NUL");
        }
      }
    }
  }

  /**
   * Writes all the lists or none, and removes earlier ones that are left over. Tells what it wrote
   * and left out.
   */
  public void write(FileTree files, SplitJob job, Writer out, Consumer<String> notes)
      throws IOException {
    int parts = job.parts();
    // The files of each part are a chain that ends in -1. Part 0 has those that were skipped.
    int[] first = new int[parts + 1];
    int[] next = new int[files.count()];
    Arrays.fill(first, -1);
    for (int file = next.length - 1; file >= 0; file--) {
      next[file] = first[job.partOf()[file]];
      first[job.partOf()[file]] = file;
    }
    IntFunction<IntStream> filesOf =
        part -> IntStream.iterate(first[part], file -> file >= 0, file -> next[file]);
    List<Path> lists =
        IntStream.rangeClosed(1, parts).mapToObj(part -> Path.of(prefix + "." + part)).toList();
    AtomicFile.replaceAll(
        earlier.stream().filter(list -> !list.toString().endsWith(INCOMPLETE)).toList(),
        lists,
        Path.of(prefix + INCOMPLETE),
        (index, list) -> {
          for (int file : filesOf.apply(index + 1).toArray()) {
            list.write(files.path(file));
            list.write(end);
          }
        });
    filesOf.apply(0).forEach(file -> notes.accept("skipped: " + files.place(file)));
    for (int part = 1; part <= parts; part++) {
      LongSummaryStatistics sizes = filesOf.apply(part).mapToLong(files::size).summaryStatistics();
      out.write(
          Messages.printable(prefix)
              + "."
              + part
              + ": "
              + Messages.count(sizes.getCount(), "path")
              + ", "
              + Messages.count(sizes.getSum(), "byte")
              + "\n");
    }
  }
}
