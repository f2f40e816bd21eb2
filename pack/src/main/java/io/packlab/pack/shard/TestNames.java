package io.packlab.pack.shard;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Finds which of today's names an earlier run means. A report may name a test by a path from
 * another folder or another machine, by a dotted class name, or by an id within a file.
 */
final class TestNames {
  /**
   * One of today's names, by its index.
   *
   * @param exact false if the two agree only at their ends
   */
  record Match(int name, boolean exact) {}

  private record End(int name, int partsLeftOff) {
    End orNearer(End other) {
      if (partsLeftOff != other.partsLeftOff) {
        return partsLeftOff < other.partsLeftOff ? this : other;
      }
      return name == other.name ? this : new End(SEVERAL, partsLeftOff);
    }
  }

  private static final int SEVERAL = -1;
  private static final Pattern EXTENSION =
      Pattern.compile(
          "\\.(py|java|kt|scala|groovy|clj|[cm]?[jt]sx?|vue|coffee|rb|php|go|rs|cs|exs?|dart|swift|c|cc|cpp|sh|bats|t|feature|robot)(?=$|::)");

  /** RSpec's id of an example, as in a_spec.rb[1:2]. */
  private static final Pattern EXAMPLE = Pattern.compile("(?<=\\.rb)\\[([\\d:]+)]$");

  private static final Pattern SEPARATOR = Pattern.compile("::|[\\\\/]+");
  private static final Pattern DOTS = Pattern.compile("::|[.$#]");

  private final Map<String, Integer> asGiven = new HashMap<>();

  /** By each name's parts with slashes between them, with the extension and without. */
  private final Map<String, Integer> whole = new HashMap<>();

  /**
   * By the same, less some of the first parts. Of several names, the one that lacks the fewest
   * wins, as if the report's paths were relative to its folder.
   */
  private final Map<String, End> ends = new HashMap<>();

  TestNames(List<String> names) {
    for (int name = 0; name < names.size(); name++) {
      asGiven.put(names.get(name), name);
      for (List<String> parts : forms(withPlainId(names.get(name)))) {
        if (!parts.isEmpty()) {
          whole.merge(key(parts, 0, parts.size()), name, (a, b) -> a.equals(b) ? a : SEVERAL);
        }
        for (int from = 1; from < parts.size(); from++) {
          ends.merge(key(parts, from, parts.size()), new End(name, from), End::orNearer);
        }
      }
    }
  }

  /** Finds the name that is this very test. */
  Optional<Match> ofTest(String classname, String test) {
    List<String> parts = new ArrayList<>(forms(classname).get(isPath(classname) ? 1 : 0));
    parts.addAll(List.of(SEPARATOR.split(test, 0)));
    return classname.isEmpty()
        ? Optional.empty()
        : match(whole.get(key(parts, 0, parts.size())), true);
  }

  /**
   * Finds the name that is this file, class or test, or that holds it. The longest such name wins.
   */
  Optional<Match> holding(String written) {
    if (asGiven.containsKey(written)) {
      return match(asGiven.get(written), true);
    }
    String earlier = withPlainId(written.strip());
    List<List<String>> forms = forms(earlier);
    int length = forms.get(0).size();
    // Of a path only an id's parts may be left off loosely: its folders could end as any name does.
    int least = isPath(earlier) ? forms(earlier.split("::", -1)[0]).get(0).size() : 1;
    for (int to = length; to > 0; to--) {
      for (List<String> parts : forms) {
        Optional<Match> found = match(whole.get(key(parts, 0, to)), true);
        if (to >= least
            && (to > 1
                || length == 1
                || isPath(earlier)
                || earlier.matches("[^.]*\\.\\p{Lu}.*|[^.]*\\$.*"))) {
          End end = ends.get(key(parts, 0, to));
          found = found.isPresent() || end == null ? found : match(end.name, false);
          for (int from = 1; from < to && found.isEmpty(); from++) {
            found = match(whole.get(key(parts, from, to)), false);
          }
        }
        if (found.isPresent()) {
          return found;
        }
      }
    }
    return Optional.empty();
  }

  private static Optional<Match> match(@Nullable Integer name, boolean exact) {
    return name == null || name == SEVERAL ? Optional.empty() : Optional.of(new Match(name, exact));
  }

  private static String key(List<String> parts, int from, int to) {
    return String.join("/", parts.subList(from, to));
  }

  private static String withPlainId(String name) {
    return name.endsWith("]")
        ? EXAMPLE.matcher(name).replaceFirst(id -> "::" + id.group(1).replace(":", "::"))
        : name;
  }

  private static boolean isPath(String name) {
    return name.contains("/") || name.contains("\\") || EXTENSION.matcher(name).find();
  }

  /** A path has two forms of equal length, of which the second lacks its extension. */
  private static List<List<String>> forms(String name) {
    if (!isPath(name)) {
      return List.of(parts(DOTS, name));
    }
    List<String> parts = parts(SEPARATOR, name);
    List<String> stem = parts(SEPARATOR, EXTENSION.matcher(name).replaceFirst(""));
    return List.of(parts, stem.size() == parts.size() ? stem : parts);
  }

  private static List<String> parts(Pattern separator, String name) {
    return separator
        .splitAsStream(name)
        .filter(part -> !part.isEmpty() && !part.equals("."))
        .toList();
  }
}
