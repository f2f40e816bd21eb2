package io.packlab.pack;

import io.packlab.api.Algorithm;
import io.packlab.api.StockShortageException;
import io.packlab.input.InputException;
import io.packlab.input.Messages;
import io.packlab.input.items.SizeStream;
import io.packlab.input.rows.Row;
import io.packlab.input.rows.RowFile;
import io.packlab.pack.held.OrderReader;
import io.packlab.pack.held.RowReplay;
import io.packlab.pack.held.ScaledOrder;
import io.packlab.pack.held.SearchWatcher;
import io.packlab.pack.held.StockShortage;
import io.packlab.pack.order.SolverResult;
import io.packlab.pack.request.PackRequest;
import io.packlab.pack.totals.PackTotals;
import io.packlab.pack.write.PlacementListener;
import java.util.List;
import java.util.function.Function;

/**
 * Reads each instance to its end before it packs it. Sizes and their counts are held in memory, and
 * the rows in a file, from which the listeners get them once they have their bins.
 */
record HeldDriver(
    PackRequest request,
    SizeStream input,
    AlgorithmChoice choice,
    List<PlacementListener> listeners,
    SearchWatcher search,
    PackTotals totals) {

  /** If an instance has more keys than may be held, the stream takes over. */
  void pack(StreamDriver stream) {
    for (boolean more = input.nextWholeRow(); more; ) {
      try (RowFile rows = new RowFile()) {
        OrderReader instance =
            new OrderReader(input, request.reading(), request.goal(), request.limits());
        more = read(instance, rows);
        if (more && !input.startsInstance()) {
          stream.takeOver(instance.scaled, rows, input);
          return;
        }
        pack(instance, rows);
      }
    }
  }

  /** Reads, and joins each row to its group as it comes. Returns whether the input goes on. */
  private boolean read(OrderReader instance, RowFile rows) {
    boolean keepsRows = !listeners.isEmpty() || input.hasStock();
    try {
      return instance.read(request.limits().heldKeys(), keepsRows ? rows::add : row -> {});
    } catch (InputException fault) {
      // The rows before a fault still get their bins. But a part of an input that was checked
      // whole, or of a split, would only mislead.
      if (!listeners.isEmpty()
          && !input.isHeld()
          && !request.goal().countsLargest()
          && instance.scaled.order().rows() > 0) {
        pack(instance, rows);
      }
      throw fault;
    }
  }

  private void pack(OrderReader instance, RowFile rows) {
    ScaledOrder order = instance.scaled;
    RowReplay replay = new RowReplay(order, rows, totals);
    Algorithm algorithm = choice.settle(each -> order.countBins(request.method(each)));
    SolverResult solved;
    try {
      solved =
          order.solve(
              request.goal(),
              request.method(algorithm),
              search,
              partial -> listeners.forEach(to -> replay.tellOfFailure(to, partial)));
    } catch (StockShortageException e) {
      Function<Row, String> key =
          row -> "key " + Messages.quote(row.cells().get(input.layout().keyColumn()));
      throw new InputException(StockShortage.describe(e, order, rows::get, key, input), e);
    }
    long full = order.count(request.goal(), solved, instance.bestKnown, totals);
    long capacity =
        request.reading().bins().capacity().isPresent()
            ? order.scale().capacity()
            : Math.max(1, full);
    listeners.forEach(listener -> replay.tell(listener, solved.assignment(), capacity));
  }
}
