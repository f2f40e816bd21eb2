package io.packlab.input.layout;

import java.util.Currency;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** What the name of a column says in a cut list or in a table of stock. */
public final class CutNames {
  /** From the name that tells a piece best. */
  static final List<String> LABELS =
      List.of(
          "((piece|part|item) )?mark",
          "((piece|part|item) )?(name|label)|bezeichnung",
          "piece|part|item|description",
          "ref|pos|position|id");

  private static final String QUANTITY =
      "amount|(no\\.? )?off|number|req(uired|'?d)?\\.?|anz\\.?|st\u00fcckzahl|antal"
          + "|quantit\u00e0|qt\u00e0";
  private static final String LENGTH = "length|len|l\u00e4nge|laenge|longueur|longitud|lengte";
  private static final String SECTION =
      "width|thickness|height|depth|diameter|size|dimensions?|breite|dicke|st\u00e4rke";
  private static final String COST = "(unit )?(cost|price|preis|kosten|prix|precio|prijs)s?\\b";

  /** Words that may follow "price" in the name of the price of a whole bar. */
  private static final String OF_A_BAR =
      "|in|per|pro|par|each|ea|bar|piece|pc|stick|unit|st\u00fcck|stk|stange|net|gross|ex|excl|inc"
          + "|incl|vat|tax|euros?|dollars?";

  private CutNames() {}

  /** A description does not count, since it often holds the section. */
  public static boolean isLabel(String name) {
    String key = ColumnNames.key(name);
    return !key.equals("description")
        && (LABELS.stream().anyMatch(key::matches)
            || key.matches("(piece|part|item) (no\\.?|number|id)"));
  }

  public static boolean isQuantity(String name) {
    return ColumnNames.isQuantity(name) || ColumnNames.key(name).matches(QUANTITY);
  }

  /** Whether it can mean nothing but a quantity, as "number" can. */
  public static boolean isPlainQuantity(String name) {
    return ColumnNames.key(name).matches("qty\\.?|quantity");
  }

  public static boolean isLength(String name) {
    return ColumnNames.stem(name).matches("(\\p{L}+ )?(" + LENGTH + ")|l");
  }

  /** Whether any of its words is one for a length, as in "length (rough)". */
  public static boolean mentionsLength(String name) {
    return words(ColumnNames.key(name)).anyMatch(word -> word.matches(LENGTH));
  }

  public static boolean isSection(String name) {
    return ColumnNames.stem(name).matches(SECTION);
  }

  public static boolean isCost(String name) {
    return ColumnNames.key(name).matches(COST + ".*");
  }

  /** Whether the name of a cost has no word that could make it a price by length or by weight. */
  public static boolean isCostOfBar(String name) {
    return words(ColumnNames.key(name).replaceFirst(COST, ""))
        .allMatch(word -> word.matches(OF_A_BAR) || isCurrency(word));
  }

  private static boolean isCurrency(String word) {
    String code = word.toUpperCase(Locale.ROOT);
    return Currency.getAvailableCurrencies().stream()
        .anyMatch(currency -> currency.getCurrencyCode().equals(code));
  }

  private static Stream<String> words(String key) {
    return Stream.of(key.split("[^\\p{L}]+", 0));
  }
}
