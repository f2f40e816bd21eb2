package io.packlab.pack.cut;

import static java.util.Objects.requireNonNull;

import io.packlab.input.StockRow;
import io.packlab.input.items.StockTable;
import io.packlab.input.layout.CutNames;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collection;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What a plan assumes of the stock's columns, and of how they go with those of the pieces. */
final class StockDoubts {
  /** Prices that stay within the first factor, for lengths that span the second, are by length. */
  private static final double SAME_PRICE = 1.15;

  private static final double LONGER = 1.4;

  private final PieceTable pieces;
  private final GivenStock stock;
  private final StockTable table;
  private final MaterialColumns materials;
  private final List<Column> unused;
  private final List<String> lines = new ArrayList<>();

  private StockDoubts(PieceTable pieces, GivenStock stock, MaterialColumns materials) {
    this.pieces = pieces;
    this.stock = stock;
    this.materials = materials;
    table = stock.table().orElseThrow();
    List<Integer> ofMaterials = materials.indexesInStock();
    unused =
        stock.unknownOrName().stream()
            .filter(column -> !ofMaterials.contains(column.index) && !column.isEmpty())
            .toList();
  }

  static List<String> of(PieceTable pieces, GivenStock stock, MaterialColumns materials) {
    if (stock.table().isEmpty()) {
      return List.of();
    }
    StockDoubts doubts = new StockDoubts(pieces, stock, materials);
    doubts.doubtNumbers();
    doubts.doubtPrices();
    doubts.doubtMaterials();
    return doubts.lines;
  }

  private void doubtNumbers() {
    List<Column> numbers =
        unused.stream().filter(column -> !isName(column) && column.holdsNumbers()).toList();
    doubtQuantity(numbers.stream().filter(Column::holdsCounts).toList());
    List<Column> prices =
        numbers.stream()
            .filter(column -> column.rows.size() < 2 || !column.isRunningNumber())
            .toList();
    if (table.columns.cost() < 0 && table.chosen.stockCost().isEmpty() && !prices.isEmpty()) {
      lines.add(
          "each bar is taken to cost its length, but %s may be the price of a bar; give --stock-cost %s or --stock-cost none"
              .formatted(Column.quoted(prices), prices.get(0).argument()));
    }
    if (table.chosen.size().isEmpty()) {
      Column length = stock.columns.get(table.columns.length());
      PieceDoubts.otherLengths(length, numbers, "the stock", "--stock-column").forEach(lines::add);
    }
  }

  /** --stock-out adds a column that counts only the offcuts, and that must not end the doubt. */
  private void doubtQuantity(List<Column> counts) {
    boolean found = table.columns.quantity() >= 0;
    List<Column> doubted =
        counts.stream().filter(column -> !found || isBesideOffcuts(column)).toList();
    if (table.chosen.stockQuantity().isEmpty() && !doubted.isEmpty()) {
      lines.add(
          "the stock is taken as unlimited, but %s may be its quantity; give --stock-quantity %s or --stock-quantity %s"
              .formatted(
                  Column.quoted(doubted),
                  doubted.get(0).argument(),
                  found ? stock.columns.get(table.columns.quantity()).argument() : "none"));
    }
  }

  private boolean isBesideOffcuts(Column column) {
    List<StockRow> priced =
        table.stock.stream().filter(row -> row.cost() == null || row.cost().signum() > 0).toList();
    return !column.isRunningNumber()
        && !priced.isEmpty()
        && priced.size() < table.stock.size()
        && priced.stream().allMatch(row -> row.quantity() == Long.MAX_VALUE);
  }

  private void doubtPrices() {
    if (table.columns.cost() < 0 || table.chosen.stockCost().isPresent() || !stock.hasPrices()) {
      return;
    }
    Column cost = stock.columns.get(table.columns.cost());
    if (!CutNames.isCostOfBar(cost.name) || pricesIgnoreLength()) {
      lines.add(
          "%s is taken as the price of a bar, but it may be a price by length or weight; write each bar's price there, or give --stock-cost %s or --stock-cost none"
              .formatted(cost.quoted(), cost.argument()));
    }
  }

  /** Whether each material has about one price, although some come in very different lengths. */
  private boolean pricesIgnoreLength() {
    Collection<List<Integer>> byMaterial =
        IntStream.range(0, table.rows.size())
            .filter(row -> table.stock.get(row).cost() != null && cost(row).signum() > 0)
            .boxed()
            .collect(Collectors.groupingBy(this::materialOf))
            .values();
    return byMaterial.stream()
            .allMatch(rows -> span(rows.stream().map(row -> cost(row).doubleValue())) <= SAME_PRICE)
        && byMaterial.stream()
            .anyMatch(
                rows ->
                    span(rows.stream().map(row -> table.rows.get(row).size().approximate()))
                        >= LONGER);
  }

  private BigDecimal cost(int row) {
    return requireNonNull(table.stock.get(row).cost());
  }

  private List<String> materialOf(int row) {
    return materials.indexesInStock().stream()
        .map(column -> stock.columns.get(column).value(table.rows.get(row)))
        .toList();
  }

  private static double span(Stream<Double> values) {
    DoubleSummaryStatistics all = values.mapToDouble(value -> value).summaryStatistics();
    return all.getMax() / all.getMin();
  }

  /** A column of one file may say which stock a piece needs, with no partner in the other. */
  private void doubtMaterials() {
    boolean given = pieces.chosen.material().isPresent();
    List<Column> candidates = new ArrayList<>(materials.onlyInPieces());
    if (!given) {
      pieces.unknown().stream()
          .filter(column -> !materials.ofPieces.contains(column) && !column.isEmpty())
          .filter(column -> !MaterialColumns.hasOtherMeaning(column, pieces))
          .forEach(candidates::add);
    }
    Set<Column> ofPieces = new LinkedHashSet<>();
    Set<Column> ofStock = new LinkedHashSet<>();
    for (Column column : candidates) {
      for (Column other : Stream.concat(materials.onlyInStock.stream(), unused.stream()).toList()) {
        if (given ? column.sharesValueWith(other) : mayBePartners(column, other)) {
          ofPieces.add(column);
          ofStock.add(other);
        }
      }
    }
    if (!given) {
      materials.onlyInStock.stream().filter(Column::varies).forEach(ofStock::add);
    }
    String asItIs = materials.ofPieces.isEmpty() ? "none" : Column.argument(materials.ofPieces);
    if (!ofPieces.isEmpty()) {
      lines.add(
          "a piece may be cut from any stock, whatever it has in %s and the stock in %s; if those are a material, give them one name in both files and in --material%s"
              .formatted(
                  Column.quoted(ofPieces),
                  Column.quoted(ofStock),
                  sharesMaterial(ofStock) ? "" : ", and if not, give --material " + asItIs));
    } else if (!ofStock.isEmpty()) {
      lines.add(
          "a piece may be cut from any stock, whatever the stock has in %s; add that column to the pieces, or give --material %s"
              .formatted(Column.quoted(ofStock), asItIs));
    }
  }

  /** No value of --material settles the doubt that this raises. */
  private boolean sharesMaterial(Set<Column> ofStock) {
    return materials.onlyInPieces().stream()
        .anyMatch(column -> ofStock.stream().anyMatch(column::sharesValueWith));
  }

  private boolean mayBePartners(Column ofPieces, Column ofStock) {
    boolean isMaterial = materials.ofPieces.contains(ofPieces);
    if (materials.onlyInStock.contains(ofStock)) {
      return ofStock.varies() || ofPieces.sharesValueWith(ofStock);
    }
    if (isName(ofStock)) {
      return ofPieces.sharesValueWith(ofStock) || (isMaterial && namesSome(ofStock, ofPieces));
    }
    if (ofStock.holdsNumbers() && !ofPieces.isNamedLike(ofStock)) {
      return ofStock.varies() && ofStock.values().containsAll(ofPieces.values());
    }
    // A stock with an empty cell could be the only one that the pieces may use.
    return ofPieces.sharesValueWith(ofStock)
        || (ofStock.varies()
            && (isMaterial || ofPieces.isNamedLike(ofStock) || ofStock.values().contains("")));
  }

  /** Whether a name such as "Oak 45x70" has one of the pieces' materials in it. */
  private static boolean namesSome(Column names, Column material) {
    return material.values().stream()
        .filter(value -> !value.isEmpty())
        .anyMatch(value -> names.values().stream().anyMatch(name -> name.contains(value)));
  }

  private boolean isName(Column column) {
    return column.index == table.columns.name();
  }
}
