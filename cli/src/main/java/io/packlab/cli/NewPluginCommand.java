package io.packlab.cli;

import io.packlab.runner.plugin.PluginTemplate;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** {@code packlab new-plugin}. */
@Command(description = "Write a working strategy to start from: one file, or a Maven project.")
final class NewPluginCommand extends Subcommand {
  @Parameters(
      paramLabel = "PATH",
      description =
          "A new NAME.py or Name.java, or a new folder for a project. It names the strategy.")
  Path folder = Path.of("");

  @Override
  int run(Console console) {
    String name = PluginTemplate.write(folder, registry(console, List.of()));
    if (Files.isRegularFile(folder)) {
      console.note("wrote the strategy " + name + " to " + folder + "; to check it, run:");
      console.note("  packlab verify " + name + " --plugins " + folder);
      return 0;
    }
    console.note("wrote the strategy " + name + " in " + folder + "; there, run:");
    console.note("  mvn package");
    console.note("  packlab run plan.conf");
    return 0;
  }
}
