package io.packlab.pack.cut;

import static java.util.stream.Collectors.joining;

import io.packlab.input.Messages;
import io.packlab.input.layout.InputLayout;
import io.packlab.input.layout.Materials;
import io.packlab.input.quantity.Numerals;
import io.packlab.input.quantity.Quantity;
import io.packlab.input.quantity.WhiteSpace;
import io.packlab.input.rows.Row;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** One column of the pieces or of the stock, and what its values look like. */
final class Column {
  /** Such as 4, 4.0, 1,000, 4x and 4 pcs. */
  private static final Pattern COUNT =
      Pattern.compile("[x\u00d7]? ?\\d{1,3}([ .,']?\\d{3})?([.,]0+)? ?\\p{L}*\\.?");

  /** Such as 9,50, $9.50, 9.50 EUR and 28/m. */
  private static final Pattern NUMBER =
      Pattern.compile("(\\P{L}{0,3}|\\p{L}{1,3} )\\d[\\d .,']*\\D{0,8}");

  private static final Pattern PLAIN_WORD = Pattern.compile("[\\p{L}\\p{N}_][\\p{L}\\p{N}_.,-]*");

  final int index;
  final String name;
  final List<Row> rows;
  private final InputLayout layout;
  private final Map<String, String> keys = new HashMap<>();
  private @Nullable Set<String> values;

  private Column(InputLayout layout, int index, List<Row> rows) {
    this.layout = layout;
    this.index = index;
    this.rows = rows;
    name = layout.heading().names().get(index);
  }

  static List<Column> allOf(InputLayout layout, List<Row> rows) {
    return IntStream.range(0, layout.heading().names().size())
        .mapToObj(index -> new Column(layout, index, rows))
        .toList();
  }

  /** The names, for a message. */
  static String quoted(Collection<Column> columns) {
    return columns.stream().map(Column::quoted).collect(joining(" and "));
  }

  String quoted() {
    return name.isBlank() ? "column " + (index + 1) : Messages.quote(name);
  }

  /** The columns as the value of an option, ready for a shell. */
  static String argument(Collection<Column> columns) {
    String names = columns.stream().map(Column::nameOrNumber).collect(joining(","));
    return PLAIN_WORD.matcher(names).matches() ? names : "'" + names.replace("'", "'\\''") + "'";
  }

  String argument() {
    return argument(List.of(this));
  }

  private String nameOrNumber() {
    boolean usable =
        !name.isBlank()
            && !name.matches("none|-.*|.*,.*")
            && name.equals(Messages.printable(name))
            && Collections.frequency(layout.heading().names(), name) == 1;
    return usable ? name : Integer.toString(index + 1);
  }

  boolean isNamedLike(Column other) {
    return !name.isBlank() && Materials.key(name).equals(Materials.key(other.name));
  }

  /** As it is written. */
  String text(Row row) {
    return WhiteSpace.strip(row.cells().get(index));
  }

  /** The same for all spellings of a value. It is empty for an empty cell. */
  String value(Row row) {
    return keys.computeIfAbsent(row.cells().get(index), Materials::key);
  }

  Set<String> values() {
    if (values == null) {
      values = rows.stream().map(this::value).collect(Collectors.toUnmodifiableSet());
    }
    return values;
  }

  boolean varies() {
    return values().size() > 1;
  }

  boolean isEmpty() {
    return values().stream().allMatch(String::isEmpty);
  }

  boolean sharesValueWith(Column other) {
    return values().stream().anyMatch(value -> !value.isEmpty() && other.values().contains(value));
  }

  boolean holdsCounts() {
    return mostly(value -> COUNT.matcher(value).matches() && !hasUnit(value));
  }

  boolean holdsNumbers() {
    return mostly(value -> Quantity.is(value) || NUMBER.matcher(value).matches());
  }

  /** Whether it numbers the rows. It may leave out the numbers of lines that hold no piece. */
  boolean isRunningNumber() {
    if (rows.isEmpty()) {
      return false;
    }
    long before = serial(rows.get(0));
    if (before < 0 || (rows.size() < 3 && before > Math.max(1, rows.get(0).line() - 1))) {
      return false;
    }
    for (int at = 1; at < rows.size(); at++) {
      long step = serial(rows.get(at)) - before;
      if (step < 1 || step > Math.max(1, rows.get(at).line() - rows.get(at - 1).line())) {
        return false;
      }
      before += step;
    }
    return true;
  }

  /** A cell's leading number, without its unit. */
  OptionalDouble number(Row row) {
    Quantity quantity = Quantity.parse(text(row));
    if (quantity == null || quantity.terms().isEmpty()) {
      return OptionalDouble.empty();
    }
    try {
      Numerals numerals = new Numerals(layout.mark(), "", note -> {});
      return OptionalDouble.of(numerals.value(quantity.terms().get(0)).approximate());
    } catch (NumberFormatException e) {
      return OptionalDouble.empty();
    }
  }

  private long serial(Row row) {
    String text = text(row);
    return Numerals.plain(text.endsWith(".") ? text.substring(0, text.length() - 1) : text);
  }

  private boolean mostly(Predicate<String> test) {
    List<String> filled = values().stream().filter(value -> !value.isEmpty()).toList();
    return !filled.isEmpty() && 2 * filled.stream().filter(test).count() >= filled.size();
  }

  private static boolean hasUnit(String value) {
    Quantity quantity = Quantity.parse(value);
    return quantity != null && quantity.hasUnit();
  }
}
