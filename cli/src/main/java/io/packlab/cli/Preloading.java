package io.packlab.cli;

import io.packlab.input.items.SizeStream;
import io.packlab.output.Json;
import io.packlab.runner.Defaults;
import io.packlab.runner.plugin.Registry;
import java.util.ArrayList;
import java.util.List;
import java.util.ServiceConfigurationError;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * Loads what a command will need on the other cores, while the first parses the options. The first
 * then takes the parts that are left. No two parts may have classes that initialise each other,
 * since their threads would wait for each other.
 */
final class Preloading implements Runnable {
  private enum Part {
    READER,
    COMPONENTS,
    DEFAULTS,
    JSON
  }

  private final Part[] parts;
  private final AtomicInteger taken = new AtomicInteger();
  private final List<Thread> threads = new ArrayList<>();

  private Preloading(Part... parts) {
    this.parts = parts;
  }

  /** With one core it does nothing, and so it does if a benchmark asks it to. */
  static Preloading begin(String command) {
    int spareCores = Runtime.getRuntime().availableProcessors() - 1;
    Preloading preloading =
        spareCores == 0 || Boolean.getBoolean("packlab.noPreloading")
            ? new Preloading()
            : switch (command) {
              case "pack", "cut", "split", "shard" ->
                  new Preloading(Part.READER, Part.COMPONENTS, Part.DEFAULTS);
              case "run", "score" -> new Preloading(Part.JSON, Part.COMPONENTS, Part.DEFAULTS);
              default -> new Preloading();
            };
    while (preloading.threads.size() < Math.min(spareCores, preloading.parts.length)) {
      Thread thread = new Thread(preloading, "packlab-preload");
      thread.setDaemon(true);
      thread.start();
      preloading.threads.add(thread);
    }
    return preloading;
  }

  void finish() throws InterruptedException {
    run();
    for (Thread thread : threads) {
      thread.join();
    }
  }

  @Override
  public void run() {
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
