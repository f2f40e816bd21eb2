package io.packlab.pack.cut;

import io.packlab.input.layout.CutNames;
import io.packlab.input.rows.Row;
import io.packlab.pack.write.CutList.Pattern;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.ToLongFunction;
import java.util.stream.Stream;

/**
 * What a plan assumes of the pieces' columns that it did not use. A column's values raise a doubt,
 * and its name or an option can settle one. Columns with the same doubt share a line.
 */
final class PieceDoubts {
  /** Words for true and false. Any other two words raise the doubt too, once one is repeated. */
  private static final Set<String> TRUTH_VALUES =
      Set.of(
          "",
          "true",
          "false",
          "t",
          "f",
          "yes",
          "no",
          "y",
          "n",
          "1",
          "0",
          "on",
          "off",
          "x",
          "\u2713",
          "\u2714",
          "\u2717",
          "ja",
          "nein",
          "j",
          "wahr",
          "falsch",
          "oui",
          "non",
          "vrai",
          "faux",
          "s\u00ed",
          "si",
          "verdadero",
          "falso",
          "\u0434\u0430",
          "\u043d\u0435\u0442");

  /** A rough length and a finished one differ by less than this factor. */
  private static final double ROUGH_FACTOR = 1.5;

  private final PieceTable pieces;
  private final MaterialColumns materials;
  private final List<Pattern> patterns;
  private final List<Column> unused;
  private final List<String> lines = new ArrayList<>();

  private PieceDoubts(PieceTable pieces, MaterialColumns materials, List<Pattern> patterns) {
    this.pieces = pieces;
    this.materials = materials;
    this.patterns = patterns;
    unused =
        pieces.unknown().stream()
            .filter(column -> !materials.ofPieces.contains(column) && !column.isEmpty())
            .toList();
  }

  static List<String> of(PieceTable pieces, MaterialColumns materials, List<Pattern> patterns) {
    PieceDoubts doubts = new PieceDoubts(pieces, materials, patterns);
    doubts.doubtQuantities();
    doubts.doubtLengths();
    doubts.doubtMaterialsAndSwitches();
    return doubts.lines;
  }

  private void doubtQuantities() {
    if (pieces.chosen.quantity().isPresent()) {
      return;
    }
    if (pieces.layout.quantityColumn() >= 0) {
      Column taken = pieces.columns.get(pieces.layout.quantityColumn());
      if (!CutNames.isPlainQuantity(taken.name)
          && taken.rows.size() > 2
          && taken.isRunningNumber()) {
        lines.add(
            "%s is taken as the quantity, but it may only number the rows; give --quantity %s or --quantity none"
                .formatted(taken.quoted(), taken.argument()));
      }
      return;
    }
    List<Column> counts =
        unused.stream()
            .filter(column -> column.holdsCounts() && !column.values().equals(Set.of("1")))
            .filter(column -> !isOtherLength(column, pieces.length()))
            .toList();
    if (!counts.isEmpty()) {
      lines.add(
          "each row is taken as one piece, but %s may be the quantity; give --quantity %s or --quantity none"
              .formatted(Column.quoted(counts), counts.get(0).argument()));
    }
  }

  private void doubtLengths() {
    if (pieces.chosen.size().isEmpty()) {
      otherLengths(pieces.length(), unused, "the pieces", "--column").forEach(lines::add);
    }
  }

  /** Where the name of the lengths does not say what they are, any other numbers may be meant. */
  static Stream<String> otherLengths(Column taken, List<Column> unused, String of, String option) {
    boolean named = CutNames.isLength(taken.name) || CutNames.mentionsLength(taken.name);
    List<Column> others =
        unused.stream()
            .filter(column -> column.holdsNumbers() && !column.isRunningNumber())
            .filter(column -> !named || isOtherLength(column, taken))
            .filter(
                column ->
                    !isMultiple(column, taken, row -> 1)
                        && !isMultiple(column, taken, Row::quantity))
            .toList();
    return others.isEmpty()
        ? Stream.empty()
        : Stream.of(
            "the lengths of %s are taken from %s, but %s may hold the lengths to use; give %s %s or %4$s %s"
                .formatted(
                    of,
                    taken.quoted(),
                    Column.quoted(others),
                    option,
                    others.get(0).argument(),
                    taken.argument()));
  }

  private void doubtMaterialsAndSwitches() {
    List<Column> mixed = new ArrayList<>();
    List<Column> switches = new ArrayList<>();
    for (Column column : unused) {
      if (!column.varies() || column.isRunningNumber()) {
        continue;
      }
      boolean open = pieces.chosen.material().isEmpty() && !followsFromLength(column);
      if (TRUTH_VALUES.containsAll(column.values())) {
        switches.add(column);
      } else if (open && differsInSomeBar(column)) {
        mixed.add(column);
      } else if (open && hasTwoWords(column)) {
        switches.add(column);
      }
    }
    if (!mixed.isEmpty()) {
      lines.add(
          "pieces that differ in %s share a bar; if that is a material or a section, give --material %s, and if not, --material %s"
              .formatted(Column.quoted(mixed), materialsWith(mixed), materialsWith(List.of())));
    }
    if (!switches.isEmpty()) {
      lines.add(
          "every row is cut, but %s may switch rows off; delete those rows, or if it marks a material, give --material %s"
              .formatted(Column.quoted(switches), materialsWith(switches)));
    }
  }

  private String materialsWith(List<Column> more) {
    List<Column> all = Stream.concat(materials.ofPieces.stream(), more.stream()).toList();
    return all.isEmpty() ? "none" : Column.argument(all);
  }

  private boolean differsInSomeBar(Column column) {
    return patterns.stream()
        .anyMatch(
            pattern ->
                pattern.pieces().stream().map(piece -> column.value(piece.row())).distinct().count()
                    > 1);
  }

  private static boolean hasTwoWords(Column column) {
    return column.values().size() == 2
        && column.rows.size() > 2
        && column.values().stream().allMatch(value -> value.matches("[^\\d ]*"));
  }

  /** Whether it is another length of the piece, or that of all the pieces of its row. */
  private boolean followsFromLength(Column column) {
    return isOtherLength(column, pieces.length())
        || isMultiple(column, pieces.length(), Row::quantity);
  }

  private static boolean isOtherLength(Column column, Column length) {
    if (!column.holdsNumbers() || CutNames.isSection(column.name)) {
      return false;
    }
    List<Double> ratios = new ArrayList<>();
    column.rows.forEach(row -> ratio(column, length, row).ifPresent(ratios::add));
    long near = ratios.stream().filter(ratio -> Math.max(ratio, 1 / ratio) <= ROUGH_FACTOR).count();
    return CutNames.mentionsLength(column.name) || 2 * near > ratios.size();
  }

  private static boolean isMultiple(Column column, Column length, ToLongFunction<Row> factor) {
    return column.rows.stream()
        .allMatch(
            row ->
                Math.abs(ratio(column, length, row).orElse(0) - (double) factor.applyAsLong(row))
                    < 1e-9);
  }

  private static OptionalDouble ratio(Column column, Column length, Row row) {
    OptionalDouble number = column.number(row);
    OptionalDouble of = length.number(row);
    return number.isPresent() && of.isPresent()
        ? OptionalDouble.of(number.getAsDouble() / of.getAsDouble())
        : OptionalDouble.empty();
  }
}
