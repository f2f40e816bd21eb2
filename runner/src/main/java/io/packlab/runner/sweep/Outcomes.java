package io.packlab.runner.sweep;

import io.packlab.runner.results.Manifest;
import io.packlab.runner.results.TrialResult;

/** Receives what tasks produce. Calls may come from any thread, and may repeat. */
public interface Outcomes {
  void finished(TrialResult result);

  /** A cell failed. The trace is the stack of the fault, for {@code --debug}. */
  void failed(Manifest.Failure failure, String trace);

  /** A cell goes on, but its result may not be what its author meant. */
  void warned(int cell, String warning);

  /**
   * Is offered a failure that may be the machine's: a lack of memory, or a failed read. Returns
   * true if the task will be tried again, so that the cell has not failed yet.
   */
  default boolean retries(Manifest.Failure failure) {
    return false;
  }
}
