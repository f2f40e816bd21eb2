package io.packlab.pack.cut;

import static java.util.Objects.requireNonNull;

import io.packlab.api.Algorithm;
import io.packlab.api.StockShortageException;
import io.packlab.input.GivenSize;
import io.packlab.input.InputException;
import io.packlab.input.Messages;
import io.packlab.input.ReadOptions;
import io.packlab.input.Source;
import io.packlab.input.items.Scale;
import io.packlab.input.items.ScaledStock;
import io.packlab.input.items.SizeStream;
import io.packlab.input.quantity.Amount;
import io.packlab.input.rows.Row;
import io.packlab.pack.held.ScaledOrder;
import io.packlab.pack.held.SearchWatcher;
import io.packlab.pack.held.StockShortage;
import io.packlab.pack.order.Assignment;
import io.packlab.pack.order.Goal;
import io.packlab.pack.order.Limits;
import io.packlab.pack.order.SolveMethod;
import io.packlab.pack.order.SolverResult;
import io.packlab.pack.totals.PackTotals;
import io.packlab.pack.totals.ShoppingList;
import io.packlab.pack.write.CutList;
import io.packlab.pack.write.CutList.Pattern;
import io.packlab.pack.write.CutList.Piece;
import io.packlab.runner.Memory;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;

/** A list of pieces, read and solved: its cut list, what is not cut, and what the bars cost. */
public final class CutJob {
  /** It is closed, and still knows the layout and the units. */
  final SizeStream input;

  final Optional<Amount> minOffcut;
  final PieceTable pieces;
  final MaterialColumns materials;

  /** Within a material the patterns go by their stock, so that each is fetched once. */
  final CutList list;

  final List<Piece> uncut = new ArrayList<>();
  final ShoppingList prices;

  /** The assumptions that may make the plan wrong. */
  final List<String> doubts = new ArrayList<>();

  /** By the key of each material. A material is spelled as in this row. */
  private final Map<String, Row> firstPieces;

  /**
   * What the user asks of a job.
   *
   * @param partial whether pieces are left out if the stock is too little for them
   */
  public record Request(
      Source pieces,
      ReadOptions reading,
      GivenStock stock,
      Optional<GivenSize> minOffcut,
      boolean partial,
      Algorithm solver,
      Optional<Duration> timeLimit) {}

  public static CutJob solve(Request request, SearchWatcher search, Consumer<String> notes) {
    try (SizeStream input = new SizeStream(request.pieces(), request.reading(), notes)) {
      return new CutJob(request, input, search, notes);
    } catch (OutOfMemoryError e) {
      throw Memory.failure(request.solver(), e);
    }
  }

  private CutJob(Request request, SizeStream input, SearchWatcher search, Consumer<String> notes) {
    this.input = input;
    minOffcut = input.amountOf(request.minOffcut());
    pieces = new PieceTable(input, request.reading().columns());
    materials = new MaterialColumns(pieces, request.stock(), notes);
    firstPieces = materials.firstPieces(pieces);
    Goal goal = Goal.cheapestStock(request.partial());
    PackTotals totals = new PackTotals(goal, true);
    List<Pattern> patterns = List.of();
    if (!pieces.kinds.isEmpty()) {
      ScaledOrder order = order(request);
      SolverResult result = solve(order, goal, request.solver(), search);
      order.count(goal, result, 0, totals);
      patterns = patterns(order, result.assignment());
      doubts.addAll(PieceDoubts.of(pieces, materials, patterns));
      doubts.addAll(StockDoubts.of(pieces, request.stock(), materials));
    }
    prices = totals.shoppingList().orElseThrow();
    Map<String, Integer> places = new HashMap<>();
    firstPieces.keySet().forEach(key -> places.put(key, places.size()));
    list =
        new CutList(patterns, input.stockLengths(), size -> size, input.kerf(), input.trim())
            .sorted(
                Comparator.<Pattern>comparingInt(
                        pattern -> requireNonNull(places.get(String.valueOf(pattern.key()))))
                    .thenComparingInt(Pattern::stock));
  }

  /** Its entries are the kinds of pieces. */
  private ScaledOrder order(Request request) {
    Scale scale = input.scale();
    List<ScaledStock> stock = new ArrayList<>(input.stock(scale));
    List<Row> rows = request.stock().rows();
    for (int index = 0; index < rows.size(); index++) {
      stock.set(
          index,
          stock.get(index).reservedFor(materials.keysServedBy(rows.get(index), firstPieces)));
    }
    ScaledOrder order =
        ScaledOrder.of(
            scale,
            stock,
            input.trim(scale),
            request.reading().oversize(),
            Limits.ofSearch(request.timeLimit()),
            input::show);
    pieces.kinds.forEach(
        kind -> order.order().add(materials.key(kind.row()), kind.size(), kind.quantity()));
    return order;
  }

  private SolverResult solve(ScaledOrder order, Goal goal, Algorithm solver, SearchWatcher search) {
    try {
      return order.solve(
          goal, new SolveMethod(solver, SolveMethod.Detail.PATTERNS, false), search, partial -> {});
    } catch (StockShortageException e) {
      String shortage =
          StockShortage.describe(
              e, order, this::row, row -> "material " + Messages.quote(material(row)), input);
      throw new InputException(shortage + "; --partial plans what can be cut", e);
    }
  }

  /** The pieces that are in no pattern are too long, or the stock is too little for them. */
  private List<Pattern> patterns(ScaledOrder order, Assignment assignment) {
    List<Pattern> patterns = new ArrayList<>();
    long[] left = pieces.kinds.stream().mapToLong(PieceTable.Kind::quantity).toArray();
    assignment.visitBins(
        bins -> {
          bins.parts().forEach(part -> left[part.entry()] -= bins.count() * part.copies());
          List<Piece> ofBar =
              bins.parts().stream()
                  .map(part -> new Piece(row(part.entry()), part.copies(), Map.of()))
                  .sorted(
                      Comparator.comparing(piece -> piece.row().size(), Comparator.reverseOrder()))
                  .toList();
          String key = order.order().key(bins.parts().get(0).entry());
          patterns.add(new Pattern(key, bins.stock(), bins.count(), ofBar));
        });
    for (int kind = 0; kind < left.length; kind++) {
      if (left[kind] > 0) {
        uncut.add(new Piece(row(kind), left[kind], Map.of()));
      }
    }
    return patterns;
  }

  private Row row(int kind) {
    return pieces.kinds.get(kind).row();
  }

  public boolean isComplete() {
    return uncut.isEmpty();
  }

  /** The row that spells a pattern's material. */
  Row firstPiece(Pattern pattern) {
    return requireNonNull(firstPieces.get(String.valueOf(pattern.key())));
  }

  String material(Pattern pattern) {
    return materials.shown(firstPiece(pattern));
  }

  String material(Row piece) {
    return materials.shown(requireNonNull(firstPieces.get(String.valueOf(materials.key(piece)))));
  }

  /** As it was written. */
  String size(Row row) {
    return pieces.length().text(row);
  }
}
