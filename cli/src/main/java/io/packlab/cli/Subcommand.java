package io.packlab.cli;

import io.packlab.api.Algorithm;
import io.packlab.input.InputException;
import io.packlab.runner.Defaults;
import io.packlab.runner.plugin.PluginPlace;
import io.packlab.runner.plugin.Registry;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** The options that every command takes. */
abstract class Subcommand {
  final CommandSyntax syntax;
  final Argument<List<Path>> plugins;
  final Argument<Boolean> debug;

  Subcommand(String description) {
    syntax = new CommandSyntax(description);
    syntax.spec.usageMessage().sortOptions(false).abbreviateSynopsis(true).width(100);
    plugins =
        syntax.repeated(
            100,
            "--plugins=DIR",
            Path.class,
            "Also load the plugins in this folder, jar or source file. May be repeated.");
    debug = syntax.flag(101, "--debug", "Show stack traces.");
    syntax.helpOption(102);
  }

  /** Returns the exit code. */
  abstract int run(Console console) throws IOException;

  Registry registry(Console console, List<PluginPlace> ofPlan) {
    List<PluginPlace> places =
        new ArrayList<>(plugins.get().stream().map(PluginPlace::new).toList());
    places.addAll(ofPlan);
    console.installedPlugins().forEach(folder -> places.add(new PluginPlace(folder)));
    return Registry.at(places, warning -> console.note("warning: " + warning));
  }

  /** The algorithm behind cut, split and shard. */
  Algorithm solver(Console console) {
    return registry(console, List.of()).catalog().algorithm(Defaults.load().getString("solver"));
  }

  static void requireRange(String option, long value, long min, long max) {
    if (value < min || value > max) {
      throw new InputException(option + " must be from " + min + " to " + max + ", not " + value);
    }
  }
}
