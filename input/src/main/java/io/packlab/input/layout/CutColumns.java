package io.packlab.input.layout;

import static java.util.stream.Collectors.joining;

import io.packlab.input.Messages;
import io.packlab.input.ReadContext;
import io.packlab.input.cells.Cells;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** Finds the columns of a cut list by their names, where {@code pack} would wait to be told. */
record CutColumns(ReadContext reading, List<String> names, ColumnFinder finder) {
  private static final String QUANTITY =
      "amount|(no\\.?"
          + " )?off|number|req(uired|'?d)?\\.?|anz\\.?|st\u00fcckzahl|antal|quantit\u00e0|qt\u00e0";
  private static final String LENGTH =
      "(\\p{L}+ )?(length|len|l\u00e4nge|laenge|longueur|longitud|lengte)|l";

  private static final String SECTION =
      "width|thickness|height|depth|diameter|size|dimensions?|breite|dicke|st\u00e4rke";

  /** From the name that tells a piece best. */
  private static final List<String> LABELS =
      List.of(
          "((piece|part|item) )?mark",
          "((piece|part|item) )?(name|label)|bezeichnung",
          "piece|part|item|description",
          "ref|pos|position|id");

  int quantity() {
    Optional<String> given = reading.columns().quantity();
    if (given.isPresent()) {
      return given.get().equals(Materials.NONE) ? ColumnFinder.NONE : finder.named(given.get());
    }
    List<Integer> counts =
        where(name -> ColumnNames.isQuantity(name) || ColumnNames.key(name).matches(QUANTITY));
    int length = reading.columns().size().map(finder::named).orElse(ColumnFinder.NONE);
    counts = counts.stream().filter(column -> column != length).toList();
    List<Integer> plain =
        counts.stream()
            .filter(column -> ColumnNames.key(names.get(column)).matches("qty\\.?|quantity"))
            .toList();
    return names.size() < 2
        ? ColumnFinder.NONE
        : only(plain.size() == 1 ? plain : counts, "quantity");
  }

  /**
   * A column of lengths goes before one that is named size, which in a cut list is often the
   * section.
   */
  int length(int quantity) {
    List<Integer> lengths = where(name -> ColumnNames.stem(name).matches(LENGTH));
    List<Integer> plain =
        lengths.stream()
            .filter(column -> !ColumnNames.stem(names.get(column)).contains(" "))
            .toList();
    return lengths.isEmpty()
        ? finder.size(quantity, ColumnFinder.NONE)
        : only(plain.size() == 1 ? plain : lengths, "column");
  }

  List<Integer> materials(List<Integer> taken) {
    return Materials.columns(reading, names, finder::named, taken);
  }

  int label(List<Integer> taken) {
    return LABELS.stream()
        .flatMap(label -> where(name -> ColumnNames.key(name).matches(label)).stream())
        .filter(column -> !taken.contains(column))
        .findFirst()
        .orElseGet(() -> finder.label(taken));
  }

  /** Says which of the columns that are not used may have been meant to count. */
  List<String> doubts(List<Cells> rows, ColumnProfile profile, int quantity, List<Integer> used) {
    List<String> doubts = new ArrayList<>();
    List<Integer> numbers =
        profile.measures().stream()
            .filter(column -> column < names.size() && !used.contains(column))
            .toList();
    if (!numbers.isEmpty()
        && quantity == ColumnFinder.NONE
        && reading.columns().quantity().isEmpty()) {
      doubts.add(
          "found no quantities, so each row is one piece; if they are in "
              + quoted(numbers)
              + ", give "
              + reading.advice("quantity", "NAME"));
    }
    List<Integer> sections =
        where(name -> ColumnNames.stem(name).matches(SECTION)).stream()
            .filter(
                column ->
                    !used.contains(column)
                        && rows.stream().map(row -> row.cell(column)).distinct().count() > 1)
            .toList();
    if (!sections.isEmpty() && reading.columns().material().isEmpty()) {
      doubts.add(
          "pieces that differ in "
              + quoted(sections)
              + " may share a bar; to keep them apart, name every such column in "
              + reading.advice("material", "A,B"));
    }
    return doubts;
  }

  private String quoted(List<Integer> columns) {
    return columns.stream().map(column -> Messages.quote(names.get(column))).collect(joining(", "));
  }

  private List<Integer> where(Predicate<String> test) {
    return IntStream.range(0, names.size())
        .filter(column -> test.test(names.get(column)))
        .boxed()
        .toList();
  }

  private int only(List<Integer> columns, String option) {
    if (columns.size() > 1) {
      throw reading.fault(
          "more than one column could be meant: "
              + quoted(columns)
              + "; choose with "
              + reading.advice(option, "NAME"));
    }
    return columns.isEmpty() ? ColumnFinder.NONE : columns.get(0);
  }
}
