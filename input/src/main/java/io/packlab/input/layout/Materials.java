package io.packlab.input.layout;

import io.packlab.input.ReadContext;
import io.packlab.input.ReadOptions.Columns;
import java.text.Normalizer;
import java.util.List;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Finds the columns that say what a piece or a stock is made of, by their names. */
public final class Materials {
  /** Two files have their columns in the same order if each has them in this one. */
  private static final List<String> KINDS =
      List.of(
          "(material|stock)("
              + " (name|type))?|mat\\.?|species|timber|wood|lumber|werkstoff|holzart|mat\u00e9riau|mati\u00e8re|materiale|materiaal",
          "grade|alloy",
          "(cross[ -])?section|profile?|perfil|querschnitt");

  private Materials() {}

  /** The user may name several columns, with commas between them. */
  static List<Integer> columns(
      ReadContext reading, List<String> names, ToIntFunction<String> named, List<Integer> taken) {
    String given = reading.columns().material().orElse(null);
    if (given != null) {
      return given.equals(Columns.NONE)
          ? List.of()
          : (names.contains(given) ? Stream.of(given) : Stream.of(given.split(",", 0)))
              .map(named::applyAsInt)
              .filter(column -> column >= 0)
              .toList();
    }
    return byName(names, taken);
  }

  static List<Integer> byName(List<String> names, List<Integer> taken) {
    return KINDS.stream()
        .flatMap(
            kind ->
                IntStream.range(0, names.size())
                    .filter(
                        column ->
                            !taken.contains(column)
                                && ColumnNames.key(names.get(column)).matches(kind))
                    .boxed())
        .toList();
  }

  /** Case and spaces do not count, nor does the ' that protects a cell of a CSV file. */
  public static String key(String cell) {
    String key = ColumnNames.key(Normalizer.normalize(cell, Normalizer.Form.NFKC));
    return key.length() > 1 && key.charAt(0) == '\'' && "-+=@".indexOf(key.charAt(1)) >= 0
        ? key.substring(1)
        : key;
  }
}
