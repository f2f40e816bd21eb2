package io.packlab.cli;

import io.packlab.input.InputException;
import io.packlab.runner.plugin.Registry;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** The options that every command takes. */
@Command(sortOptions = false, abbreviateSynopsis = true, usageHelpWidth = 100)
abstract class Subcommand {
  @Option(
      names = "--plugins",
      paramLabel = "DIR",
      order = 100,
      description = "Also load the plugins in this folder, jar or source file. May be repeated.")
  List<Path> plugins = new ArrayList<>();

  @Option(names = "--debug", order = 101, description = "Show stack traces.")
  boolean debug;

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      order = 102,
      description = "Show this help.")
  boolean help;

  /** Returns the exit code. */
  abstract int run(Console console) throws IOException;

  Registry registry(Console console, List<Path> more) {
    return Registry.load(
        Stream.of(plugins, more, console.installedPlugins()).flatMap(List::stream).toList(),
        warning -> console.note("warning: " + warning));
  }

  static void requireRange(String option, long value, long min, long max) {
    if (value < min || value > max) {
      throw new InputException(option + " must be from " + min + " to " + max + ", not " + value);
    }
  }
}
