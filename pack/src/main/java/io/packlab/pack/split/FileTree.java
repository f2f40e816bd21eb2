package io.packlab.pack.split;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.util.Objects.requireNonNull;

import io.packlab.input.InputException;
import io.packlab.input.text.RawBytes;
import java.io.IOException;
import java.net.URLDecoder;
import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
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

  /** Only a Unix file system says how many names a file has. */
  private static final String ATTRIBUTES =
      (FileSystems.getDefault().supportedFileAttributeViews().contains("unix") ? "unix:nlink," : "")
          + "isDirectory,isRegularFile,size,fileKey";

  /**
   * A folder that has something in it.
   *
   * @param prefix its path, with a slash at the end
   * @param group the path of the folder whose contents stay together, or the empty text
   */
  @SuppressWarnings("ArrayRecordComponent") // It is never compared.
  private record Folder(byte[] prefix, String group) {}

  @SuppressWarnings("ArrayRecordComponent") // It is never compared.
  private record Entry(Folder folder, byte[] name, long size, String group) {}

  @SuppressWarnings("ArrayRecordComponent") // It is never compared.
  private record Child(Path path, byte[] name) {}

  private final List<Entry> entries = new ArrayList<>();
  private boolean hasHardLinks;
  private final OptionalInt depth;
  private final Predicate<Path> earlierList;
  private final Exclusions exclusions;
  private final FileGroups groups = new FileGroups();

  /** The group of each file that has several names, by the file system's key. */
  private final Map<Object, String> linked = new HashMap<>();

  /**
   * Walks the folders, which are spelled as the user gave them.
   *
   * @param depth the level whose folders each stay in one part
   */
  public FileTree(
      List<String> folders, OptionalInt depth, Exclusions exclusions, Predicate<Path> earlierList) {
    this.depth = depth;
    this.exclusions = exclusions;
    this.earlierList = earlierList;
    requireApart(folders);
    Folder none = new Folder(new byte[0], "");
    for (String folder : folders) {
      // tar would take such a path for an option, and rsync for a comment.
      String safe = "-#;".indexOf(folder.charAt(0)) >= 0 ? "./" + folder : folder;
      visit(none, new Child(Path.of(folder), safe.getBytes(OF_ARGUMENTS)), 0);
    }
    linked.clear();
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

  /**
   * A link that the user names is followed, and no other. A folder whose contents are all excluded
   * is not listed, since tar would then take them after all.
   */
  private void visit(Folder parent, Child child, int level) {
    if (exclusions.matches(child.path)) {
      return;
    }
    List<Child> children = new ArrayList<>();
    try {
      Map<String, Object> file =
          level == 0
              ? Files.readAttributes(child.path, ATTRIBUTES)
              : Files.readAttributes(child.path, ATTRIBUTES, LinkOption.NOFOLLOW_LINKS);
      if (Objects.equals(file.get("isDirectory"), true)) {
        try (DirectoryStream<Path> paths =
            Files.newDirectoryStream(child.path, path -> !earlierList.test(path))) {
          paths.forEach(path -> children.add(new Child(path, nameOf(path))));
        } catch (DirectoryIteratorException e) {
          throw e.getCause();
        }
      }
      if (children.isEmpty()) {
        entries.add(entry(parent, child.name, file));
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

  /** Of a file's hard links, the first has its size, and the others join the first's group. */
  private Entry entry(Folder parent, byte[] name, Map<String, Object> file) {
    if (!Objects.equals(file.get("isRegularFile"), true)) {
      return new Entry(parent, name, 0, parent.group);
    }
    long size = (Long) requireNonNull(file.get("size"));
    if (file.getOrDefault("nlink", 1).equals(1)) {
      return new Entry(parent, name, size, parent.group);
    }
    Object key = requireNonNull(file.get("fileKey"));
    String first = linked.get(key);
    if (first == null) {
      String own = parent.group.isEmpty() ? shown(joined(parent.prefix, name)) : parent.group;
      linked.put(key, own);
      return new Entry(parent, name, size, own);
    }
    hasHardLinks = true;
    if (!parent.group.isEmpty()) {
      groups.join(first, parent.group);
    }
    return new Entry(parent, name, 0, first);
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

  boolean hasHardLinks() {
    return hasHardLinks;
  }

  /** Whether any files stay together. */
  boolean hasGroups() {
    return hasHardLinks || entries.stream().anyMatch(entry -> !entry.folder.group.isEmpty());
  }

  int count() {
    return entries.size();
  }

  /** The path of the folder or of the hard link that a file must stay with, or the empty text. */
  String group(int index) {
    return groups.nameOf(entries.get(index).group);
  }

  /** Names a file in a message. */
  String place(int index) {
    return shown(path(index)).replace("\n", "\\n");
  }
}
