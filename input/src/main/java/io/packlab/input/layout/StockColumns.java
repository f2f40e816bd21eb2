package io.packlab.input.layout;

import static java.util.stream.Collectors.joining;

import io.packlab.input.Messages;
import io.packlab.input.ReadContext;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;

/** The columns of a table of stock. They go by their names alone; -1 is a column that it lacks. */
public record StockColumns(int length, int cost, int quantity, int name, List<Integer> keys) {
  private static final String COST = "(unit )?(cost|price|preis|kosten|prix|precio|prijs)s?\\b.*";
  private static final String NAME =
      "(stock )?name|stock|description|label|item|product|sku|bezeichnung";
  private static final String ON_HAND = "(in )?stock|available|on hand|limit|bars|bestand";

  /**
   * The key's column is the one that has the name of the items' own. Those of materials are found
   * as a cut list's are.
   */
  public static StockColumns of(
      ReadContext reading, InputLayout layout, Optional<String> keyName, boolean byMaterial) {
    List<String> names = layout.heading().names();
    if (names.size() == 1) {
      return new StockColumns(
          0, ColumnFinder.NONE, ColumnFinder.NONE, ColumnFinder.NONE, List.of());
    }
    int cost = only(reading, names, "cost", name -> ColumnNames.key(name).matches(COST));
    Predicate<String> counts =
        name ->
            (ColumnNames.isQuantity(name) || ColumnNames.key(name).matches(ON_HAND))
                && (!byMaterial || !isText(layout, name));
    int quantity = only(reading, names, "quantity", counts);
    List<Integer> taken = List.of(layout.sizeColumn(), cost, quantity);
    ToIntFunction<String> named =
        wanted ->
            only(
                reading,
                names,
                "key",
                name -> ColumnNames.key(name).equals(ColumnNames.key(wanted)));
    int name =
        IntStream.range(0, names.size())
            .filter(
                column ->
                    byMaterial
                        && !taken.contains(column)
                        && ColumnNames.key(names.get(column)).matches(NAME))
            .findFirst()
            .orElse(ColumnFinder.NONE);
    List<Integer> untaken = List.of(layout.sizeColumn(), cost, quantity, name);
    List<Integer> keys =
        byMaterial
            ? Materials.columns(reading, names, named, untaken)
            : keyName.stream().map(named::applyAsInt).filter(column -> column >= 0).toList();
    boolean otherName =
        byMaterial
            && keys.isEmpty()
            && !reading.columns().material().equals(Optional.of(Materials.NONE));
    return new StockColumns(
        layout.sizeColumn(),
        cost,
        quantity,
        name,
        otherName ? Materials.byName(names, untaken) : keys);
  }

  /** A column that is named stock may hold names, and not the number on hand. */
  private static boolean isText(InputLayout layout, String name) {
    return ColumnNames.key(name).equals("stock")
        && !layout.numberColumns().contains(layout.heading().names().indexOf(name));
  }

  static int length(ReadContext reading, TableHeader heading) {
    List<String> names = heading.names();
    int length = names.size() == 1 ? 0 : only(reading, names, "length", ColumnNames::isStockLength);
    if (length == ColumnFinder.NONE) {
      throw reading.fault(
          "has no column named length or size; a table of stock has a header such as"
              + " length,cost,quantity, and cut takes another name as --stock-column NAME");
    }
    return length;
  }

  private static int only(
      ReadContext reading, List<String> names, String what, Predicate<String> is) {
    int[] found = IntStream.range(0, names.size()).filter(i -> is.test(names.get(i))).toArray();
    int[] exact =
        IntStream.of(found).filter(i -> ColumnNames.key(names.get(i)).equals(what)).toArray();
    if (found.length > 1 && exact.length != 1) {
      throw reading.fault(
          "more than one column could hold the "
              + what
              + ": "
              + IntStream.of(found)
                  .mapToObj(i -> Messages.quote(names.get(i)))
                  .collect(joining(", "))
              + "; name the one that does "
              + Messages.quote(what));
    }
    return exact.length == 1 ? exact[0] : found.length == 1 ? found[0] : ColumnFinder.NONE;
  }
}
