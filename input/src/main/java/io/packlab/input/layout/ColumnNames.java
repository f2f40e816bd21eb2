package io.packlab.input.layout;

import io.packlab.input.quantity.Unit;
import io.packlab.input.quantity.UnitKind;
import io.packlab.input.quantity.WhiteSpace;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** What a column's name says about it. */
final class ColumnNames {
  static final String SIZE = "size";

  private static final Pattern GAPS = Pattern.compile("[\\s\\h_]+");
  private static final Pattern IDENTIFIER =
      Pattern.compile(
          "|#|no\\.?|nr\\.?|row|line|col|column|(line|row|column)"
              + " ?(no|number)|offset|retry|(\\p{L}+ ?)?index|unnamed: ?\\d+|(.*[ _-])?id");
  private static final Pattern QUANTITY =
      Pattern.compile(
          "(qty|qnty|quantity|count|pcs|pieces|copies|demand|n|num|number of"
              + " \\p{L}+|anzahl|menge|st\u00fcck|stk|qt\u00e9|quantit\u00e9|cantidad|aantal)\\.?|(qty|quantity)"
              + " .*|.* (qty|quantity)");
  private static final Set<String> LABELS =
      Set.of("name", "file", "filename", "path", "part", "item", "id", "description", "label");

  /** A stem, and a last word that may stand in brackets. */
  private static final Pattern WITH_UNIT =
      Pattern.compile(
          "(?:(.*?)(?: in)?[ ,/-]+|(.*?) ?[(\\[](?:in )?)?([^ ,/()\\[\\]-]+?)\\.?[)\\]]?");

  private static final Map<String, UnitKind> MEASURES = new HashMap<>();

  static {
    Map.of(
            UnitKind.BYTES,
            "size sizes filesize bytes tokens gr\u00f6\u00dfe groesse taille tama\u00f1o",
            UnitKind.LENGTH,
            "length lengths len width height depth l\u00e4nge laenge longueur longitud lengte",
            UnitKind.MASS,
            "weight weights mass gewicht poids peso",
            UnitKind.TIME,
            "duration durations time runtime elapsed dauer dur\u00e9e duraci\u00f3n")
        .forEach(
            (kind, names) -> List.of(names.split(" ", -1)).forEach(n -> MEASURES.put(n, kind)));
  }

  private ColumnNames() {}

  /** The name in lower case, with one space between its words. */
  static String key(String name) {
    return GAPS.matcher(WhiteSpace.strip(name)).replaceAll(" ").toLowerCase(Locale.ROOT);
  }

  static boolean isIdentifier(String name) {
    return IDENTIFIER.matcher(key(name)).matches();
  }

  static boolean isQuantity(String name) {
    return QUANTITY.matcher(key(name)).matches();
  }

  /** Whether it is a usual name for the column that says what each item is. */
  static boolean isLabel(String name) {
    return LABELS.contains(key(name));
  }

  /** Whether it is a usual name for the column by which a person tells pieces apart. */
  static boolean isMark(String name) {
    return key(name).matches("((piece|part|item) )?(mark|name|label)|piece|part|ref|pos|position");
  }

  static boolean isStockLength(String name) {
    return isSize(name)
        || stem(name)
            .matches(
                "(\\p{L}+ )?(length|len|size|l\u00e4nge|laenge|longueur|longitud|lengte)|capacity");
  }

  /** Whether it is "size", with or without a unit. */
  static boolean isSize(String name) {
    return stem(name).matches("(file ?)?size");
  }

  /** Whether it names something that could be packed by, or is a unit. */
  static boolean isMeasure(String name) {
    return kind(name) != null || !unit(name).isEmpty();
  }

  /** The kind that its words suggest, or null. */
  static @Nullable UnitKind kind(String name) {
    String stem = stem(name);
    int space = stem.indexOf(' ');
    return stem.lastIndexOf(' ') == space ? MEASURES.get(stem.substring(space + 1)) : null;
  }

  /** The meanings of the unit in a name such as "length (mm)", "size_mb" or "kg". */
  static List<Unit> unit(String name) {
    Matcher parts = WITH_UNIT.matcher(words(name));
    if (name.length() > 200 || !parts.matches()) {
      return List.of();
    }
    String word = parts.group(3);
    List<Unit> units = Unit.named(word);
    // A short word may be no unit at all, as in bytes_in and size_min.
    boolean doubtful = word.length() == 1 || word.matches("in|min|us|mi|pi|ti|days?|feet|foot");
    if (!doubtful) {
      return units;
    }
    UnitKind kind = parts.group(1) == null ? null : MEASURES.get(parts.group(1));
    return units.stream()
        .filter(unit -> unit.kind() != UnitKind.BYTES)
        .filter(unit -> parts.group(2) != null || unit.kind() == kind)
        .toList();
  }

  /** The name without its unit. */
  static String stem(String name) {
    String words = words(name);
    Matcher parts = WITH_UNIT.matcher(words);
    if (unit(name).isEmpty() || !parts.matches()) {
      return words;
    }
    return parts.group(1) != null
        ? parts.group(1)
        : parts.group(2) != null ? parts.group(2) : words;
  }

  /** The key, with camelCase taken apart and without the mark of a comment. */
  private static String words(String name) {
    String key = key(name.replaceAll("(?<=[a-z]{2})(?=[A-Z])", " "));
    return key.startsWith("# ") ? key.substring(2) : key;
  }
}
