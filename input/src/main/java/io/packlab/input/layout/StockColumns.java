package io.packlab.input.layout;

import static java.util.stream.Collectors.joining;

import io.packlab.input.Messages;
import io.packlab.input.ReadContext;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** The columns of a table of stock. They go by their names alone; -1 is a column that it lacks. */
public record StockColumns(int length, int cost, int quantity, int key) {
  private static final String COST = "(unit )?(cost|price|preis|kosten|prix|precio|prijs)s?\\b.*";
  private static final String ON_HAND = "(in )?stock|available|on hand|limit|bars|bestand";

  /** The key's column is the one that has the name of the items' own. */
  public static StockColumns of(
      ReadContext reading, TableHeader heading, Optional<String> keyName) {
    List<String> names = heading.names();
    int length = names.size() == 1 ? 0 : only(reading, names, "length", ColumnNames::isStockLength);
    if (length == ColumnFinder.NONE) {
      throw reading.fault(
          "has no column named length or size; a table of stock has a header such as"
              + " length,cost,quantity");
    }
    Predicate<String> counts =
        name -> ColumnNames.isQuantity(name) || ColumnNames.key(name).matches(ON_HAND);
    Predicate<String> isKey =
        name -> keyName.map(ColumnNames::key).filter(ColumnNames.key(name)::equals).isPresent();
    return names.size() == 1
        ? new StockColumns(0, ColumnFinder.NONE, ColumnFinder.NONE, ColumnFinder.NONE)
        : new StockColumns(
            length,
            only(reading, names, "cost", name -> ColumnNames.key(name).matches(COST)),
            only(reading, names, "quantity", counts),
            only(reading, names, "key", isKey));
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
