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

/** Finds the columns of a cut list by their names, where {@code pack} would wait to be told. */
record CutColumns(ReadContext reading, List<String> names, ToIntFunction<String> named) {
  int quantity() {
    Optional<String> given = reading.columns().quantity();
    if (given.isPresent()) {
      return given.get().equals(Columns.NONE) ? ColumnFinder.NONE : named.applyAsInt(given.get());
    }
    List<Integer> counts = where(CutNames::isQuantity);
    int length = reading.columns().size().map(named::applyAsInt).orElse(ColumnFinder.NONE);
    counts = counts.stream().filter(column -> column != length).toList();
    List<Integer> plain =
        counts.stream().filter(column -> CutNames.isPlainQuantity(names.get(column))).toList();
    return names.size() < 2
        ? ColumnFinder.NONE
        : only(plain.size() == 1 ? plain : counts, "quantity");
  }

  /**
   * A column of lengths goes before one that is named size, which in a cut list is often the
   * section.
   */
  int length(int quantity, ColumnFinder finder) {
    List<Integer> lengths = where(CutNames::isLength);
    List<Integer> plain =
        lengths.stream()
            .filter(column -> !ColumnNames.stem(names.get(column)).contains(" "))
            .toList();
    return lengths.isEmpty()
        ? finder.size(quantity, ColumnFinder.NONE)
        : only(plain.size() == 1 ? plain : lengths, "column");
  }

  List<Integer> materials(List<Integer> taken) {
    return Materials.columns(reading, names, named, taken);
  }

  int label(List<Integer> taken, ColumnFinder finder) {
    return CutNames.LABELS.stream()
        .flatMap(label -> where(name -> ColumnNames.key(name).matches(label)).stream())
        .filter(column -> !taken.contains(column))
        .findFirst()
        .orElseGet(() -> finder.label(taken));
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
