package io.packlab.cli;

import io.packlab.input.items.SizeStream;
import io.packlab.runner.Defaults;
import io.packlab.runner.plugin.Registry;
import java.util.ServiceConfigurationError;

/**
 * Loads what nearly every command needs on a second core, while the first parses the options. Both
 * take about a quarter of a short run.
 */
final class Preloading extends Thread {
  /** With one core, it does nothing. */
  static Preloading begin() {
    Preloading preloading = new Preloading();
    preloading.setDaemon(true);
    if (Runtime.getRuntime().availableProcessors() > 1) {
      preloading.start();
    }
    return preloading;
  }

  @Override
  public void run() {
    try {
      Registry.builtIns();
      Defaults.load();
      SizeStream.preload();
    } catch (RuntimeException | ServiceConfigurationError | LinkageError fault) {
      // The command meets the fault again, and reports it.
    }
  }

  /** Two threads that initialise classes at once could wait for each other. */
  void await() throws InterruptedException {
    join();
  }
}
