package io.packlab.input.layout;

import static java.util.stream.Collectors.joining;

import io.packlab.input.Messages;
import io.packlab.input.ReadContext;
import io.packlab.input.ReadOptions.Columns;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;

/**
 * The columns of a table of stock. They go by their names or by options; -1 is a column that it
 * lacks.
 */
public record StockColumns(int length, int cost, int quantity, int name, List<Integer> keys) {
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
    Columns given = reading.columns();
    int cost =
        given
            .stockCost()
            .map(name -> chosen(reading, layout, name))
            .orElseGet(() -> only(reading, layout, "cost", CutNames::isCost));
    Predicate<String> counts =
        name ->
            (ColumnNames.isQuantity(name) || ColumnNames.key(name).matches(ON_HAND))
                && (!byMaterial || !isText(layout, name));
    int quantity =
        given
            .stockQuantity()
            .map(name -> chosen(reading, layout, name))
            .orElseGet(() -> only(reading, layout, "quantity", counts));
    List<Integer> taken = List.of(layout.sizeColumn(), cost, quantity);
    ToIntFunction<String> named =
        wanted ->
            only(
                reading,
                layout,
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
        byMaterial && keys.isEmpty() && !given.material().equals(Optional.of(Columns.NONE));
    return new StockColumns(
        layout.sizeColumn(),
        cost,
        quantity,
        name,
        otherName ? Materials.byName(names, untaken) : keys);
  }

  private static int chosen(ReadContext reading, InputLayout layout, String name) {
    int column =
        name.equals(Columns.NONE)
            ? ColumnFinder.NONE
            : ColumnFinder.named(reading, layout.dialect(), layout.heading().names(), name);
    if (column == layout.sizeColumn()) {
      throw reading.fault(
          "column "
              + Messages.quote(name)
              + " holds the lengths, so it cannot be the cost or the quantity");
    }
    return column;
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

  /** A table of one column has only lengths. */
  private static int only(
      ReadContext reading, InputLayout layout, String what, Predicate<String> is) {
    List<String> names = layout.heading().names();
    return names.size() == 1 ? ColumnFinder.NONE : only(reading, names, what, is);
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
