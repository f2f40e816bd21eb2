package io.packlab.pack;

import io.packlab.api.Algorithm;
import io.packlab.api.StockShortageException;
import io.packlab.input.InputException;
import io.packlab.input.items.SizeStream;
import io.packlab.input.rows.RowFile;
import io.packlab.pack.held.HeldInstance;
import io.packlab.pack.held.HeldSteps;
import io.packlab.pack.held.ItemSolver;
import io.packlab.pack.held.RowReplay;
import io.packlab.pack.held.SearchWatcher;
import io.packlab.pack.held.SolverResult;
import io.packlab.pack.held.StockShortage;
import io.packlab.pack.request.Goal;
import io.packlab.pack.request.PackRequest;
import io.packlab.pack.totals.PackTotals;
import io.packlab.pack.write.PlacementListener;
import java.util.List;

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
        HeldInstance instance = new HeldInstance(input, request);
        more = read(instance, rows);
        if (more && !input.startsInstance()) {
          stream.takeOver(instance, rows, input);
          return;
        }
        pack(instance, rows);
      }
    }
  }

  /** Reads, and joins each row to its group as it comes. Returns whether the input goes on. */
  private boolean read(HeldInstance instance, RowFile rows) {
    boolean keepsRows = !listeners.isEmpty() || input.hasStock();
    try {
      return instance.read(request.limits().heldKeys(), keepsRows ? rows::add : row -> {});
    } catch (InputException fault) {
      // The rows before a fault still get their bins. But a part of an input that was checked
      // whole, or of a split, would only mislead.
      boolean splits = request.goal() instanceof Goal.FixedBins;
      if (!listeners.isEmpty() && !input.isHeld() && !splits && instance.rows() > 0) {
        pack(instance, rows);
      }
      throw fault;
    }
  }

  private void pack(HeldInstance instance, RowFile rows) {
    RowReplay replay = new RowReplay(instance, rows, totals);
    Algorithm algorithm = choice.settle(each -> ItemSolver.count(request, each, instance));
    HeldSteps steps = new HeldSteps(request, algorithm, instance, search);
    SolverResult solved;
    try {
      solved = steps.solve(partial -> listeners.forEach(to -> replay.tellOfFailure(to, partial)));
    } catch (StockShortageException e) {
      throw new InputException(
          StockShortage.describe(e, instance, rows, input)
              + (request.reading().isForCuts() ? "; --partial plans what can be cut" : ""),
          e);
    }
    SolverResult even = steps.evenOut(solved);
    long capacity = steps.count(even, totals);
    search.show("");
    listeners.forEach(listener -> replay.tell(listener, even.assignment(), capacity));
  }
}
