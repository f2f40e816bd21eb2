package io.packlab.pack.held;

import io.packlab.api.Bounds;
import io.packlab.api.CuttingStrategy;
import io.packlab.input.Messages;
import io.packlab.output.NumberText;
import io.packlab.pack.totals.ShoppingList;
import java.util.function.Supplier;

/** Shows how a search stands, and lets a signal end it early. */
public interface SearchWatcher {
  /** For a trial run that nobody watches. */
  SearchWatcher UNWATCHED = standing -> {};

  /** The empty text says that there is nothing more to show. */
  void show(String standing);

  /** Runs a search that returns its best result so far when its thread is interrupted. */
  default <T> T run(Supplier<T> search) {
    return search.get();
  }

  /** Shows a standing with the gap between its bounds, or nothing once they have met. */
  default void show(Bounds bounds, String standing) {
    double share = (double) (bounds.found() - bounds.lower()) / (double) bounds.found();
    String gap = share >= 1e-4 ? NumberText.fixed(100 * share, 2) : "under 0.01";
    show(bounds.proved() ? "" : standing + "; the gap is " + gap + "%");
  }

  default void showBins(Bounds bins) {
    show(bins, Messages.count(bins.found(), "bin") + ", of which " + bins.lower() + " are needed");
  }

  default void showCost(Bounds cost, ShoppingList prices) {
    if (cost.found() == CuttingStrategy.NO_PLAN && !cost.proved()) {
      show("no plan within the stock yet");
    } else {
      show(
          cost,
          "cost "
              + prices.money(cost.found()).toPlainString()
              + ", and at least "
              + prices.money(cost.lower()).toPlainString());
    }
  }
}
