package io.packlab.pack.write;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Gives columns of one name keys of their own. */
public final class ColumnKeys {
  /** Beyond this many, a number stands in: a key must not grow with the number of columns. */
  private static final int MOST_UNDERSCORES = 32;

  private ColumnKeys() {}

  static List<String> distinct(List<String> names) {
    Set<String> taken = new HashSet<>();
    List<String> keys = new ArrayList<>();
    for (String name : names) {
      boolean crowded = taken.contains(name + "_".repeat(MOST_UNDERSCORES));
      String key = unused(crowded ? name + "_" + (keys.size() + 1) : name, taken);
      taken.add(key);
      keys.add(key);
    }
    return keys;
  }

  public static String unused(String name, Set<String> taken) {
    String key = name;
    while (taken.contains(key)) {
      key += "_";
    }
    return key;
  }
}
