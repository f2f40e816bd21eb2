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
import picocli.CommandLine.Model.CommandSpec;

/** The options that every command takes. */
abstract class Subcommand {
  final CommandSyntax syntax;
  private final CommandSyntax common = new CommandSyntax("");
  final Argument<List<Path>> plugins;
  final Argument<Boolean> debug;

  Subcommand(String description) {
    syntax = new CommandSyntax(description);
    syntax.spec.usageMessage().sortOptions(false).abbreviateSynopsis(true).width(100);
    plugins =
        common.repeated(
            "--plugins=DIR",
            Path.class,
            "Also load the plugins in this folder, jar or source file. May be repeated.");
    debug = common.flag("--debug", "Show stack traces.");
    common.helpOption();
  }

  /** The command's own options, and then those of every command. Call it once. */
  CommandSpec spec() {
    syntax.append(common);
    return syntax.spec;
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
