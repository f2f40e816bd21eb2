package io.packlab.spark;

import io.packlab.runner.RunException;
import io.packlab.runner.results.Manifest;
import io.packlab.runner.results.TrialResult;
import io.packlab.runner.sweep.Outcomes;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import org.jspecify.annotations.Nullable;

/** What one task produced, on its way from an executor to the driver. */
final class TaskOutcomes implements Outcomes, Serializable {
  private static final long serialVersionUID = 1;

  private final ArrayList<TrialResult> results = new ArrayList<>();
  private final HashMap<Manifest.Failure, String> failures = new HashMap<>();

  private final HashMap<Integer, String> warnings = new HashMap<>();
  private final boolean lastAttempt;
  private Manifest.@Nullable Failure ofMachine;

  TaskOutcomes(boolean lastAttempt) {
    this.lastAttempt = lastAttempt;
  }

  @Override
  public synchronized void warned(int cell, String warning) {
    warnings.putIfAbsent(cell, warning);
  }

  /** On the last attempt the cell fails, as it would on one machine, and the other cells go on. */
  @Override
  public synchronized boolean retries(Manifest.Failure failure) {
    ofMachine = lastAttempt ? null : failure;
    return !lastAttempt;
  }

  /** Spark tries a task again only if it throws. */
  synchronized void throwIfRetried() {
    if (ofMachine != null) {
      throw new RunException(ofMachine.reason());
    }
  }

  @Override
  public synchronized void finished(TrialResult result) {
    results.add(result);
  }

  @Override
  public synchronized void failed(Manifest.Failure failure, String trace) {
    failures.put(failure, trace);
  }

  synchronized void replay(Outcomes to) {
    results.forEach(to::finished);
    failures.forEach(to::failed);
    warnings.forEach(to::warned);
  }
}
