package io.packlab.pack.split;

import io.packlab.input.InputException;
import io.packlab.input.Messages;
import java.nio.file.FileSystems;
import java.nio.file.Path;
import java.nio.file.PathMatcher;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.PatternSyntaxException;

/** The patterns of {@code --exclude}. One with a slash is for paths, and any other for names. */
public final class Exclusions {
  private final Map<String, PathMatcher> matchers = new LinkedHashMap<>();
  private final Set<String> unused;

  public Exclusions(List<String> globs) {
    unused = new LinkedHashSet<>(globs);
    for (String glob : globs) {
      // A path is compared without a leading ./ and a trailing slash.
      String plain = glob.replaceFirst("^(\\./+)+", "").replaceFirst("(?<=.)/+$", "");
      try {
        matchers.put(glob, FileSystems.getDefault().getPathMatcher("glob:" + plain));
      } catch (PatternSyntaxException e) {
        throw new InputException(
            "--exclude " + Messages.quote(glob) + " is no pattern: " + e.getDescription(), e);
      }
    }
  }

  boolean matches(Path path) {
    Path name = path.getFileName();
    if (matchers.isEmpty() || name == null || List.of(".", "..").contains(name.toString())) {
      return false;
    }
    Path whole = path.startsWith(".") ? path.subpath(1, path.getNameCount()) : path;
    List<String> matching =
        matchers.entrySet().stream()
            .filter(glob -> glob.getValue().matches(glob.getKey().contains("/") ? whole : name))
            .map(Map.Entry::getKey)
            .toList();
    matching.forEach(unused::remove);
    return !matching.isEmpty();
  }

  /** A pattern for paths that matched nothing was probably meant in another way. */
  public void remarkOnUnused(Consumer<String> notes) {
    unused.stream()
        .filter(glob -> glob.contains("/"))
        .forEach(
            glob ->
                notes.accept(
                    "warning: --exclude "
                        + Messages.quote(glob)
                        + " matched nothing; a pattern with a / must match the whole path, as the"
                        + " lists have it"));
  }
}
