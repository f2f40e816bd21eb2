package io.packlab.pack.cut;

import static java.util.stream.Collectors.joining;

import io.packlab.input.InputException;
import io.packlab.input.layout.CutNames;
import io.packlab.input.rows.Row;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The columns that say what a piece is made of, each with the stock's column for the same thing.
 * Pieces share a bar only if they agree in all of them. A stock serves a piece if each of its own
 * such cells is empty or agrees with the piece's.
 */
final class MaterialColumns {
  /** In the order in which a material is shown. */
  final List<Column> ofPieces = new ArrayList<>();

  /** The stock's columns of materials that the pieces have no column for. */
  final List<Column> onlyInStock = new ArrayList<>();

  private final Map<Column, Column> partners = new HashMap<>();

  MaterialColumns(PieceTable pieces, GivenStock stock, Consumer<String> notes) {
    pieces.layout.materialColumns().forEach(index -> ofPieces.add(pieces.columns.get(index)));
    onlyInStock.addAll(stock.materials());
    pair(Column::isNamedLike);
    pairWithUnknown(pieces, stock, notes);
    if (onlyInPieces().size() != onlyInStock.size()) {
      pair(Column::sharesValueWith);
    }
    if (onlyInPieces().size() == onlyInStock.size()) {
      pair((one, other) -> true);
    }
    if (!onlyInPieces().isEmpty() && !onlyInStock.isEmpty()) {
      throw new InputException(
          "the pieces have their material in "
              + Column.quoted(ofPieces)
              + ", and the stock in "
              + Column.quoted(stock.materials())
              + "; give both files the same columns, or choose with --material NAME");
    }
    if (stock.table().isPresent() && !onlyInPieces().isEmpty()) {
      notes.accept(
          "the stock has no column "
              + Column.quoted(onlyInPieces())
              + (partners.isEmpty()
                  ? ", so each material may take any stock"
                  : ", so any stock may serve each of its values"));
    }
    stock.table().ifPresent(table -> table.remarkOnUnusedColumns(indexesInStock()));
  }

  private void pair(BiPredicate<Column, Column> match) {
    for (Column column : onlyInPieces()) {
      onlyInStock.stream()
          .filter(other -> match.test(column, other))
          .findFirst()
          .ifPresent(other -> partners.put(column, other));
      onlyInStock.removeAll(partners.values());
    }
  }

  /** A column that both files have is a material if the stock has each of the pieces' values. */
  private void pairWithUnknown(PieceTable pieces, GivenStock stock, Consumer<String> notes) {
    List<Column> candidates = new ArrayList<>(onlyInPieces());
    if (pieces.chosen.material().isEmpty()) {
      pieces.unknown().stream().filter(column -> !column.isEmpty()).forEach(candidates::add);
    }
    for (Column column : candidates) {
      for (Column other : stock.unknownOrName()) {
        if (!partners.containsKey(column)
            && column.isNamedLike(other)
            && other.values().containsAll(column.values())
            && (ofPieces.contains(column) || !hasOtherMeaning(column, pieces))) {
          partners.put(column, other);
          if (!ofPieces.contains(column)) {
            ofPieces.add(column);
            notes.accept("both files have the column " + column.quoted() + ", so it is a material");
          }
        }
      }
    }
  }

  /** Whether it is, or may be, a length, a count, a price or a running number. */
  static boolean hasOtherMeaning(Column column, PieceTable pieces) {
    return !CutNames.isSection(column.name)
        && (CutNames.mentionsLength(column.name)
            || CutNames.isQuantity(column.name)
            || CutNames.isCost(column.name)
            || column.isRunningNumber()
            || (!pieces.knowsQuantities() && column.holdsCounts()));
  }

  List<Column> onlyInPieces() {
    return ofPieces.stream().filter(column -> !partners.containsKey(column)).toList();
  }

  Optional<Column> inStock(Column ofPiece) {
    return Optional.ofNullable(partners.get(ofPiece));
  }

  List<Integer> indexesInStock() {
    List<Column> all = new ArrayList<>(partners.values());
    all.addAll(onlyInStock);
    return all.stream().map(column -> column.index).toList();
  }

  /** The same for all pieces that may share a bar. It is null if there are no materials. */
  @Nullable String key(Row piece) {
    return ofPieces.isEmpty()
        ? null
        : ofPieces.stream().map(column -> column.value(piece)).collect(joining("\n"));
  }

  /** A piece's material as it is written. */
  String shown(Row piece) {
    return ofPieces.stream()
        .map(column -> column.text(piece))
        .filter(text -> !text.isEmpty())
        .collect(joining(" "));
  }

  /** The first of the pieces of each key. */
  Map<String, Row> firstPieces(PieceTable pieces) {
    Map<String, Row> first = new LinkedHashMap<>();
    pieces.kinds.forEach(kind -> first.putIfAbsent(String.valueOf(key(kind.row())), kind.row()));
    return first;
  }

  /** The keys that a row of the stock serves, or null if it serves any. */
  @Nullable Set<String> keysServedBy(Row stock, Map<String, Row> firstPieces) {
    if (partners.values().stream().allMatch(column -> column.value(stock).isEmpty())) {
      return null;
    }
    Set<String> keys = new HashSet<>();
    firstPieces.forEach(
        (key, piece) -> {
          if (serves(stock, piece)) {
            keys.add(key);
          }
        });
    return keys;
  }

  private boolean serves(Row stock, Row piece) {
    return partners.entrySet().stream()
        .allMatch(
            pair -> {
              String value = pair.getValue().value(stock);
              return value.isEmpty() || value.equals(pair.getKey().value(piece));
            });
  }
}
