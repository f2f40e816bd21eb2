package io.packlab.cli;

import io.packlab.input.items.SizeStream;
import io.packlab.output.Json;
import io.packlab.runner.Defaults;
import io.packlab.runner.plugin.Registry;
import java.util.List;
import java.util.ServiceConfigurationError;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * Loads what a command will need on a second core, while the first parses the options. The first
 * then takes the parts that are left. No two parts may have classes that initialise each other,
 * since the two threads would wait for each other.
 */
final class Preloading extends Thread {
  private enum Part {
    READER,
    COMPONENTS,
    DEFAULTS,
    JSON
  }

  private final Part[] parts;
  private final AtomicInteger taken = new AtomicInteger();

  private Preloading(Part... parts) {
    this.parts = parts;
  }

  /** With one core, it does nothing. */
  static Preloading begin(String command) {
    Preloading preloading =
        Runtime.getRuntime().availableProcessors() == 1
            ? new Preloading()
            : switch (command) {
              case "pack", "cut", "split", "shard" ->
                  new Preloading(Part.READER, Part.COMPONENTS, Part.DEFAULTS);
              case "run" -> new Preloading(Part.JSON, Part.COMPONENTS, Part.DEFAULTS);
              default -> new Preloading();
            };
    preloading.setDaemon(true);
    preloading.start();
    return preloading;
  }

  @Override
  public void run() {
    loadParts();
  }

  void finish() throws InterruptedException {
    loadParts();
    join();
  }

  private void loadParts() {
    try {
      for (int next; (next = taken.getAndIncrement()) < parts.length; ) {
        switch (parts[next]) {
          case READER -> SizeStream.preload();
          case COMPONENTS -> Registry.builtIns();
          case DEFAULTS -> Defaults.load();
          case JSON -> Json.of(List.of());
        }
      }
    } catch (RuntimeException | ServiceConfigurationError | LinkageError fault) {
      // The command meets the fault again, and reports it.
    }
  }
}
