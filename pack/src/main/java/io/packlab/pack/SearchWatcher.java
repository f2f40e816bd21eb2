package io.packlab.pack;

import io.packlab.api.Bounds;
import io.packlab.input.Messages;
import io.packlab.output.NumberText;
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

  /** Shows the bounds on a number of bins. */
  default void showBins(Bounds bins) {
    show(
        bins.proved()
            ? ""
            : Messages.count(bins.found(), "bin")
                + ", of which "
                + bins.lower()
                + " are needed"
                + gap(bins));
  }

  static String gap(Bounds bounds) {
    double share = (double) (bounds.found() - bounds.lower()) / (double) bounds.found();
    return "; the gap is " + (share < 1e-4 ? "under 0.01" : NumberText.fixed(100 * share, 2)) + "%";
  }
}
