package io.packlab.runner.plan;

import com.typesafe.config.ConfigException;
import com.typesafe.config.ConfigObject;
import com.typesafe.config.ConfigRenderOptions;
import com.typesafe.config.ConfigUtil;
import com.typesafe.config.ConfigValue;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The <code>${...}</code> in a plan that is not resolved yet. */
final class Substitutions {
  /** The most characters that a value may expand to. */
  private static final double LARGEST = 16 << 20;

  /** A substitution, or else text in which there is none: a string or a comment. */
  private static final Pattern TOKEN =
      Pattern.compile(
          "\\$\\{\\??\\s*+([^}]*+)}|\"\"\"(?s:.*?)\"{3,}+|\"(?:[^\"\\\\\\n"
              + "]++|\\\\.)*+\"|(?:#|//).*+");

  private final Map<String, PlanValue> values = new HashMap<>();
  private final Map<String, Double> lengths = new HashMap<>();

  private Substitutions() {}

  /** The top-level keys and environment variables that a plan substitutes. */
  static Set<String> names(ConfigObject plan) {
    Set<String> names = new TreeSet<>();
    for (Matcher token = TOKEN.matcher(render(plan)); token.find(); ) {
      if (token.group(1) != null) {
        names.add(path(token).replaceFirst("\\..*", ""));
      }
    }
    return names;
  }

  /** Writes variables' values into a text, so that each has the file and the line of its use. */
  static String inline(String text, Map<String, String> variables) {
    return variables.isEmpty()
        ? text
        : TOKEN
            .matcher(text)
            .replaceAll(
                token -> {
                  String value =
                      token.group(1) == null ? null : variables.get(token.group(1).strip());
                  return Matcher.quoteReplacement(
                      value == null ? token.group() : ConfigUtil.quoteString(value));
                });
  }

  /** Refuses values that double again and again, before resolving them fills the heap. */
  static void requireModest(ConfigObject plan) {
    Substitutions all = new Substitutions();
    all.collect("", plan);
    for (String path : new TreeSet<>(all.values.keySet())) {
      all.length(path);
    }
  }

  private void collect(String prefix, ConfigObject object) {
    try {
      for (Map.Entry<String, ConfigValue> field : object.entrySet()) {
        values.put(prefix + field.getKey(), new PlanValue(field.getKey(), field.getValue()));
        if (field.getValue() instanceof ConfigObject inner) {
          collect(prefix + field.getKey() + ".", inner);
        }
      }
    } catch (ConfigException.NotResolved merged) {
      // Its fields are not known yet, so it counts as a whole.
    }
  }

  /** About how long a value gets. Each of its definitions may repeat the one before. */
  private double length(String path) {
    PlanValue node = values.get(path);
    Double known = lengths.putIfAbsent(path, 0.0);
    if (node == null || known != null) {
      return known == null ? 0 : known;
    }
    String text = node.value().atKey("v").root().render(ConfigRenderOptions.concise());
    double length = text.length();
    double growth = 1;
    int repeats = 0;
    for (Matcher token = TOKEN.matcher(text); token.find(); ) {
      if (token.group().equals("\"v\"")) {
        growth *= Math.max(1, repeats);
        repeats = 0;
      } else if (token.group(1) != null && path(token).equals(path)) {
        repeats++;
      } else if (token.group(1) != null) {
        length += length(path(token));
      }
    }
    length *= growth * Math.max(1, repeats);
    if (length > LARGEST + text.length()) {
      throw node.fault(
          "the substitutions in "
              + path
              + " expand to more than the limit of "
              + (long) LARGEST
              + " characters");
    }
    lengths.put(path, length);
    return length;
  }

  private static String path(Matcher token) {
    return token.group(1).replace("\"", "").strip();
  }

  private static String render(ConfigValue value) {
    return value.render(ConfigRenderOptions.concise());
  }
}
