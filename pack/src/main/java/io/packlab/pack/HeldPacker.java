package io.packlab.pack;

import io.packlab.api.AlgorithmException;
import io.packlab.api.CutPlan;
import io.packlab.api.StockShortageException;
import io.packlab.input.InputException;
import io.packlab.input.Messages;
import io.packlab.input.items.SizeStream;
import io.packlab.input.rows.Row;
import io.packlab.input.rows.RowFile;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/**
 * Reads each instance to its end before it packs it. The sizes are held in memory and the rows in a
 * file, from which the listeners get them once they have their bins.
 */
final class HeldPacker {
  private static final int MOST_NAMED = 20;

  private final SizeStream input;
  private final PackJob.Terms terms;
  private final List<PlacementListener> listeners;
  private final SearchWatcher search;
  private final PackTotals totals = new PackTotals();
  private boolean hasPlaced;

  HeldPacker(
      SizeStream input,
      PackJob.Terms terms,
      List<PlacementListener> listeners,
      SearchWatcher search) {
    this.input = input;
    this.terms = terms;
    this.listeners = listeners;
    this.search = search;
  }

  /**
   * If the input fails or is stopped, the rows before that still get their bins.
   *
   * @param jobs gives the job for an instance
   */
  PackTotals pack(Function<HeldInstance, PackJob> jobs) throws IOException {
    totals.hasL2 = terms.bins() == 0;
    totals.hasBestKnown = terms.bins() == 0;
    for (boolean more = input.nextWholeRow(); more; ) {
      try (RowFile rows = new RowFile()) {
        HeldInstance instance = new HeldInstance(input, terms);
        try {
          more = read(instance, rows);
        } catch (InputException fault) {
          // A part of an input that was checked whole, or of a split, would only mislead.
          if (!listeners.isEmpty() && !input.isHeld() && terms.bins() == 0 && instance.rows() > 0) {
            pack(instance, rows, jobs.apply(instance));
          }
          throw fault;
        }
        if (more && terms.bins() > 0) {
          throw new InputException("--bins splits one instance; choose it with --instance");
        }
        pack(instance, rows, jobs.apply(instance));
      }
    }
    return totals;
  }

  /** Whether some row has got its bin. */
  boolean hasPlaced() {
    return hasPlaced;
  }

  /** Returns whether another instance follows. */
  private boolean read(HeldInstance instance, RowFile rows) throws IOException {
    boolean more;
    do {
      instance.add();
      if (!listeners.isEmpty() || input.hasStock()) {
        rows.add(input.row());
      }
      more = input.nextWholeRow();
    } while (more && !input.startsInstance());
    return more;
  }

  private void pack(HeldInstance instance, RowFile rows, PackJob job) throws IOException {
    RowReplay replay = new RowReplay(instance, rows, totals);
    long capacity = instance.scale.capacity();
    Assignment assignment;
    if (job.cutsCounts()) {
      try {
        boolean fewPatterns = !listeners.isEmpty() || input.hasStock();
        assignment = OrderCutting.cut(instance, job, fewPatterns, totals, search);
      } catch (StockShortageException e) {
        throw new InputException(describe(e, instance, rows), e);
      }
    } else {
      ItemAssignment items =
          new ItemAssignment(
              instance,
              terms.balance()
                  || listeners.stream().anyMatch(PlacementListener.ByBin.class::isInstance));
      try {
        if (terms.bins() > 0) {
          capacity = Math.max(1, Sharding.split(input, instance, job, items, totals, search));
        } else {
          ItemPacking.pack(instance, job, items, totals, search);
        }
      } catch (AlgorithmException e) {
        for (PlacementListener listener : listeners) {
          replay.tellOfFailure(listener, items);
        }
        throw e;
      }
      if (terms.balance() && !listeners.isEmpty()) {
        Balancing.even(instance, items, terms.maxItems());
      }
      assignment = items;
    }
    search.show("");
    hasPlaced = true;
    for (PlacementListener listener : listeners) {
      replay.tell(listener, assignment, capacity);
    }
  }

  private String describe(StockShortageException shortage, HeldInstance instance, RowFile rows)
      throws IOException {
    List<String> lines = new ArrayList<>();
    for (CutPlan.Pieces<?> pieces : shortage.uncut().stream().limit(MOST_NAMED).toList()) {
      int entry = (Integer) pieces.item();
      Row row = rows.get(instance.firstRow(entry));
      String label = input.label(row);
      String key = instance.key(entry);
      lines.add(
          pieces.count()
              + " x "
              + input.show(instance.scale.amount(instance.size(entry)))
              + " ("
              + (label.isEmpty() ? "" : Messages.quote(label) + ", ")
              + (key == null ? "" : "key " + Messages.quote(key) + ", ")
              + "line "
              + row.line()
              + ")");
    }
    int more = shortage.uncut().size() - lines.size();
    return (shortage.proved()
            ? "there is too little stock for the order"
            : "found no plan within the stock")
        + "; the rest can be cut without "
        + String.join(", ", lines)
        + (more > 0 ? " and the pieces of " + Messages.count(more, "more row") : "")
        + (shortage.proved()
            ? "; add stock, or leave a quantity empty for no limit"
            : terms.maxKeys() > 0
                ? "; keys take shared stock in order of their first rows, so add stock or reorder"
                    + " them"
                : "; add stock, or raise --time-limit");
  }
}
