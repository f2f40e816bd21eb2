package io.packlab.runner.sweep;

import java.util.Optional;
import java.util.function.Consumer;

/**
 * Where trials run. Engines are found by ServiceLoader, and all run tasks with {@link TrialRunner}.
 */
public interface SweepEngine {
  /**
   * What the command line says about where to run.
   *
   * @param master a cluster's address, if one was given
   */
  record Options(int threads, Optional<String> master, Consumer<String> notes) {}

  /** The name that {@code --engine} takes. */
  String name();

  /** Runs the sweep's tasks, gives it every outcome, and returns when all are done. */
  void run(SweepRun sweep, Options options);
}
