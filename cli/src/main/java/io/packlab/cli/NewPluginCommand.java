package io.packlab.cli;

import io.packlab.runner.plugin.PluginTemplate;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** {@code packlab new-plugin}. */
final class NewPluginCommand extends Subcommand {
  private final Argument<Path> folder =
      syntax.operand(
          "PATH",
          Path.class,
          "A new NAME.py or Name.java, or a new folder for a project. It names the strategy.");

  NewPluginCommand() {
    super("Write a working strategy to start from: one file, or a Maven project.");
  }

  @Override
  int run(Console console) {
    String name = PluginTemplate.write(folder.get(), registry(console, List.of()));
    if (Files.isRegularFile(folder.get())) {
      console.note("wrote the strategy " + name + " to " + folder.get() + "; to check it, run:");
      console.note("  packlab verify " + name + " --plugins " + folder.get());
      return 0;
    }
    console.note("wrote the strategy " + name + " in " + folder.get() + "; there, run:");
    console.note("  mvn package");
    console.note("  packlab run plan.conf");
    return 0;
  }
}
