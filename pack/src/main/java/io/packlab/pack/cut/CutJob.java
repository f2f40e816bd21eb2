package io.packlab.pack.cut;

import static java.util.Objects.requireNonNull;

import io.packlab.api.Algorithm;
import io.packlab.api.StockShortageException;
import io.packlab.input.GivenSize;
import io.packlab.input.InputException;
import io.packlab.input.ReadOptions;
import io.packlab.input.Source;
import io.packlab.input.items.SizeStream;
import io.packlab.input.layout.Materials;
import io.packlab.input.quantity.Amount;
import io.packlab.input.quantity.WhiteSpace;
import io.packlab.input.rows.Row;
import io.packlab.input.rows.RowFile;
import io.packlab.pack.held.OrderReader;
import io.packlab.pack.held.RowReplay;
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
import io.packlab.pack.write.Item;
import io.packlab.pack.write.PlacementListener.Copies;
import io.packlab.runner.Memory;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;

/** A list of pieces, read and solved: its cut list, what is not cut, and what the bars cost. */
public final class CutJob {
  /** It is closed, and still knows the layout and the units. */
  final SizeStream input;

  final Optional<Amount> minOffcut;

  /** Within a material the patterns go by their stock, so that each is fetched once. */
  final CutList list;

  final List<Copies> uncut = new ArrayList<>();
  final ShoppingList prices;

  /** The first spelling of each material, by its key. */
  private final Map<String, String> materials = new LinkedHashMap<>();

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
      request.stock().compareMaterials(input.layout(), notes);
      return new CutJob(request, input, search);
    } catch (OutOfMemoryError e) {
      throw Memory.failure(request.solver(), e);
    }
  }

  private CutJob(Request request, SizeStream input, SearchWatcher search) {
    this.input = input;
    minOffcut = input.amountOf(request.minOffcut());
    Goal goal = Goal.cheapestStock(request.partial());
    PackTotals totals = new PackTotals(goal, true);
    List<Pattern> patterns = new ArrayList<>();
    try (RowFile rows = new RowFile()) {
      if (input.nextWholeRow()) {
        OrderReader reader =
            new OrderReader(input, request.reading(), goal, Limits.ofSearch(request.timeLimit()));
        if (reader.read(Integer.MAX_VALUE, rows::add)) {
          throw new InputException(
              "cut takes one order, and this file has several instances; for those, use pack");
        }
        RowReplay replay = new RowReplay(reader.scaled, rows, totals);
        SolverResult result = solve(reader.scaled, goal, request.solver(), rows, search);
        reader.scaled.count(goal, result, 0, totals);
        result.assignment().visitBins(bins -> patterns.add(pattern(bins, replay.contents(bins))));
        uncut.addAll(replay.leftOut(result.assignment()));
      }
    }
    prices = totals.shoppingList().orElseThrow();
    List<String> order = List.copyOf(materials.values());
    list =
        new CutList(patterns, input.stockLengths(), size -> size, input.kerf(), input.trim())
            .sorted(
                Comparator.<Pattern>comparingInt(pattern -> order.indexOf(material(pattern)))
                    .thenComparingInt(Pattern::stock));
  }

  private SolverResult solve(
      ScaledOrder order, Goal goal, Algorithm solver, RowFile rows, SearchWatcher search) {
    try {
      return order.solve(
          goal, new SolveMethod(solver, SolveMethod.Detail.PATTERNS, false), search, partial -> {});
    } catch (StockShortageException e) {
      throw new InputException(
          StockShortage.describe(e, order, rows, input) + "; --partial plans what can be cut", e);
    }
  }

  private Pattern pattern(Assignment.Bins bins, List<Copies> contents) {
    Item first = contents.get(0).item();
    // This notes the spelling of a material that is new.
    material(first);
    return new Pattern(
        first.key(),
        bins.stock(),
        bins.count(),
        contents.stream()
            .map(copies -> new Piece(copies.item().row(), copies.count(), Map.of()))
            .sorted(Comparator.comparing(piece -> piece.row().size(), Comparator.reverseOrder()))
            .toList());
  }

  public boolean isComplete() {
    return uncut.isEmpty();
  }

  String material(Pattern pattern) {
    return requireNonNull(materials.get(String.valueOf(pattern.key())));
  }

  String material(Item item) {
    return materials.computeIfAbsent(
        String.valueOf(item.key()),
        key -> Materials.shown(item.row().cells(), input.layout().materialColumns()));
  }

  /** As it was written. */
  String size(Row row) {
    return WhiteSpace.strip(row.cells().get(input.sizeColumn()));
  }
}
