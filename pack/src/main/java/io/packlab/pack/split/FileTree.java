package io.packlab.pack.split;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.US_ASCII;

import io.packlab.input.InputException;
import io.packlab.input.text.RawBytes;
import java.io.IOException;
import java.net.URLDecoder;
import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.function.Predicate;

/**
 * The files, links and empty folders below some folders, in the order of their names. A name is
 * kept as its bytes, beside the folder that it is in, so that a million take little memory.
 */
public final class FileTree {
  /** The encoding in which the JVM was given its arguments. */
  private static final Charset OF_ARGUMENTS =
      Charset.forName(System.getProperty("sun.jnu.encoding", "UTF-8"));

  /**
   * A folder that has something in it.
   *
   * @param prefix its path, with a slash at the end
   * @param group the path of the folder whose contents stay together, or the empty text
   */
  @SuppressWarnings("ArrayRecordComponent") // It is never compared.
  private record Folder(byte[] prefix, String group) {}

  @SuppressWarnings("ArrayRecordComponent") // It is never compared.
  private record Entry(Folder folder, byte[] name, long size) {}

  @SuppressWarnings("ArrayRecordComponent") // It is never compared.
  private record Child(Path path, byte[] name) {}

  private final List<Entry> entries = new ArrayList<>();
  private final OptionalInt depth;
  private final Predicate<Path> leftOut;

  /**
   * Walks the folders, which are spelled as the user gave them.
   *
   * @param depth the level whose folders each stay in one part
   */
  public FileTree(List<String> folders, OptionalInt depth, Predicate<Path> leftOut) {
    this.depth = depth;
    this.leftOut = leftOut;
    requireApart(folders);
    Folder none = new Folder(new byte[0], "");
    for (String folder : folders) {
      visit(none, new Child(Path.of(folder), folder.getBytes(OF_ARGUMENTS)), 0);
    }
  }

  private static void requireApart(List<String> folders) {
    Map<Path, String> real = new HashMap<>();
    for (String folder : folders) {
      try {
        if (folder.isEmpty()) {
          throw new NoSuchFileException(folder);
        }
        String same = real.put(Path.of(folder).toRealPath(), folder);
        if (same != null) {
          throw new InputException(folder + ": is the same as " + same + "; name it once");
        }
      } catch (IOException e) {
        throw InputException.unreadable(folder.isEmpty() ? "\"\"" : folder, e);
      }
    }
    real.forEach(
        (path, folder) -> {
          for (Path above = path.getParent(); above != null; above = above.getParent()) {
            if (real.containsKey(above)) {
              throw new InputException(
                  folder
                      + ": lies within "
                      + real.get(above)
                      + ", so its files would be listed twice; name only one of them");
            }
          }
        });
  }

  /** A link that the user names is followed, and no other. */
  private void visit(Folder parent, Child child, int level) {
    List<Child> children = new ArrayList<>();
    try {
      BasicFileAttributes file =
          level == 0
              ? Files.readAttributes(child.path, BasicFileAttributes.class)
              : Files.readAttributes(
                  child.path, BasicFileAttributes.class, LinkOption.NOFOLLOW_LINKS);
      if (file.isDirectory()) {
        try (DirectoryStream<Path> paths =
            Files.newDirectoryStream(child.path, path -> !leftOut.test(path))) {
          paths.forEach(path -> children.add(new Child(path, nameOf(path))));
        } catch (DirectoryIteratorException e) {
          throw e.getCause();
        }
      }
      if (children.isEmpty()) {
        entries.add(new Entry(parent, child.name, file.isRegularFile() ? file.size() : 0));
        return;
      }
    } catch (IOException e) {
      throw InputException.unreadable(shown(joined(parent.prefix, child.name)), e);
    }
    byte[] path = joined(parent.prefix, child.name);
    Folder folder =
        new Folder(
            path[path.length - 1] == '/' ? path : joined(path, new byte[] {'/'}),
            depth.equals(OptionalInt.of(level)) ? shown(path) : parent.group);
    children.sort((a, b) -> Arrays.compareUnsigned(b.name, a.name));
    while (!children.isEmpty()) {
      visit(folder, children.remove(children.size() - 1), level + 1);
    }
  }

  /** As text, a name loses the bytes that the locale cannot decode. Its URI keeps them. */
  private static byte[] nameOf(Path path) {
    String text = String.valueOf(path.getFileName());
    if (text.chars().allMatch(c -> c < 0x80 && c != '?')) {
      return text.getBytes(US_ASCII);
    }
    String[] escaped = path.toUri().toASCIIString().split("/", 0);
    return URLDecoder.decode(escaped[escaped.length - 1].replace("+", "%2B"), ISO_8859_1)
        .getBytes(ISO_8859_1);
  }

  private static byte[] joined(byte[] first, byte[] second) {
    return ByteBuffer.allocate(first.length + second.length).put(first).put(second).array();
  }

  private static String shown(byte[] path) {
    return RawBytes.decode(path);
  }

  byte[] path(int index) {
    return joined(entries.get(index).folder.prefix, entries.get(index).name);
  }

  long size(int index) {
    return entries.get(index).size;
  }

  /** Whether any folder stays together. */
  boolean hasGroups() {
    return entries.stream().anyMatch(entry -> !entry.folder.group.isEmpty());
  }

  int count() {
    return entries.size();
  }

  /** The path of the folder that must stay together around a file, or the empty text. */
  String group(int index) {
    return entries.get(index).folder.group;
  }

  /** Names a file in a message. */
  String place(int index) {
    return shown(path(index)).replace("\n", "\\n");
  }
}
