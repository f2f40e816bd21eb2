package io.packlab.pack.order;

import io.packlab.api.Bounds;
import java.util.function.Supplier;

/** Follows a solver. Unless a method is overridden, it does nothing. */
public interface Progress {
  Progress UNWATCHED = new Progress() {};

  default void bins(Bounds bins) {}

  default void cost(Bounds cost) {}

  /** The level of the fullest bin, as a size or as a number of items. */
  default void largest(Bounds level, boolean inItems) {}

  /** The algorithm has failed, after it had given these bins. */
  default void failed(Assignment partial) {}

  /** Runs a search that returns its best result so far when its thread is interrupted. */
  default <T> T search(Supplier<T> search) {
    return search.get();
  }
}
