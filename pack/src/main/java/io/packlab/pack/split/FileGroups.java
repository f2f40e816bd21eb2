package io.packlab.pack.split;

import java.util.HashMap;
import java.util.Map;

/**
 * The groups of files that must stay in one part, each by its name. A group is a folder or the hard
 * links of a file, and a link between two groups makes them one.
 */
final class FileGroups {
  /** Each group that was joined to another, with that other. */
  private final Map<String, String> joined = new HashMap<>();

  void join(String one, String other) {
    String kept = nameOf(one);
    String gone = nameOf(other);
    if (!kept.equals(gone)) {
      joined.put(gone, kept);
    }
  }

  /** The name of all that a group was joined to. */
  String nameOf(String group) {
    String name = group;
    for (String next; (next = joined.get(name)) != null; ) {
      name = next;
    }
    if (!name.equals(group)) {
      joined.put(group, name);
    }
    return name;
  }
}
